# Arrays as wholes, and the bookkeeping of indexed ones.
#
# Element 0 is the variable itself, and counts in none of these:
#   ${id}e   one more than the highest index, and at least 1
#   ${id}h   how many indexes below that have no element
#   ${id}l   only after a wide gap, and while there are holes: the indexes in order, and some whose elements have gone
#   ${id}u   `declare` has made it, and nothing has assigned the whole
# __bash_gapped is 0 until some array has had such a gap.

# KIND: makes the open variable an array, of kind a (indexed) or h (associative).
__bash_make() {
	__t_id=__v$1$((__bash_ids += 1))_
	case $1 in
	a) eval "__v_$__t_name=$__t_id ${__t_id}e=1 ${__t_id}h=0" ;;
	*) eval "__v_$__t_name=$__t_id" ;;
	esac
}

# Sets __t_end to one more than the highest index of the open variable.
__bash_find_end() {
	__t_end=1
	case $__t_id in __va*) __t_end=$((${__t_id}e)) ;; esac
	case $__t_end in 1) eval "__t_end=\${$__t_name+1}"; __t_end=${__t_end:-0} ;; esac
}

# ID INDEX: records that the array has a new element.
__bash_note_index() {
	case $((($1e - $2) | ($1h * __bash_gapped))) in 0) case $(($1e += 1)) in *) return 0 ;; esac ;; esac
	eval "__t_log=\${$1l-}"
	case $__t_log$(($1e)) in "$2") case $(($1e += 1)) in *) return 0 ;; esac ;; esac
	__t_id=$1 __t_index=$2 __t_end=$(($1e))
	if [ "$__t_index" -lt "$__t_end" ]; then
		case $(($1h -= 1)):$__t_log in
		0:*) unset -v "$1l" ;;
		*: | *" $__t_index "*) ;;
		*) __bash_spread __bash_log_index "$__t_log" ;;
		esac
		return 0
	fi
	if [ -z "$__t_log" ] && [ "$((__t_index - __t_end))" -gt 64 ]; then
		__bash_list_cells
		__t_log="$__t_cells " __bash_gapped=1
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
	case $((${__t_id}e - 1 > __t_index ? 1 : ${__t_id}h ? 2 : 0)) in
	0) case $((${__t_id}e -= 1)) in *) ;; esac ;;
	1) case $((${__t_id}h += 1)) in *) ;; esac ;;
	*)
		__t_count=$((__t_index - 1 - ${__t_id}h))
		case $__t_count in 0) __t_cells='' ;; *) __bash_list_cells ;; esac
		__t_end=${__t_cells##* }
		eval "${__t_id}e=$((${__t_end:-0} + 1)) ${__t_id}h=$((${__t_end:-0} - __t_count)) __t_log=\${${__t_id}l-}"
		case $((${__t_id}h)):$__t_log in 0:*) unset -v "${__t_id}l" ;; *:?*) eval "${__t_id}l=\"\$__t_cells \"" ;; esac
		;;
	esac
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
	case $__bash_links in ?*) __bash_unlink ;; esac
	case $1 in
	__va*) __bash_cut_back 1; unset -v "$1e" "$1h" "$1u" ;;
	__vh*) __bash_free_keys ;;
	esac
}

# END: removes the cells of the open indexed array from END on, or all if it has holes. It leaves ${id}e as it is.
__bash_cut_back() {
	case $((${__t_id}h)) in [!0]*)
		__bash_list_cells
		__bash_spread __bash_free_cells "l$__t_cells"
		case $((${__t_id}h = 0)) in *) return 0 ;; esac
		;;
	esac
	__t_at=$((${__t_id}e))
	while :; do
		case $((__t_at <= $1 ? 0 : __t_at % 10 || __t_at - 10 < $1 ? 1 : 10)) in
		0) return 0 ;;
		1) unset -v "$__t_id$((__t_at -= 1))" ;;
		*)
			__t_word=$__t_id$((__t_at / 10 - 1)) __t_at=$((__t_at - 10))
			unset -v "${__t_word}0" "${__t_word}1" "${__t_word}2" "${__t_word}3" "${__t_word}4" "${__t_word}5" \
				"${__t_word}6" "${__t_word}7" "${__t_word}8" "${__t_word}9"
			;;
		esac
	done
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
	case $__t_id in
	__vh*) __bash_free_keys; eval "${__t_id}l=''" ;;
	__va*) __bash_cut_back 1; unset -v "${__t_id}u"; eval "${__t_id}e=1" ;;
	*) __bash_make a ;;
	esac
}

# NAME WORD...: is NAME=(WORD...).
__bash_array() {
	eval "__t_id=\${__v_$1-}${__bash_traited:+\${__vt_$1:+.\}}"
	case $#:$__t_id in 1:* | *[!_] | *:__vh*) __bash_empty "$1"; __bash_push "$@"; return ;; esac
	# The new elements take the places of the old.
	case $((${__t_id}e >= $# || ${__t_id}h)) in 1) __bash_cut_back "$(($# - 1))" ;; esac
	unset -v "${__t_id}u"
	case $# in
	2) eval "$1=\$2 ${__t_id}e=1" ;;
	3) eval "$1=\$2 ${__t_id}1=\$3 ${__t_id}e=2" ;;
	4) eval "$1=\$2 ${__t_id}1=\$3 ${__t_id}2=\$4 ${__t_id}e=3" ;;
	*) eval "$1=\$2"; shift 2; __t_end=1; __bash_append "$@" ;;
	esac
}

# NAME WORD...: is NAME+=(WORD...).
__bash_push() {
	eval "__t_id=\${__v_$1-}${__bash_traited:+\${__vt_$1:+.\}} __t_found=\${$1+1}"
	case $#:$__t_id in 1:__va*_) return 0 ;; *:__va*_) ;; *) __bash_fill "$@"; return ;; esac
	case $((${__t_id}h)) in [!0]*) eval "__t_log=\${${__t_id}l-}"; case $__t_log in ?*) __bash_fill "$@"; return ;; esac ;; esac
	__t_end=$((${__t_id}e))
	case $__t_end:$__t_found in 1:) eval "$1=\$2"; shift ;; esac
	shift
	__bash_append "$@"
}

# WORD...: stores them in the open array from __t_end on, and ends it there.
__bash_append() {
	while :; do
		case $# in
		0) eval "${__t_id}e=$__t_end"; return 0 ;;
		1) eval "$__t_id$__t_end=\$1 ${__t_id}e=$((__t_end + 1))"; return 0 ;;
		2) eval "$__t_id$__t_end=\$1 $__t_id$((__t_end + 1))=\$2 ${__t_id}e=$((__t_end + 2))"; return 0 ;;
		3) eval "$__t_id$__t_end=\$1"; __t_end=$((__t_end + 1)); shift; continue ;;
		???*) for __t_value do eval "$__t_id$(((__t_end += 1) - 1))=\$__t_value"; done; set --; continue ;;
		esac
		eval "$__t_id$__t_end=\$1 $__t_id$((__t_end + 1))=\$2 $__t_id$((__t_end + 2))=\$3 $__t_id$((__t_end + 3))=\$4"
		__t_end=$((__t_end + 4))
		shift 4
	done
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

# NAME WORD...: as __bash_refill, where each word has a subscript, and those are different names.
__bash_record() {
	__bash_open "$1"
	case $__t_traits$__t_id in __vh*) ;; *) __bash_refill "$@"; return ;; esac
	eval "unset -v $__t_name; case \${${__t_id}l+1} in 1) __bash_free_keys ;; esac"
	case $# in
	7) eval "${__t_id}w$3=\$4 ${__t_id}w$6=\$7 ${__t_id}l=' w$3 w$6' ${__t_id}n=2"; return 0 ;;
	10) eval "${__t_id}w$3=\$4 ${__t_id}w$6=\$7 ${__t_id}w$9=\${10} ${__t_id}l=' w$3 w$6 w$9' ${__t_id}n=3"; return 0 ;;
	esac
	__t_log='' __t_count=$(($# / 3))
	while :; do
		case $# in
		1) break ;;
		4 | 7) eval "${__t_id}w$3=\$4"; __t_log="$__t_log w$3"; shift 3 ;;
		*) eval "${__t_id}w$3=\$4 ${__t_id}w$6=\$7 ${__t_id}w$9=\${10}"; __t_log="$__t_log w$3 w$6 w$9"; shift 9 ;;
		esac
	done
	eval "${__t_id}l=\$__t_log ${__t_id}n=$__t_count"
}

# RESULT NAME: counts the elements.
__bash_count() {
	__bash_open "$2"
	case $__t_id in
	__va*) eval "$1=\$((0\${$__t_name+1} + $((${__t_id}e - 1 - ${__t_id}h))))" ;;
	__vh*) eval "$1=\$((0\${$__t_name+1} + \${${__t_id}n-0}))" ;;
	*)
		eval "__t_found=\${$__t_name+1}; $1=\${__t_found:-0}"
		case $__t_found$__t_name in 1* | __bash_*) ;; *) __bash_unbound "$2" ;; esac
		;;
	esac
}

# RESULT NAME: makes a list of the elements.
__bash_values() {
	eval "__t_id=\${__v_$2-}\${$2+.}"
	case $__t_id in __va*.)
		__t_word=" \"\$${__t_id%.}"
		case $((${__t_id%.}h ? 0 : ${__t_id%.}e)) in
		1) __t_word='' ;;
		2) __t_word="${__t_word}1\"" ;;
		3) __t_word="${__t_word}1\"${__t_word}2\"" ;;
		4) __t_word="${__t_word}1\"${__t_word}2\"${__t_word}3\"" ;;
		5) __t_word="${__t_word}1\"${__t_word}2\"${__t_word}3\"${__t_word}4\"" ;;
		*) __t_word=. ;;
		esac
		case $__t_word in .) ;; *) eval "$1='\"\$$2\"'\$__t_word"; return 0 ;; esac
		;;
	esac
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
	case $__t_id in __vh*) eval "[ \"\${${__t_id}n-0}\" -gt 100 ]" || __bash_spread __bash_order_keys "$__t_cells" ;; esac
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
		case $__t_suffix in
		[xyz]*) __bash_spell_key "$__t_suffix"; __bash_add " \"$__t_word\"" ;;
		*) __bash_add " \"${__t_suffix#w}\"" ;;
		esac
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
