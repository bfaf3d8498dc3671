# Regular expressions. sed matches them, with the same library as bash, and reports the groups.

# RESULT TEXT: gives an expression that matches only the text.
__bash_literal_regex() {
	__bash_escape "$2" '[\\.[()*+?{|^$]'
	eval "$1=\$__t_text"
}

# TEXT REGEX: is [[ TEXT =~ REGEX ]], without the groups. Returns 2 if REGEX is malformed.
__bash_regex() {
	case ${__bash_on_nocasematch-}$2 in
	1* | *[][\\.\(\)*+?\{\|^\$]*) ;;
	*) case $1 in *"$2"*) __bash_hold __t_groups "$2"; __t_total=0; return 0 ;; *) return 1 ;; esac ;;
	esac
	__bash_run_regex "$1" "$2"
}

# TEXT REGEX: the same, and sets BASH_REMATCH.
# shellcheck disable=SC2154 # a callee assigns by name
__bash_regex_groups() {
	__bash_regex "$1" "$2" || { set -- "$?"; [ "$1" = 2 ] || __bash_array __bash_BASH_REMATCH; return "$1"; }
	eval "__bash_array __bash_BASH_REMATCH $__t_groups"
	[ "$__t_total" -gt 9 ] || return 0
	set -- "$__bash_BASH_REMATCH" "$2"
	__bash_array __bash_BASH_REMATCH "$1"
	__bash_add_groups "$1" "$2"
}

# REGEX: sets __t_regex to it as sed needs it, and __t_total to its number of groups.
# __t_bar is what precedes its first | outside a group, and __t_opening and __t_closing what ends in the ( and the )
# of its first group.
__bash_scan_regex() {
	__t_regex='' __t_after=$1 __t_total=0 __t_nesting=0 __t_bar='' __t_opening='' __t_closing=''
	while [ -n "$__t_after" ]; do
		__t_before=${__t_after%%[\\[\(\)\|"$__bash_newline"]*}
		__t_regex=$__t_regex$__t_before __t_after=${__t_after#"$__t_before"}
		__t_before=${__t_after%"${__t_after#?}"}
		case $__t_after in
		# sed gives more letters a meaning than regcomp does.
		\\[!bBsSwW]*) case $__t_after in ?[A-Za-z]*) __t_after=${__t_after#?}; continue ;; esac; __t_before=${__t_after%"${__t_after#??}"} ;;
		\\?*) __t_before=${__t_after%"${__t_after#??}"} ;;
		\[*) __bash_scan_bracket; continue ;;
		"$__bash_newline"*) __t_regex=$__t_regex\\n __t_after=${__t_after#?}; continue ;;
		\(*) __t_total=$((__t_total + 1)) __t_nesting=$((__t_nesting + 1)) __t_opening=${__t_opening:-${1%"${__t_after#?}"}} ;;
		\)*)
			case $__t_nesting in 0) __t_regex=$__t_regex\\ ;; 1) __t_closing=${__t_closing:-${1%"${__t_after#?}"}} ;; esac
			__t_nesting=$((__t_nesting - (__t_nesting > 0)))
			;;
		\|*) [ "$__t_nesting" != 0 ] || __t_bar=${__t_bar:-${1%"${__t_after#?}"}} ;;
		esac
		__t_regex=$__t_regex$__t_before __t_after=${__t_after#"$__t_before"}
	done
}

# Moves a bracket expression from __t_after to __t_regex. A backslash is itself there, but not to sed.
__bash_scan_bracket() {
	set -- "$__t_after" "${__t_after#?}"
	set -- "$1" "${2#^}"
	__t_rest=${2#\]}
	while :; do
		case $__t_rest in
		'' | \]*) break ;;
		\[:*:\]*) __t_rest=${__t_rest#*:\]} ;;
		\[.*.\]*) __t_rest=${__t_rest#??*.\]} ;;
		*) __t_rest=${__t_rest#?} ;;
		esac
	done
	__t_rest=${__t_rest#?}
	__bash_substitute "${1%"$__t_rest"}" \\ "\\\\"
	__t_after=$__t_rest
	case $__t_text in *"$__bash_newline"*) __bash_substitute "$__t_text" "$__bash_newline" '\n'; __t_after=$__t_rest ;; esac
	__t_regex=$__t_regex$__t_text
}

# TEXT REGEX: matches, and makes __t_groups a list of the match and its first nine groups.
# The first mark in sed's script only ends the command's parts. The second parts the groups in what it prints.
__bash_run_regex() {
	__bash_scan_regex "$2"
	__t_mark=''
	for __t_character in % '#' '~' @ '!' ',' = ';' _ '`' Q Z; do
		case $__t_regex in *"$__t_character"*) ;; *) __t_mark=$__t_character; break ;; esac
	done
	[ -n "$__t_mark" ] || __bash_fail "cannot pass this expression to sed: $2"
	__t_glue=:$$:
	while :; do case $1 in *"${__t_glue%:}"*) __t_glue=${__t_glue%:}0: ;; *) break ;; esac; done
	__t_text="$__t_glue&$__t_glue" __t_at=0
	while [ "$((__t_at += 1))" -le "$((__t_total < 9 ? __t_total : 9))" ]; do __t_text=$__t_text\\$__t_at$__t_glue; done
	__t_text=$(
		[ -z "${LC_ALL-}" ] || export LC_ALL
		PATH=${PATH-}:/usr/bin:/bin
		exec sed -n -E -e :a -e '$!{N;ba' -e '}' \
			-e "s$__t_mark$__t_regex$__t_mark$__t_text${__t_mark}p${__bash_on_nocasematch:+I}" 2>/dev/null <<-END
			$1
		END
	) || return 2
	[ -n "$__t_text" ] || return 1
	__t_after=${__t_text#*"$__t_glue"}
	set --
	while :; do
		case $__t_after in *"$__t_glue"*) ;; *) break ;; esac
		set -- "$@" "${__t_after%%"$__t_glue"*}"
		__t_after=${__t_after#*"$__t_glue"}
	done
	__bash_hold __t_groups "$@"
}

# TEXT REGEX [unmatched]: adds to BASH_REMATCH the groups of an expression that matches all of the text.
# sed reports only nine, so this takes the expression apart: at its first |, or else after its first group.
__bash_add_groups() {
	local __t_inside __t_further __t_whole __t_own
	__bash_scan_regex "$2"
	case $__t_total:${3-} in
	0:*) return 0 ;;
	*:unmatched) while [ "$((__t_total -= 1))" -ge 0 ]; do __bash_push __bash_BASH_REMATCH ''; done; return 0 ;;
	esac
	if [ -n "$__t_bar" ]; then
		__t_inside=${__t_bar%?} __t_further=${2#"$__t_bar"} __t_own=unmatched __t_whole=''
		! __bash_run_regex "$1" "^($__t_inside)\$" || __t_own='' __t_whole=unmatched
		__bash_add_groups "$1" "$__t_inside" "$__t_own"
		__bash_add_groups "$1" "$__t_further" "$__t_whole"
		return 0
	fi
	__t_inside=${__t_closing#"$__t_opening"} __t_further=${2#"$__t_closing"}
	case $__t_further in [*+?]*) __t_further=${__t_further#?} ;; \{*\}*) __t_further=${__t_further#*\}} ;; esac
	__bash_run_regex "$1" "^(${2%"$__t_further"})$__t_further\$" || __bash_fail "cannot find the groups of $2"
	eval "set -- \"\$1\" $__t_groups"
	__t_whole=${1#"$3"} __t_own=$4
	__bash_push __bash_BASH_REMATCH "$4"
	case $4 in '') __bash_add_groups '' "${__t_inside%?}" unmatched ;; *) __bash_add_groups "$4" "${__t_inside%?}" ;; esac
	case $__t_whole in '') __bash_add_groups '' "$__t_further" unmatched ;; *) __bash_add_groups "$__t_whole" "$__t_further" ;; esac
}
