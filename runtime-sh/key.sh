# From any key to the name of its cell and back.
#
# In hash 7 a key that is a word has the cell __h7_KEY. Any other is cut at its
# marks, which are all bytes but letters and digits: a/b-c has the cell
# __k__h7_a_b_cx_3x1x, where 3 and 1 are the places of / and - in __esh_alphabet.
# That alphabet grows as marks are met, so no table of bytes, and no fork to make
# one, is needed. The compiler knows the marks that it starts with.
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
	*[!_$__esh_word]*) __esh_cut_key "$__t_id" "$1" ;;
	*) __t_cell=${__t_id}_$1 ;;
	esac
}

# ID KEY: as __esh_key_cell, for a key that may have punctuation.
# A key is often the last one again, or has the marks of an earlier one.
# optional: any_key
__esh_cut_key() {
	case $__t_kept_key in "=$2") ;; *)
		__esh_cut_known "$2" || __esh_walk_key "$2" || { __t_cell=$1_$2; return 0; }
		__t_kept_key="=$2"
		;;
	esac
	__t_cell=__k$1_$__t_kept_cut
}

# KEY: sets __t_kept_cut to the end of its cell's name, if its marks have been met before.
# __esh_learn_marks writes this function anew.
__esh_cut_known() {
	return 1
}

# KEY: as __esh_cut_known, one mark at a time. Fails if the key is a word.
__esh_walk_key() {
	__esh_borrow_locale
	case $1 in *[!_$__esh_alnum]*) ;; *) __esh_restore_locale; return 1 ;; esac
	__t_rest=$1 __t_cell='' __t_places=''
	while :; do
		__t_piece=${__t_rest%%[!$__esh_alnum]*}
		__t_cell=$__t_cell$__t_piece __t_rest=${__t_rest#"$__t_piece"}
		case $__t_rest in '') break ;; esac
		__t_piece=${__t_rest#?}
		__t_mark=${__t_rest%%$__esh_ending"$__t_piece"} __t_rest=$__t_piece
		__t_piece=${__esh_alphabet%%"$__t_mark"*}
		case $__t_piece in "$__esh_alphabet")
			eval "__esh_alphabet=\$__esh_alphabet\$__t_mark __esh_sign${#__t_piece}=\$__t_mark"
			;;
		esac
		__t_places=$__t_places${#__t_piece}x __t_cell=${__t_cell}_
	done
	__esh_restore_locale
	__t_kept_cut=${__t_cell}x_$__t_places
	# Marks that keep coming are worth code, if they are few and among the first ten.
	case $__t_places in *[!x][!x]* | ???????????????*) return 0 ;; esac
	case $__esh_word in _) return 0 ;; esac
	case "$__t_kept_places " in
	*" $__t_places "*) __esh_learn_marks "$__t_places" ;;
	*) __t_kept_places="${__t_kept_places#"${__t_kept_places%????????????????????????}"} $__t_places" ;;
	esac
}

# PLACES: teaches __esh_cut_known to cut keys with these marks.
# Each lesson slows the others, so it stops after a few.
__esh_learn_marks() {
	case ${#__t_kept_cutters} in [!1]??? | ?????*) return 0 ;; esac
	# It gathers the code that keeps the rest after each mark in $2, and the parts of the name in $3.
	__t_rest=$1 __t_pattern='*' __t_cell=1 __t_piece='*_*'
	while :; do
		eval "__t_mark=\\\\\$__esh_sign${__t_rest%%x*}"
		__t_rest=${__t_rest#??} __t_pattern="$__t_pattern$__t_mark*"
		case $__t_mark in ?_) __t_piece="${__t_piece}_*" ;; esac
		set -- "$1" "${2-}" "${3-}\${$__t_cell%%$__t_mark*}_"
		case $__t_rest in '') break ;; esac
		set -- "$1" "$2 __t_piece${#__t_rest}=\${$__t_cell#*$__t_mark};" "$3"
		__t_cell=__t_piece${#__t_rest}
	done
	# A further mark is one underscore too many, or else stays in the name.
	__t_kept_cutters="case \$1 in $__t_piece) ;; $__t_pattern) $2 __t_kept_cut=$3\${$__t_cell#*$__t_mark}x_$1
		case \$__t_kept_cut in *[!_$__esh_word]*) ;; *) return 0 ;; esac ;; esac; $__t_kept_cutters"
	eval "__esh_cut_known() { $__t_kept_cutters return 1; }"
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
