# Slices and splices. An empty bound is a missing one.

# REGISTER OPERAND FROM TO: copies a part of a sequence or a string.
__a_slice() {
	case $-$__esh_gate in *a*) __esh_enter __a_slice "$@"; return ;; esac
	__esh_open "$2"
	case $__t_kind in '') __esh_want_set "$2" ;; esac
	__esh_slice_open "$@"
}

# REGISTER OPERAND FROM TO: as __a_slice, but an unset operand is never an error.
__esh_slice() {
	case $-$__esh_gate in *a*) __esh_enter __esh_slice "$@"; return ;; esac
	__esh_open "$2"
	__esh_slice_open "$@"
}

# REGISTER OPERAND FROM TO: slices the operand, which is open.
__esh_slice_open() {
	case $__t_kind in
	hash) __esh_wrong_kind 'a slice needs a sequence' ;;
	string) __esh_substring "$3" "$4" || __esh_wrong_kind 'a slice needs a collection here' ;;
	array) __esh_bounds "$3" "$4"; __esh_copy_out "$__t_from" "$__t_to" ;;
	range) __esh_bounds "$3" "$4"; __esh_new_range "$((__t_start + __t_from * __t_step))" "$((__t_to - __t_from))" "$__t_step" ;;
	bytes) __esh_bounds "$3" "$4"; __esh_byte_words "$__t_from" "$__t_to"; eval "__esh_new_bytes $__t_list" ;;
	esac
	__t_found=$__t_kind __t_value=$__t_ref
	__esh_give_found "$1"
}

# REGISTER OPERAND QUOTE FROM TO: as __esh_values, for a slice. That of an array is not made.
__esh_values_between() {
	case $-$__esh_gate in *a*) __esh_enter __esh_values_between "$@"; return ;; esac
	__esh_open "$2"
	case $__t_kind in
	array) __esh_bounds "$4" "$5"; __t_tail=$((__t_head + __t_to)) __t_head=$((__t_head + __t_from)) ;;
	*) __esh_slice_open "$1" "$2" "$4" "$5"; __esh_open_spread "$1" ;;
	esac
	__esh_value_words "$3"
	__esh_give_words "$1"
}

# FROM TO: sets __t_from and __t_to to indexes within the open sequence.
__esh_bounds() {
	__t_length=$((__t_tail - __t_head))
	__t_int=0
	case $1 in ?*) __esh_clamp "$1" ;; esac
	__t_from=$__t_int __t_int=$__t_length
	case $2 in ?*) __esh_clamp "$2" ;; esac
	__t_to=$((__t_int < __t_from ? __t_from : __t_int))
}

# INDEX: sets __t_int to the nearest index from 0 to __t_length.
__esh_clamp() {
	case $1 in
	*[!0123456789]* | 0?* | ??????????*)
		__esh_index "$1"
		set -- "$((__t_int >= 0 ? __t_int : __t_int + __t_length > 0 ? __t_int + __t_length : 0))"
		;;
	esac
	__t_int=$(($1 < __t_length ? $1 : __t_length))
}

# ARRAY FROM TO REPLACEMENT: replaces a part of an array.
__a_splice() {
	case $-$__esh_gate in *a*) __esh_enter __a_splice "$@"; return ;; esac
	__esh_open "$4"
	[ "$__t_kind" = array ] || __esh_wrong_kind 'a splice takes an array'
	# A copy, because the replacement may be the array itself.
	set -- "$1" "$2" "$3" "$((__t_tail - __t_head))"
	__esh_copy_out 0 "$4"
	set -- "$@" "$__t_ref"
	__esh_open "$1"
	case $__t_kind:$__t_ref in array:* | : | string:) ;; *) __esh_wrong_kind 'a splice needs an array' ;; esac
	__esh_open_growing "$1"
	__esh_bounds "$2" "$3"
	case $__esh_watching in ?*)
		__esh_tell_cursors "$((__t_head + __t_from))" "$((__t_head + __t_to))" "$(($4 - __t_to + __t_from))"
		;;
	esac
	set -- "$__t_ref" "$__t_from" "$((__t_length - __t_to + $4))" "$4" "$5"
	__esh_copy_run "$1" "$__t_to" "$__t_length" "$5" "$4"
	__esh_open "$1"
	__esh_truncate "$2"
	__esh_copy_run "$5" 0 "$3" "$1" "$2"
	__esh_free "$5"
}

# INDEX: drops the elements of the open array from INDEX on.
__esh_truncate() {
	__t_cut=$((__t_head + $1))
	__esh_positions "$__t_cut" "$__t_tail" " ${__t_id}_" ''
	__esh_unset_cells
	__esh_shrink "$__t_cut"
}

# FROM TO: copies those indexes of the open array to a new one, left open.
__esh_copy_out() {
	eval "__t_sparse=\${${__t_id}m-}"
	case $__t_sparse$__esh_typed in '')
		case $__esh_wary in 1) __esh_notice_subshell ;; esac
		__esh_copy_cells "${__t_id}_" "$((__t_head + $1))" "$(($2 - $1))"
		__t_kind=array __t_head=0 __t_tail=$__t_copied
		return 0
		;;
	esac
	set -- "$__t_ref" "$1" "$2"
	__esh_new_array
	__esh_copy_run "$1" "$2" "$3" "$__t_ref" 0
}

# PREFIX POSITION COUNT: makes an array of those cells, which are all set. Sets __t_id, __t_ref and __t_copied.
__esh_copy_cells() {
	__t_id=__a$__esh_space$((__esh_ids += 1)) __t_copied=0
	__t_ref=$__esh_ref${__t_id#__}
	__t_list="$__t_id=$3 ${__t_id}o=0"
	while :; do
		case $(($3 - __t_copied > 9 && $2 % 10 == 0 ? -1 : $3 - __t_copied)) in
		0) eval "$__t_list"; return 0 ;;
		-1)
			__t_at=$(($2 + __t_copied))
			__t_cell=${__t_id}_${__t_copied%0} __t_text="=\$$1${__t_at%0}" __t_copied=$((__t_copied + 10))
			eval "${__t_cell}0${__t_text}0 ${__t_cell}1${__t_text}1 ${__t_cell}2${__t_text}2 ${__t_cell}3${__t_text}3 ${__t_cell}4${__t_text}4 \
${__t_cell}5${__t_text}5 ${__t_cell}6${__t_text}6 ${__t_cell}7${__t_text}7 ${__t_cell}8${__t_text}8 ${__t_cell}9${__t_text}9"
			;;
		[123]) __t_list="$__t_list ${__t_id}_$__t_copied=\$$1$(($2 + __t_copied))" __t_copied=$((__t_copied + 1)) ;;
		*)
			__t_at=$(($2 + __t_copied))
			eval "${__t_id}_$__t_copied=\$$1$__t_at ${__t_id}_$((__t_copied + 1))=\$$1$((__t_at + 1)) \
${__t_id}_$((__t_copied + 2))=\$$1$((__t_at + 2)) ${__t_id}_$((__t_copied + 3))=\$$1$((__t_at + 3))"
			__t_copied=$((__t_copied + 4))
			;;
		esac
	done
}

# SOURCE FROM TO TARGET INDEX: copies elements, with their holes and types.
# It counts them in __t_copied, and leaves TARGET open.
__esh_copy_run() {
	__esh_open "$1"
	__t_source=$__t_id __t_from=$((__t_head + $2))
	__esh_positions "$__t_from" "$((__t_head + $3))" ' ' ''
	__esh_open "$4"
	__t_to=$((__t_head + $5))
	eval "set -- $__t_list"
	__t_copied=$#
	for __t_position do
		__t_cell=${__t_source}_$__t_position
		__esh_fetch
		__esh_put "$((__t_position - __t_from + __t_to))" "$__t_value"
		case $__t_typed in ?*) __esh_mark "$__t_typed" ;; esac
	done
}
