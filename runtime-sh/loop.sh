# Loops over collections.
#
# Most are the shell's own `for NAME in $__t_items`, so the shell holds the snapshot
# and `break` or `return` leaves nothing to free. IFS is borrowed to split that
# word. The first item always holds an escape, and reading it gives IFS back.

# WORD...: prepares __t_items for `for NAME in $__t_items`.
__esh_loop() {
	case $-$__esh_gate in *a*) eval "__esh_enter __esh_loop" ${1+'"$@"'}; return ;; esac
	__t_items=''
	case $#:${IFS+1}${YASH_VERSION-} in
	0:*) return 0 ;;
	*:1) ;;
	*) case ${IFS-} in *[0123456789]*) ;; *) __esh_loop_under_ifs "$@"; return ;; esac ;;
	esac
	__esh_borrow_ifs
	IFS=' '
	case "$*" in
	*["$__esh_sep$__esh_esc"]*) __esh_escape_all "$__esh_sep" "*[$__esh_sep$__esh_esc]*" "$@" ;;
	*) IFS=$__esh_sep; __t_items="$*" ;;
	esac
	IFS=$__esh_sep __t_items=${__esh_esc}0$__t_items
	# Shells disagree on a last empty field.
	case $__t_items in *"$__esh_sep") __t_items=$__t_items${__esh_esc}0 ;; esac
}

# OPERAND: as __esh_loop, for its values.
__esh_loop_over() {
	case $-$__esh_gate in *a*) __esh_enter __esh_loop_over "$@"; return ;; esac
	case $__esh_packed in ?*) ! __esh_loop_packed "$1" || return 0 ;; esac
	__esh_open_spread "$1" grow
	case $__esh_packed$__t_kind in -array) __esh_chunk_words ;; *) __esh_value_words '"' ;; esac
	eval "__esh_loop $__t_list"
}

# OPERAND: the same, and frees it.
__esh_loop_over_new() {
	case $-$__esh_gate in *a*) __esh_enter __esh_loop_over_new "$@"; return ;; esac
	__esh_open_spread "$1"
	__esh_value_words '"'
	eval "set -- \"\$__t_ref\" $__t_list"
	__esh_free "$1"
	shift
	case $# in 0) __esh_loop ;; *) __esh_loop "$@" ;; esac
}

# WORD...: as __esh_loop, where IFS cannot be borrowed: it is unset, or this is yash.
__esh_loop_under_ifs() {
	__t_gap=${IFS- }
	__esh_escape_all "${__t_gap%"${__t_gap#?}"}" "*[!_./$__esh_alnum-]*" "$@"
	# An empty IFS splits nothing, but yash has arrays.
	case ${IFS-.} in '') eval "__t_items=($__t_list)" ;; esac
}

# SEPARATOR PATTERN WORD...: joins the words into __t_items.
# One that would not come back whole waits in a variable, and its item is that one's number.
__esh_escape_all() {
	__t_gap=${1:- } __t_pattern=$2
	shift 2
	__esh_begin
	for __t_value do
		# shellcheck disable=SC2254 # a pattern
		case $__t_value in '' | $__t_pattern | *["${IFS-}$__esh_esc"]*)
			eval "__e$((__esh_ids += 1))=\$__t_value"
			__t_value=$__esh_esc$__esh_ids
			;;
		esac
		__esh_add "$__t_gap$__t_value"
	done
	__esh_end
	__t_items=${__t_list#?}
}

# ITEM: reads a loop's item that holds an escape into __t_text.
# Escape 0 stands for nothing.
__esh_item() {
	case $-$__esh_gate in *a*) __esh_enter __esh_item "$@"; return ;; esac
	case $__t_ifs in ?*) __esh_restore_ifs ;; esac
	__t_text=${1#"$__esh_esc"0}
	case $__t_text in "$__esh_esc"*) eval "__t_text=\$__e${__t_text#?}; unset -v __e${__t_text#?}" ;; esac
}

# HOLDER OPERAND: prepares __t_items for `for KEY VALUE in`.
# An item is the cell of a hash, the cursor of an array, which HOLDER keeps, or else REFERENCE=INDEX.
__esh_pairs() {
	case $-$__esh_gate in *a*) __esh_enter __esh_pairs "$@"; return ;; esac
	eval "case \${$1-} in ?*) __esh_release $1 ;; esac"
	__esh_open_collection 'a loop over pairs' "$2"
	case $__t_kind in
	hash) __esh_entries ;;
	array) __esh_watch "$1"; __esh_positions "$__t_head" "$__t_tail" " ${__t_cursor}_" '' ;;
	*) __esh_key_words; eval "__esh_glue \" \$__t_ref=\" '' $__t_list"; __t_list=$__t_text ;;
	esac
	case ${IFS- } in ' ' | " 	$__esh_newline") __t_items=$__t_list ;; *) eval "__esh_loop $__t_list" ;; esac
}

# ITEM: reads it into __t_key and __t_value. Fails if its element has been removed.
__esh_pair() {
	case $-$__esh_gate in *a*) __esh_enter __esh_pair "$@"; return ;; esac
	case $1 in "$__esh_esc"*) __esh_item "$1"; set -- "$__t_text" ;; esac
	case $1 in
	__e*) __esh_next_pair "${1%_*}"; return ;;
	"$__esh_ref"*) __t_key=${1#*=}; __esh_value_of "${1%%=*}"; return ;;
	esac
	__esh_cell_key "$1"
	eval "__t_value=\${$1-}"
	case $__t_value in ?*) return 0 ;; esac
	__t_id=${1#*__h}
	__esh_value_of "${__esh_ref}h${__t_id%%_*}"
}

# OPERAND: reads __t_key of it into __t_value, or fails.
__esh_value_of() {
	case $-$__esh_gate in *a*) __esh_enter __esh_value_of "$@"; return ;; esac
	__esh_open "$1"
	__esh_look_up "$__t_key"
	[ -n "$__t_found" ]
}
