# Patterns that the shell cannot be left to match. A pattern arrives as text, with a backslash before what was quoted.
# shellcheck disable=SC2254,SC2295 # patterns are expanded on purpose

# RESULT TEXT: gives a pattern that matches only the text.
__bash_literal_pattern() {
	__bash_escape "$2" '[][\\*?()|!^&#%-]'
	eval "$1=\$__t_text"
}

# TEXT PATTERN: sets __t_pattern to one that the shell matches against the text as bash would, or fails.
__bash_is_simple() {
	__t_pattern=$2
	case $2 in *[?*+@!]\(*\)*) return 1 ;; *[?[]*) ! __bash_is_wide "$1$2" || return 1 ;; esac
	case $2 in *\[^*) __bash_substitute "$2" '[^' '[!'; __t_pattern=$__t_text; case $2 in *\\\[^* | *\[*\[^*) return 1 ;; esac ;; esac
}

# TEXT PATTERN: succeeds if it matches.
__bash_match() {
	if __bash_is_simple "$1" "$2"; then
		case $1 in $__t_pattern) return 0 ;; *) return 1 ;; esac
	fi
	__bash_load_characters "$1"
	__bash_find_ends 0 "$2"
	case $__t_ends in *" $__t_characters "*) ;; *) return 1 ;; esac
}

# TEXT PATTERN: the same for `case` and `[[ ]]`, which may ignore case.
__bash_match_any_case() {
	case ${__bash_on_nocasematch-} in '') __bash_match "$1" "$2"; return ;; esac
	__bash_change_case __t_value "$1" ,,
	set -- "$__t_value" "$2"
	__bash_change_case __t_value "$2" ,,
	__bash_match "$1" "$__t_value"
}

# STATUS FUNCTION TEXT PATTERN...: returns STATUS, 0 or 1, if the function matches any of them, and else the other.
__bash_match_any() {
	local __t_wanted="$1" __t_function="$2" __t_subject="$3" __t_each
	shift 3
	for __t_each do ! "$__t_function" "$__t_subject" "$__t_each" || return "$__t_wanted"; done
	return "$((!__t_wanted))"
}

# RESULT TEXT #|##|%|%% PATTERN: removes a prefix or a suffix.
__bash_trim() {
	if __bash_is_simple "$2" "$4"; then eval "$1=\${2$3\$__t_pattern}"; return 0; fi
	local __t_cut=''
	__bash_load_characters "$2"
	case $3 in
	\#*)
		__bash_find_ends 0 "$4"
		__bash_pick_end "${3#?}"
		__bash_substring "$1" "$2" "${__t_end:-0}"
		;;
	*) __bash_find_suffix "$4" "${3#?}"; __bash_substring "$1" "$2" 0 "$__t_cut" ;;
	esac
}

# PATTERN [longest]: sets __t_cut to where the shortest or the longest matching suffix of the loaded text begins.
__bash_find_suffix() {
	set -- "$1" "${2:+0}" "${2:+1}"
	set -- "$1" "${2:-$__t_characters}" "${3:--1}"
	while [ "$(($2 >= 0 && $2 <= __t_characters))" = 1 ]; do
		__bash_find_ends "$2" "$1"
		case $__t_ends in *" $__t_characters "*) __t_cut=$2; return 0 ;; esac
		set -- "$1" "$(($2 + $3))" "$3"
	done
}

# RESULT TEXT HOW OLD NEW: is ${TEXT/OLD/NEW}.
# HOW is /, //, /# or /%. With p after it OLD is a pattern, and with & the & of NEW stands for the match.
__bash_replace() {
	case $3:${4:+.}${__bash_on_nocasematch-} in //:.) __bash_substitute "$2" "$4" "$5"; eval "$1=\$__t_text"; return 0 ;; esac
	# A sign from a variable anchors the pattern too.
	case $3:$4 in /p:[\#%]* | /p\&:[\#%]*) set -- "$1" "$2" "/${4%"${4#?}"}${3#/}" "${4#?}" "$5" ;; esac
	# In empty text, bash tries only a pattern that begins with a star, unless it is anchored at the end.
	case ${2:+.}$3:$4 in .* | /%* | *p:\** | *p\&:\** | /\#*:) ;; *) eval "$1="; return 0 ;; esac
	local __t_old="$4" __t_made='' __t_left="$2" __t_head __t_matched __t_cut
	case $3 in *p*) ;; *) __bash_literal_pattern __t_old "$4" ;; esac
	while __bash_search "${3%%[p&]*}"; do
		__t_text=$5
		case $3:$5 in *\&:*[\&\\]*) __bash_fill_template "$5" ;; esac
		__t_made=$__t_made$__t_head$__t_text
		case $3 in //*) ;; *) break ;; esac
		case $__t_matched in '')
			__bash_substring __t_head "$__t_left" 0 1
			__t_made=$__t_made$__t_head __t_left=${__t_left#"$__t_head"}
			;;
		esac
		[ -n "$__t_left" ] || break
	done
	eval "$1=\$__t_made\$__t_left"
}

# /|//|/#|/%: cuts __t_left into __t_head, the first and longest match of __t_old in __t_matched, and the rest.
__bash_search() {
	case $1:$__t_old in /: | //:) return 1 ;; esac
	if [ -n "${__bash_on_nocasematch-}" ] || ! __bash_is_simple "$__t_left" "$__t_old"; then __bash_search_slowly "$1"; return; fi
	case $1 in
	/%) case $__t_left in *$__t_pattern) __t_head=${__t_left%%$__t_pattern} ;; *) return 1 ;; esac ;;
	/\#) case $__t_left in $__t_pattern*) __t_head='' ;; *) return 1 ;; esac ;;
	*) case $__t_left in *$__t_pattern*) __t_head=${__t_left%%$__t_pattern*} ;; *) return 1 ;; esac ;;
	esac
	__t_matched=${__t_left##"$__t_head"}
	__t_left=${__t_matched##$__t_pattern}
	__t_matched=${__t_matched%%"$__t_left"}
}

# /|//|/#|/%: the same, one position at a time.
__bash_search_slowly() {
	__t_value=$__t_left __t_cut=''
	case ${__bash_on_nocasematch-} in ?*) __bash_change_case __t_old "$__t_old" ,,; __bash_change_case __t_value "$__t_left" ,, ;; esac
	__bash_load_characters "$__t_value"
	case $1 in
	/%) __bash_find_suffix "$__t_old" longest; __t_end=$__t_characters ;;
	*)
		set -- "$1" 0
		while __bash_find_ends "$2" "$__t_old"; [ "$__t_ends" = ' ' ]; do
			[ "$1" != /# ] && [ "$2" -lt "$((__t_characters - 1))" ] || return 1
			set -- "$1" "$(($2 + 1))"
		done
		__t_cut=$2
		__bash_pick_end longest
		;;
	esac
	[ -n "$__t_cut" ] || return 1
	__bash_substring __t_head "$__t_left" 0 "$__t_cut"
	__bash_substring __t_matched "$__t_left" "$__t_cut" "$((__t_end - __t_cut))"
	__t_left=${__t_left##"$__t_head$__t_matched"}
}

# TEMPLATE: sets __t_text, with __t_matched for each & that has no backslash before it.
__bash_fill_template() {
	__t_text='' __t_after=$1
	while :; do
		__t_before=${__t_after%%[\&\\]*}
		__t_text=$__t_text$__t_before __t_after=${__t_after##"$__t_before"}
		case $__t_after in
		'') break ;;
		\&*) case ${__bash_on_patsub_replacement-1} in '') __t_text=$__t_text\& ;; *) __t_text=$__t_text$__t_matched ;; esac ;;
		\\[\&\\]*) __t_after=${__t_after#?}; __t_text=$__t_text${__t_after%%"${__t_after#?}"} ;;
		*) __t_text=$__t_text\\ ;;
		esac
		__t_after=${__t_after#?}
	done
}

# RESULT TEXT: gives a template that stands for only the text.
__bash_literal_template() {
	__bash_escape "$2" '[\\&]'
	eval "$1=\$__t_text"
}
