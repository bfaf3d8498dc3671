# Quoting and backslash escapes.

# Fills __bash_bytes with the bytes 1 to 255, by one process.
__bash_load_bytes() {
	case ${__bash_bytes-} in ?*) return 0 ;; esac
	__t_at=0 __t_word=''
	while [ "$((__t_at += 1))" -lt 256 ]; do __t_word="$__t_word\\$((__t_at / 64))$((__t_at / 8 % 8))$((__t_at % 8))"; done
	# shellcheck disable=SC2059 # only escapes
	__bash_bytes=$(command printf "$__t_word")
}

# NUMBER: sets __t_character to that byte.
__bash_byte() {
	case $1 in 9) __t_character='	'; return 0 ;; 10) __t_character=$__bash_newline; return 0 ;; esac
	__bash_load_bytes
	local __t_after="$__bash_bytes" __t_wide='' LC_ALL=C
	__bash_skip "$(($1 - 1))"
	__t_character=${__t_after%%"${__t_after#?}"}
}

# TEXT: sets __t_number to the code of its first character.
__bash_code() {
	__t_number=0 __t_after=$1 __t_count=1
	case $1 in '') return 0 ;; [\ -~]*) __t_before=${__bash_ascii%%"${1%%"${1#?}"}"*}; __t_number=$((${#__t_before} + 32)); return 0 ;; esac
	! __bash_is_utf8 || __t_count=''
	__bash_load_bytes
	__bash_load_tails
	local LC_ALL=C __t_length
	while :; do
		__bash_length __t_length "${__bash_bytes%%"${1%%"${1#?}"}"*}."
		case $__t_number:$__t_count in
		0:1) __t_number=$__t_length; return 0 ;;
		0:) __t_number=$((__t_length & (__t_length >= 240 ? 7 : __t_length >= 224 ? 15 : __t_length >= 192 ? 31 : 255))) ;;
		*) __t_number=$((__t_number * 64 + (__t_length & 63))) ;;
		esac
		__t_count=''
		set -- "${1#?}"
		case $1 in [$__bash_tails]*) ;; *) return 0 ;; esac
	done
}

# RESULT TEXT backslash|single|double: quotes it as printf's %q, ${x@Q} or `declare -p` does.
__bash_quote() {
	case $3:$2 in
	*[[:cntrl:]]*) __bash_quote_controls "$2" ;;
	backslash:) __t_text="''" ;;
	backslash:*)
		__bash_escape "$2" "[][\\ \\\\!\\\"\$&\\'()*,;<>?^\`{|}]"
		case $__t_text in [\#~]*) __t_text=\\$__t_text ;; esac
		case $__t_text in *[:=]~*) __bash_substitute "$__t_text" :~ ':\~'; __bash_substitute "$__t_text" '=~' '=\~' ;; esac
		;;
	single:\') __t_text="\\'" ;;
	single:*) __bash_substitute "$2" \' "'\\''"; __t_text="'$__t_text'" ;;
	*) __bash_escape "$2" '[\\"$`]'; __t_text="\"$__t_text\"" ;;
	esac
	eval "$1=\$__t_text"
}

# TEXT: sets __t_text to it in the form $'...'.
__bash_quote_controls() {
	local __t_left __t_quoted="\$'"
	__bash_escape "$1" "[\\\\']"
	__t_left=$__t_text
	while :; do
		__t_before=${__t_left%%[[:cntrl:]]*}
		__t_quoted=$__t_quoted$__t_before __t_left=${__t_left##"$__t_before"}
		case $__t_left in '') break ;; "$__bash_newline"*) __t_number=10 ;; '	'*) __t_number=9 ;; *) __bash_code "${__t_left%%"${__t_left#?}"}" ;; esac
		case $__t_number in
		7) __t_word=a ;; 8) __t_word=b ;; 9) __t_word=t ;; 10) __t_word=n ;; 11) __t_word=v ;; 12) __t_word=f ;; 13) __t_word=r ;; 27) __t_word=E ;;
		*) __t_word=$((__t_number / 64))$((__t_number / 8 % 8))$((__t_number % 8)) ;;
		esac
		__t_quoted=$__t_quoted\\$__t_word __t_left=${__t_left#?}
	done
	__t_text=$__t_quoted\'
}

# TEXT echo|%b|format|quotes: sets __t_text to it with only escapes that every printf's %b knows.
# __t_stopped is set if a \c has cut it short.
__bash_portable_escapes() {
	local __t_left="$1" __t_made=''
	__t_stopped=''
	while :; do
		case $__t_left in *\\*) ;; *) break ;; esac
		__t_before=${__t_left%%\\*}
		__t_made=$__t_made$__t_before __t_left=${__t_left##"$__t_before"\\}
		case $2:$__t_left in
		"$2":[abfnrtv\\]*) __t_made=$__t_made\\${__t_left%%"${__t_left#?}"} __t_left=${__t_left#?} ;;
		"$2":[eE]*) __t_made=$__t_made\\0033 __t_left=${__t_left#?} ;;
		echo:c* | %b:c*) __t_stopped=1 __t_left=''; break ;;
		quotes:c?*) __bash_code "${__t_left#?}"; __t_left=${__t_left#??}; __bash_add_byte "$((__t_number == 63 ? 127 : __t_number & 31))" ;;
		format:[\"\'?]* | quotes:[\"\'?]*) ;;
		echo:0* | %b:0*) __t_left=${__t_left#?}; __bash_take_digits 8 3; __bash_add_byte "$__t_number" ;;
		%b:[1-7]* | format:[0-7]* | quotes:[0-7]*) __bash_take_digits 8 3; __bash_add_byte "$__t_number" ;;
		"$2":x[0-9A-Fa-f]*) __t_left=${__t_left#?}; __bash_take_digits 16 2; __bash_add_byte "$__t_number" ;;
		"$2":u[0-9A-Fa-f]*) __t_left=${__t_left#?}; __bash_take_digits 16 4; __bash_add_code_point "$__t_number" ;;
		"$2":U[0-9A-Fa-f]*) __t_left=${__t_left#?}; __bash_take_digits 16 8; __bash_add_code_point "$__t_number" ;;
		*) __t_made=$__t_made\\\\ ;;
		esac
	done
	__t_text=$__t_made$__t_left
}

# BASE COUNT: takes __t_number from at most that many digits at the front of __t_left.
__bash_take_digits() {
	__t_word=''
	while [ "${#__t_word}" -lt "$2" ]; do
		case $1$__t_left in 8[0-7]* | 16[0-9A-Fa-f]*) ;; *) break ;; esac
		__t_word=$__t_word${__t_left%%"${__t_left#?}"} __t_left=${__t_left#?}
	done
	case $1 in 8) __t_word=0$__t_word ;; *) __t_word=0x$__t_word ;; esac
	__t_number=$((__t_word))
}

# NUMBER...: adds the escape for each byte to __t_made.
__bash_add_byte() {
	for __t_at do __t_made=$__t_made\\0$((__t_at / 64 % 4))$((__t_at / 8 % 8))$((__t_at % 8)); done
}

# NUMBER: adds the escapes for its UTF-8 to __t_made.
__bash_add_code_point() {
	case $(($1 < 128 ? 1 : $1 < 2048 ? 2 : $1 < 65536 ? 3 : 4)) in
	1) __bash_add_byte "$1" ;;
	2) __bash_add_byte "$((192 + $1 / 64))" "$((128 + $1 % 64))" ;;
	3) __bash_add_byte "$((224 + $1 / 4096))" "$((128 + $1 / 64 % 64))" "$((128 + $1 % 64))" ;;
	4) __bash_add_byte "$((240 + $1 / 262144))" "$((128 + $1 / 4096 % 64))" "$((128 + $1 / 64 % 64))" "$((128 + $1 % 64))" ;;
	esac
}

# TEXT: sets __t_text to what %b would print for these portable escapes, up to a byte 0, which sets __t_cut_short.
__bash_decode() {
	local __t_left="$1" __t_made=''
	while :; do
		case $__t_left in *\\*) ;; *) break ;; esac
		__t_before=${__t_left%%\\*}
		__t_made=$__t_made$__t_before __t_left=${__t_left##"$__t_before"\\}
		case $__t_left in
		\\*) __t_made=$__t_made\\ __t_left=${__t_left#?}; continue ;;
		0000*) __t_left='' __t_cut_short=1; break ;;
		0*) __t_word=${__t_left%%"${__t_left#????}"} __t_left=${__t_left#???}; __t_number=$((__t_word)) ;;
		*) __t_word=abtnvfr; __t_word=${__t_word%%"${__t_left%%"${__t_left#?}"}"*}; __t_number=$((7 + ${#__t_word})) ;;
		esac
		__bash_byte "$__t_number"
		__t_made=$__t_made$__t_character __t_left=${__t_left#?}
	done
	__t_text=$__t_made$__t_left
}

# RESULT TEXT: is ${TEXT@E}.
__bash_expand_escapes() {
	__bash_portable_escapes "$2" quotes
	__bash_decode "$__t_text"
	eval "$1=\$__t_text"
}
