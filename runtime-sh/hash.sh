# Hashes. Each value is a variable, its cell: __h7_KEY for a key that is a word
# (key.sh has the others). Order comes from a log of insertions and removals.
#
# __h7 holds COUNT:ENTRIES: and the newest entries as a list; each full sixteen
# move to __h7c1, __h7c2 and so on. An entry is CELL, CELL=KEY or -CELL.

# REGISTER [KEY VALUE]...
__h_new() {
	case $- in *a*) __esh_unexported __h_new "$@"; return ;; esac
	__t_register=$1
	shift
	__esh_new_hash
	__esh_hash_fill "$@"
	__esh_give "$__t_register" "$__t_ref"
}

# Makes an empty hash and leaves it open.
__esh_new_hash() {
	__t_id=__h$((__esh_ids += 1)) __t_kind=hash __t_log=0:0:
	__t_ref=$__esh_ref${__t_id#__}
	eval "$__t_id=0:0:"
}

# [KEY VALUE]...: writes to the open hash.
__esh_hash_fill() {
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
	case $__t_found:$__t_odd in
	:) __esh_record 1 "$__t_cell" ;;
	:shaped) __esh_record 1 "$__t_cell=$1" ;;
	:*) __esh_escape "$1"; __esh_record 1 "$__t_cell=$__t_text" ;;
	esac
}

# KEY: removes from the open hash.
# optional: __esh_new_hash
__esh_hash_unset() {
	__esh_key_cell "$1"
	eval "__t_found=\${$__t_cell+1}"
	case $__t_found in '') return 0 ;; esac
	unset -v "$__t_cell" "__j$__t_cell"
	__esh_record -1 "-$__t_cell"
	[ "$__t_entries" -lt "$((__t_count * 3 + 16))" ] || __esh_entries
}

# CHANGE ENTRY: logs an entry of the open hash, whose count moves by CHANGE.
__esh_record() {
	__t_count=$((${__t_log%%:*} + $1)) __t_log=${__t_log#*:}
	__t_entries=$((${__t_log%%:*} + 1))
	case $((__t_entries % 16)) in
	0)
		eval "${__t_id}c$((__t_entries / 16))=\${__t_log#*:}\$__esh_sep\$2"
		__t_log=$__t_count:$__t_entries:
		;;
	*) __t_log=$__t_count:$__t_entries:${__t_log#*:}$__esh_sep$2 ;;
	esac
	eval "$__t_id=\$__t_log"
}

# Sets __t_list to the live entries of the open hash, in order.
# optional: __esh_new_hash
__esh_entries() {
	__t_list=${__t_log#*:}
	__t_count=${__t_log%%:*} __t_entries=${__t_list%%:*} __t_list=${__t_list#*:}
	if [ "$__t_entries" -ge 16 ]; then
		set -- "$__t_list"
		__esh_begin
		__t_at=0
		while [ "$((__t_at += 1))" -le "$((__t_entries / 16))" ]; do
			eval "__esh_add \"\$${__t_id}c$__t_at\""
		done
		__esh_add "$1"
		__esh_end
	fi
	case $__t_entries in "$__t_count") ;; *) __esh_with_items "$__t_list" __esh_compact ;; esac
}

# ENTRY...: writes the log afresh. A key that was removed N times loses its first N entries.
__esh_compact() {
	__esh_drop_log
	__t_log=0:0:
	eval "$__t_id=0:0:"
	for __t_entry do
		case $__t_entry in -*) eval "__d${__t_entry#-}=\${__d${__t_entry#-}-}x" ;; esac
	done
	__esh_begin
	for __t_entry do
		case $__t_entry in -*) continue ;; esac
		__t_mark=__d${__t_entry%%=*}
		eval "__t_dead=\${$__t_mark-}"
		case $__t_dead in
		'') __esh_record 1 "$__t_entry"; __esh_add "$__esh_sep$__t_entry" ;;
		x) unset -v "$__t_mark" ;;
		*) eval "$__t_mark=\${__t_dead#x}" ;;
		esac
	done
	__esh_end
}

# Unsets the full parts of the log, which has __t_entries entries.
__esh_drop_log() {
	while [ "$__t_entries" -ge 16 ]; do
		unset -v "${__t_id}c$((__t_entries / 16))"
		__t_entries=$((__t_entries - 16))
	done
}

# ENTRY: sets __t_cell and __t_key.
__esh_read_entry() {
	case $1 in
	*"$__esh_esc"*) __esh_unescape "${1#*=}"; __t_cell=${1%%=*} __t_key=$__t_text ;;
	*=*) __t_cell=${1%%=*} __t_key=${1#*=} ;;
	*) __t_cell=$1 __t_key=${1#__*_} ;;
	esac
}

# BEFORE AFTER: sets __t_list to the cells of the open hash, each between BEFORE and AFTER.
# optional: __esh_new_hash
__esh_hash_cells() {
	__esh_entries
	__esh_with_items "$__t_list" __esh_wrap_cells "$1" "$2"
}

# BEFORE AFTER ENTRY...
__esh_wrap_cells() {
	__t_before=$1 __t_after=$2
	shift 2
	__esh_begin
	for __t_entry do __esh_add "$__t_before${__t_entry%%=*}$__t_after"; done
	__esh_end
}

# Sets __t_list to the keys of the open hash, as words for `eval`.
# optional: __esh_new_hash
__esh_hash_keys() {
	__esh_entries
	__esh_with_items "$__t_list" __esh_quote_keys
}

# ENTRY...
__esh_quote_keys() {
	__esh_begin
	for __t_entry do
		case $__t_entry in
		*=*) __esh_read_entry "$__t_entry"; __esh_quote "$__t_key"; __esh_add " $__t_text" ;;
		*) __esh_add " '${__t_entry#__*_}'" ;;
		esac
	done
	__esh_end
}
