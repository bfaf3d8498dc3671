# from_csv, by RFC 4180. awk checks the whole text first, and then prints the calls of table.sh that build the records.
# shellcheck disable=SC2016 # text for awk holds `$`

# record() reads the fields that begin at line[at]. It and table() give 0 after noting a problem.
# Where a space follows each separator of the header, the spaces around all fields are taken for layout.
__esh_awk_csv_records='
function refuse(number, why) { where = number; problem = why; return 0 }
function trimmed(text) { sub(/^[ \t]+/, "", text); sub(/[ \t]+$/, "", text); return text }
function enclosed(   from, text, cut) {
	from = at
	for (rest = substr(rest, 2); ; rest = substr(rest, 2)) {
		for (; !(cut = index(rest, "\"")); rest = line[++at]) {
			if (at == lines) return refuse(from, "this quote is never closed")
			text = text rest "\n"
		}
		text = text substr(rest, 1, cut - 1)
		rest = substr(rest, cut + 1)
		if (substr(rest, 1, 1) != "\"") break
		text = text "\""
	}
	field[++fields] = text
	if (spaced) sub(/^ +/, "", rest)
	return 1
}
function record(sep,   cut) {
	fields = 0
	for (rest = line[at]; ; rest = substr(rest, 2)) {
		if (spaced) sub(/^ +/, "", rest)
		if (substr(rest, 1, 1) == "\"") {
			if (!enclosed()) return 0
		} else {
			if (sep != " " && rest ~ /^ +"/) return refuse(at, "a space comes before an opening quote")
			if (!(cut = index(rest, sep))) cut = length(rest) + (rest !~ /\r$/)
			field[++fields] = spaced ? trimmed(substr(rest, 1, cut - 1)) : substr(rest, 1, cut - 1)
			rest = substr(rest, cut)
		}
		if (rest == "" || rest == "\r") return fields
		if (substr(rest, 1, 1) != sep) return refuse(at, "text follows a closing quote; inside quotes, write a quote twice")
	}
}
function header(sep,   i, seen) {
	spaced = sep != " " && index(bare, sep " ") && bare !~ "[" sep "][^ \r" sep "]"
	at = first
	if (!record(sep)) return 0
	for (columns = fields; columns > 1 && trimmed(field[columns]) == ""; columns--) ;
	names = ""
	for (i = 1; i <= columns; i++) {
		field[i] = trimmed(field[i])
		if (i > 1 && field[i] == "") return refuse(first, "column " i " of the header has no name")
		if (field[i] in seen) return refuse(first, "the header names two columns \047" field[i] "\047")
		seen[field[i]] = 1
		names = names quoted(field[i])
	}
	return 1
}
function table(sep,   text, mark, empty, from, i) {
	rows = columns = 0
	if (!header(sep)) return 0
	mark = "[" sep "]"
	empty = "^[ \t\r" sep "]*$"
	while (++at <= lines) {
		text = line[at]
		if (text ~ empty) continue
		sub(/\r$/, "", text)
		if (!spaced && text !~ "[\"\047]" && gsub(mark, "\047 \047", text) == columns - 1) { row[++rows] = " \047" text "\047"; continue }
		from = at
		if (!record(sep)) return 0
		for (i = fields; i > columns && field[i] == ""; i--) ;
		if (i != columns) {
			return refuse(from, "this row has " fields " field" (fields > 1 ? "s" : "") ", but the header on line " first " has " columns \
				(rows || fields < columns ? "" : "; remove any title above the header"))
		}
		text = ""
		for (i = 1; i <= columns; i++) text = text quoted(field[i])
		row[++rows] = text
	}
	return 1
}'

# The separator is the one of those in the header that gives every row as many fields.
__esh_awk_csv='
function check_encoding(   text, more) {
	more = "[\200-\277]"
	for (at = 1; at <= lines; at++) {
		if (line[at] !~ "[\200-\377]") continue
		text = line[at]
		gsub("[\302-\337]" more "|[\340-\357]" more more "|[\360-\364]" more more more, "", text)
		if (text ~ "[\200-\377]") fail(at, "the text is not UTF-8; save it as UTF-8, or convert it with iconv")
	}
}
function choose(   marks, i, mark, fitting, widest, why, number) {
	for (i = 1; i <= 3; i++) if (index(bare, substr(",;\t", i, 1))) marks = marks substr(",;\t", i, 1)
	if (marks == "" && index(bare, "|")) marks = "|"
	if (length(marks) == 1) return marks
	if (marks == "") {
		for (at = last + 1; at <= lines && line[at] ~ /^[ \t\r]*$/; at++) ;
		if (at <= lines && line[at] ~ /^[^"]*[;\t]|"[;\t]"/)
			fail(first, "the header has one column, but line " at " seems to have more; remove any title, or name the separator")
		return ","
	}
	for (i = 1; i <= length(marks); i++) {
		mark = substr(marks, i, 1)
		if (table(mark)) fitting = fitting mark
		else if (columns >= widest) { widest = columns; why = problem; number = where }
	}
	if (length(fitting) > 1) fail(first, "more than one separator fits this text; name it as the second argument")
	if (fitting == "") fail(number, why)
	return fitting
}
END {
	check_encoding()
	first = 1
	if (line[1] ~ /^sep=[,;\t|]\r?$/) { if (separator == "") separator = substr(line[1], 5, 1); first++ }
	while (first <= lines && line[first] ~ /^[ \t\r,;]*$/) first++
	for (last = first; last <= lines; last++) {
		bare = bare line[last]
		gsub(/"[^"]*"/, "x", bare)
		if (!index(bare, "\"")) break
	}
	if (first <= lines && !table(separator != "" ? separator : choose())) fail(where, problem)
	print_table()
}'

# REGISTER TEXT [SEPARATOR]: makes an array of the rows, each a hash by the names in the header.
__s_from_csv() {
	case $-$__esh_gate in *a*) __esh_enter __s_from_csv "$@"; return ;; esac
	__esh_want_text from_csv "$2"
	case ${3-,} in
	[,\;\|:\ ~/@\#] | '	') ;;
	*) __esh_fail "from_csv needs a tab, a space or one of , ; | : ~ / @ # as its separator, not '$3'" ;;
	esac
	case $2 in
	*"$__esh_newline"*) ;;
	*.[CTct][Ss][Vv] | */*)
		[ ! -f "$2" ] || { __esh_reject "from_csv takes a file's text, not its name; pass \"\$(cat FILE)\""; return 0; }
		;;
	esac
	__esh_begin_table
	__esh_read_lines CSV "$__esh_awk_table$__esh_awk_csv_records$__esh_awk_csv" "$2" -v "layout=$__t_layout" -v "separator=${3-}" ||
		{ __esh_free "$__esh_ref${__t_table#__}"; return 0; }
	eval "$__t_script"
	__esh_end_table "$1"
}
