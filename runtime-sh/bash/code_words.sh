# Quotes and expansions in code that exists only at run time. code.sh explains the state.
# shellcheck disable=SC2016 # text for `eval` holds `$`

# END: passes text within double quotes or ${ }, up to a character that matters there.
__bash_vet_quoted() {
	case $1 in
	\") __bash_pass "${__t_code%%[\"\$\\\`]*}" ;;
	*) case $__t_within in ?\"*) __bash_pass "${__t_code%%[\}\"\$\\\`]*}" ;; *) __bash_pass "${__t_code%%[\}\"\'\$\\\`]*}" ;; esac ;;
	esac
	case $__t_code in "$1"*) __bash_pass "$1"; __t_within=${__t_within#?} ;; *) __bash_vet_quoting ;; esac
}

# Passes a quote, an escape or the start of an expansion, if one comes next.
__bash_vet_quoting() {
	case $__t_code in \'*) __bash_take_through \' ;; \`*) __bash_take_through \` ;; \$\(\(*) __bash_take_through '))' ;; esac
	case $__t_code in
	\\?*) __bash_pass "${__t_code%%"${__t_code#??}"}" ;;
	\'*\'*) __t_rest=${__t_code#?}; __bash_pass "'${__t_rest%%\'*}'" ;;
	\`*\`*) __t_rest=${__t_code#?}; __bash_pass "\`${__t_rest%%\`*}\`" ;;
	\"*) __bash_pass \"; __t_within=\"$__t_within ;;
	\$*) __bash_vet_expansion ;;
	[\\\'\`]*) __bash_pass "$__t_code" ;;
	esac
}

# Passes the plain text __t_word, which has braces. A whole word with one range of numbers is expanded.
__bash_vet_braces() {
	set -- "${__t_word%%\{*}" "${__t_word#*\{}"
	set -- "$1" "${2%%\}*}" "${2#*\}}" "$__t_word"
	case $2 in *,* | ?*..?*) ;; *) __bash_pass "$1{$2}"; return 0 ;; esac
	case ${__t_vetted##*[\ \	]}$1$3 in *[!A-Za-z0-9_./:=-]*) __bash_refuse 'this brace expansion' ;; esac
	case ${__t_code#"$4"} in [\"\'\$\\\`]*) __bash_refuse 'this brace expansion' ;; esac
	case $2 in
	*,*) __bash_substitute "$2" , "$3 $1"; __t_words=$1$__t_text$3; case $2 in *\{*) __bash_refuse 'this brace expansion' ;; esac ;;
	*)
		{ __bash_is_integer "${2%%..*}" && __bash_is_integer "${2#*..}"; } || __bash_refuse "{$2}"
		__bash_range __t_words "$1" "${2%%..*}" "${2#*..}" "$((${2%%..*} <= ${2#*..} ? 1 : -1))" 0 "$3"
		;;
	esac
	__bash_pass "$4" "$__t_words"
}

# Passes the start of an expansion.
__bash_vet_expansion() {
	__t_rest=${__t_code#?}
	__t_name=${__t_rest#\{}
	case ${__t_name%%[!A-Za-z0-9_]*} in
	RANDOM | SECONDS | FUNCNAME | PIPESTATUS | BASH_REMATCH | BASHPID | EPOCH*S | EPOCHREALTIME)
		case $__t_rest in \{*) __t_word=${__t_rest%%\}*}\} ;; *) __t_word=${__t_name%%[!A-Za-z0-9_]*} ;; esac
		__bash_pass_refused_expansion "\$$__t_word"
		return 0
		;;
	OSTYPE | HOSTTYPE | MACHTYPE) __bash_describe_machine; __t_rest=${__t_code#?} ;;
	UID | EUID) : "${UID=$(command id -r -u)}" "${EUID=$(command id -u)}" ;;
	HOSTNAME) : "${HOSTNAME=$(command uname -n)}" ;;
	BASH_SOURCE) __bash_vet_own_file && return 0 ;;
	esac
	case $__t_rest in
	\(\(*)
		case ${__t_rest%%\)\)*} in *++* | *--* | *\*\** | *[,[]* | *[0-9]\#*) __bash_refuse "\$${__t_rest%%\)\)*}))" ;; esac
		__bash_pass "\$${__t_rest%%\)\)*}))"
		;;
	\(\<*) __bash_pass '$(' '$(command cat '; __t_within=\$$__t_within __t_position=argument ;;
	\(*) __bash_pass '$(' '$(set +e; '; __t_within=\$$__t_within __t_position='command' ;;
	\[*) __bash_refuse '$[ ]' ;;
	\{*) if __bash_is_plain_parameter "${__t_rest#?}"; then __bash_pass '${'; __t_within=\{$__t_within; else __bash_vet_parameter; fi ;;
	\'*) case $__t_within in \"* | \{\"*) __bash_pass \$ ;; *) __bash_vet_dollar_quotes ;; esac ;;
	\"*) case $__t_within in \"*) __bash_pass \$ ;; *) __bash_pass \$ '' ;; esac ;;
	[\#\$]*) __bash_pass "${__t_code%%"${__t_code#??}"}" ;;
	*) __bash_pass \$ ;;
	esac
}

# Passes $BASH_SOURCE or ${BASH_SOURCE[0]}, as the name of the file that is being read.
__bash_vet_own_file() {
	__bash_code_file=${__bash_sourcing:-$0}
	for __t_word in '${BASH_SOURCE[0]' '${BASH_SOURCE' '$BASH_SOURCE'; do
		case $__t_code in "$__t_word"[!\[]* | "$__t_word") ;; *) continue ;; esac
		__bash_pass "$__t_word" "${__t_word%%B*}__bash_code_file"
		case $__t_word in ?\{*) __t_within=\{$__t_within ;; esac
		return 0
	done
	return 1
}

# Passes $'...', in single quotes.
__bash_vet_dollar_quotes() {
	set -- '' "${__t_code#??}"
	while :; do
		__t_word=${2%%[\\\']*}
		case ${2##"$__t_word"} in
		\\?*) __t_rest=${2##"$__t_word"}; set -- "$1$__t_word${__t_rest%%"${__t_rest#??}"}" "${__t_rest#??}" ;;
		'') __t_rest=$__t_code; __bash_take_line || { set -- "$1$__t_word"; break; }; set -- "$1$__t_word" "${__t_code##"$__t_rest"}" ;;
		*) set -- "$1$__t_word"; break ;;
		esac
	done
	__bash_expand_escapes __t_text "$1"
	__bash_substitute "$__t_text" \' "'\\''"
	__bash_pass "\$'$1'" "'$__t_text'"
}

# Passes an expansion of an array or of ${!x}, as its present value. That is right only in the text's first command.
__bash_vet_parameter() {
	set -- "${__t_rest%%\}*}}"
	set -- "\$$1" "${1#?}"
	set -- "$1" "${2%?}"
	[ -n "$__t_is_first" ] || { __bash_pass_refused_expansion "$1"; return 0; }
	case $2 in
	@:[0-9] | @:[0-9][0-9]) __bash_slice_arguments __t_words "$__t_arguments" "${2#??}"; __bash_pass_list "$1" ;;
	\#*\[[@*]\]) __bash_vet_array "${2#?}" "$1"; __bash_count __t_text "$__t_name"; __bash_pass "$1" "$__t_text" ;;
	!*\[@\]) __bash_vet_array "${2#?}" "$1"; __bash_keys __t_words "$__t_name"; __bash_pass_list "$1" ;;
	*\[@\]) __bash_vet_array "$2" "$1"; __bash_values __t_words "$__t_name"; __bash_pass_list "$1" ;;
	[A-Za-z_]*\[*\]*)
		__bash_vet_array "${2%%\]*}]" "$1"
		__bash_is_plain_parameter "x${2#*\]}}" || __bash_refuse "$1"
		__bash_dereference __t_value "${2%%\]*}]"
		__bash_pass_value "\${${2%%\]*}]"
		;;
	![A-Za-z_]*)
		__t_name=${2#?}
		__t_name=${__t_name%%[!A-Za-z0-9_]*}
		__bash_is_plain_parameter "${2#?}}" || __bash_refuse "$1"
		eval "set -- $__t_name \"\${$__t_name-}\""
		__bash_dereference __t_value "$2"
		__bash_pass_value "\${!$1"
		;;
	*) __bash_refuse "$1" ;;
	esac
}

# REFERENCE EXPANSION: opens it, or stops the script.
__bash_vet_array() {
	__bash_open_reference "$1" || __bash_refuse "$2"
}

# TEXT: passes the start of an expansion as that of a copy of __t_value, which may be unset.
__bash_pass_value() {
	__t_word=__t_v${#__t_vetted}
	unset -v "$__t_word"
	case ${__t_value+1} in 1) eval "$__t_word=\$__t_value" ;; esac
	__bash_pass "$1" "\${$__t_word"
	__t_within=\{$__t_within
}

# TEXT: passes an expansion as the list __t_words.
__bash_pass_list() {
	__t_word=${__t_within:-.}
	case ${__t_word%"${__t_word#?}"}${__t_vetted##"${__t_vetted%?}"}$__t_code in
	\"\""$1"\"*) __t_vetted=${__t_vetted%?} __t_within=${__t_within#?}; __bash_pass "$1\"" "$__t_words" ;;
	\"*) __bash_pass "$1" "\"$__t_words\"" ;;
	*) __bash_substitute "$__t_words" \" ''; __bash_pass "$1" "$__t_text" ;;
	esac
}
