# The keys of associative arrays.
#
# A cell's name is the id and a suffix: w and the key if that is a word, and otherwise x and an encoding of it.
#   ${id}n         the number of keys, apart from 0
#   ${id}kSUFFIX   the key of an x suffix
#   ${id}l         the newest suffixes in order; older ones are in ${id}l1 to ${id}lN, where N is ${id}c
#   ${id}gSUFFIX   is set if that suffix is in the log but its element has gone; ${id}g counts those

# KEY: sets __t_cell and __t_suffix for the open array. Fails for an empty key, as bash does.
# A character that cannot be in a name is spelled by its place in __bash_marks, which grows as they turn up.
__bash_locate_key() {
	__t_key=$1
	case $1 in
	0) __t_cell=$__t_name; return 0 ;;
	'') __bash_complain "$__t_name: bad array subscript"; return ;;
	"$__t_last_key") __t_suffix=$__t_last_suffix __t_cell=$__t_id$__t_last_suffix; return 0 ;;
	*[!A-Za-z0-9_]*) __t_suffix=x __t_after=$1 ;;
	*) __t_suffix=w$1 __t_cell=${__t_id}w$1; return 0 ;;
	esac
	while :; do
		__t_before=${__t_after%%[!A-Za-z0-9]*}
		__t_suffix=$__t_suffix$__t_before __t_after=${__t_after##"$__t_before"}
		case $__t_after in '') break ;; esac
		# The usual marks have places that need no search.
		case $__t_after in
		.*) __t_suffix=${__t_suffix}_d_ __t_after=${__t_after#?}; continue ;;
		/*) __t_suffix=${__t_suffix}_s_ __t_after=${__t_after#?}; continue ;;
		-*) __t_suffix=${__t_suffix}_h_ __t_after=${__t_after#?}; continue ;;
		' '*) __t_suffix=${__t_suffix}_b_ __t_after=${__t_after#?}; continue ;;
		,*) __t_suffix=${__t_suffix}_c_ __t_after=${__t_after#?}; continue ;;
		esac
		__t_mark=${__t_after%%"${__t_after#?}"}
		case $__bash_marks in *"=$__t_mark"[0-9]*) ;; *) __bash_marks="$__bash_marks=$__t_mark$((__bash_ids += 1))" ;; esac
		__t_mark=${__bash_marks#*"=$__t_mark"}
		__t_suffix=${__t_suffix}_${__t_mark%%=*}_ __t_after=${__t_after#?}
	done
	__t_cell=$__t_id$__t_suffix
	__t_last_suffix=$__t_suffix __t_last_key=$1
}

# Records that the open array has a new element at __t_key.
__bash_note_key() {
	case $__t_suffix in x*) eval "${__t_id}k$__t_suffix=\$__t_key" ;; esac
	eval "${__t_id}n=$((${__t_id}n + 1))"
	case $((${__t_id}g)) in [!0]*)
		eval "__t_found=\${${__t_id}g$__t_suffix-}"
		case $__t_found in 1) unset -v "${__t_id}g$__t_suffix"; eval "${__t_id}g=$((${__t_id}g - 1))"; return 0 ;; esac
		;;
	esac
	eval "${__t_id}l=\"\$${__t_id}l $__t_suffix\"; __t_length=\${#${__t_id}l}"
	case $__t_length in ????*) __t_at=$((${__t_id}c + 1)); eval "${__t_id}c=$__t_at ${__t_id}l$__t_at=\$${__t_id}l; ${__t_id}l=''" ;; esac
}

# Records that the element at __t_key of the open array has gone.
__bash_forget_key() {
	unset -v "${__t_id}k$__t_suffix"
	eval "${__t_id}g$__t_suffix=1 ${__t_id}g=$((${__t_id}g + 1)) ${__t_id}n=$((${__t_id}n - 1))"
	[ "$((${__t_id}g - ${__t_id}n))" -lt 64 ] || __bash_list_cells
}

# Adds the suffixes of the open array to the text being built, and drops from the log those that have gone.
__bash_list_keys() {
	__t_log='' __t_at=$((${__t_id}c))
	while [ "$__t_at" != 0 ]; do
		eval "__t_log=\$${__t_id}l$__t_at\$__t_log"
		unset -v "${__t_id}l$__t_at"
		__t_at=$((__t_at - 1))
	done
	eval "__t_log=\$__t_log\$${__t_id}l"
	case $((${__t_id}g)) in
	0) __t_list=$__t_log ;;
	*) __bash_spread __bash_add_if_set "$__t_log"; __bash_spread __bash_free_gone "$__t_log" ;;
	esac
	eval "${__t_id}l1=\$__t_list\$__t_chunk ${__t_id}l='' ${__t_id}c=1 ${__t_id}g=0"
}

# The characters 32 to 126.
__bash_ascii=' !"#$%&'\''()*+,-./0123456789:;<=>?@ABCDEFGHIJKLMNOPQRSTUVWXYZ[\]^_`abcdefghijklmnopqrstuvwxyz{|}~'

# SUFFIX...: sets __t_cells to them in the order of bash's table: by ten bits of the key's FNV hash, the newest first.
# bash promises no order, but what people see in a short list is this one.
__bash_order_keys() {
	__t_log=' 1024:'
	for __t_suffix do
		case $__t_suffix in x*) eval "__t_key=\$${__t_id}k$__t_suffix" ;; *) __t_key=${__t_suffix#w} ;; esac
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
	__bash_list_cells
	__bash_spread __bash_free_entries "$__t_cells"
	unset -v "${__t_id}n" "${__t_id}g" "${__t_id}c" "${__t_id}l" "${__t_id}l1" "${__t_id}u"
}

# SUFFIX...: removes those cells of the open array, and their keys.
__bash_free_entries() {
	for __t_suffix do
		case $__t_suffix in x*) unset -v "${__t_id}k$__t_suffix" ;; esac
		unset -v "$__t_id$__t_suffix"
	done
}
