# Questions about collections, and new arrays made from them.

# REGISTER OPERAND: counts elements, keys or characters.
__c_length() {
	case $-$__esh_gate in *a*) __esh_enter __c_length "$@"; return ;; esac
	__esh_open "$2" read
	__esh_want_set "$2"
	case $__t_kind in
	string) __esh_string_length || __esh_wrong_kind 'a length needs a collection here' ;;
	*) __esh_size ;;
	esac
	__esh_give "$1" "$__t_length"
}

# REGISTER OPERAND: counts the elements or keys of a collection.
# An unset or empty operand has none.
__a_length() {
	case $-$__esh_gate in *a*) __esh_enter __a_length "$@"; return ;; esac
	__esh_open_spread "$2" read
	__esh_size
	__esh_give "$1" "$__t_length"
}

# REGISTER OPERAND: counts the keys of a hash.
__h_length() {
	__a_length "$@"
}

# Sets __t_length for the open collection.
__esh_size() {
	case $__t_kind in
	hash) eval "__esh_count_keys \"\${${__t_id}r-0}\" $__t_log" ;;
	'') __t_length=0 ;;
	*) __t_length=$((__t_tail - __t_head)) ;;
	esac
}

# REGISTER OPERAND: names the kind of a value.
__c_type() {
	case $-$__esh_gate in *a*) __esh_enter __c_type "$@"; return ;; esac
	__esh_open "$2" read
	__esh_want_set "$2"
	__esh_give "$1" "${__t_kind:-string}"
}

# OPERAND KEY: succeeds if the key or index is there.
__c_has() {
	case $-$__esh_gate in *a*) __esh_enter __c_has "$@"; return ;; esac
	__esh_open_collection has "$1" read
	case $__t_kind:$2 in array:*[!-+0123456789]*)
		__esh_fail "index is not an integer: '$2' (has looks for an index, and contains for a value)"
		;;
	esac
	__esh_look_up "$2"
	[ -n "$__t_found" ]
}

# OPERAND VALUE: succeeds if the value is there.
__c_contains() {
	case $-$__esh_gate in *a*) __esh_enter __c_contains "$@"; return ;; esac
	__esh_open_collection contains "$1"
	__esh_search "$2"
}

# REGISTER ARRAY VALUE: finds the first index of a value.
__a_index_of() {
	case $-$__esh_gate in *a*) __esh_enter __a_index_of "$@"; return ;; esac
	__esh_open_sequence index_of "$2"
	__t_found=''
	if __esh_search "$3"; then
		__t_found=1 __t_value=$((__t_nth - 1))
		case $__t_kind:${__t_sparse-} in array:?*)
			__esh_key_words
			eval "set -- \"\$1\" $__t_list; __t_value=\${$((__t_nth + 1))}"
			;;
		esac
	fi
	__esh_give_found "$1"
}

# VALUE: sets __t_nth to its place among the open collection's values, from 1, or fails.
__esh_search() {
	__t_wanted=$1 __t_nth=0
	if [ "$__t_kind" = range ]; then
		__esh_integer "$1" && [ "$1" = "$__t_int" ] && [ "$(((__t_int - __t_start) % __t_step))" = 0 ] || return 1
		__t_nth=$(((__t_int - __t_start) / __t_step + 1))
		[ "$__t_nth" -ge 1 ] && [ "$__t_nth" -le "$__t_tail" ]
		return
	fi
	__esh_value_words '"'
	eval "set -- $__t_list"
	for __t_value do
		__t_nth=$((__t_nth + 1))
		case $__t_value in "$__t_wanted") return 0 ;; esac
	done
	return 1
}

# WHAT OPERAND [grow]: opens any collection but a hash.
__esh_open_sequence() {
	__esh_open_collection "$1" "$2" "${3-}"
	__esh_want_set "$2"
	[ "$__t_kind" != hash ] || __esh_wrong_kind "$1 needs an array"
}

# REGISTER OPERAND: makes an array of the keys.
__h_keys() {
	case $-$__esh_gate in *a*) __esh_enter __h_keys "$@"; return ;; esac
	__esh_open_collection keys "$2"
	__esh_want_set "$2"
	__esh_key_words
	eval "__a_new \"\$1\" $__t_list"
}

# REGISTER OPERAND: makes an array of the values.
__h_values() {
	case $-$__esh_gate in *a*) __esh_enter __h_values "$@"; return ;; esac
	__esh_open_collection values "$2"
	__esh_want_set "$2"
	__esh_gather
	__esh_give "$1" "$__t_ref"
}

# Copies the values of the open collection to a new array without holes, left open.
__esh_gather() {
	case $__t_kind$__esh_typed in
	array-) __esh_positions "$__t_head" "$__t_tail" " ${__t_id}_" '' ;;
	hash-) __esh_entries ;;
	*) __esh_value_words '"'; __esh_new_array; eval "__esh_append $__t_list"; return ;;
	esac
	__esh_new_array
	eval "__esh_append_cells $__t_list"
}

# CELL...: adds their values, with their types, to the open array.
__esh_append_cells() {
	for __t_cell do
		__esh_fetch
		__esh_append "$__t_value"
		case $__t_typed in ?*) __esh_mark "$__t_typed" ;; esac
	done
}

# REGISTER SEPARATOR ARRAY: joins the elements into a string.
__a_join() {
	case $-$__esh_gate in *a*) __esh_enter __a_join "$@"; return ;; esac
	__esh_want_text 'the separator of join' "$2"
	__esh_open_sequence join "$3"
	__esh_value_words '"'
	case $__t_kind:${__t_sparse-} in array:?*)
		__esh_begin
		__t_at=$((__t_head - 1))
		while [ "$((__t_at += 1))" -lt "$__t_tail" ]; do __esh_add " \"\${${__t_id}_$__t_at-}\""; done
		__esh_end
		;;
	esac
	eval "__esh_join \"\$1\" \"\$2\" $__t_list"
}

# REGISTER ARRAY: makes a reversed copy, holes included.
__a_reverse() {
	case $-$__esh_gate in *a*) __esh_enter __a_reverse "$@"; return ;; esac
	__esh_open_sequence reverse "$2"
	set -- "$1" "$__t_kind"
	[ "$2" = array ] || __esh_gather
	set -- "$@" "$__t_ref" "$__t_id" "$__t_head" "$__t_tail"
	__t_position=$6
	__esh_new_array
	while
		__t_target=$__t_id __t_id=$4 __t_at=$((__t_position - 1))
		__esh_seek -1 "$(($5 - 1))"
	do
		__t_position=$__t_at __t_cell=$4_$__t_at __t_id=$__t_target
		__esh_fetch
		__esh_put "$(($6 - 1 - __t_position))" "$__t_value"
		case $__t_typed in ?*) __esh_mark "$__t_typed" ;; esac
	done
	[ "$2" = array ] || __esh_free "$3"
	__esh_give "$1" "$__t_ref"
}

# REGISTER ARRAY: makes a copy with only the first of equal values.
__a_unique() {
	case $-$__esh_gate in *a*) __esh_enter __a_unique "$@"; return ;; esac
	__esh_open_sequence unique "$2"
	__esh_gather
	set -- "$1" "$__t_ref" "$__t_id" "$__t_tail"
	__esh_new_hash
	__esh_begin
	__t_position=-1
	while [ "$((__t_position += 1))" -lt "$4" ]; do
		eval "__esh_hash_set \"\$$3_$__t_position\" ''"
		case $__t_found in '') __esh_add " $3_$__t_position" ;; esac
	done
	__esh_end
	set -- "$1" "$2" "$__t_ref"
	__esh_new_array
	eval "__esh_append_cells $__t_list"
	__esh_free "$2"
	__esh_free "$3"
	__esh_give "$1" "$__t_ref"
}
