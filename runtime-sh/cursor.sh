# Cursors: what is left of a loop that cannot list its items beforehand.
#
# A holder is a variable that has a range, an array of items, or the name of a
# cursor. The cursor __e12__a7 has the positions of array 7 that are still to
# come, as runs: "FROM TO FROM TO ". __a7w lists the array's cursors, so that a
# change that moves or reuses positions can tell them.

# HOLDER OPERAND keys|values|pairs: starts a loop that may meet a range.
__esh_cursor() {
	case $-$__esh_gate in *a*) __esh_enter __esh_cursor "$@"; return ;; esac
	__esh_release "$1"
	__esh_open_spread "$2"
	case $__t_kind:$3 in
	range:values) ;;
	range:*) __esh_new_range 0 "$__t_tail" 1 ;;
	array:pairs) __esh_watch "$1"; return ;;
	*:values) __esh_value_words '"'; __esh_new_array; eval "__esh_append $__t_list" ;;
	*) __esh_key_words; __esh_new_array; eval "__esh_append $__t_list" ;;
	esac
	eval "$1=\$__t_ref"
}

# HOLDER: takes the next item into __t_key, or fails.
__esh_advance() {
	case $-$__esh_gate in *a*) __esh_enter __esh_advance "$@"; return ;; esac
	__esh_open "$1"
	case $__t_kind:$__t_head in
	string:*) __esh_next_pair "$__t_ref" && return ;;
	*:"$__t_tail") ;;
	array:*) __esh_take "$__t_head"; __t_key=$__t_value; return 0 ;;
	*) __t_key=$__t_start; eval "$1=\${__t_ref%%:*}:$((__t_start + __t_step)):$((__t_tail - 1)):$__t_step"; return ;;
	esac
	__esh_release "$1"
	return 1
}

# HOLDER: frees what a finished loop has left in it. Keeps $?.
__esh_close() {
	set -- "${?-}" "$1"
	__esh_release "$2"
	return "$1"
}

# HOLDER: frees the cursor or the items that it holds.
# only with: __esh_close __esh_cursor __esh_pairs
__esh_release() {
	case $-$__esh_gate in *a*) __esh_enter __esh_release "$@"; return ;; esac
	eval "__t_cursor=\${$1-}"
	unset -v "$1"
	case $__t_cursor in
	*[!_ae0123456789]*) __esh_free "$__t_cursor" ;;
	__e*__a*) unset -v "$__t_cursor"; __t_id=__a${__t_cursor#*__a}; __esh_tell_cursors 0 0 0 ;;
	esac
}

# HOLDER: gives it a new cursor over the open array, which is also __t_cursor.
# optional: __esh_new_array
__esh_watch() {
	__esh_watching=1 __t_cursor=__e$((__esh_ids += 1))$__t_id
	eval "$1=$__t_cursor $__t_cursor='$__t_head $__t_tail ' ${__t_id}w=\"\${${__t_id}w-} $__t_cursor\""
}

# CURSOR: takes the next pair of its array into __t_key and __t_value, or fails.
# only with: __esh_watch
__esh_next_pair() {
	__esh_open "${__esh_ref}a${1#*__a}"
	eval "__t_runs=\${$1-}"
	while [ -n "$__t_runs" ]; do
		__t_at=${__t_runs%% *} __t_runs=${__t_runs#* }
		__t_at=$((__t_at < __t_head ? __t_head : __t_at))
		if __esh_seek 1 "${__t_runs%% *}"; then
			eval "$1=\"$((__t_at + 1)) \$__t_runs\" __t_value=\$${__t_id}_$__t_at"
			__t_key=$((__t_at - __t_head))
			return 0
		fi
		__t_runs=${__t_runs#* }
	done
	return 1
}

# FROM TO DISTANCE: tells the loops over the open array of a change.
# What stood from FROM up to TO is gone, and what came after moves by DISTANCE.
# only with: __esh_watch
__esh_tell_cursors() {
	eval "__t_runs=\${${__t_id}w-}"
	case $__t_runs in '') return 0 ;; esac
	unset -v "${__t_id}w"
	eval "set -- $1 $2 $3 $__t_runs"
	for __t_cursor do
		case $__t_cursor in __e*) eval "__t_runs=\${$__t_cursor-}" ;; *) continue ;; esac
		case $__t_runs in '') continue ;; esac
		eval "__esh_cut_runs $1 $2 $3 $__t_runs"
		eval "$__t_cursor=\$__t_runs ${__t_id}w=\"\${${__t_id}w-} $__t_cursor\""
	done
}

# FROM TO DISTANCE RUN...: sets __t_runs to the runs after that change.
__esh_cut_runs() {
	__t_runs='' __t_gone=$1 __t_after=$2 __t_distance=$3
	shift 3
	while [ "$#" != 0 ]; do
		[ "$(($1 < $2 && $1 < __t_gone))" = 0 ] || __t_runs="$__t_runs$1 $(($2 < __t_gone ? $2 : __t_gone)) "
		[ "$(($1 < $2 && $2 > __t_after))" = 0 ] ||
			__t_runs="$__t_runs$((($1 > __t_after ? $1 : __t_after) + __t_distance)) $(($2 + __t_distance)) "
		shift 2
	done
}

# OPERAND KEY_NAME VALUE_NAME: gives the next pair. After the last it fails and starts over.
__c_each() {
	case $-$__esh_gate in *a*) __esh_enter __c_each "$@"; return ;; esac
	__esh_open_collection each "$1"
	[ -n "$__t_kind" ] || return 1
	__esh_cursors=1
	set -- "$__t_ref" "$2" "$3" "__e${__t_id#???}"
	eval "[ -n \"\${$4-}\" ]" || __esh_cursor "$4" "$1" pairs
	while __esh_advance "$4"; do
		__esh_value_of "$1" || continue
		__esh_give "$2" "$__t_key"
		__esh_give "$3" "$__t_value"
		return 0
	done
	return 1
}
