# to_json. Strings that need escapes are written raw between two escape bytes, and
# one run of awk at the end converts them all.

__esh_awk_json_escapes='
END {
	short[8] = "b"; short[9] = "t"; short[10] = "n"; short[12] = "f"; short[13] = "r"; short[34] = "\""; short[92] = "\\"
	for (at = 1; at < size; at++) {
		b = byte[at]
		if (b == 29) raw = !raw
		else if (raw && b in short) printf "\\%s", short[b]
		else if (raw && b < 32) printf "\\u%04x", b
		else printf "%c", b
	}
}'

# REGISTER OPERAND [TYPED]: makes JSON text.
# TYPED says that a string operand is a number or a literal.
__c_to_json() {
	case $-$__esh_gate in *a*) __esh_enter __c_to_json "$@"; return ;; esac
	__esh_open "$2"
	__esh_want_set "$2"
	__t_json='' __t_json_part='' __t_raw='' __t_value=$__t_ref __t_typed=${3-}
	# posh has no classes, so there all that is not printable ASCII goes to awk.
	case $__esh_newline in [[:cntrl:]]) __t_control='[[:cntrl:]]' ;; *) __t_control='[! -~]' ;; esac
	__esh_borrow_locale
	__esh_write_value ' ' 0
	__esh_restore_locale
	__t_script=$__t_json$__t_json_part __t_json=''
	case $__t_raw in 1) __esh_filter "$__esh_awk_json_escapes" "$__t_script" ;; esac
	__esh_give "$1" "$__t_script"
}

# REGISTER OPERAND [TYPED]: names the type that a value has in JSON. It is missing if the value is.
__c_json_type() {
	case $-$__esh_gate in *a*) __esh_enter __c_json_type "$@"; return ;; esac
	__esh_open "$2" read
	case $__t_kind:${3-}:$__t_ref in
	hash:*) __t_value=object ;;
	string:=:* | string:1:null) __t_value=null ;;
	string:1:true | string:1:false) __t_value=boolean ;;
	string:1:*) __t_value=number ;;
	string:*) __t_value=string ;;
	*) __t_value=array ;;
	esac
	__t_found=${__t_kind:+1}
	__esh_give_found "$1"
}

# TEXT: adds to the JSON text.
# __esh_add is busy with the lists of the collections being written.
__esh_write() {
	__t_json_part=$__t_json_part$1
	case ${#__t_json_part} in ????*) __t_json=$__t_json$__t_json_part __t_json_part='' ;; esac
}

# ANCESTORS DEPTH: writes __t_value as JSON.
__esh_write_value() {
	case $__t_typed:$__t_value in
	1:*) __esh_write "$__t_value"; return ;;
	=:*) __esh_write null; return ;;
	:"${__esh_bytes%??}"*) __esh_open __t_value ;;
	*) __t_kind=string ;;
	esac
	case $__t_kind in string) __esh_write_string "$__t_value"; return ;; esac
	case $1 in *" $__t_id "*) __esh_fail 'to_json cannot write a cycle' ;; esac
	[ "$2" -lt 200 ] || __esh_fail 'to_json cannot write more than 200 levels of nesting'
	set -- "$1$__t_id " "$(($2 + 1))"
	case $__t_kind in
	hash) __esh_entries; eval "__esh_write_hash \"\$@\" $__t_list" ;;
	array) __esh_write_array "$@" "$__t_id" "$__t_head" "$__t_tail" ;;
	*) __esh_value_words ''; eval "__esh_glue , $__t_list"; __esh_write "[$__t_text]" ;;
	esac
}

# ANCESTORS DEPTH ID POSITION TAIL: writes a JSON array.
# Its state is kept in the arguments, as this recurses.
__esh_write_array() {
	__esh_write '['
	while [ "$4" != "$5" ]; do
		__t_cell=$3_$4
		__esh_fetch
		case $__t_found in 1) __esh_write_value "$1" "$2" ;; *) __esh_write null ;; esac
		set -- "$1" "$2" "$3" "$(($4 + 1))" "$5"
		[ "$4" = "$5" ] || __esh_write ,
	done
	__esh_write ']'
}

# ANCESTORS DEPTH CELL...: writes a JSON object.
__esh_write_hash() {
	__t_gap='{'
	for __t_entry do
		case $__t_entry in __[hk]*) ;; *) continue ;; esac
		__esh_write "$__t_gap"
		__esh_cell_key "$__t_entry"
		__esh_write_string "$__t_key"
		__esh_write :
		__t_cell=$__t_entry
		__esh_fetch
		__esh_write_value "$1" "$2"
		__t_gap=,
	done
	case $# in 2) __esh_write '{}' ;; *) __esh_write '}' ;; esac
}

# TEXT: writes a JSON string.
__esh_write_string() {
	case $1 in
	*[\"\\]* | *$__t_control*)
		__esh_swap "$1" "$__esh_esc" "$__esh_esc\\u001d$__esh_esc"
		__esh_write "\"$__esh_esc$__t_text$__esh_esc\""
		__t_raw=1
		;;
	*) __esh_write "\"$1\"" ;;
	esac
}
