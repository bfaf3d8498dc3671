# Arrays. For array 7, __a7o is the position of element 0, __a7 the position past
# the last element, and __a7_P the element at position P. The last one is never a hole.
# __a7o may be unset for 0, in an array that has been packed or that inlined code never shifts.

# REGISTER VALUE...: makes an array.
__a_new() {
	case $-$__esh_gate in *a*) __esh_enter __a_new "$@"; return ;; esac
	__t_register=$1
	shift
	__esh_new_array
	case $# in [!0]*) __esh_append "$@" ;; esac
	__esh_give "$__t_register" "$__t_ref"
}

# Makes and opens an empty array.
__esh_new_array() {
	case $__esh_wary in 1) __esh_notice_subshell ;; esac
	__t_id=__a$__esh_space$((__esh_ids += 1)) __t_kind=array __t_head=0 __t_tail=0
	__t_ref=$__esh_ref${__t_id#__}
	eval "$__t_id=0 ${__t_id}o=0"
}

# VALUE...: adds to the open array.
__esh_append() {
	for __t_value do eval "${__t_id}_$(((__t_tail += 1) - 1))=\$__t_value"; done
	__t_cell=${__t_id}_$((__t_tail - 1))
	eval "$__t_id=$__t_tail"
}

# OPERAND [grow]: opens an array, making one if the variable is unset or empty.
__esh_open_growing() {
	__esh_open "$1" "${2-}"
	case $__t_kind:$__t_ref in
	array:*) ;;
	: | string:) __esh_new_array; eval "$1=\$__t_ref" ;;
	*) __esh_wrong_kind 'only an array can be added to' ;;
	esac
}

# ARRAY VALUE...: adds at the end.
__a_push() {
	case $-$__esh_gate in *a*) __esh_enter __a_push "$@"; return ;; esac
	__esh_open_growing "$1" grow
	shift
	case $# in [!0]*) __esh_append "$@" ;; esac
}

# ARRAY VALUE...: adds at the front.
__a_unshift() {
	case $-$__esh_gate in *a*) __esh_enter __a_unshift "$@"; return ;; esac
	__esh_open_growing "$1"
	shift
	[ "$#" -le "$__t_head" ] || __esh_make_room "$#"
	case $__esh_watching in ?*) __esh_tell_cursors 0 "$__t_head" 0 ;; esac
	__t_head=$((__t_head - $#))
	__t_at=$__t_head
	eval "${__t_id}o=$__t_head __t_sparse=\${${__t_id}m-}"
	for __t_value do
		__t_cell=${__t_id}_$__t_at __t_at=$((__t_at + 1))
		eval "$__t_cell=\$__t_value"
	done
	case $__t_sparse in ?*) __esh_chart "$((__t_at - 1))" ;; esac
}

# COUNT: makes room before the first element of the open array.
# It leaves as much again as the array holds, so that moves are rare.
__esh_make_room() {
	set -- "$1" "$__t_ref" "$((__t_tail - __t_head))"
	__esh_copy_out 0 "$3"
	set -- "$(($1 + __t_copied))" "$2" "$3" "$__t_ref"
	__esh_open "$2"
	case $__esh_watching in ?*) __esh_tell_cursors 0 "$__t_head" "$(($1 - __t_head))" ;; esac
	__esh_truncate 0
	eval "$__t_id=$1 ${__t_id}o=$1"
	__esh_copy_run "$4" 0 "$3" "$2" 0
	__esh_free "$4"
	__esh_open "$2"
}

# REGISTER ARRAY: removes the last element.
__a_pop() {
	case $-$__esh_gate in *a*) __esh_enter __a_pop "$@"; return ;; esac
	__esh_open_shrinking pop "$2" && __esh_take "$((__t_tail - 1))"
	__esh_give_found "$1"
}

# REGISTER ARRAY: removes the first element.
__a_shift() {
	case $-$__esh_gate in *a*) __esh_enter __a_shift "$@"; return ;; esac
	__esh_open_shrinking shift "$2" && __esh_take "$__t_head"
	__esh_give_found "$1"
}

# WHAT OPERAND: opens an array, and fails if it is empty.
__esh_open_shrinking() {
	__esh_open "$2"
	__t_found='' __t_typed=''
	case $__t_kind:$__t_ref in
	array:*) [ "$__t_head" != "$__t_tail" ] ;;
	: | string:) return 1 ;;
	*) __esh_wrong_kind "$1 needs an array" ;;
	esac
}

# POSITION: fetches and removes an element of the open array.
__esh_take() {
	__t_cell=${__t_id}_$1
	__esh_fetch
	unset -v "$__t_cell" ${__esh_typed:+"__j$__t_cell"}
	case $1 in
	"$((__t_tail - 1))")
		__esh_shrink "$1"
		case $__esh_watching in ?*) __esh_tell_cursors "$__t_tail" "$(($1 + 1))" 0 ;; esac
		;;
	"$__t_head") eval "${__t_id}o=$(($1 + 1))" ;;
	*) __esh_chart "$(($1 - 1))" "$(($1 + 1))" ;;
	esac
}

# POSITION: ends the open array at its last element before POSITION.
__esh_shrink() {
	__t_at=$(($1 - 1))
	if __esh_seek -1 "$((__t_head - 1))"; then __t_tail=$((__t_at + 1)); else __t_tail=$__t_head; fi
	eval "$__t_id=$__t_tail"
}

# INDEX: finds its position, __t_at.
__esh_locate() {
	case $1 in
	'' | *[!0123456789]* | 0?* | ??????????*) __esh_index "$1" ;;
	*) __t_int=$1 ;;
	esac
	case $__t_int in
	-*) __t_at=$((__t_tail + __t_int)); [ "$__t_at" -ge "$__t_head" ] ;;
	*) __t_at=$((__t_head + __t_int)); [ "$__t_int" -lt "$((__t_tail - __t_head))" ] ;;
	esac
}

# INDEX VALUE: writes to the open array.
__esh_array_set() {
	__esh_locate "$1" || case $__t_int in
	-*) __esh_fail "array index out of bounds: $1 (the length is $((__t_tail - __t_head)))" ;;
	*) [ "$__t_int" -lt "$((2147483647 - __t_head))" ] || __esh_fail "array index is too large: $1" ;;
	esac
	__esh_put "$__t_at" "$2"
	case $__esh_watching:$__t_found in 1:) __esh_tell_cursors "$__t_at" "$((__t_at + 1))" 0 ;; esac
}

# POSITION VALUE: writes a cell.
__esh_put() {
	__t_cell=${__t_id}_$1
	eval "__t_found=\${$__t_cell+1} $__t_cell=\$2"
	case $__esh_typed in ?*) unset -v "__j$__t_cell" ;; esac
	case $__t_found in 1) return 0 ;; esac
	[ "$1" = "$__t_tail" ] || __esh_chart "$1" "$((__t_tail - 1))"
	[ "$1" -lt "$__t_tail" ] || eval "$__t_id=$((__t_tail = $1 + 1))"
}

# FROM TO BEFORE AFTER: lists used positions.
# __t_list gets those of the open array from FROM up to TO, each between BEFORE and AFTER.
__esh_positions() {
	eval "__t_sparse=\${${__t_id}m-}"
	__esh_begin
	__t_at=$1
	while :; do
		case $(((__t_at < $2) + (__t_at % 10 < 1 && __t_at + 9 < $2)))$__t_sparse in
		1) __t_small=$__t_small$3$__t_at$4 __t_at=$((__t_at + 1)) ;;
		2)
			# Ten at a time. $5 ends one position and begins the next.
			set -- "$1" "$2" "$3" "$4" "$4$3${__t_at%0}"
			__esh_add "$3$__t_at${5}1${5}2${5}3${5}4${5}5${5}6${5}7${5}8${5}9$4"
			__t_at=$((__t_at + 10))
			;;
		0*) break ;;
		*) __esh_seek 1 "$2" || break; __esh_add "$3$__t_at$4"; __t_at=$((__t_at + 1)) ;;
		esac
	done
	__esh_end
}
