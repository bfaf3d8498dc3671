# Arrays as wholes, and the bookkeeping of indexed ones.
#
# Element 0 is the variable itself, and counts in none of these:
#   ${id}e   one more than the highest index, and at least 1
#   ${id}h   how many indexes below that have no element
#   ${id}l   only after a wide gap: the indexes in order, and some whose elements have gone
#   ${id}u   for either kind: `declare` has made it, and nothing has assigned the whole

# KIND: makes the open variable an array, of kind a (indexed) or h (associative).
__bash_make() {
	__t_id=__v$1$((__bash_ids += 1))_
	case $1 in
	a) eval "__v_$__t_name=$__t_id ${__t_id}e=1 ${__t_id}h=0" ;;
	*) eval "__v_$__t_name=$__t_id ${__t_id}n=0 ${__t_id}g=0 ${__t_id}c=0 ${__t_id}l=''" ;;
	esac
}

# Sets __t_end to one more than the highest index of the open variable.
__bash_find_end() {
	__t_end=1
	case $__t_id in __va*) __t_end=$((${__t_id}e)) ;; esac
	case $__t_end in 1) eval "__t_end=\${$__t_name+1}"; __t_end=${__t_end:-0} ;; esac
}

# Records that the open array has a new element at __t_index.
__bash_note_index() {
	eval "__t_end=\$${__t_id}e __t_log=\${${__t_id}l-}"
	case $__t_log$__t_end in "$__t_index") eval "${__t_id}e=$((__t_end + 1))"; return 0 ;; esac
	if [ "$__t_index" -lt "$__t_end" ]; then
		eval "${__t_id}h=$((${__t_id}h - 1))"
		case $__t_log in '' | *" $__t_index "*) ;; *) __bash_spread __bash_log_index "$__t_log" ;; esac
		return 0
	fi
	if [ -z "$__t_log" ] && [ "$((__t_index - __t_end))" -gt 64 ]; then
		__bash_list_cells
		__t_log="$__t_cells "
	fi
	eval "${__t_id}e=$((__t_index + 1)) ${__t_id}h=$((${__t_id}h + __t_index - __t_end))"
	case $__t_log in ?*) eval "${__t_id}l=\"\${__t_log}$__t_index \"" ;; esac
}

# INDEX...: puts __t_index in its place among them, as the open array's log.
__bash_log_index() {
	for __t_at do [ "$__t_at" -lt "$__t_index" ] || break; done
	__t_before=${__t_log%%" $__t_at "*}
	eval "${__t_id}l=\"\$__t_before $__t_index\${__t_log##\"\$__t_before\"}\""
}

# Records that the element at __t_index of the open array has gone.
__bash_forget_index() {
	case $((${__t_id}e - 1 - __t_index)):$((${__t_id}h)) in
	0:0) eval "${__t_id}e=$((${__t_id}e - 1))" ;;
	0:*)
		__t_count=$((__t_index - 1 - ${__t_id}h))
		__bash_list_cells
		__t_end=${__t_cells##* }
		eval "${__t_id}e=$((${__t_end:-0} + 1)) ${__t_id}h=$((${__t_end:-0} - __t_count))"
		eval "case \${${__t_id}l-} in ?*) ${__t_id}l=\"\$__t_cells \" ;; esac"
		return 0
		;;
	*) eval "${__t_id}h=$((${__t_id}h + 1))"; return 0 ;;
	esac
	unset -v "${__t_id}l"
}

# Sets __t_cells to what follows the id in the name of each cell of the open array, each after a space.
__bash_list_cells() {
	__bash_begin
	case $__t_id in
	__vh*) __bash_list_keys ;;
	__va*)
		eval "__t_end=\$${__t_id}e __t_log=\${${__t_id}l-} __t_at=0"
		case $__t_log in
		'') while [ "$((__t_at += 1))" -lt "$__t_end" ]; do __bash_add_if_set "$__t_at"; done ;;
		*) __bash_spread __bash_add_if_set "$__t_log" ;;
		esac
		;;
	esac
	__t_cells=$__t_list$__t_chunk
}

# SUFFIX...: adds to the text being built those that name a cell of the open array.
__bash_add_if_set() {
	for __t_suffix do
		eval "__t_found=\${$__t_id$__t_suffix+1}"
		case $__t_found in 1) __bash_add " $__t_suffix" ;; esac
	done
}

# ID: removes the variables of an array.
__bash_free() {
	__t_id=$1
	case $1 in
	__va*)
		case $((${1}h)) in
		0)
			__t_at=$((${1}e))
			while :; do
				case $__t_at in
				[01]) break ;;
				?*0) __t_word=$1$((__t_at / 10 - 1)) __t_at=$((__t_at - 10)) ;;
				*) unset -v "$1$((__t_at -= 1))"; continue ;;
				esac
				case $__t_at in 0) __t_word=$1 ;; esac
				unset -v "${__t_word}0" "${__t_word}1" "${__t_word}2" "${__t_word}3" "${__t_word}4" "${__t_word}5" \
					"${__t_word}6" "${__t_word}7" "${__t_word}8" "${__t_word}9"
			done
			;;
		*) __bash_list_cells; __bash_spread __bash_free_cells "$__t_cells" ;;
		esac
		unset -v "${1}e" "${1}h" "${1}l" "${1}u"
		;;
	__vh*) __bash_free_keys ;;
	esac
}

# SUFFIX...: removes those cells of the open array.
__bash_free_cells() {
	for __t_suffix do unset -v "$__t_id$__t_suffix"; done
}

# NAME: opens the variable as an array with no elements.
__bash_empty() {
	__bash_open "$1"
	case $__t_traits in *r*) __bash_fail "$__t_name: readonly variable" ;; esac
	unset -v "$__t_name"
	case $__t_id in __vh*) __bash_free "$__t_id"; __bash_make h ;; *) __bash_free "$__t_id"; __bash_make a ;; esac
}

# NAME WORD...: is NAME=(WORD...).
__bash_array() {
	__bash_empty "$1"
	__bash_push "$@"
}

# NAME WORD...: is NAME+=(WORD...).
__bash_push() {
	eval "__t_id=\${__v_$1-}\${__vt_$1:+ }"
	case $__t_id in __va*_) __t_name=$1 ;; *) __bash_fill "$@"; return ;; esac
	eval "__t_end=\$${__t_id}e __t_found=\${$1+1} __t_log=\${${__t_id}l-}"
	case $__t_log in ?*) __bash_fill "$@"; return ;; esac
	shift
	case $__t_end:$__t_found:$# in
	1::[!0]*) eval "$__t_name=\$1"; shift ;;
	*:1) eval "$__t_id$__t_end=\$1 ${__t_id}e=$((__t_end + 1))"; return 0 ;;
	esac
	while :; do
		case $# in [0-3]) break ;; esac
		eval "$__t_id$__t_end=\$1 $__t_id$((__t_end + 1))=\$2 $__t_id$((__t_end + 2))=\$3 $__t_id$((__t_end + 3))=\$4"
		__t_end=$((__t_end + 4))
		shift 4
	done
	for __t_value do eval "$__t_id$(((__t_end += 1) - 1))=\$__t_value"; done
	eval "${__t_id}e=$__t_end"
}

# Stands before a subscript and its value among the words of __bash_fill. With + after it, the value is added.
__bash_at=[$$__bash_at]

# NAME WORD...: as __bash_push, where words may be "$__bash_at" SUBSCRIPT VALUE.
__bash_fill() {
	local __t_array="$1" __t_next
	shift
	__bash_open "$__t_array"
	case $__t_id in '') __bash_make a ;; esac
	__bash_find_end
	__t_next=$__t_end
	while [ "$#" != 0 ]; do
		case $1:$__t_id in
		"$__bash_at"*) __bash_put "$__t_array" "$2" "$3" "${1#"$__bash_at"}"; shift 3 ;;
		*:__vh*[0-9]_) __bash_put "$__t_array" "$1" "${2-}"; shift "$(($# > 1 ? 2 : 1))" ;;
		*) __bash_put "$__t_array" "$__t_next" "$1"; shift ;;
		esac
		case $__t_id in __va*) __t_next=$((__t_index + 1)) ;; esac
	done
}

# NAME WORD...: as __bash_array, with the words of __bash_fill.
__bash_refill() {
	__bash_empty "$1"
	__bash_fill "$@"
}

# RESULT NAME: counts the elements.
__bash_count() {
	__bash_open "$2"
	case $__t_id in
	__va*) eval "$1=\$((0\${$__t_name+1} + $((${__t_id}e - 1 - ${__t_id}h))))" ;;
	__vh*) eval "$1=\$((0\${$__t_name+1} + ${__t_id}n))" ;;
	*) eval "$1=\$((0\${$__t_name+1}))" ;;
	esac
}

# RESULT NAME: makes a list of the elements.
__bash_values() {
	__bash_open "$2"
	__t_count=1
	case $__t_id in __va*) __t_count=$((${__t_id}h)) ;; esac
	case $__t_count in [!0]*) __bash_list_all_cells ;; esac
	__bash_begin
	case $__t_count in
	0) eval "__t_chunk=\${$__t_name+' \"\$$__t_name\"'}"; __bash_add_span "$__t_id" 1 "$((${__t_id}e))" ;;
	*) __bash_spread __bash_add_cells "$__t_cells" ;;
	esac
	__bash_end "$1"
}

# As __bash_list_cells, but with a 0 for that element, and in the order in which bash lists them.
__bash_list_all_cells() {
	__bash_list_cells
	eval "__t_cells=\${$__t_name+ 0}\$__t_cells"
	case $__t_id in __vh*) [ "$((${__t_id}n))" -gt 100 ] || __bash_spread __bash_order_keys "$__t_cells" ;; esac
}

# SUFFIX...: adds those cells of the open array to the list being built.
__bash_add_cells() {
	for __t_suffix do
		case $__t_suffix in 0) __bash_add " \"\$$__t_name\"" ;; *) __bash_add " \"\$$__t_id$__t_suffix\"" ;; esac
	done
}

# RESULT NAME: makes a list of the indexes or keys.
__bash_keys() {
	__bash_open "$2"
	__bash_list_all_cells
	__bash_begin
	__bash_spread __bash_add_keys "$__t_cells"
	__bash_end "$1"
}

# SUFFIX...: adds the indexes or keys of those cells to the list being built.
__bash_add_keys() {
	for __t_suffix do
		case $__t_suffix in x*) __bash_add " \"\$${__t_id}k$__t_suffix\"" ;; *) __bash_add " \"${__t_suffix#w}\"" ;; esac
	done
}

# RESULT NAME OFFSET [LENGTH]: makes a list of the elements from that index on.
__bash_slice() {
	__bash_open "$2"
	__t_from=$3 __t_count=${4:-2147483647}
	case $__t_id in
	'') eval "__t_found=\${$__t_name+1}"; case $__t_found in 1) eval "__bash_substring __t_value \"\$$__t_name\" $3 ${4-}" ;; esac
		__bash_hold "$1" ${__t_found:+"$__t_value"}
		return
		;;
	__vh*) __bash_values __t_words "$2"; [ "$3" != 0 ] || __t_from=1; eval "__bash_slice_words $1 $__t_from '${4-}' $__t_words"; return ;;
	esac
	[ "$__t_count" -ge 0 ] || __bash_fail "$4: substring expression < 0"
	__bash_find_end
	[ "$__t_from" -ge 0 ] || [ "$((__t_from += __t_end))" -ge 0 ] || __t_count=0
	__t_cells=''
	[ "$((${__t_id}h))" = 0 ] || __bash_list_cells
	__bash_begin
	if [ "$__t_from" -le 0 ]; then
		[ "$__t_count" = 0 ] || eval "__t_chunk=\${$__t_name+' \"\$$__t_name\"'}"
		__t_from=1 __t_count=$((__t_count - (${#__t_chunk} > 0)))
	fi
	case $__t_cells in
	'') __bash_add_span "$__t_id" "$__t_from" "$((__t_count < __t_end - __t_from ? __t_from + __t_count : __t_end))" ;;
	*) __bash_spread __bash_add_some "$__t_cells" ;;
	esac
	__bash_end "$1"
}

# INDEX...: adds the first __t_count cells from __t_from on to the list being built.
__bash_add_some() {
	for __t_at do
		[ "$__t_at" -ge "$__t_from" ] || continue
		[ "$((__t_count -= 1))" -ge 0 ] || break
		__bash_add_cells "$__t_at"
	done
}

# NAME a|h: makes it an array of that kind, unless it is one.
__bash_want_array() {
	__bash_open "$1"
	case $__t_id in '') __bash_make "$2" ;; "__v$2"*) ;; *) __bash_complain "$1: cannot convert between indexed and associative" ;; esac
}
