# Hashes. Each value is a variable, its cell (key.sh names them). Order comes from
# a log of cells, in which -CELL is a removal.
#
# __h7 holds three numbers and the newest entries: PARTS ENTRIES REMOVALS ENTRY...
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
	__t_id=__h$__esh_space$((__esh_ids += 1)) __t_kind='hash' __t_log='0 0 0'
	__t_ref=$__esh_ref${__t_id#__}
	eval "$__t_id='0 0 0'"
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
	case $__t_found in '') return 0 ;; esac
	unset -v "$__t_cell" ${__esh_typed:+"__j$__t_cell"}
	eval "set -- $__t_log"
	__t_log="$1 $2 $(($3 + 1))${__t_log#"$1 $2 $3"}"
	__esh_record "-$__t_cell"
	# Once most of the log is dead, reading it writes it afresh.
	[ "$(($3 * 3))" -lt "$(($2 + $# + 16))" ] || __esh_entries
}

# ENTRY: adds to the log of the open hash.
# From 400 bytes on, its newest entries move to a part of their own.
__esh_record() {
	__t_log="$__t_log $1"
	case ${#__t_log} in
	? | ?? | [123]??) ;;
	*)
		eval "set -- $__t_log"
		eval "${__t_id}c$(($1 + 1))=\${__t_log#'$1 $2 $3'}"
		__t_log="$(($1 + 1)) $(($2 + $# - 3)) $3"
		;;
	esac
	eval "$__t_id=\$__t_log"
}

# LOG...: counts the keys of a hash into __t_length, from the words of its log.
# optional: __esh_new_hash
__esh_count_keys() {
	__t_length=$(($2 + $# - 3 - 2 * $3))
}

# Lists the cells of the open hash in __t_list, in order.
# optional: __esh_new_hash
__esh_entries() {
	eval "__esh_read_log $__t_log"
}

# LOG...: joins the parts of the open hash's log, and drops removed keys.
__esh_read_log() {
	__esh_begin
	__t_at=0
	while [ "$((__t_at += 1))" -le "$1" ]; do eval "__esh_add \"\$${__t_id}c$__t_at\""; done
	__esh_add "${__t_log#"$1 $2 $3"}"
	__esh_end
	case $3 in 0) ;; *) eval "__esh_compact $__t_list" ;; esac
}

# ENTRY...: rewrites the log without its removals.
# A cell that was removed N times loses its first N entries.
__esh_compact() {
	__esh_drop_parts
	__t_log='0 0 0'
	eval "$__t_id=\$__t_log"
	for __t_entry do
		case $__t_entry in -*) eval "__d${__t_entry#-}=\${__d${__t_entry#-}-}x" ;; esac
	done
	__esh_begin
	for __t_entry do
		case $__t_entry in -*) continue ;; esac
		eval "__t_dead=\${__d$__t_entry-}"
		case $__t_dead in
		'') __esh_record "$__t_entry"; __esh_add " $__t_entry" ;;
		x) unset -v "__d$__t_entry" ;;
		*) eval "__d$__t_entry=\${__t_dead#x}" ;;
		esac
	done
	__esh_end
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
