# Extended regular expressions, for match() and for bash's =~. sed matches them, with the system's library.
# This file is part of both runtimes, and uses nothing of either.
#
# posh misreads a quoted pattern inside double quotes, so each is used in an assignment.
# A list of groups is one text, in which each has __t_glue after it. The subject does not hold that.

__esh_line_end='
'

# TEXT REGEX FLAGS: lists the match and all its groups in __t_groups. FLAGS are for sed's `s`.
# Returns 1 if there is no match, 2 if REGEX is malformed, and 3 if sed cannot be given it.
__esh_regex() {
	__t_glue=:$$- __t_regex_flags=$3
	while :; do case $1 in *"$__t_glue"*) __t_glue=${__t_glue%?}0- ;; *) break ;; esac; done
	case $3:$2 in
	I* | *\[* | *\\* | *[.\(\)*+?\{\|^\$]*) ;;
	*) case $1 in *"$2"*) __t_groups=$2$__t_glue; return 0 ;; *) return 1 ;; esac ;;
	esac
	__esh_run_regex "$1" "$2" || return
	[ "$__t_total" -gt 9 ] || { __t_groups=$__t_captures; return 0; }
	__t_text=${__t_captures%%"$__t_glue"*}
	__t_groups=$__t_text$__t_glue
	__esh_add_groups "$__t_text" "$2" matched
}

# COMMAND...: runs it with the words of __t_groups added.
__esh_with_groups() {
	while [ -n "$__t_groups" ]; do
		__t_text=${__t_groups%%"$__t_glue"*} __t_groups=${__t_groups#*"$__t_glue"}
		set -- "$@" "$__t_text"
	done
	"$@"
}

# REGEX: sets __t_regex to it as sed needs it, and __t_total to its number of groups.
# __t_bar is what precedes its first | outside a group, and __t_opening and __t_closing what ends in the ( and the )
# of its first group. A letter whose backslash means nothing goes into __t_stray.
__esh_scan_regex() {
	__t_regex='' __t_after=$1 __t_total=0 __t_nesting=0 __t_bar='' __t_opening='' __t_closing=''
	while [ -n "$__t_after" ]; do
		__t_before=${__t_after%"${__t_after#?}"}
		case $__t_after in
		\\[bBsSwW]*) __t_before=${__t_after%"${__t_after#??}"} ;;
		# sed gives more letters a meaning than regcomp does.
		\\[A-Za-z]*) __t_after=${__t_after#?}; __t_stray=${__t_after%"${__t_after#?}"}; continue ;;
		\\?*) __t_before=${__t_after%"${__t_after#??}"} ;;
		\[*) __esh_scan_bracket; continue ;;
		"$__esh_line_end"*) __t_regex=$__t_regex\\n __t_after=${__t_after#?}; continue ;;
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
__esh_scan_bracket() {
	__t_rest=${__t_after#?}
	__t_rest=${__t_rest#^}
	__t_rest=${__t_rest#\]}
	__t_regex=$__t_regex${__t_after%"$__t_rest"}
	while [ -n "$__t_rest" ]; do
		__t_after=$__t_rest
		case $__t_rest in
		\[:*:\]*) __t_rest=${__t_rest#*:\]} ;;
		\[.*.\]*) __t_rest=${__t_rest#??*.\]} ;;
		*) __t_rest=${__t_rest#?} ;;
		esac
		case $__t_after in
		\\*) __t_regex=$__t_regex\\\\ ;;
		"$__esh_line_end"*) __t_regex=$__t_regex\\n ;;
		\]*) __t_regex=$__t_regex]; break ;;
		*) __t_regex=$__t_regex${__t_after%"$__t_rest"} ;;
		esac
	done
	__t_after=$__t_rest
}

# TEXT REGEX: matches, and lists the match and its first nine groups in __t_captures.
__esh_run_regex() {
	__esh_scan_regex "$2"
	__t_mark=''
	for __t_character in % '#' '~' @ '!' ',' = ';' _ '`' Q Z; do
		case $__t_regex in *"$__t_character"*) ;; *) __t_mark=$__t_character; break ;; esac
	done
	[ -n "$__t_mark" ] || return 3
	__t_text="$__t_glue&$__t_glue" __t_at=0
	while [ "$((__t_at += 1))" -le "$((__t_total < 9 ? __t_total : 9))" ]; do __t_text=$__t_text\\$__t_at$__t_glue; done
	__t_text=$(__esh_sed "s$__t_mark${__t_regex:-^}$__t_mark$__t_text${__t_mark}p$__t_regex_flags" "$1") || return 2
	[ -n "$__t_text" ] || return 1
	__t_captures=${__t_text#*"$__t_glue"}
	__t_captures=${__t_captures%"$__t_glue"*}$__t_glue
}

# COMMAND TEXT: becomes sed, which runs the command on all of the text at once.
__esh_sed() {
	[ -z "${LC_ALL-}" ] || export LC_ALL
	PATH=${PATH-}:/usr/bin:/bin
	exec sed -n -E -e :a -e '$!{N;ba' -e '}' -e "$1" 2>/dev/null <<-END
		$2
	END
}

# TEXT REGEX MATCHED: adds to __t_groups those of an expression that matches all of the text, or has not matched.
# sed reports only nine, so this takes the expression apart: at its first |, or else after its first group.
__esh_add_groups() {
	__esh_scan_regex "$2"
	case $__t_total:$3 in 0:* | *:)
		while [ "$((__t_total -= 1))" -ge 0 ]; do __t_groups=$__t_groups$__t_glue; done
		return 0
		;;
	esac
	if [ -n "$__t_bar" ]; then
		__t_rest=${2#"$__t_bar"}
		set -- "$1" "${__t_bar%?}" "$__t_rest"
		if __esh_run_regex "$1" "^($2)\$"; then set -- "$@" matched ''; else set -- "$@" '' matched; fi
		__esh_add_groups "$1" "$2" "$4" && __esh_add_groups "$1" "$3" "$5"
		return
	fi
	__t_rest=${2#"$__t_closing"}
	case $__t_rest in [*+?]*) __t_rest=${__t_rest#?} ;; \{*\}*) __t_rest=${__t_rest#*\}} ;; esac
	__t_before=${2%"$__t_rest"} __t_text=${__t_closing#"$__t_opening"}
	set -- "$1" "$__t_before" "$__t_text" "$__t_rest"
	__esh_run_regex "$1" "^($2)$4\$" || return 3
	__t_rest=${__t_captures#*"$__t_glue"}
	__t_before=${__t_rest%%"$__t_glue"*} __t_text=${__t_rest#*"$__t_glue"}
	__t_text=${__t_text%%"$__t_glue"*} __t_rest=${1#"$__t_before"}
	set -- "$__t_text" "${3%?}" "$__t_rest" "$4"
	__t_groups=$__t_groups$1$__t_glue
	__esh_add_groups "$1" "$2" "${1:+matched}" && __esh_add_groups "$3" "$4" "${3:+matched}"
}
