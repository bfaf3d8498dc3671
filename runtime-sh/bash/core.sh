# What the runtime for bash scripts builds on: its state, errors, results and options.
#
# All of it is private. Functions and lasting state are __bash_*, and __t_name is scratch that any call may overwrite.
# A function with a result takes the variable for it first. An option of `shopt` or `set -o` is on while
# __bash_on_NAME is not empty. Builtins are run through `command`, since the script may have functions of their names.

# Sets up the state, once for each shell.
case ${__bash_pid-} in
"$$") __bash_wary=- ;;
*)
	# This turns off what lets $(( )) read cells. Another script may put text there, and `set -u` minds one that is missing.
	case $- in *u*) __bash_wary=- ;; *) __bash_wary='' ;; esac
	__bash_pid=$$ __bash_ids=0 __bash_frame=0 __bash_depth=0 __bash_exports='' __bash_marks='' __bash_functions=' '
	__bash_calls='' __bash_tested='' __bash_err_on=1 __bash_open_pipes='' __bash_shared='' __bash_prefixes=0
	__bash_links='' __bash_traited='' __bash_forgot='' __bash_gapped=0 __bash_first='' __bash_back='' __bash_from=0 __t_last_key=''
	# In its POSIX mode, an old bash keeps the assignments before a function and has no process substitution.
	# shellcheck disable=SC3040 # this is bash
	case ${BASH_VERSION-} in [34].* | 5.0*) set +o posix ;; esac
	;;
esac

__bash_newline='
'

# Is set where `exec` needs `command` before it to survive a failed redirection. On bash 3.2 that would end the script.
__bash_softly=1; case ${BASH_VERSION-} in 3.*) __bash_softly='' ;; esac

# MESSAGE: reports an error, and fails.
__bash_complain() {
	command printf '%s: %s\n' "$0" "$1" >&2
	return 1
}

# MESSAGE: ends the script.
__bash_fail() {
	__bash_complain "$1" || exit 1
}

# STATUS: sets $?.
__bash_return() {
	return "$1"
}

# NAME: fails under `set -u`, for a variable that is not set.
__bash_unbound() {
	case $- in *u*) __bash_fail "$1: unbound variable" ;; esac
}

# COMMAND...: runs it without `set -a`, which would export the runtime's variables.
__bash_privately() {
	set +a
	"$@"
	set -a
}

# RESULT VALUE: hands over a result.
__bash_give() {
	eval "$1=\$2"
}

# TEXT: succeeds if it can name a variable.
__bash_is_name() {
	case $1 in '' | [0-9]* | *[!A-Za-z0-9_]*) return 1 ;; esac
}

# TEXT: succeeds if it is an integer that $(( )) and `[` read alike.
__bash_is_integer() {
	case ${1#-} in '' | *[!0-9]* | 0?* | ???????????????????*) return 1 ;; esac
}

# BUILTIN LETTERS WORD...: reads a builtin's options, or complains and returns 2.
# A letter with a colon after it takes a value, which goes to __t_option_LETTER. __t_flags gets the letters that were
# given, and __t_used the number of words to shift.
__bash_options() {
	__t_builtin=$1 __t_letters=$2 __t_flags='' __t_used=$(($# - 2))
	shift 2
	while :; do
		case ${1-} in --) shift; break ;; -?*) __t_rest=${1#-}; shift ;; *) break ;; esac
		while [ -n "$__t_rest" ]; do
			__t_letter=${__t_rest%"${__t_rest#?}"}
			__t_flags=$__t_flags$__t_letter __t_rest=${__t_rest#?}
			case $__t_letter$__t_letters in
			[A-Za-z]*"$__t_letter":*)
				case $__t_rest in '')
					[ "$#" != 0 ] || __bash_complain "$__t_builtin: -$__t_letter: option requires an argument" || return 2
					__t_rest=$1
					shift
					;;
				esac
				eval "__t_option_$__t_letter=\$__t_rest"
				__t_rest=''
				;;
			[A-Za-z]*"$__t_letter"*) ;;
			*) __bash_complain "$__t_builtin: -$__t_letter: invalid option" || return 2 ;;
			esac
		done
	done
	__t_used=$((__t_used - $#))
}

# TEXT OLD NEW: sets __t_text, with each OLD replaced.
# To drop a literal, `##` takes time by the length of the text, and `#` by the square of the literal's.
__bash_substitute() {
	__t_text='' __t_after=$1
	while :; do
		case $__t_after in *"$2"*) ;; *) break ;; esac
		__t_before=${__t_after%%"$2"*}
		__t_text=$__t_text$__t_before$3
		case ${#__t_before} in ???*) __t_after=${__t_after##"$__t_before$2"} ;; *) __t_after=${__t_after#"$__t_before$2"} ;; esac
	done
	__t_text=$__t_text$__t_after
}

# TEXT CLASS: sets __t_text, with a backslash before each character that is in the bracket expression.
# shellcheck disable=SC2254,SC2295 # the class is a pattern
__bash_escape() {
	__t_text='' __t_after=$1
	while :; do
		case $__t_after in *$2*) ;; *) break ;; esac
		__t_before=${__t_after%%$2*}
		__t_after=${__t_after##"$__t_before"}
		__t_text=$__t_text$__t_before\\${__t_after%%"${__t_after#?}"} __t_after=${__t_after#?}
	done
	__t_text=$__t_text$__t_after
}

# COMMAND WORDS: runs the command with the words, which spaces part and no pattern is among.
# shellcheck disable=SC2086 # split on purpose
__bash_spread() {
	local IFS=' '
	"$1" $2
}
