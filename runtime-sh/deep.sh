# Deep copy and comparison. Both work from a queue, so depth costs no recursion,
# and both remember what they have met, so cycles end.

# REGISTER OPERAND: copies a collection and all that it holds.
# Shared parts and cycles are shared and cyclic in the copy too.
__c_copy() {
	case $-$__esh_gate in *a*) __esh_enter __c_copy "$@"; return ;; esac
	__esh_open_collection copy "$2"
	__esh_want_set "$2"
	set -- "$1" "$__t_ref"
	__a_new __t_queue
	__h_new __t_met
	__t_root=$2
	__esh_counterpart "$2"
	set -- "$1" "$__t_twin"
	while __a_shift __t_original "$__t_queue" && [ -n "$__t_found" ]; do
		__h_find __t_twin "$__t_met" "${__t_original#???????}"
		__esh_copy_members "$__t_original" "$__t_twin"
	done
	__esh_free "$__t_queue"
	__esh_free "$__t_met"
	__esh_give "$1" "$2"
}

# VALUE: sets __t_twin to what stands for VALUE in the copy, queueing a collection met for the first time.
__esh_counterpart() {
	__t_twin=$1
	case $1 in "$__esh_ref"[ahb]*) __esh_open "$1" ;; *) return 0 ;; esac
	case $__t_kind in string) return 0 ;; esac
	set -- "$1" "$__t_kind" "${__t_id#__}"
	__h_find __t_twin "$__t_met" "$3"
	case $__t_found:$2 in
	1:*) [ "$1" != "$__t_root" ] || __esh_kept="$__esh_kept$__t_twin;"; return 0 ;;
	:bytes) __esh_slice __t_twin "$1" '' '' ;;
	:array) __a_new __t_twin; __a_push "$__t_queue" "$1" ;;
	:hash) __h_new __t_twin; __a_push "$__t_queue" "$1" ;;
	esac
	__h_set "$__t_met" "$3" "$__t_twin"
}

# ORIGINAL COPY: fills the copy with the counterparts of the original's values.
__esh_copy_members() {
	__t_original=$1 __t_copy=$2
	__esh_open "$1"
	__esh_key_words
	eval "set -- $__t_list"
	for __t_member do
		__esh_open "$__t_original"
		__esh_look_up "$__t_member"
		__t_was_typed=$__t_typed
		__esh_counterpart "$__t_value"
		__esh_open "$__t_copy"
		__esh_store "$__t_member" "$__t_twin"
		case $__t_was_typed in ?*) __esh_mark "$__t_was_typed" ;; esac
	done
}

# OPERAND OPERAND: succeeds if the two are equal at every depth.
__c_equal() {
	case $-$__esh_gate in *a*) __esh_enter __c_equal "$@"; return ;; esac
	__esh_open "$1"
	__esh_want_set "$1"
	set -- "$__t_ref" "$2"
	__esh_open "$2"
	__esh_want_set "$2"
	set -- "$1" "$__t_ref" 0
	__a_new __t_queue "$1" "$2"
	__h_new __t_met
	while __a_shift __t_one "$__t_queue" && [ -n "$__t_found" ]; do
		__a_shift __t_other "$__t_queue"
		__esh_compare || { set -- '' '' 1; break; }
	done
	__esh_free "$__t_queue"
	__esh_free "$__t_met"
	return "$3"
}

# Compares __t_one with __t_other, and queues the pairs of collections that they hold.
__esh_compare() {
	__esh_open __t_one
	[ "$__t_one" != "$__t_other" ] || return 0
	[ "$__t_kind" != string ] || return 1
	__esh_size
	set -- "$__t_kind:$__t_length" "$__t_id"
	__esh_open __t_other
	[ "$__t_kind" != string ] && __esh_size && [ "$__t_kind:$__t_length" = "$1" ] || return 1
	__h_set "$__t_met" "$2$__t_id" ''
	[ -z "$__t_found" ] || return 0
	__esh_telling_keys __t_other
	eval "set -- $__t_list"
	__t_members=$#
	__esh_telling_keys __t_one
	eval "set -- $__t_list"
	[ "$#" = "$__t_members" ] || return 1
	for __t_member do
		__a_find __t_mine "$__t_one" "$__t_member"
		__a_find __t_theirs "$__t_other" "$__t_member"
		case ${__t_mine+=$__t_mine} in
		"${__t_theirs+=$__t_theirs}") ;;
		"=$__esh_ref"*) [ -n "${__t_theirs+1}" ] && __a_push "$__t_queue" "$__t_mine" "$__t_theirs" || return 1 ;;
		*) return 1 ;;
		esac
	done
}

# OPERAND: sets __t_list to the keys to compare. Two elements settle a range.
__esh_telling_keys() {
	__esh_open "$1"
	case $__t_kind in
	range) __t_list='0 1' ;;
	*) __esh_key_words ;;
	esac
}
