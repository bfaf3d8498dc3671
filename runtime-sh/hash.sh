# Hashes. Each value is a variable, its cell (key.sh names them). Order comes from a log of
# the cells that were added. A removed cell stays in it for a while, and __h7r counts those.
#
# __h7 holds two numbers and the newest entries: PARTS ENTRIES CELL...
# Once long, those entries move to __h7c1, __h7c2 and so on, and ENTRIES counts them.

# REGISTER [KEY VALUE]...: makes a hash.
__h_new() {
	case $-$__esh_gate in *a*) __esh_enter __h_new "$@"; return ;; esac
	__esh_new_hash
	__esh_hash_fill "$@"
	__esh_give "$1" "$__t_ref"
}

# Makes and opens an empty hash.
__esh_new_hash() {
	case $__esh_wary in 1) __esh_notice_subshell ;; esac
	__t_id=__h$__esh_space$((__esh_ids += 1)) __t_kind='hash' __t_log='0 0'
	__t_ref=$__esh_ref${__t_id#__}
	eval "$__t_id='0 0'"
}

# IGNORED [KEY VALUE]...: writes to the open hash.
__esh_hash_fill() {
	shift
	case $(($# % 2)) in 1) __esh_fail 'each key of a hash needs a value' ;; esac
	__t_keyed=''
	for __t_operand do
		case $__t_keyed in
		'') __t_key=$__t_operand __t_keyed=1 ;;
		*) __esh_hash_set "$__t_key" "$__t_operand"; __t_keyed='' ;;
		esac
	done
}

# KEY VALUE: writes to the open hash.
# optional: __esh_new_hash
__esh_hash_set() {
	__esh_key_cell "$1"
	eval "__t_found=\${$__t_cell+1} $__t_cell=\$2"
	case $__esh_typed in ?*) unset -v "__j$__t_cell" ;; esac
	case $__t_found in '') __esh_record "$__t_cell" ;; esac
}

# KEY: removes from the open hash.
# optional: __esh_new_hash
__esh_hash_unset() {
	__esh_key_cell "$1"
	eval "__t_found=\${$__t_cell+1}"
	case $__t_found in 1) __esh_remove_cell "$__t_id" "$__t_cell" ;; esac
}

# ID CELL: removes a cell that is set from its hash.
__esh_remove_cell() {
	unset -v "$2" ${__esh_typed:+"__j$2"}
	eval "$1r=\$((\${$1r-0} + 1))"
}

# CELL: adds to the log of the open hash.
# From 1,000 bytes on, its newest entries move to a part of their own.
__esh_record() {
	__t_log="$__t_log $1"
	case ${#__t_log} in ??? | ?? | ?) eval "$__t_id=\$__t_log"; return ;; esac
	eval "set -- \"\${${__t_id}r-0}\" $__t_log"
	eval "${__t_id}c$(($2 + 1))=\${__t_log#'$2 $3'}"
	__t_log="$(($2 + 1)) $(($3 + $# - 3))"
	eval "$__t_id=\$__t_log"
	# Once most of the log is dead, reading it writes it afresh.
	case $(($1 * 4 > $3 * 3 + 64)) in 1) __esh_compact ;; esac
}

# REMOVALS LOG...: counts the keys of a hash into __t_length.
# optional: __esh_new_hash
__esh_count_keys() {
	__t_length=$(($3 + $# - 3 - $1))
}

# Lists the cells of the open hash in __t_list, in order.
# optional: __esh_new_hash
__esh_entries() {
	eval "case \${${__t_id}r-} in ?*) __esh_compact ;; esac"
	__esh_read_log
}

# Lists all cells of the open hash's log in __t_list, removed or not.
__esh_read_log() {
	case $__t_log in '0 0'*) __t_list=${__t_log#???}; return 0 ;; esac
	set -- "${__t_log%% *}" "${__t_log#* }"
	__esh_begin
	__t_at=0
	while [ "$((__t_at += 1))" -le "$1" ]; do eval "__esh_add \"\$${__t_id}c$__t_at\""; done
	__esh_add "${2#"${2%% *}"}"
	__esh_end
}

# Rewrites the log of the open hash without its removals.
# A cell that has come back keeps its last entry, so the parts are sifted from the newest, until all keys are found.
# Meanwhile __d and a cell's name is set.
__esh_compact() {
	eval "__esh_count_keys \"\$${__t_id}r\" $__t_log; unset -v ${__t_id}r"
	__t_rest=${__t_log#* } __t_at=$((${__t_log%% *} + 1))
	eval "${__t_id}c$__t_at=\${__t_rest#\"\${__t_rest%% *}\"}"
	set -- "$__t_at"
	while [ "$((__t_at * __t_length))" != 0 ]; do
		eval "eval \"__esh_sift ${__t_id}c$__t_at \$${__t_id}c$__t_at\""
		__t_at=$((__t_at - 1))
	done
	__t_sifted=$__t_at __t_nth=0 __t_log='0 0'
	while [ "$((__t_nth += 1))" -le "$1" ]; do
		eval "__t_rest=\$${__t_id}c$__t_nth; unset -v ${__t_id}c$__t_nth"
		case $((__t_nth > __t_sifted))$__t_rest in 1?*) eval "__esh_unmark $__t_rest"; __esh_record "${__t_rest#?}" ;; esac
	done
	eval "$__t_id=\$__t_log"
}

# PART CELL...: leaves in that part of a log the cells that are set and have no later entry. Counts down __t_length.
__esh_sift() {
	__t_piece=$1 __t_rest='' __t_text=''
	shift
	case $# in [!0]*) for __t_entry do __t_rest="$__t_entry $__t_rest"; done ;; esac
	eval "set -- '' $__t_rest"
	for __t_entry do
		case $__t_entry in '') continue ;; esac
		eval "__t_dead=\${$__t_entry+.}\${__d$__t_entry-} __d$__t_entry=\${$__t_entry+.}"
		case $__t_dead in
		.) __t_text=" $__t_entry$__t_text" __t_length=$((__t_length - 1)) ;;
		'') unset -v "__d$__t_entry" ;;
		esac
	done
	eval "$__t_piece=\$__t_text"
}

# CELL...: ends what __esh_sift has noted about them.
__esh_unmark() {
	for __t_entry do unset -v "__d$__t_entry"; done
}

# Unsets the older parts of the open hash's log.
__esh_drop_parts() {
	__t_at=$((${__t_log%% *} + 1))
	while [ "$((__t_at -= 1))" != 0 ]; do unset -v "${__t_id}c$__t_at"; done
}

# QUOTE: sets __t_list to words that expand to the values of the open hash.
# optional: __esh_new_hash
__esh_hash_values() {
	__esh_entries
	case $__t_list in '') return 0 ;; esac
	eval "__esh_glue \"}\$1 \$1\\\${\" $__t_list"
	__t_list=" $1\${$__t_text}$1"
}

# Sets __t_list to words that expand to the keys of the open hash.
# optional: __esh_new_hash
__esh_hash_keys() {
	__esh_entries
	eval "set -- $__t_list"
	__esh_begin
	for __t_entry do
		case $__t_entry in
		__h*) __esh_add " '${__t_entry#__*_}'" ;;
		*) __esh_cell_key "$__t_entry"; __esh_quote "$__t_key"; __esh_add " $__t_text" ;;
		esac
	done
	__esh_end
}
