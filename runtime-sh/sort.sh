# Sorting. awk turns each value into a line of a key and an index, `sort` orders
# the lines, and only the indexes come back. Equal values keep their order.
# No number that awk reads begins with 0, which BusyBox's takes for octal.

__esh_awk_byte_keys='
END {
	for (at = 1; at <= size; at++) if (byte[at]) printf "%02x", byte[at]; else printf " 1%09d\n", n++
}'

# A key is the sign, the exponent and the digits, so no precision is lost. A
# negative number has the complement of both. What is no number sorts first, as `!`.
__esh_awk_number_key='
function decimal(text,   sign) { sign = text ~ /^-/ ? -1 : 1; sub(/^[-+]?0*/, "", text); return sign * text }
function key(text,   negative, exponent, point, digits, i) {
	if (text !~ /^[-+]?([0-9]+[.]?[0-9]*|[.][0-9]+)([eE][-+]?[0-9][0-9]?[0-9]?[0-9]?)?$/) return "!"
	negative = text ~ /^-/
	sub(/^[-+]/, "", text)
	if (match(text, /[eE]/)) { exponent = decimal(substr(text, RSTART + 1)); text = substr(text, 1, RSTART - 1) }
	point = index(text ".", ".")
	digits = substr(text, 1, point - 1) substr(text, point + 1)
	if (!match(digits, /[1-9]/)) return "b"
	exponent += point - RSTART
	digits = substr(digits, RSTART)
	sub(/0+$/, "", digits)
	if (!negative) return sprintf("c%09d", 100000000 + exponent) digits
	text = sprintf("a%09d", 100000000 - exponent)
	for (i = 1; i <= length(digits); i++) text = text "" (9 - substr(digits, i, 1))
	return text "z"
}'

# The lines for a function key(). Where an empty value is taken, it comes before the others.
__esh_awk_keys='
END {
	for (at = 1; at <= size; at++) {
		if (byte[at]) value = value sprintf("%c", byte[at])
		else { printf "%s 1%09d\n", (takes_empty && value == "" ? "0" : key(value)), n++; value = "" }
	}
}'

# REGISTER ARRAY: makes a copy that is sorted by bytes.
__a_sort() {
	case $-$__esh_gate in *a*) __esh_enter __a_sort "$@"; return ;; esac
	__esh_open_sequence sort "$2"
	__esh_sort "$1" "$__esh_awk_byte_keys" ''
}

# REGISTER ARRAY: makes a copy that is sorted by number.
__a_sort_numeric() {
	case $-$__esh_gate in *a*) __esh_enter __a_sort_numeric "$@"; return ;; esac
	__esh_open_sequence sort_numeric "$2"
	__esh_sort "$1" "$__esh_awk_number_key$__esh_awk_keys" 'sort_numeric needs numbers'
}

# REGISTER KEY_PROGRAM COMPLAINT: sorts the open sequence.
__esh_sort() {
	__esh_gather
	set -- "$1" "$2" "$3" "$__t_ref"
	[ "$__t_tail" != 0 ] || { __esh_give "$1" "$4"; return; }
	__esh_value_words '"'
	__esh_order "$2" "$__t_tail" "${__t_id}_%d" 0 "$3"
	__esh_new_array
	eval "__esh_append_cells $__t_script"
	__esh_free "$4"
	__esh_give "$1" "$__t_ref"
}

# KEY_PROGRAM COUNT FORMAT FIRST COMPLAINT: sorts the words in __t_list, or fails if one has no key.
# __t_script gets their positions, counted from FIRST, each in that format of printf.
__esh_order() {
	__esh_capture /dev/null ', awk or sort' __esh_print_order "$@"
	case $__t_script in '!'*)
		__t_script=${__t_script%% *}
		eval "set -- \"\$5\" $__t_list; __t_value=\${$((${__t_script#?} + 2))}"
		__esh_fail "$1, not '$__t_value'"
		;;
	esac
}

# KEY_PROGRAM COUNT FORMAT FIRST: is the pipeline of __esh_order.
# shellcheck disable=SC2016 # text for awk holds `$`
__esh_print_order() {
	__esh_awk "$1" eval "__esh_print_values $__t_list" | __esh_stage sort |
		__esh_stage awk -v count="$2" -v format=" $3" -v first="$4" '
			NR == 1 && $1 == "!" { printf "!%d", $NF - 1000000000 }
			length($NF) == 10 { printf format, $NF - 1000000000 + first; whole++ }
			END { if (whole == count) printf " #done" }'
}
