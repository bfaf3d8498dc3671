# Finding commands and functions by name.
#
# __bash_functions has NAME=ITS_NAME_HERE for each function that a script may define, with spaces around. The names
# differ where the shell would not take bash's. A function's text in bash is __bash_text_ and its name here.

__bash_builtins=' . : [ alias bg bind break builtin caller cd command compgen complete compopt continue declare dirs disown echo 
 enable eval exec exit export false fc fg getopts hash help history jobs kill let local logout mapfile popd printf pushd pwd read 
 readarray readonly return set shift shopt source suspend test times trap true type typeset ulimit umask unalias unset wait '
__bash_keywords=' ! [[ ]] { } case coproc do done elif else esac fi for function if in select then time until while '

# NAME: succeeds if a function has it, and sets __t_function to that function's name here.
# With no PATH, the shell finds only functions and builtins. A function with a builtin's name has another here.
__bash_find_function() {
	__t_function=$1
	case $__bash_functions in *" $1="*) __t_function=${__bash_functions#*" $1="}; __t_function=${__t_function%% *} ;; esac
	case $__bash_builtins$__bash_keywords' chdir ' in *" $__t_function "*) return 1 ;; esac
	__bash_is_name "$__t_function" || return 1
	PATH=/dev/null command -v "$__t_function" >/dev/null 2>&1 || return 1
	__bash_is_not_applet "$__t_function"
}

# NAME: succeeds if what the shell finds with no PATH is a function. BusyBox may find its own programs that way.
__bash_is_not_applet() {
	case ${__bash_applets-} in '') __bash_applets=no; ! PATH=/dev/null command -v cat >/dev/null 2>&1 || __bash_applets=yes ;; esac
	case $__bash_applets:$1 in no:* | *:__f_*) return 0 ;; esac
	case $(command -V "$1") in *" is a "*function*) ;; *) return 1 ;; esac
}

# NAME: removes the function, if there is one.
__bash_unset_function() {
	__t_function=$1
	case $__bash_functions in *" $1="*) __t_function=${__bash_functions#*" $1="}; __t_function=${__t_function%% *} ;; esac
	case $__t_function in __f_* | [!_]* | _[!_]*) ! __bash_is_name "$__t_function" || unset -f "$__t_function" ;; esac
}

# WORD...: runs a command whose name is computed, or which may need the functions that are exported.
__bash_call() {
	set -- "${?-}" "$@"
	[ "$#" != 1 ] || return 0
	__t_function=$2
	case $__bash_functions in
	*" $2="*) __bash_find_function "$2" || __t_function=$2 ;;
	esac
	case $__t_function in
	'') __bash_complain ': command not found' || return 127 ;;
	echo) __t_function=__bash_echo ;;
	__f_*) ;;
	*) __bash_call_other "$2" "${3-}" ;;
	esac
	eval "shift 2; __bash_return $1 && :"
	case $__t_function in
	'') eval "$__t_code \"\$@\"" ;;
	*) "$__t_function" "$@" ;;
	esac
}

# NAME=ITS_NAME_HERE...: adds to the list of functions.
__bash_list_functions() {
	for __t_word do __bash_functions="$__bash_functions$__t_word "; done
}

# WORD...: is `builtin`, with a name that is computed.
__bash_builtin() {
	[ "$#" != 0 ] || return 0
	case $__bash_builtins in *" $1 "*) ;; *) __bash_complain "builtin: $1: not a shell builtin"; return ;; esac
	__bash_call_other "$@"
	shift
	eval "$__t_code \"\$@\""
}

# WORD...: is `exec`, with the functions that are exported.
__bash_exec() {
	eval "exec ${__bash_shared:+env}$__bash_shared \"\$@\""
}

# WORD...: as __bash_call, but in the background, where $! has to be the program itself.
__bash_launch() {
	case $__bash_builtins in *" ${1-:} "*) __bash_call "$@"; return ;; esac
	if __bash_find_function "$1"; then __bash_call "$@"; else __bash_exec "$@"; fi
}

# NAME WORD: where the command is not simply run by its name, empties __t_function and sets __t_code to what runs it.
__bash_call_other() {
	case $__bash_builtins in
	*" $1 "*)
		case $1:${2-} in break:* | continue:* | return:* | shift:* | set:-- | set:[!-+]*) false ;; *) __bash_builtin_code "$1" ;; esac ||
			__bash_fail "$1: this builtin of bash cannot be run by a computed name"
		;;
	*)
		[ -n "$__bash_shared" ] && ! __bash_find_function "$1" || return 0
		__t_program=$1 __t_code="command env$__bash_shared \"\$__t_program\""
		;;
	esac
	__t_function=''
}

# NAME: sets __t_code to what stands for that builtin here. Fails if that has not been linked.
# The names are put together, since to mention one would link it.
__bash_builtin_code() {
	__t_code=$1
	case $1 in
	declare | typeset | local) __t_code='declare global'; [ "$__bash_frame" = 0 ] || __t_code='declare local' ;;
	read) __t_code='read shared' ;;
	readarray) __t_code=mapfile ;;
	source | .) __t_code='source_file' ;;
	eval) __t_code=eval_words ;;
	\[) __t_code=bracket ;;
	bind | builtin | caller | compgen | compopt | coproc | dirs | disown | echo | enable | export | fc | getopts | help | history | let) ;;
	mapfile | popd | printf | pushd | shopt | test | trap | type | unset | complete) ;;
	*) return 0 ;;
	esac
	if command -v "__bash_${__t_code%% *}" >/dev/null; then __t_code=__bash_$__t_code; return 0; fi
	__t_code="command $1"
	case $1 in . | \[ | eval | export | getopts | printf | read | test | trap | type | unset) ;; *) return 1 ;; esac
}

# OPTIONS NAME...: is `declare -f`, `declare -F` or `export -f`.
# only with: shows_functions
__bash_show_functions() {
	local __t_how="$1" __t_failed=0 __t_each
	shift
	case $# in 0) __bash_function_names; eval "set -- $__t_words"; __t_how=all$__t_how ;; esac
	for __t_each do
		__bash_find_function "$__t_each" || { __t_failed=1; continue; }
		case $__t_how in
		all*F* | *[Fp]*[Fp]*) command printf 'declare -f %s\n' "$__t_each" ;;
		*F*) command printf '%s\n' "$__t_each" ;;
		all*x*) ;;
		*x*) __bash_share_function "$__t_each" ;;
		*r*) ;;
		*) __bash_show_function "$__t_each" ;;
		esac
	done
	return "$__t_failed"
}

# NAME: prints the function __t_function as it was written, for bash to read.
__bash_show_function() {
	eval "command printf '%s () \\n%s\\n' \"\$1\" \"\${__bash_text_$__t_function-{ : its text was not kept; false; \\}}\""
}

# NAME: lets a bash that this script starts have the function __t_function.
__bash_share_function() {
	eval "__bash_export_$__t_function=\"BASH_FUNC_\$1%%=() \${__bash_text_$__t_function-}\""
	__bash_shared="$__bash_shared \"\$__bash_export_$__t_function\""
}

# Makes __t_words a list of the names of the functions, in order.
__bash_function_names() {
	set --
	for __t_each in $(command printf '%s\n' "$__bash_functions" | command tr ' ' '\n' | command sed 's/=.*//' | LC_ALL=C command sort -u); do
		! __bash_find_function "$__t_each" || set -- "$@" "$__t_each"
	done
	__bash_hold __t_words "$@"
}

# NAME [all]: sets __t_paths to a line for each program of that name on the PATH; for only the first without `all`.
__bash_find_programs() {
	__t_paths='' __t_rest=${PATH-}:
	case $1 in */*) [ ! -f "$1" ] || [ ! -x "$1" ] || __t_paths=$1$__bash_newline; return 0 ;; esac
	while [ -n "$__t_rest" ]; do
		__t_word=${__t_rest%%:*} __t_rest=${__t_rest#*:}
		__t_word=${__t_word:-.}
		__t_word=${__t_word%/}/$1
		if [ -f "$__t_word" ] && [ -x "$__t_word" ]; then __t_paths=$__t_paths$__t_word$__bash_newline; [ -n "${2-}" ] || break; fi
	done
}

# WORD...: is `type`. It also takes -v, as `command` does.
__bash_type() {
	local __t_how __t_failed=0 __t_each
	__bash_options type afpPtv "$@" || return
	shift "$__t_used"
	__t_how=$__t_flags
	for __t_each do
		__t_known=''
		case $__t_how in *P*) ;; *) __bash_type_in_shell ;; esac
		case $__t_known$__t_how in
		*a*) __bash_find_programs "$__t_each" all ;;
		1*) continue ;;
		*) __bash_find_programs "$__t_each" ;;
		esac
		case $__t_known$__t_paths:$__t_how in :*[pPtv]*) __t_failed=1 ;; :*) __bash_complain "type: $__t_each: not found" || __t_failed=1 ;; esac
		while [ -n "$__t_paths" ]; do
			__t_word=${__t_paths%%"$__bash_newline"*} __t_paths=${__t_paths#*"$__bash_newline"}
			case $__t_how in *t*) __t_word='file' ;; *[pPv]*) ;; *) __t_word="$__t_each is $__t_word" ;; esac
			command printf '%s\n' "$__t_word"
		done
	done
	return "$__t_failed"
}

# Reports what __t_each is to the shell itself, and sets __t_known if it is anything.
__bash_type_in_shell() {
	case $__bash_keywords in *" $__t_each "*) __bash_report_type keyword 'a shell keyword' ;; esac
	case $__t_how in *f*) ;; *) ! __bash_find_function "$__t_each" || __bash_report_type function 'a function' ;; esac
	case $__bash_builtins in *" $__t_each "*) __bash_report_type builtin 'a shell builtin' ;; esac
}

# KIND DESCRIPTION: prints one finding of `type`.
__bash_report_type() {
	case $__t_known$__t_how in
	1*a* | [!1]* | '') __t_known=1 ;;
	*) return 0 ;;
	esac
	case $__t_how in
	*t*) command printf '%s\n' "$1" ;;
	*v*) command printf '%s\n' "$__t_each" ;;
	*p*) ;;
	*) command printf '%s is %s\n' "$__t_each" "$2"; [ "$1" != function ] || __bash_show_function "$__t_each" ;;
	esac
}

# NAME...: is `command -v`, which succeeds if it finds any of them.
__bash_which() {
	local __t_missing=1
	[ "$#" != 0 ] || return 0
	while [ "$#" != 0 ]; do
		! __bash_type -v -- "$1" || __t_missing=0
		shift
	done
	return "$__t_missing"
}

# WORD...: is `compgen`, for the lists that scripts ask it for.
# shellcheck disable=SC2154 # a callee assigns by name
__bash_compgen() {
	local __t_each __t_failed=1
	__bash_options compgen A:G:W:dfv "$@" || exit 2
	shift "$__t_used"
	case $__t_flags:${__t_option_A-} in
	v:* | A:variable) __bash_names __t_words '' ;;
	A:function) __bash_function_names ;;
	W:*) __bash_stop_globbing; eval "__bash_hold __t_words \$__t_option_W"; case $__bash_flags in *f*) ;; *) set +f ;; esac ;;
	G:*) local __bash_on_nullglob=1; __bash_stop_globbing; __bash_glob __t_words "$__t_option_G" ;;
	[df]:*) __t_option_A=$__t_flags; __bash_hold __t_words "${1-}"* ;;
	*) __bash_fail 'compgen: only -v, -d, -f, -G, -W, -A function and -A variable work without bash' ;;
	esac
	set -- "${1-}" "$__t_flags"
	eval "for __t_each in $__t_words; do __bash_offer \"\$@\"; done"
	return "$__t_failed"
}

# PREFIX OPTION: prints __t_each, if it is a completion.
__bash_offer() {
	case $2 in d) [ -d "$__t_each" ] || return 0 ;; f) [ -e "$__t_each" ] || return 0 ;; esac
	case $__t_each in "$1"*) command printf '%s\n' "$__t_each"; __t_failed=0 ;; esac
}
