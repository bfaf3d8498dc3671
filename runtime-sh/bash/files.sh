# Patterns that name files, under the options of `shopt`.

# [escaped]: turns the shell's own matching of files off, while the words for __bash_glob are expanded.
__bash_stop_globbing() {
	__bash_flags=$- __bash_is_escaped=${1-}
	set -f
}

# RESULT PATTERN...: makes a list of the files that match. It turns matching on again.
__bash_glob() {
	local __t_result="$1" __t_files=0 __t_first __t_each __t_prefix="${1}_${__bash_depth}_"
	shift
	case $__bash_flags in *f*) ;; *) set +f ;; esac
	for __t_each do
		__t_first=$__t_files
		if [ "$__bash_flags" = "${__bash_flags#*f}" ] && __bash_has_wildcard "$__t_each"; then
			__bash_glob_from '' "$__t_each"
			__bash_sort_files
			[ "$__t_files" = "$__t_first" ] || continue
			[ -z "${__bash_on_failglob-}" ] || __bash_fail "no match: $__t_each"
			[ -z "${__bash_on_nullglob-}" ] || continue
		fi
		__t_text=$__t_each
		[ -z "$__bash_is_escaped" ] || __bash_unescape "$__t_each"
		__bash_add_file "$__t_text"
	done
	__bash_begin
	__bash_add_span "$__t_prefix" 0 "$__t_files"
	__bash_end "$__t_result"
}

# PATTERN: succeeds if it can match more than itself.
__bash_has_wildcard() {
	__t_after=$1
	while :; do
		case ${__t_after%%\\*} in *[*?]*) return 0 ;; *\[*) case ${__t_after#*\[} in ?*\]*) return 0 ;; esac ;; esac
		case ${__bash_on_extglob-}:${__t_after%%\\*} in 1:*[+@!]\(*) return 0 ;; esac
		case $__t_after in *\\?*) __t_after=${__t_after#*\\?} ;; *) return 1 ;; esac
	done
}

# PATTERN: sets __t_text to it without its backslashes.
__bash_unescape() {
	__t_text='' __t_after=$1
	while :; do
		case $__t_after in *\\[][\\*?\(\)\|!^\&\#%-]*) ;; *) break ;; esac
		__t_before=${__t_after%%\\[][\\*?\(\)\|!^\&\#%-]*}
		__t_after=${__t_after#"$__t_before"?}
		__t_text=$__t_text$__t_before${__t_after%%"${__t_after#?}"} __t_after=${__t_after#?}
	done
	__t_text=$__t_text$__t_after
}

# PATH: adds it to the files found.
__bash_add_file() {
	eval "$__t_prefix$(((__t_files += 1) - 1))=\$1"
}

# Sorts the files found for the last pattern, which are nearly in order.
__bash_sort_files() {
	__t_count=$__t_first
	while [ "$((__t_at = __t_count += 1))" -lt "$__t_files" ]; do
		eval "__t_value=\$$__t_prefix$__t_at"
		while [ "$__t_at" -gt "$__t_first" ] && eval "command test \".\$__t_value\" \\< \".\$$__t_prefix$((__t_at - 1))\""; do
			eval "$__t_prefix$__t_at=\$$__t_prefix$((__t_at - 1)); $__t_prefix$((__t_at - 1))=\$__t_value"
			__t_at=$((__t_at - 1))
		done
	done
}

# FOLDER/ PATTERN: finds the files below the folder that match.
__bash_glob_from() {
	local __t_part="${2%%/*}" __t_file
	set -- "$1" "${2#"$__t_part"}"
	if ! __bash_has_wildcard "$__t_part"; then
		__bash_unescape "$__t_part"
		__bash_glob_on "$1$__t_text" "$2"
		return 0
	fi
	case ${__bash_on_globstar-}:$__t_part in '1:**') __bash_glob_on_any_level "$1" "$2"; return 0 ;; esac
	for __t_file in "$1".* "$1"*; do
		case ${__t_file#"$1"} in
		. | ..) case ${__bash_on_globskipdots-1}$__t_part in .*) ;; *) continue ;; esac ;;
		.*) case ${__bash_on_dotglob-}:$__t_part in 1:* | :.* | :?\(.* | :?\(*\|.*) ;; *) continue ;; esac ;;
		esac
		__bash_matches_file "${__t_file#"$1"}" || continue
		__bash_glob_on "$__t_file" "$2"
	done
}

# NAME: succeeds if it matches __t_part.
__bash_matches_file() {
	case ${__bash_on_nocaseglob-} in
	'') __bash_match "$1" "$__t_part" ;;
	*) local __bash_on_nocasematch=1; __bash_match_any_case "$1" "$__t_part" ;;
	esac
}

# PATH REST: goes on with the rest of a pattern, which is empty or begins with a slash.
__bash_glob_on() {
	case $2 in
	'') if [ -e "$1" ] || [ -h "$1" ]; then __bash_add_file "$1"; fi ;;
	*) if [ -d "$1/" ]; then __bash_glob_from "$1/" "${2#/}"; fi ;;
	esac
}

# FOLDER/ REST [below]: the same after **, in the folder and in all below it.
__bash_glob_on_any_level() {
	local __t_file
	case $2:$1:${3-} in :?*: | /:?*) __bash_add_file "$1" ;; /?*:*) __bash_glob_from "$1" "${2#/}" ;; esac
	for __t_file in "$1".* "$1"*; do
		case ${__t_file#"$1"}:${__bash_on_dotglob-} in .:* | ..:* | .*:) continue ;; esac
		[ -n "$2" ] || __bash_glob_on "$__t_file" ''
		if [ -d "$__t_file" ] && [ ! -h "$__t_file" ]; then __bash_glob_on_any_level "$__t_file/" "$2" below; fi
	done
}
