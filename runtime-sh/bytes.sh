# Bytes. For bytes 7, __b7 is the length and __b7_N holds the Nth 64, in decimal.

__esh_awk_numbers='END { for (at = 1; at < size; at++) printf " %d", byte[at]; printf " " }'

__esh_awk_hex='
function digit(b) { return b >= 48 && b <= 57 ? b - 48 : b >= 97 && b <= 102 ? b - 87 : b >= 65 && b <= 70 ? b - 55 : -999 }
END {
	for (at = 1; at < size; at += 2) {
		value = digit(byte[at]) * 16 + digit(byte[at + 1])
		if (value < 0) printf " bad"; else printf " %d", value
	}
	printf " "
}'

__esh_awk_text='
END { for (at = 1; at < size; at++) if (byte[at] != 32) n = n * 10 + byte[at] - 48; else if (n) { printf "%c", n; n = 0 } }'

# NUMBER...: makes bytes and sets __t_ref.
# optional: __s_bytes __b_from_hex __b_read
__esh_new_bytes() {
	case $__esh_wary in 1) __esh_notice_subshell ;; esac
	__t_id=__b$__esh_space$((__esh_ids += 1)) __t_count=0 __t_piece=''
	for __t_value do
		__t_piece="$__t_piece $__t_value"
		case $(((__t_count += 1) % 64)) in 0) eval "${__t_id}_$((__t_count / 64 - 1))=\$__t_piece __t_piece=" ;; esac
	done
	eval "${__t_id}_$(($# / 64))=\$__t_piece $__t_id=$# ${__t_id}o=0"
	__t_ref=$__esh_ref${__t_id#__}
}

# INDEX: reads from the open bytes.
# optional: __esh_new_bytes
__esh_byte_at() {
	__esh_locate "$1" || return 0
	eval "eval \"set -- \$${__t_id}_$((__t_at / 64))\""
	eval "__t_value=\${$((__t_at % 64 + 1))} __t_found=1"
}

# FROM TO: sets __t_list to those of the open bytes, as words.
# optional: __esh_new_bytes
__esh_byte_words() {
	__t_at=$1 __t_to=$2
	__esh_begin
	while [ "$__t_at" -lt "$__t_to" ]; do
		eval "__t_piece=\$${__t_id}_$((__t_at / 64))"
		if [ "$((__t_at % 64 == 0 && __t_at + 64 <= __t_to))" = 1 ]; then
			__esh_add "$__t_piece"
			__t_at=$((__t_at + 64))
		else
			eval "set -- $__t_piece; __esh_add \" \${$((__t_at % 64 + 1))}\""
			__t_at=$((__t_at + 1))
		fi
	done
	__esh_end
}

# Frees the bytes __t_id, whose length is __t_log.
# optional: __esh_new_bytes
__esh_free_bytes() {
	__t_at=$((__t_log / 64 + 1))
	while [ "$((__t_at -= 1))" -ge 0 ]; do unset -v "${__t_id}_$__t_at"; done
	unset -v "$__t_id" "${__t_id}o"
}

# REGISTER STRING: makes bytes of a string.
__s_bytes() {
	case $-$__esh_gate in *a*) __esh_enter __s_bytes "$@"; return ;; esac
	__esh_want_text bytes "$2"
	__esh_filter "$__esh_awk_numbers" "$2"
	eval "__esh_new_bytes $__t_script"
	__esh_give "$1" "$__t_ref"
}

# REGISTER HEX: makes bytes of hexadecimal digits.
__b_from_hex() {
	case $-$__esh_gate in *a*) __esh_enter __b_from_hex "$@"; return ;; esac
	__esh_want_text from_hex "$2"
	__esh_filter "$__esh_awk_hex" "$2"
	case $__t_script in *bad*) __esh_reject "from_hex needs pairs of hexadecimal digits, not '$2'"; return ;; esac
	eval "__esh_new_bytes $__t_script"
	__esh_give "$1" "$__t_ref"
}

# REGISTER FILE: reads a file as bytes.
__b_read() {
	case $-$__esh_gate in *a*) __esh_enter __b_read "$@"; return ;; esac
	__esh_want_text read_bytes "$2"
	if [ -d "$2" ] || [ ! -r "$2" ]; then __esh_reject "read_bytes cannot read '$2'"; return; fi
	__esh_capture "$2" ', cat or awk' __esh_awk "$__esh_awk_numbers"' END { printf "#done" }' __esh_print_input
	eval "__esh_new_bytes $__t_script"
	__esh_give "$1" "$__t_ref"
}

# Prints standard input as one value.
__esh_print_input() {
	__esh_stage cat && __esh_print_values ''
}

# REGISTER BYTES: makes a string of bytes.
__b_text() {
	case $-$__esh_gate in *a*) __esh_enter __b_text "$@"; return ;; esac
	__esh_open "$2"
	[ "$__t_kind" = bytes ] || __esh_wrong_kind 'text needs bytes'
	__esh_byte_words 0 "$__t_tail"
	case "$__t_list " in *' 0 '*) __esh_fail 'text cannot put a NUL byte into a string' ;; esac
	__esh_filter "$__esh_awk_text" "$__t_list "
	__esh_give "$1" "$__t_script"
}
