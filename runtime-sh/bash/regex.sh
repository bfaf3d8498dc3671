# [[ =~ ]], on top of common/regex.sh.

# RESULT TEXT: gives an expression that matches only the text.
__bash_literal_regex() {
	__bash_escape "$2" '[\\.[()*+?{|^$]'
	eval "$1=\$__t_text"
}

# TEXT REGEX: is [[ TEXT =~ REGEX ]], without the groups. Returns 2 if REGEX is malformed.
__bash_regex() {
	__esh_regex "$1" "$2" "${__bash_on_nocasematch:+I}" && return
	case $? in 1) return 1 ;; 2) return 2 ;; *) __bash_fail "cannot pass this expression to sed: $2" ;; esac
}

# TEXT REGEX: the same, and sets BASH_REMATCH.
__bash_regex_groups() {
	__bash_regex "$1" "$2" || { set -- "$?"; [ "$1" = 2 ] || __bash_array __bash_BASH_REMATCH; return "$1"; }
	__esh_with_groups __bash_array __bash_BASH_REMATCH
}
