# A matcher for extended patterns and wide text. It follows all the positions that a pattern can have reached at once,
# so no pattern takes exponential time. __t_ends has those positions, with spaces around each.
# shellcheck disable=SC2254,SC2086 # patterns are expanded and positions split on purpose

# TEXT: puts its characters in __t_c0, __t_c1 and so on, and their number in __t_characters.
__bash_load_characters() {
	__t_after=$1 __t_characters=0 __t_wide=''
	! __bash_is_wide "$1" || __t_wide=w
	while [ -n "$__t_after" ]; do
		case $__t_wide in w) __bash_take_character ;; *) __t_character=${__t_after%%"${__t_after#?}"} __t_after=${__t_after#?} ;; esac
		eval "__t_c$(((__t_characters += 1) - 1))=\$__t_character"
	done
}

# START PATTERN: sets __t_ends to where a match from that position can end.
__bash_find_ends() {
	local IFS=' '
	__t_ends=" $1 "
	__bash_advance "$2"
}

# [longest]: sets __t_end to the least or the greatest of __t_ends, or to nothing.
__bash_pick_end() {
	local IFS=' '
	__t_end=''
	for __t_at in $__t_ends; do [ "$(((__t_at > ${__t_end:=$__t_at}) == (${#1} > 0)))" = 0 ] || __t_end=$__t_at; done
}

# PATTERN: moves __t_ends past it.
__bash_advance() {
	local __t_rest="$1" __t_item
	while [ -n "$__t_rest" ] && [ "$__t_ends" != ' ' ]; do
		__bash_take_item
		case $__t_item in
		\*) __bash_pick_end ''; __bash_all_from "$__t_end" ' ' ;;
		[?*+@!]\(*) __bash_advance_group "${__t_item%%\(*}" "${__t_item#??}" ;;
		*) __bash_advance_character ;;
		esac
	done
}

# START ENDS: sets __t_ends to the positions from START on that are not among ENDS.
__bash_all_from() {
	__t_ends=' ' __t_at=$(($1 - 1))
	while [ "$((__t_at += 1))" -le "$__t_characters" ]; do case $2 in *" $__t_at "*) ;; *) __t_ends="$__t_ends$__t_at " ;; esac; done
}

# Moves the first item of the pattern __t_rest to __t_item: a character, a bracket expression or a whole group.
__bash_take_item() {
	__t_after=$__t_rest
	case $__t_rest in
	[?*+@!]\(*\)*) __t_after=${__t_rest#??}; __bash_skip_alternatives || __t_after=${__t_rest#?} ;;
	\[*\]*) __bash_skip_bracket ;;
	\\?*) __t_after=${__t_rest#?}; __bash_take_character ;;
	*) __bash_take_character ;;
	esac
	__t_item=${__t_rest%%"$__t_after"} __t_rest=$__t_after
}

# Drops a bracket expression from the front of __t_after, or only its [ if it is not closed.
__bash_skip_bracket() {
	set -- "${__t_after#?}"
	case $1 in [\!^]*) __t_after=${1#?} ;; *) __t_after=$1 ;; esac
	__t_after=${__t_after#\]}
	while :; do
		case $__t_after in
		'') __t_after=$1; return 0 ;;
		\]*) __t_after=${__t_after#?}; return 0 ;;
		\[:*:\]*) __t_after=${__t_after#*:\]} ;;
		\\?*) __t_after=${__t_after#??} ;;
		*) __t_after=${__t_after#?} ;;
		esac
	done
}

# [|]: drops from __t_after all up to and with the ) that closes its group, or with | the end of an alternative.
__bash_skip_alternatives() {
	__t_nesting=0
	while [ -n "$__t_after" ]; do
		case $__t_nesting$__t_after in
		0\)* | 0"${1:-")"}"*) __t_after=${__t_after#?}; return 0 ;;
		esac
		case $__t_after in
		\[*) __bash_skip_bracket; continue ;;
		\\?*) __t_after=${__t_after#?} ;;
		\(*) __t_nesting=$((__t_nesting + 1)) ;;
		\)*) __t_nesting=$((__t_nesting - 1)) ;;
		esac
		__t_after=${__t_after#?}
	done
	return 1
}

# Moves __t_ends past one character that matches __t_item.
__bash_advance_character() {
	set -- $__t_ends
	__t_ends=' '
	case $__t_item in \[^*\]) __t_item=[!${__t_item#??} ;; [\\[]) __t_item=\\$__t_item ;; esac
	for __t_at do
		[ "$__t_at" -lt "$__t_characters" ] || continue
		eval "__t_character=\$__t_c$__t_at"
		case $__t_character in
		??*) __bash_matches_wide || continue ;;
		$__t_item) ;;
		*) continue ;;
		esac
		__t_ends="$__t_ends$((__t_at + 1)) "
	done
}

# Succeeds if the wide __t_character matches __t_item. It counts as a letter, of the case that it has.
__bash_matches_wide() {
	case $__t_item in \? | "$__t_character" | \\"$__t_character") return 0 ;; \[*\]) ;; *) return 1 ;; esac
	__t_found=1
	case $__t_item in
	*"$__t_character"* | *\[:alpha:\]* | *\[:alnum:\]* | *\[:print:\]* | *\[:graph:\]*) __t_found=0 ;;
	*\[:lower:\]*) ! __bash_changes_in_case ^ || __t_found=0 ;;
	*\[:upper:\]*) ! __bash_changes_in_case , || __t_found=0 ;;
	esac
	case $__t_item in \[!*) return "$((!__t_found))" ;; *) return "$__t_found" ;; esac
}

# ^|,: succeeds if __t_character has another form in that case.
__bash_changes_in_case() {
	local __t_at __t_found __t_one="$__t_character"
	local __t_character
	__bash_letter_in_case "$__t_one" "$1"
	[ "$__t_character" != "$__t_one" ]
}

# ALTERNATIVES): moves __t_ends past any one of them.
__bash_advance_any() {
	local __t_starts="$__t_ends" __t_union=' ' __t_choices="$1"
	while [ -n "$__t_choices" ]; do
		__t_after=$__t_choices
		__bash_skip_alternatives \|
		set -- "${__t_choices%%"$__t_after"}"
		__t_choices=$__t_after __t_ends=$__t_starts
		__bash_advance "${1%?}"
		__bash_unite
	done
	__t_ends=$__t_union
}

# Adds __t_ends to __t_union, and keeps in __t_ends only those that are new there.
__bash_unite() {
	set -- $__t_ends
	__t_ends=' '
	for __t_at do case $__t_union in *" $__t_at "*) ;; *) __t_union="$__t_union$__t_at " __t_ends="$__t_ends$__t_at " ;; esac; done
}

# SIGN ALTERNATIVES): moves __t_ends past a group.
__bash_advance_group() {
	local __t_union=' ' __t_start
	case $1 in [?*]) __t_union=$__t_ends ;; esac
	case $1 in
	!) for __t_start in $__t_ends; do __t_ends=" $__t_start "; __bash_advance_any "$2"; __bash_all_from "$__t_start" "$__t_ends"; __bash_unite; done ;;
	[?@]) __bash_advance_any "$2"; __bash_unite ;;
	*) while [ "$__t_ends" != ' ' ]; do __bash_advance_any "$2"; __bash_unite; done ;;
	esac
	__t_ends=$__t_union
}
