# Versions, in the order of SemVer. A leading v is allowed, and so is any number of parts; missing ones count as 0.

# A key has each number after its length. The marks are chosen so that a shorter list sorts first, a number before
# a word, and a release after its candidates. What is no version is `!`.
__esh_awk_version_key='
function counted(digits) { sub(/^0+/, "", digits); return sprintf("%04d", length(digits)) digits }
function key(text,   label, part, parts, i, order) {
	if (text !~ /^[vV]?[0-9]+([.][0-9]+)*(-[-0-9A-Za-z]+([.][-0-9A-Za-z]+)*)?([+][-.0-9A-Za-z]+)?$/) return "!"
	sub(/^[vV]/, "", text)
	sub(/[+].*/, "", text)
	if (i = index(text, "-")) { label = substr(text, i + 1); text = substr(text, 1, i - 1) }
	for (parts = split(text, part, "[.]"); parts && part[parts] !~ /[1-9]/; parts--) ;
	order = "v"
	for (i = 1; i <= parts; i++) order = order "." counted(part[i])
	if (label == "") return order "-~"
	order = order "-"
	parts = split(label, part, "[.]")
	for (i = 1; i <= parts; i++) order = order "," (part[i] ~ /[^0-9]/ ? "2" part[i] : "1" counted(part[i]))
	return order
}'

__esh_awk_version_order='
END {
	for (at = 1; at <= size; at++) if (byte[at]) value = value sprintf("%c", byte[at]); else { order[++n] = key(value); value = "" }
	printf "%s", (order[1] == "!" ? "first" : order[2] == "!" ? "second" : order[1] < order[2] ? "-1" : order[1] == order[2] ? "0" : "1")
}'

# REGISTER ARRAY: makes a copy that is sorted by version.
__a_sort_version() {
	case $-$__esh_gate in *a*) __esh_enter __a_sort_version "$@"; return ;; esac
	__esh_open_sequence sort_version "$2"
	__esh_sort "$1" "$__esh_awk_version_key$__esh_awk_keys" 'sort_version needs versions'
}

# REGISTER VERSION VERSION: gives -1, 0 or 1, as the first is earlier, the same or later.
__s_compare_versions() {
	case $-$__esh_gate in *a*) __esh_enter __s_compare_versions "$@"; return ;; esac
	if __esh_is_short_version "${2#v}" && __esh_is_short_version "${3#v}"; then
		__esh_compare_parts "${2#v}." "${3#v}."
	else
		for __t_value in "$2" "$3"; do __esh_want_text compare_versions "$__t_value"; done
		__esh_filter "$__esh_awk_version_key$__esh_awk_version_order" "$2" "$3"
	fi
	case $__t_script in
	first) __esh_reject "compare_versions needs versions, not '$2'" ;;
	second) __esh_reject "compare_versions needs versions, not '$3'" ;;
	*) __esh_give "$1" "$__t_script" ;;
	esac
}

# TEXT: succeeds if it has only numbers that every shell can compare, with dots between them.
__esh_is_short_version() {
	case .$1. in *[!.0123456789]* | *..* | *[!.][!.][!.][!.][!.][!.][!.][!.][!.][!.]*) return 1 ;; esac
}

# NUMBERS NUMBERS: sets __t_script to their order. Each number has a dot after it.
__esh_compare_parts() {
	__t_script=0
	while [ -n "$1$2" ]; do
		__esh_integer "0${1%%.*}"
		__t_one=$__t_int
		__esh_integer "0${2%%.*}"
		__t_script=$(((__t_one > __t_int) - (__t_one < __t_int)))
		case $__t_script in 0) ;; *) return 0 ;; esac
		set -- "${1#*.}" "${2#*.}"
	done
}
