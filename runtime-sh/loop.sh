# Loops over collections.
#
# Most are the shell's own `for NAME in $__t_items`, so the shell holds the snapshot
# and `break` or `return` leaves nothing to free. IFS is borrowed to split that
# word. The first item always holds an escape, and reading it gives IFS back.

# WORD...: prepares __t_items.
__esh_loop() {
	case $- in *a*) __esh_unexported __esh_loop "$@"; return ;; esac
	__t_items=''
	case $# in 0) return 0 ;; esac
	__esh_borrow_ifs
	IFS=' '
	case "$*" in *["$__esh_sep$__esh_esc"]*) __esh_escape_all "$@" ;; *) IFS=$__esh_sep; __t_items="$*" ;; esac
	IFS=$__esh_sep __t_items=${__esh_esc}0$__t_items
	# Shells disagree on a last empty field.
	case $__t_items in *"$__esh_sep") __t_items=$__t_items${__esh_esc}0 ;; esac
}

# WORD...: a word that holds one of the two bytes waits in a variable, and its item is that one's number.
__esh_escape_all() {
	__esh_begin
	for __t_value do
		case $__t_value in *["$__esh_sep$__esh_esc"]*)
			eval "__e$((__esh_ids += 1))=\$__t_value"
			__t_value=$__esh_esc$__esh_ids
			;;
		esac
		__esh_add "$__esh_sep$__t_value"
	done
	__esh_end
	__t_items=${__t_list#?}
}

# ITEM: reads an item that holds an escape into __t_text. Escape 0 stands for nothing.
__esh_item() {
	case $- in *a*) __esh_unexported __esh_item "$@"; return ;; esac
	case $__t_ifs in ?*) __esh_restore_ifs ;; esac
	__t_text=${1#"$__esh_esc"0}
	case $__t_text in "$__esh_esc"*) eval "__t_text=\$__e${__t_text#?}; unset -v __e${__t_text#?}" ;; esac
}

# OPERAND: prepares __t_items for `for KEY VALUE in`: the cells of a hash, or REFERENCE=INDEX.
__esh_pairs() {
	case $- in *a*) __esh_unexported __esh_pairs "$@"; return ;; esac
	__esh_open_collection 'a loop over pairs' "$1"
	case $__t_kind in
	hash) __esh_entries ;;
	*) __esh_key_words; eval "__esh_glue \" \$__t_ref=\" '' $__t_list"; __t_list=$__t_text ;;
	esac
	__t_items=${__t_list:+$__esh_esc${__t_list#?}}
	case $__t_items in ?*) __esh_borrow_ifs; IFS=' ' ;; esac
}

# ITEM: reads it into __t_key and __t_value. Fails if its element has been removed.
__esh_pair() {
	case $- in *a*) __esh_unexported __esh_pair "$@"; return ;; esac
	case $1 in "$__esh_esc"*) __esh_restore_ifs; set -- "${1#?}" ;; esac
	case $1 in "$__esh_ref"*) __t_key=${1#*=}; __esh_value_of "${1%%=*}"; return ;; esac
	__esh_cell_key "$1"
	eval "__t_value=\${$1-}"
	case $__t_value in ?*) return 0 ;; esac
	__t_id=${1#*__h}
	__esh_value_of "${__esh_ref}h${__t_id%%_*}"
}

# OPERAND: reads __t_key of it into __t_value, or fails.
__esh_value_of() {
	case $- in *a*) __esh_unexported __esh_value_of "$@"; return ;; esac
	__esh_open "$1"
	__esh_look_up "$__t_key"
	[ -n "$__t_found" ]
}

# CURSOR OPERAND keys|values: a loop that may meet a range cannot list its items.
# It keeps what is left in the variable CURSOR, as a range or as an array.
__esh_cursor() {
	case $- in *a*) __esh_unexported __esh_cursor "$@"; return ;; esac
	eval "__esh_free \"\${$1-}\""
	__esh_open_spread "$2"
	case $__t_kind:$3 in
	range:values) ;;
	range:keys) __esh_new_range 0 "$__t_tail" 1 ;;
	*:values) __esh_value_words '"'; __esh_new_array; eval "__esh_append $__t_list" ;;
	*) __esh_key_words; __esh_new_array; eval "__esh_append $__t_list" ;;
	esac
	eval "$1=\$__t_ref"
}

# CURSOR: takes the next item into __t_key, or fails.
__esh_advance() {
	case $- in *a*) __esh_unexported __esh_advance "$@"; return ;; esac
	__esh_open "$1"
	case $__t_kind:$__t_head in
	*:"$__t_tail") __a_delete "$1"; return 1 ;;
	array:*) __esh_take "$__t_head"; __t_key=$__t_value ;;
	*) __t_key=$__t_start; eval "$1=\${__t_ref%%:*}:$((__t_start + __t_step)):$((__t_tail - 1)):$__t_step" ;;
	esac
}

# CURSOR: frees what a `break` left, and keeps the loop's status.
__esh_close() {
	set -- "$?" "$1"
	__a_delete "$2"
	return "$1"
}

# OPERAND KEY_NAME VALUE_NAME: the next pair. At the end it fails and starts over.
__c_each() {
	case $- in *a*) __esh_unexported __c_each "$@"; return ;; esac
	__esh_open_collection each "$1"
	[ -n "$__t_kind" ] || return 1
	__esh_cursors=1
	set -- "$__t_ref" "$2" "$3" "__e${__t_id#???}"
	eval "[ -n \"\${$4-}\" ]" || __esh_cursor "$4" "$1" keys
	while __esh_advance "$4"; do
		__esh_value_of "$1" || continue
		__esh_give "$2" "$__t_key"
		__esh_give "$3" "$__t_value"
		return 0
	done
	return 1
}
