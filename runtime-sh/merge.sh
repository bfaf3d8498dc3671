# merge. The result shares nothing with the hashes that it is made from.

# REGISTER HASH...: makes a hash of all their keys. Later values win, but hashes under the same key are merged too.
__h_merge() {
	case $-$__esh_gate in *a*) __esh_enter __h_merge "$@"; return ;; esac
	__t_merging=$1
	shift
	__h_new __t_merged
	for __t_layer do
		__esh_open_collection merge "$__t_layer"
		__esh_want_set "$__t_layer"
		case $__t_kind in
		hash) __esh_merge_hash "$__t_merged" "$__t_ref" ' ' 0 ;;
		?*) __esh_wrong_kind 'merge needs hashes' ;;
		esac
	done
	__esh_give "$__t_merging" "$__t_merged"
}

# TARGET SOURCE ANCESTORS DEPTH: merges one hash into another. Its state is kept in the arguments, as this recurses.
__esh_merge_hash() {
	case $3 in *" $2 "*) __esh_fail 'merge cannot follow a cycle' ;; esac
	[ "$4" -lt 200 ] || __esh_fail 'merge cannot follow more than 200 levels of nesting'
	__esh_open "$2"
	__esh_key_words
	eval "for __t_member in $__t_list; do __esh_merge_key \"\$@\" \"\$__t_member\"; done"
}

# TARGET SOURCE ANCESTORS DEPTH KEY: merges the value of one key.
__esh_merge_key() {
	__h_find __t_earlier "$1" "$5"
	__esh_open __t_earlier
	__t_earlier_kind=$__t_kind
	__h_find __t_later "$2" "$5"
	__t_was_typed=$__t_typed
	__esh_open __t_later
	set -- "$@" "$__t_later" "$__t_kind"
	case $__t_earlier_kind:$7 in hash:hash) ;; [ahb]*) __c_delete "$__t_earlier" ;; esac
	case $__t_earlier_kind:$7 in
	hash:hash) ;;
	*:hash) __h_new __t_earlier; __h_set "$1" "$5" "$__t_earlier" ;;
	*:array | *:bytes) __c_copy __t_later "$6"; __h_set "$1" "$5" "$__t_later" ;;
	*) __h_set "$1" "$5" "$6"; __esh_mark "$__t_was_typed" ;;
	esac
	case $7 in hash) __esh_merge_hash "$__t_earlier" "$6" "$3$2 " "$(($4 + 1))" ;; esac
}
