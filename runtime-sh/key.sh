# From any key to the name of its cell and back.
#
# In hash 7 a key that is a word has the cell __h7_KEY. Any other is cut at its
# marks, which are all bytes but letters and digits: a/b-c has the cell
# __k__h7_a_b_cx_3x1x, where 3 and 1 are the places of / and - in __esh_alphabet.
# That alphabet grows as marks are met, so no table of bytes, and no fork to make
# one, is needed. The compiler knows the marks that it starts with.
# shellcheck disable=SC2086 # words are split on purpose, where globbing is off or cannot match
# shellcheck disable=SC2295 # a class of characters is kept in a variable

# The marks that the compiler knows.
__esh_first_marks='_-./:,=+@ '

# Starts the alphabet of marks.
# In a UTF-8 locale, no pattern of FreeBSD's sh matches a byte that is no character. That shell, known by the order
# of its assignments, gets no letters in __esh_word. So a key with a 0 added is never a word, and is cut in the C locale.
# only with: __esh_cut_key __esh_is_name
case ${__esh_keys_pid-} in
"$$") ;;
*) __esh_word=_; __esh_word=$__esh_alnum __t_text=$__esh_word; __esh_word=$__t_text __esh_keys_pid=$$ __esh_alphabet=$__esh_first_marks ;;
esac

# The marks by their place.
# The bare name is the one that the linker finds in the code that reads them.
__esh_sign='' __esh_sign0=_ __esh_sign1=- __esh_sign2=. __esh_sign3=/ __esh_sign4=: __esh_sign5=, __esh_sign6='=' __esh_sign7=+ __esh_sign8=@ __esh_sign9=' '

# KEY: sets __t_cell to the key's variable in the open hash.
# optional: __esh_new_hash
__esh_key_cell() {
	case ${1}0 in
	*[!_$__esh_word]*) __esh_cut_key "$1" ;;
	*) __t_cell=${__t_id}_$1 ;;
	esac
}

# KEY: as __esh_key_cell, for a key that may have punctuation.
# Keys tend to have the marks of the one before, and then one field split cuts them.
# White space can merge, which the length shows.
# optional: any_key
__esh_cut_key() {
	# shellcheck disable=SC2254 # the shape is a pattern
	case ${1}0 in
	*[!${__t_kept_allowed:-_}]*) ;;
	$__t_kept_shape)
		__t_rest=$1 __t_ifs=f:${IFS+=$IFS}
		"$__esh_local" IFS
		IFS=$__t_kept_marks
		set -- ${1}x
		__t_cell="$*"
		case $__t_ifs in f:=*) IFS=${__t_ifs#???} __t_ifs='' ;; *) __esh_restore_ifs ;; esac
		case $#:$((${#__t_cell} - ${#__t_rest})) in "$__t_kept_pieces:1")
			__t_cell=__k${__t_id}_${__t_cell}_$__t_kept_code
			return 0
			;;
		esac
		set -- "$__t_rest"
		;;
	esac
	__esh_walk_key "$1"
}

# KEY: finds its cell one mark at a time.
# It remembers the key's shape if a field split can cut such keys too.
__esh_walk_key() {
	__esh_borrow_locale
	case $1 in *[!_$__esh_alnum]*) ;; *) __esh_restore_locale; __t_cell=${__t_id}_$1; return 0 ;; esac
	__t_rest=$1 __t_cell='' __t_kept_code='' __t_kept_shape='*' __t_kept_marks=_ __t_kept_allowed=_$__esh_word __t_kept_pieces=1
	while :; do
		__t_piece=${__t_rest%%[!$__esh_alnum]*}
		__t_cell=$__t_cell$__t_piece __t_rest=${__t_rest#"$__t_piece"}
		case $__t_rest in '') break ;; esac
		__t_piece=${__t_rest#?}
		__t_mark=${__t_rest%%"$__t_piece"} __t_rest=$__t_piece
		__t_piece=${__esh_alphabet%%"$__t_mark"*}
		case $__t_piece in "$__esh_alphabet")
			eval "__esh_alphabet=\$__esh_alphabet\$__t_mark __esh_sign${#__t_piece}=\$__t_mark"
			;;
		esac
		__t_kept_code=$__t_kept_code${#__t_piece}x __t_cell=${__t_cell}_ __t_kept_pieces=$((__t_kept_pieces + 1))
		# More stars would make a pattern that is slow to fail.
		case ${#__t_piece}:$__t_kept_pieces in
		?:?) __t_kept_shape=${__t_kept_shape:+$__t_kept_shape$__t_mark*} __t_kept_marks=$__t_kept_marks$__t_mark ;;
		*) __t_kept_shape='' ;;
		esac
	done
	__esh_restore_locale
	for __t_mark in . / : ',' = + @ ' ' -; do
		case $__t_kept_marks in *"$__t_mark"*) __t_kept_allowed=$__t_kept_allowed$__t_mark ;; esac
	done
	__t_cell=__k${__t_id}_${__t_cell}x_$__t_kept_code
}

# CELL: sets __t_key to the key that this variable belongs to.
# optional: __esh_new_hash
__esh_cell_key() {
	__t_key=${1#*__h*_}
	case $1 in __h*) return 0 ;; esac
	__t_rest=${__t_key%x_*} __t_key=''
	set -- "${1##*_}"
	while [ -n "$1" ]; do
		eval "__t_key=\$__t_key\${__t_rest%%_*}\$__esh_sign${1%%x*} __t_rest=\${__t_rest#*_}"
		set -- "${1#*x}"
	done
	__t_key=$__t_key$__t_rest
}
