# The keys of associative arrays.
#
# A cell's name is the id and a suffix: w and the key if that is a word, and otherwise an encoding of it. That is
# y and the parts between its dots, if it has no other marks; z and those between its commas; or x and all its marks.
#   ${id}n         the number of keys, apart from 0
#   ${id}l         the newest suffixes in order; older ones are in ${id}l1 to ${id}lN, where N is ${id}c
#   ${id}gSUFFIX   is set if that suffix is in the log but its element has gone; ${id}g counts those
# Each of these is made only when it is needed. Without ${id}l, the array has only been declared.
# __bash_forgot is set once any key has gone, since looking for a variable that is not there is slow.

# KEY: sets __t_cell and __t_suffix for the open array. Fails for an empty key, as bash does.
__bash_locate_key() {
	case $1 in
	*[!A-Za-z0-9_]*) __bash_encode_key "$1" ;;
	0) __t_cell=$__t_name; return 0 ;;
	'') __bash_complain "$__t_name: bad array subscript"; return ;;
	*) __t_suffix=w$1 ;;
	esac
	__t_cell=$__t_id$__t_suffix
}

# KEY: sets __t_suffix for a key that is no word, which is often the last one again.
# A mark is spelled by a letter, which the translator knows too, or by its number in __bash_marks.
__bash_encode_key() {
	case $1 in "$__t_last_key") __t_suffix=$__t_last_suffix; return 0 ;; esac
	case $1 in *[!A-Za-z0-9.]*) ;; *) __bash_join_parts y . "$1"; return 0 ;; esac
	case $1 in *[!A-Za-z0-9,]*) ;; *) __bash_join_parts z , "$1"; return 0 ;; esac
	__t_suffix=x __t_after=$1
	while :; do
		__t_before=${__t_after%%[!A-Za-z0-9]*}
		case $__t_after in
		"$__t_before") __t_last_key=$1 __t_last_suffix=$__t_suffix$__t_before __t_suffix=$__t_suffix$__t_before; return 0 ;;
		"$__t_before".*) __t_suffix=$__t_suffix${__t_before}_d_ __t_after=${__t_after#*.} ;;
		"$__t_before"/*) __t_suffix=$__t_suffix${__t_before}_s_ __t_after=${__t_after#*/} ;;
		"$__t_before"-*) __t_suffix=$__t_suffix${__t_before}_h_ __t_after=${__t_after#*-} ;;
		"$__t_before "*) __t_suffix=$__t_suffix${__t_before}_b_ __t_after=${__t_after#* } ;;
		"$__t_before",*) __t_suffix=$__t_suffix${__t_before}_c_ __t_after=${__t_after#*,} ;;
		"$__t_before"_*) __t_suffix=$__t_suffix${__t_before}_u_ __t_after=${__t_after#*_} ;;
		*) __bash_encode_mark ;;
		esac
	done
}

# LETTER MARK KEY: as __bash_encode_key, for a key that has only that mark.
__bash_join_parts() {
	local IFS="$2"
	__t_last_key=$3 __t_suffix=$1$3$2
	# shellcheck disable=SC2086 # split on purpose
	set -- $__t_suffix
	IFS=_
	__t_suffix="$*" __t_last_suffix=$__t_suffix
}

# Moves __t_before and the rare mark after it from __t_after to __t_suffix.
__bash_encode_mark() {
	__t_after=${__t_after##"$__t_before"}
	__t_mark=${__t_after%%"${__t_after#?}"}
	case $__bash_marks in *"=$__t_mark"[0-9]*) ;; *)
		__bash_marks="$__bash_marks=$__t_mark$((__bash_ids += 1))"
		eval "__bash_mark$__bash_ids=\$__t_mark"
		;;
	esac
	__t_mark=${__bash_marks#*"=$__t_mark"}
	__t_suffix=$__t_suffix${__t_before}_${__t_mark%%=*}_ __t_after=${__t_after#?}
}

# SUFFIX: sets __t_word to what gives its key, inside double quotes.
__bash_spell_key() {
	case $1 in
	x*) __t_after=${1#x} __t_word='' ;;
	y*) __bash_substitute "${1#y}" _ .; __t_word=$__t_text; return 0 ;;
	z*) __bash_substitute "${1#z}" _ ,; __t_word=$__t_text; return 0 ;;
	*) __t_word=${1#w}; return 0 ;;
	esac
	while :; do
		case $__t_after in *_*) ;; *) __t_word=$__t_word$__t_after; return 0 ;; esac
		__t_word=$__t_word${__t_after%%_*} __t_after=${__t_after#*_}
		case $__t_after in
		d*) __t_mark=. ;; s*) __t_mark=/ ;; h*) __t_mark=- ;; b*) __t_mark=' ' ;; c*) __t_mark=, ;; u*) __t_mark=_ ;;
		*) __t_mark="\${__bash_mark${__t_after%%_*}}" ;;
		esac
		__t_word=$__t_word$__t_mark __t_after=${__t_after#*_}
	done
}

# ID SUFFIX: records that the array has a new element.
__bash_note_key() {
	case $__bash_forgot in ?*)
		eval "__t_found=\${$1g+\${$1g$2+1}}"
		case $__t_found in 1) unset -v "$1g$2"; case $((($1g -= 1) + ($1n += 1))) in *) return 0 ;; esac ;; esac
		;;
	esac
	case $- in *u*) eval "$1n=\${$1n-0}" ;; esac
	eval "$1l=\${$1l-}' $2'"
	case $((($1n += 1) % 32)) in 0) eval "$1c=\$((\${$1c-0} + 1))"; eval "$1l$(($1c))=\$$1l $1l=''" ;; esac
}

# Records that the element with __t_suffix of the open array has gone.
__bash_forget_key() {
	eval "${__t_id}g$__t_suffix=1 ${__t_id}g=\$((\${${__t_id}g-0} + 1)) __bash_forgot=1"
	case $((${__t_id}g - (${__t_id}n -= 1) < 64)) in 0) __bash_list_cells ;; esac
}

# Adds the suffixes of the open array to the text being built, and drops from the log those that have gone.
__bash_list_keys() {
	eval "__t_list=\${${__t_id}l-} __t_at=\${${__t_id}c-0} __t_found=\${${__t_id}g-0}"
	case $__t_at$__t_found in 00) return 0 ;; esac
	__t_log=$__t_list __t_list=''
	while [ "$__t_at" != 0 ]; do
		eval "__t_log=\$${__t_id}l$__t_at\$__t_log"
		unset -v "${__t_id}l$__t_at"
		__t_at=$((__t_at - 1))
	done
	case $__t_found in
	0) __t_list=$__t_log ;;
	*) __bash_spread __bash_add_if_set "$__t_log"; __bash_spread __bash_free_gone "$__t_log" ;;
	esac
	eval "${__t_id}l1=\$__t_list\$__t_chunk ${__t_id}l='' ${__t_id}c=1"
	unset -v "${__t_id}g"
}

# The characters 32 to 126.
__bash_ascii=' !"#$%&'\''()*+,-./0123456789:;<=>?@ABCDEFGHIJKLMNOPQRSTUVWXYZ[\]^_`abcdefghijklmnopqrstuvwxyz{|}~'

# SUFFIX...: sets __t_cells to them in the order of bash's table: by ten bits of the key's FNV hash, the newest first.
# bash promises no order, but what people see in a short list is this one.
__bash_order_keys() {
	__t_log=' 1024:'
	for __t_suffix do
		__bash_spell_key "$__t_suffix"
		eval "__t_key=\"$__t_word\""
		__t_at=453
		while [ -n "$__t_key" ]; do
			__t_before=${__bash_ascii%%"${__t_key%%"${__t_key#?}"}"*}
			__t_at=$((__t_at * 403 & 1023 ^ (${#__t_before} + 32))) __t_key=${__t_key#?}
		done
		# shellcheck disable=SC2086 # the caller splits at spaces
		for __t_entry in $__t_log; do [ "${__t_entry%:*}" -lt "$__t_at" ] || break; done
		__t_before=${__t_log%%" $__t_entry"*}
		__t_log="$__t_before $__t_at:$__t_suffix${__t_log##"$__t_before"}"
	done
	__t_cells=''
	for __t_entry in ${__t_log% *}; do __t_cells="$__t_cells ${__t_entry#*:}"; done
}

# SUFFIX...: forgets that the elements of these have gone.
__bash_free_gone() {
	for __t_suffix do unset -v "${__t_id}g$__t_suffix"; done
}

# Removes the variables of the open array.
__bash_free_keys() {
	eval "__t_count=\${${__t_id}n-0} __t_cells=\"n l\${${__t_id}l-}\""
	case $__bash_forgot in ?*) eval "__t_count=$__t_count\${${__t_id}c+.}\${${__t_id}g+.}" ;; esac
	# A short log that has lost nothing is all in one piece.
	case $__t_count in [0-9] | [12][0-9]) ;; *) __bash_list_cells; __t_cells="n l g c l1$__t_cells" ;; esac
	local IFS=' '
	# shellcheck disable=SC2086 # split on purpose
	for __t_suffix in $__t_cells; do unset -v "$__t_id$__t_suffix"; done
}
