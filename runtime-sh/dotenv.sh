# from_env. Nothing in the text is expanded or run.
# shellcheck disable=SC2016 # text for awk holds `$`

__esh_awk_dotenv='
function next_line() { rest = line[++at]; sub(/\r$/, "", rest) }
function escaped(mark) { return mark == "n" ? "\n" : mark == "t" ? "\t" : mark == "r" ? "\r" : index("\"\\$`", mark) ? mark : "\\" mark }
function in_quotes(quote,   from, text, cut, slash) {
	from = at
	for (rest = substr(rest, 2); ; ) {
		cut = index(rest, quote)
		slash = quote == "\"" ? index(rest, "\\") : 0
		if (slash && slash < length(rest) && (!cut || slash < cut)) {
			text = text substr(rest, 1, slash - 1) escaped(substr(rest, slash + 1, 1))
			rest = substr(rest, slash + 2)
		} else if (cut) {
			text = text substr(rest, 1, cut - 1)
			rest = substr(rest, cut + 1)
			return text
		} else {
			if (at == lines) fail(from, "this quote is never closed")
			text = text rest "\n"
			next_line()
		}
	}
}
function value(   text, mark) {
	if (rest !~ "^[ \t]*[\"\047]") { sub(/[ \t]#.*/, "", rest); sub(/^[ \t]+/, "", rest); sub(/[ \t]+$/, "", rest); return rest }
	sub(/^[ \t]+/, "", rest)
	while (rest !~ /^[ \t]*(#.*)?$/) {
		mark = substr(rest, 1, 1)
		if (mark == "\"" || mark == "\047") text = text in_quotes(mark)
		else if (index(rest, "\\\047") == 1) { text = text "\047"; rest = substr(rest, 3) }
		else fail(at, "text follows the closing quote")
	}
	return text
}
END {
	for (at = 0; at < lines; ) {
		next_line()
		if (rest ~ /^[ \t]*(#.*)?$/) continue
		sub(/^[ \t]*/, "", rest)
		if (rest ~ /^export[ \t]+[^ \t=]/) sub(/^export[ \t]+/, "", rest)
		if (!match(rest, /^[A-Za-z_][-.A-Za-z0-9_]*[ \t]*=/)) fail(at, "expected NAME=value")
		name = substr(rest, 1, RLENGTH - 1)
		rest = substr(rest, RLENGTH + 1)
		sub(/[ \t]+$/, "", name)
		entry[++entries] = quoted(name) quoted(value())
	}
	for (at = 1; at <= entries; at++) printf "%s", entry[at]
	printf " "
}'

# REGISTER TEXT: makes a hash of the settings in the text of a .env file.
__s_from_env() {
	case $-$__esh_gate in *a*) __esh_enter __s_from_env "$@"; return ;; esac
	__esh_want_text from_env "$2"
	__esh_read_lines '.env text' "$__esh_awk_dotenv" "$2" || return 0
	eval "__h_new \"\$1\" $__t_script"
}
