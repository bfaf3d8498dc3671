# The smaller builtins of bash.
# shellcheck disable=SC2015 # the middle command cannot fail, or its failure is meant

# WORD...: is `test`, with the operators that only bash has.
__bash_test() {
	__t_count=$# __t_at=0
	while [ "$((__t_at += 1))" -le "$__t_count" ]; do
		case $1:$((__t_at > 1 && __t_at < __t_count)):${2-} in
		==:1:*) case $2 in = | == | != | -[a-z][a-z]) [ "$((__t_at + 1))" != "$__t_count" ] && set -- "$@" == || set -- "$@" = ;; *) set -- "$@" = ;; esac ;;
		-[vRoaNt]:*)
			if __bash_is_unary "$@"; then
				__bash_unary "$1" "$2" && set -- "$@" -n x || set -- "$@" -z x
				shift
				__t_at=$((__t_at + 1))
			else
				set -- "$@" "$1"
			fi
			;;
		*) set -- "$@" "$1" ;;
		esac
		shift
	done
	case $#:${2-} in 3:-nt) __bash_is_newer "$1" "$3"; return ;; 3:-ot) __bash_is_newer "$3" "$1"; return ;; esac
	case $#:${1-}:${3-} in 4:!:-nt) ! __bash_is_newer "$2" "$4"; return ;; 4:!:-ot) ! __bash_is_newer "$4" "$2"; return ;; esac
	command test "$@"
}

# WORD...: succeeds if the first, which is word number __t_at of a test, is an operator with one operand.
__bash_is_unary() {
	[ "$__t_at" -lt "$__t_count" ] || return 1
	eval "__t_word=\${$#}"
	case $__t_at:$__t_count:$2 in 1:2:*) return 0 ;; *:= | *:== | *:!= | 1:3:*) return 1 ;; 1:*) return 0 ;; esac
	case $__t_at:$__t_count:$1:$__t_word in 2:3:*:!) ;; *:-[ao]:*) return 1 ;; *:! | *:\( | *:-[ao]) ;; *) return 1 ;; esac
}

# -v|-R|-o|-a|-t|-N OPERAND: is that test.
__bash_unary() {
	local __t_at __t_count
	case $1 in
	-v) __bash_is_set "$2" ;;
	-R) __bash_is_name "$2" && eval "[ \"\${__v_$2-}\" = n ]" ;;
	-o) __bash_is_option_on "$2" || return 1 ;;
	-a) [ -e "$2" ] ;;
	-t) __bash_is_integer "$2" && [ -t "$2" ] ;;
	*) __bash_fail 'test -N needs bash' ;;
	esac
}

# FILE OTHER: succeeds if the file is newer, or the other is missing.
# shellcheck disable=SC3013 # every shell has it
__bash_is_newer() {
	[ -e "$1" ] && { [ ! -e "$2" ] || [ "$1" -nt "$2" ]; }
}

# RESULT HAVE [COUNT]: gives the number of arguments to shift, or nothing if there are not that many.
__bash_shift_count() {
	__bash_is_integer "${3-1}" && [ "$((${3-1} >= 0 && ${3-1} <= $2))" = 1 ] || set -- "$1" "$2" ''
	eval "$1=${3-1}"
}

# Fails as `return` does outside a function and a sourced script.
__bash_refuse_return() {
	__bash_complain "return: can only 'return' from a function or sourced script" || return 2
}

# NAME...: saves variables that are to have other values for one builtin.
__bash_begin_prefixes() {
	__bash_exports=''
	for __t_name do
		__t_exported=n
		! __bash_is_exported "$__t_name" || __t_exported=x
		eval "__bash_prefix$((__bash_prefixes += 1))=$__t_exported\${$__t_name+=\$$__t_name}"
	done
}

# NAME...: restores them. Keeps $?.
__bash_end_prefixes() {
	set -- "${?-}" "$@"
	__t_at=$((__bash_prefixes -= $# - 1))
	for __t_name do
		case $__t_name in [0-9]*) continue ;; esac
		eval "__t_saved=\$__bash_prefix$((__t_at += 1))"
		case $__t_name in OPTIND) ;; *) unset -v "$__t_name" ;; esac
		case $__t_saved in ?=*) eval "$__t_name=\${__t_saved#??}" ;; esac
		case $__t_saved in x*) export "${__t_name?}" ;; esac
	done
	__bash_exports=''
	return "$1"
}

# WORD... ]: is `[`.
__bash_bracket() {
	eval "__t_word=\${$#}"
	[ "$__t_word" = ']' ] || __bash_complain "[: missing ']'" || return 2
	__bash_slice_arguments __t_words "$#" 1 "$(($# - 1))"
	eval "__bash_test $__t_words"
}

# LETTERS NAME ARGUMENT...: is `getopts`. dash's own forgets its place in each function, and leaves OPTARG set.
# __bash_option_place has the word's number and what is left of it.
__bash_getopts() {
	__t_letters=$1 __t_holder=$2 __t_at=${OPTIND:-1}
	shift 2
	case $__t_at in *[!0-9]* | 0*) __t_at=1 ;; esac
	eval "__t_word=\${$__t_at-}"
	case ${__bash_option_place-} in
	"$__t_at:$__t_word:"?*) __t_rest=${__bash_option_place#"$__t_at:$__t_word:"} ;;
	*) case $__t_word in --) __t_rest='' __t_at=$((__t_at + 1)) ;; -?*) __t_rest=${__t_word#-} ;; *) __t_rest='' ;; esac ;;
	esac
	unset -v OPTARG
	if [ -z "$__t_rest" ]; then
		OPTIND=$((__t_at > $# ? $# + 1 : __t_at)) __bash_option_place=''
		__bash_set "$__t_holder" '?' || :
		return 1
	fi
	__t_letter=${__t_rest%"${__t_rest#?}"} __t_rest=${__t_rest#?}
	case $__t_letter$__t_letters in
	[!:]*"$__t_letter":*)
		if [ -n "$__t_rest" ]; then
			OPTARG=$__t_rest __t_rest=''
		elif [ "$__t_at" -lt "$#" ]; then
			eval "OPTARG=\${$((__t_at += 1))}"
		else
			__bash_bad_option 'option requires an argument' :
		fi
		;;
	[!:]*"$__t_letter"*) ;;
	*) __bash_bad_option 'illegal option' '?' ;;
	esac
	__bash_option_place=$__t_at:$__t_word:$__t_rest OPTIND=$((__t_at + (${#__t_rest} == 0)))
	__bash_set "$__t_holder" "$__t_letter"
}

# MESSAGE LETTER: reports __t_letter, or where `getopts` is to be silent gives it to the script.
__bash_bad_option() {
	case $__t_letters in :*) OPTARG=$__t_letter __t_letter=$2; return 0 ;; esac
	[ "${OPTERR-1}" = 0 ] || __bash_complain "$1 -- $__t_letter" || :
	__t_letter='?'
}

# WORD...: is `cd`, which fails with 1.
__bash_cd() {
	case $#:${1-} in 1:) return 0 ;; [2-9]:[!-]*) __bash_complain 'cd: too many arguments'; return ;; esac
	case $#${HOME+1} in 0) __bash_complain 'cd: HOME not set'; return ;; esac
	command cd ${__bash_on_physical:+-P} "$@" || return 1
}

# Makes __t_words a list of the folder stack, with the present folder first.
__bash_load_stack() {
	__bash_put __bash_DIRSTACK 0 "$PWD"
	__bash_values __t_words __bash_DIRSTACK
}

# +N|-N COUNT: sets __t_at to that place in the stack, or complains.
__bash_stack_place() {
	case ${1#?} in *[!0-9]* | 0?*) __bash_complain "$1: invalid number" || return 2 ;; esac
	case $1 in +*) __t_at=${1#+} ;; *) __t_at=$(($2 - 1 - ${1#-})) ;; esac
	[ "$((__t_at >= 0 && __t_at < $2))" = 1 ] || __bash_complain "$1: directory stack index out of range"
}

# WORD...: is `dirs`.
__bash_dirs() {
	__t_place=''
	case ${1-} in [-+][0-9]*) __t_place=$1; shift ;; esac
	__bash_options dirs clpv "$@" || return
	case $__t_flags in *c*) __bash_array __bash_DIRSTACK; return 0 ;; esac
	__bash_load_stack
	eval "set -- $__t_words"
	case $__t_place in ?*) __bash_stack_place "$__t_place" "$#" || return; eval "set -- \"\${$((__t_at + 1))}\"" ;; esac
	__t_count=0 __t_text=''
	for __t_word do
		case $__t_flags in *l*) ;; *) case $__t_word/ in "${HOME:-.}"/*) __t_word=\~${__t_word#"$HOME"} ;; esac ;; esac
		case $__t_flags in
		*v*) command printf '%2d  %s\n' "$(((__t_count += 1) - 1))" "$__t_word" ;;
		*p*) command printf '%s\n' "$__t_word" ;;
		*) __t_text="$__t_text $__t_word" ;;
		esac
	done
	[ -z "$__t_text" ] || command printf '%s\n' "${__t_text# }"
}

# WORD...: is `pushd`.
__bash_pushd() {
	local __t_stays='' __t_target
	case ${1-} in -n) __t_stays=/; shift ;; esac
	case ${1-} in --) shift ;; esac
	__t_target=${1-+swap}
	__bash_load_stack
	eval "set -- $__t_words"
	case $__t_stays:$__t_target in
	:+swap) [ "$#" -gt 1 ] || __bash_complain 'pushd: no other directory' || return 1; __t_target=$2; shift 2; set -- "$__t_target" "$PWD" "$@" ;;
	:[-+][0-9]*)
		__bash_stack_place "$__t_target" "$#" || return
		while [ "$((__t_at -= 1))" -ge 0 ]; do set -- "$@" "$1"; shift; done
		;;
	/*) shift; set -- "$PWD" "$__t_target" "$@" ;;
	*) set -- "$__t_target" "$@" ;;
	esac
	__bash_enter_stack "$@"
}

# WORD...: is `popd`.
__bash_popd() {
	local __t_target="${1-+0}" __t_count
	__bash_load_stack
	eval "set -- $__t_words"
	[ "$#" -gt 1 ] || __bash_complain 'popd: directory stack empty' || return 1
	case $__t_target in -n) __t_target=+1 ;; --) __t_target=+0 ;; [!-+]*) __bash_complain "popd: $__t_target: invalid argument" || return 2 ;; esac
	__bash_stack_place "$__t_target" "$#" || return
	__t_count=$#
	while [ "$((__t_count -= 1))" -ge 0 ]; do
		[ "$((__t_at -= 1))" = -1 ] || set -- "$@" "$1"
		shift
	done
	__bash_enter_stack "$@"
}

# FOLDER...: goes to the first, and makes them the stack.
__bash_enter_stack() {
	command cd -- "$1" >/dev/null || return 1
	__bash_array __bash_DIRSTACK "$@"
	__bash_dirs --
}

# [DEPTH]: is `caller`.
__bash_caller() {
	__bash_load_calls
	__bash_find __t_line __bash_BASH_LINENO "${1:-0}"
	__bash_find __t_function __bash_FUNCNAME "${1:-0} + 1"
	__bash_find __t_value __bash_BASH_SOURCE "${1:-0} + 1"
	case $#:${__t_function-} in
	0:*) command printf '%s %s\n' "${__t_line-0}" "${__t_value-NULL}" ;;
	*:) return 1 ;;
	*) command printf '%s %s %s\n' "$__t_line" "$__t_function" "$__t_value" ;;
	esac
}

# Notes when a pipeline with `time` begins. Keeps $?.
__bash_start_clock() {
	set -- "${?-}"
	__bash_microseconds __t_number
	__bash_clocks="$__t_number ${__bash_clocks-}"
	return "$1"
}

# [-p]: reports the real time since then. Keeps $?. The shell cannot learn the time on the processor without a file.
__bash_stop_clock() {
	set -- "${?-}" "${1-}"
	__bash_microseconds __t_number
	__t_number=$(((__t_number - ${__bash_clocks%% *}) / 1000)) __bash_clocks=${__bash_clocks#* }
	case $2:${TIMEFORMAT-.} in
	:) ;;
	:.) command printf '\nreal\t%dm%d.%03ds\n' "$((__t_number / 60000))" "$((__t_number / 1000 % 60))" "$((__t_number % 1000))" ;;
	:*) __bash_substitute "$TIMEFORMAT" %R "$(command printf %d.%03d "$((__t_number / 1000))" "$((__t_number % 1000))")"; command printf '%s\n' "$__t_text" ;;
	*) command printf 'real %d.%02d\n' "$((__t_number / 1000))" "$((__t_number % 1000 / 10))" ;;
	esac >&2
	return "$1"
}

# NAME WORD...: is `exec -a`, which bash and BusyBox have.
__bash_exec_as() {
	# shellcheck disable=SC3038 # that is the question
	! (exec -a "$1" sh -c :) 2>/dev/null || exec -a "$@"
	command -v bash >/dev/null || __bash_fail "exec -a: only bash can run $2 under another name"
	exec bash -c 'exec -a "$@"' bash "$@"
}
