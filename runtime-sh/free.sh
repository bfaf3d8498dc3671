# Freeing. Numbers are never reused, so a stale reference finds nothing and fails.
# shellcheck disable=SC2086 # words are split on purpose, where globbing is off or cannot match

# OPERAND: frees one level of a collection, and unsets the variable that named it.
__a_delete() {
	case $-$__esh_gate in *a*) __esh_enter __a_delete "$@"; return ;; esac
	case $1 in
	"$__esh_ref"*) __esh_free "$1" asked ;;
	*) __esh_want_name "$1"; eval "__esh_free \"\${$1-}\" asked"; unset -v "$1" ;;
	esac
}

# OPERAND: as __a_delete.
__h_delete() {
	__a_delete "$1"
}

# VALUE [asked]: frees a collection, but not those that it holds.
# Any other value is passed over. A copy that holds itself is reachable through its parts, and goes only when
# the script asks.
__esh_free() {
	case $-$__esh_gate in *a*) __esh_enter __esh_free "$@"; return ;; esac
	case $#:$__esh_kept in 1:*"$1;"*) return 0 ;; esac
	case $1 in
	????????*[!0123456789]*) return 0 ;;
	"$__esh_ref"[ahb]?*) __t_id=__${1#???????} ;;
	*) return 0 ;;
	esac
	eval "__t_log=\${$__t_id-}"
	case $__esh_packed in ?*) __esh_free_packed '' ;; esac
	case ${__t_log:+$__t_id} in
	'') return 0 ;;
	__a*) __esh_free_array ;;
	__h*) __esh_free_hash ;;
	*) __esh_free_bytes ;;
	esac
	case $__esh_cursors in ?*) __esh_release "__e${__t_id#???}" ;; esac
}

# VALUE: as __esh_free, and keeps $?.
__esh_free_quietly() {
	set -- "${?-}" "$1"
	__esh_free "$2"
	return "$1"
}

# Frees the array __t_id.
__esh_free_array() {
	eval "__t_sparse=\${${__t_id}m-} __t_at=\${${__t_id}o-0}"
	case $__t_sparse$__esh_typed in '') __esh_free_tens "$__t_id"; return 0 ;; esac
	__esh_positions "$__t_at" "$__t_log" " ${__t_id}_" ''
	__t_list="$__t_list $__t_id ${__t_id}o"
	__esh_unset_cells
	case $__t_sparse in ?*) __esh_unchart ;; esac
}

# ID: frees an array without holes, whose positions run from __t_at to __t_log, ten cells at a time.
__esh_free_tens() {
	unset -v "$1" "$1o"
	while :; do
		case $((__t_at < __t_log)) in 0) return 0 ;; esac
		__t_cell=$1_${__t_at%?} __t_at=$((__t_at / 10 * 10 + 10))
		unset -v "${__t_cell}0" "${__t_cell}1" "${__t_cell}2" "${__t_cell}3" "${__t_cell}4" \
			"${__t_cell}5" "${__t_cell}6" "${__t_cell}7" "${__t_cell}8" "${__t_cell}9"
	done
}

# Frees the hash __t_id.
# optional: __esh_new_hash
__esh_free_hash() {
	__esh_read_log
	__t_list="$__t_list $__t_id ${__t_id}r"
	__esh_unset_cells
	__esh_drop_parts
}

# Unsets the variables named in __t_list, and their types.
__esh_unset_cells() {
	case $__t_list in '') return 0 ;; esac
	eval "unset -v $__t_list"
	case $__esh_typed in '') return 0 ;; esac
	eval "set -- $__t_list"
	for __t_cell do unset -v "__j$__t_cell"; done
}

# OPERAND: frees a collection and all that it holds.
# Each is freed before its children are visited, which ends cycles. What is already free is passed over.
__c_delete() {
	case $-$__esh_gate in *a*) __esh_enter __c_delete "$@"; return ;; esac
	case $1 in "$__esh_ref"*) __t_value=$1 ;; *) __esh_want_name "$1"; eval "__t_value=\${$1-}" ;; esac
	__t_doomed='' __t_orphans=''
	__esh_doom "$__t_value"
	__t_doomed=$__t_doomed$__t_orphans
	[ -n "$__t_doomed" ] || __esh_open_collection delete __t_value
	__esh_delete_doomed asked
}

# asked|dropping: frees the references in __t_doomed, and all that they hold.
__esh_delete_doomed() {
	__t_reason=$1
	while [ -n "$__t_doomed" ]; do
		__t_generation=$__t_doomed __t_doomed=''
		eval "__esh_delete_all $__t_generation"
	done
}

# REFERENCE...: frees each, and adds the references that they hold to __t_doomed.
__esh_delete_all() {
	__t_orphans=''
	__esh_borrow_ifs
	"$__esh_local" IFS
	IFS='$ '
	for __t_victim do
		case $__t_reason in dropping) ! __esh_is_spared "$__t_victim" || continue ;; esac
		__t_id=__${__t_victim#???????}
		eval "__t_log=\${$__t_id-}"
		case $__esh_packed in ?*) __esh_free_packed deep ;; esac
		case $__esh_typed$__esh_cursors:$__t_log in
		*:) continue ;;
		':0 0 '*)
			# A small record: one look at all of its values shows whether any is a reference.
			set -- ${__t_log#????}
			eval "__t_text=\${${__t_id}r-.\$$*}"
			case $__t_text in [!.]* | *"$__esh_ref"*) ;; *) unset -v "$__t_id" "$@"; continue ;; esac
			;;
		:[0123])
			# The same for a short array without holes.
			eval "__t_text=$__t_id\${${__t_id}m-}.\${${__t_id}_0-}\${${__t_id}_1-}\${${__t_id}_2-}"
			case $__t_text in
			*"$__esh_ref"* | __b*) ;;
			"$__t_id".*) unset -v "$__t_id" "${__t_id}o" "${__t_id}_0" "${__t_id}_1" "${__t_id}_2"; continue ;;
			esac
			;;
		esac
		case $__t_id in
		__a*) eval "__esh_positions \"\${${__t_id}o-0}\" $__t_log ' \"\$${__t_id}_' '\"'" ;;
		__h*) __esh_hash_values '"' ;;
		*) __t_list='' ;;
		esac
		eval "__esh_doom $__t_list"
		__esh_free "$__t_victim" asked
	done
	__esh_restore_ifs
	__t_doomed=$__t_doomed$__t_orphans
}

# VALUE...: queues the references among them for __c_delete.
# They gather in __t_orphans, which is short, on their way to __t_doomed.
__esh_doom() {
	for __t_value do
		case $__t_value in
		????????*[!0123456789]*) ;;
		"$__esh_ref"[ahb]?*)
			__t_orphans="$__t_orphans $__t_value"
			case ${#__t_orphans} in ????*) __t_doomed=$__t_doomed$__t_orphans __t_orphans='' ;; esac
			;;
		esac
	done
}
