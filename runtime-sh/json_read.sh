# from_json. awk checks the text against RFC 8259 and prints the calls that build
# the value; __t_jsonN holds the collection at depth N.
# shellcheck disable=SC2016 # text for awk or `eval` holds `$`

__esh_awk_json='
function fail(problem,   i, line, column) {
	if (at >= size && problem ~ /^expected/) problem = problem ", but the text ends"
	line = column = 1
	for (i = first; i < at && i < size; i++) {
		if (byte[i] == 10) { line++; column = 1 } else if (byte[i] < 128 || byte[i] > 191) column++
	}
	printf "#bad line %d, column %d: %s#done", line, column, problem
	exit
}
function blanks() { while (byte[at] == 32 || byte[at] == 10 || byte[at] == 13 || byte[at] == 9) at++ }
function accept(b) { blanks(); if (byte[at] != b) return 0; at++; return 1 }
function digits(   from) {
	for (from = at; byte[at] >= 48 && byte[at] <= 57; at++) ;
	if (at == from) fail("expected a digit")
}
function number() {
	if (byte[at] == 45) at++
	if (byte[at] == 48) at++; else digits()
	if (byte[at] == 46) { at++; digits() }
	if (byte[at] == 101 || byte[at] == 69) { at++; if (byte[at] == 43 || byte[at] == 45) at++; digits() }
}
function spelled(name,   i) {
	for (i = 0; i < length(name); i++) if (sprintf("%c", byte[at + i] ? byte[at + i] : 32) != substr(name, i + 1, 1)) return 0
	at += i
	return 1
}
function hex(   i, b, code) {
	for (i = 0; i < 4; i++) {
		b = byte[at]
		b = b >= 48 && b <= 57 ? b - 48 : b >= 97 && b <= 102 ? b - 87 : b >= 65 && b <= 70 ? b - 55 : -1
		if (b < 0) fail("expected four hexadecimal digits after \\u")
		code = code * 16 + b
		at++
	}
	return code
}
function unicode(   code, low, from) {
	from = at - 2
	code = hex()
	if (code >= 55296 && code < 56320 && byte[at] == 92 && byte[at + 1] == 117) {
		at += 2
		low = hex()
		if (low >= 56320 && low < 57344) code = 65536 + (code - 55296) * 1024 + low - 56320
	}
	if (code == 0) { at = from; fail("a shell string cannot hold \\u0000") }
	if (code >= 55296 && code < 57344) { at = from; fail("half of a surrogate pair") }
	if (code < 128) { emit(code); return }
	if (code < 2048) emit(192 + int(code / 64))
	else {
		if (code < 65536) emit(224 + int(code / 4096))
		else { emit(240 + int(code / 262144)); emit(128 + int(code / 4096) % 64) }
		emit(128 + int(code / 64) % 64)
	}
	emit(128 + code % 64)
}
function escape(   b) {
	b = byte[at + 1]
	b = b == 34 || b == 92 || b == 47 ? b : b == 110 ? 10 : b == 116 ? 9 : b == 114 ? 13 : b == 98 ? 8 : b == 102 ? 12 : b == 117 ? -1 : 0
	if (!b) fail("an unknown escape")
	at += 2
	if (b < 0) unicode(); else emit(b)
}
function multibyte(   b, more, low, high) {
	b = byte[at]
	more = b >= 194 && b < 224 ? 1 : b >= 224 && b < 240 ? 2 : b >= 240 && b < 245 ? 3 : 0
	low = b == 224 ? 160 : b == 240 ? 144 : 128
	high = b == 237 ? 159 : b == 244 ? 143 : 191
	if (!more || byte[at + 1] < low || byte[at + 1] > high || (more > 1 && int(byte[at + 2] / 64) != 2) || (more > 2 && int(byte[at + 3] / 64) != 2))
		fail("the text is not UTF-8; convert it with iconv")
	while (more-- >= 0) emit(byte[at++])
}
function emit(b) {
	if (++written == 2 && previous == 16 && b == 31) fail("a string cannot begin with \\u0010\\u001f, as references do")
	previous = b
	put(b)
}
function string(   b) {
	printf " \047"
	written = 0
	while ((b = byte[at]) != 34) {
		if (at >= size) fail("expected a closing quote")
		if (b < 32) fail("a control character in a string must be escaped")
		if (b == 92) escape(); else if (b > 127) multibyte(); else emit(byte[at++])
	}
	printf "\047"
	at++
}
function value(   from) {
	if (accept(34)) { string(); print ""; return 0 }
	if (accept(91) || accept(123)) {
		if (depth == 200) { at--; fail("nesting is deeper than 200 levels") }
		closer[++depth] = byte[at - 1] + 2
		# The call being printed stores the reference that the next call will make.
		if (closer[depth] == 93) printf " \"${__esh_ref}a$__esh_space$((__esh_ids + 1))\"; __a_new __t_json%d\n", depth
		else printf " \"${__esh_ref}h$__esh_space$((__esh_ids + 1))\"; __h_new __t_json%d\n", depth
		return 1
	}
	from = at
	if (byte[at] == 45 || (byte[at] >= 48 && byte[at] <= 57)) number()
	else if (!spelled("true") && !spelled("false") && !spelled("null")) fail("expected a value")
	if (byte[from] == 110) printf " \"$__t_null\""; else word(from, at)
	print (depth ? "; __esh_mark " : "; __t_typed=") (byte[from] == 110 ? "\"$__t_null_type\"" : 1)
	return 0
}
END {
	at = first = byte[1] == 239 && byte[2] == 187 && byte[3] == 191 ? 4 : 1
	if (byte[1] + byte[2] == 509) fail("the text is UTF-16; convert it with iconv")
	printf "__esh_set __t_json0"
	opened = value()
	while (depth) {
		if (accept(closer[depth])) {
			if (--depth) printf "case $((__esh_ids > __esh_due)) in 1) __esh_pack \"$__t_json%d\" ;; esac\n", depth
			opened = 0
			continue
		}
		if (!opened && !accept(44)) fail(closer[depth] == 93 ? "expected , or ]" : "expected , or }")
		if (closer[depth] == 93) printf "__a_push \"$__t_json%d\"", depth
		else {
			printf "__h_set \"$__t_json%d\"", depth
			if (!accept(34)) fail("expected a key in double quotes")
			string()
			if (!accept(58)) fail("expected :")
		}
		opened = value()
	}
	blanks()
	if (at < size) fail("text after the value")
	print "#"
}'

# REGISTER TEXT [NULL]: makes the value that the JSON text describes. A null reads as NULL.
__s_from_json() {
	case $-$__esh_gate in *a*) __esh_enter __s_from_json "$@"; return ;; esac
	__esh_want_text from_json "$2"
	__esh_want_text 'the null of from_json' "${3-}"
	__esh_filter "$__esh_awk_json" "$2"
	__t_typed='' __t_null=${3-null}
	case $__t_null in null) __t_null_type=1 ;; *) __t_null_type='=' ;; esac
	case $__esh_shared$__esh_wary in -1) __esh_notice_subshell ;; esac
	case $__t_script in
	*"#$__esh_newline") eval "$__t_script" ;;
	*) __esh_reject "bad JSON at ${__t_script##*'#bad '}"; return ;;
	esac
	__esh_give "$1" "$__t_json0"
}
