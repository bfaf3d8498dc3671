# Running awk on the lines of a text, for formats that are too long to go through `od`.
# shellcheck disable=SC2016 # text for awk holds `$`

# Fills line[1..lines], without a byte-order mark. A line of one dot comes last, as for __esh_awk_prelude.
# The lines of a text that ends them with CR alone are parted too. Others keep their CR.
__esh_awk_lines='
function fail(number, problem) { printf "#bad line %d: %s#done", number, problem; exit }
function quoted(text) { gsub("\047", "\047\"\047\"\047", text); return " \047" text "\047" }
{ line[++lines] = $0 }
END {
	if (line[lines--] != ".") exit
	if (index(line[1], "\377\376") == 1 || index(line[1], "\376\377") == 1) fail(1, "the text is UTF-16; convert it with iconv")
	if (index(line[1], "\357\273\277") == 1) line[1] = substr(line[1], 4)
	if (line[1] ~ /\r[^\r]/) {
		for (at = 1; at <= lines; at++) whole = whole (at > 1 ? "\n" : "") line[at]
		lines = split(whole, line, "\r")
	}
}'

# WHAT PROGRAM TEXT [-v NAME=VALUE]...: sets __t_script to what PROGRAM prints. Fails if that has rejected the text.
__esh_read_lines() {
	__t_what=$1 __t_script=$2
	shift 2
	__esh_collect /dev/null awk __esh_awk_on_lines "$@"
	case $__t_script in '#bad '*) __esh_reject "bad $__t_what at ${__t_script#?????}"; return 1 ;; esac
}

# TEXT OPTION...: runs the program in __t_script.
__esh_awk_on_lines() {
	__t_value=$1$__esh_newline.
	set -- "$@" "$__esh_awk_lines$__t_script"' END { printf "#done" }'
	shift
	__esh_print_line "$__t_value" | __esh_stage awk "$@"
}

# TEXT: prints it and a newline, in the ways of __esh_print_values.
__esh_print_line() {
	case ${KSH_VERSION-}${SH_VERSION-}:${POSH_VERSION-} in
	*' KSH'*) command print -r -- "$1" ;;
	:?*) __esh_swap "$1" \\ \\\\; command echo "$__t_text" ;;
	*) command printf '%s\n' "$1" || { command echo printf >&9; return 1; } ;;
	esac
}
