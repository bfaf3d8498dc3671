# Traps. The action of each is in __bash_trap_NAME.

# WORD: sets __t_signal to the name of the signal, without SIG. Fails if there is none.
__bash_signal() {
	__t_signal=$1
	case $1 in *[a-z]*) __t_signal=$(command printf %s "$1" | command tr abcdefghijklmnopqrstuvwxyz ABCDEFGHIJKLMNOPQRSTUVWXYZ) ;; esac
	case ${__t_signal#SIG} in
	0) __t_signal=EXIT ;; 1) __t_signal=HUP ;; 2) __t_signal=INT ;; 3) __t_signal=QUIT ;; 13) __t_signal=PIPE ;; 15) __t_signal=TERM ;;
	DEBUG | RETURN) __bash_fail "trap: $1 needs bash" ;;
	'' | *[!A-Z0-9]*) return 1 ;;
	[0-9]*) __t_signal=$(kill -l "$1" 2>/dev/null) ;;
	*) __t_signal=${__t_signal#SIG} ;;
	esac
}

# WORD...: is `trap`.
__bash_trap() {
	local __t_action __t_failed=0 __t_each
	case ${1-} in -l) kill -l; return ;; -p) shift; __bash_show_traps "$@"; return ;; --) shift ;; esac
	case $#:${1-} in 0:) __bash_show_traps; return ;; 1:*) __t_action=- ;; "$#": | *:*[!0-9]*) __t_action=$1; shift ;; *) __t_action=- ;; esac
	for __t_each do
		__bash_signal "$__t_each" && __bash_set_trap || __bash_complain "trap: $__t_each: invalid signal specification" || __t_failed=1
	done
	return "$__t_failed"
}

# Gives __t_signal the action __t_action.
# A handler runs in a function that shields the runtime, unless it may have to leave the function or loop that it is in.
# shellcheck disable=SC2064 # the action is the script's own code
__bash_set_trap() {
	case $__t_signal:$__t_action in
	ERR:*) __bash_err_on=1 ;;
	KILL:* | STOP:*) ;;
	EXIT:* | "$__t_signal":- | "$__t_signal": | *return* | *break* | *continue*) command trap -- "$__t_action" "$__t_signal" 2>/dev/null || return 1 ;;
	*) command trap -- "__bash_handle \"\$__bash_trap_$__t_signal\" \"\$@\" && :" "$__t_signal" 2>/dev/null || return 1 ;;
	esac
	case $__t_action in -) unset -v "__bash_trap_$__t_signal" ;; *) eval "__bash_trap_$__t_signal=\$__t_action" ;; esac
	# bash runs the EXIT trap when a signal ends it too.
	for __t_signal in HUP INT PIPE TERM; do
		eval "__t_found=\${__bash_trap_$__t_signal+1}"
		case $__t_found:${__bash_trap_EXIT:+1} in :1) command trap "__bash_die $__t_signal" "$__t_signal" ;; :) command trap - "$__t_signal" ;; esac
	done
}

# ACTION ARGUMENT...: runs a handler with scratch variables and registers of its own.
# shellcheck disable=SC2154 # the linker lists them
__bash_handle() {
	eval "local $__bash_scratch __bash_handled=$? __bash_action=\"\$1\" __bash_depth=$((__bash_depth + 1)) __bash_first='' __bash_back=''"
	shift
	__bash_return "$__bash_handled" && :
	eval "$__bash_action"
}

# SIGNAL: runs the EXIT trap, and then lets the signal end this process.
__bash_die() {
	command trap - EXIT "$1"
	eval "${__bash_trap_EXIT-}"
	__bash_process __t_number
	kill -s "$1" "$__t_number"
}

# SIGNAL...: prints their traps, or all.
__bash_show_traps() {
	[ "$#" != 0 ] || set -- EXIT HUP INT QUIT ILL TRAP ABRT BUS FPE USR1 SEGV USR2 PIPE ALRM TERM CHLD CONT TSTP WINCH ERR
	for __t_each do
		__bash_signal "$__t_each" || __bash_complain "trap: $__t_each: invalid signal specification" || return 1
		eval "__t_found=\${__bash_trap_$__t_signal+1} __t_value=\${__bash_trap_$__t_signal-}"
		case $__t_signal in EXIT | ERR) ;; *) __t_signal=SIG$__t_signal ;; esac
		__bash_substitute "$__t_value" \' "'\\''"
		[ -z "$__t_found" ] || command printf "trap -- '%s' %s\n" "$__t_text" "$__t_signal"
	done
}

# COMMAND: sets BASH_COMMAND, which stays as it is during the ERR trap.
__bash_note_command() {
	[ -n "${__bash_in_err-}" ] || __bash_BASH_COMMAND=$1
}

# LINE COMMAND ARGUMENT...: follows a command that has failed, in a script that traps ERR. It also does what `set -e` asks.
# __bash_tested is set while a function runs as a condition, and __bash_err_on is empty where the trap is not inherited.
__bash_failed() {
	local __bash_failure="${?-}" __bash_line="$1" __bash_action="${__bash_trap_ERR-}"
	__bash_note_command "$2"
	shift 2
	[ "${__bash_judged-}" = "$__bash_failure" ] || __bash_statuses=$__bash_failure
	__bash_judged=''
	[ -z "$__bash_tested" ] || return "$__bash_failure"
	if [ -n "$__bash_err_on" ] && [ -n "$__bash_action" ] && [ -z "${__bash_in_err-}" ]; then
		local __bash_in_err=1
		__bash_return "$__bash_failure" && :
		eval "$__bash_action"
	fi
	case $- in *e*) exit "$__bash_failure" ;; esac
	return "$__bash_failure"
}

# Begins a subshell, which has the ERR trap only under `set -E`. Keeps $?.
__bash_subshell() {
	set -- "${?-}"
	__bash_err_on=${__bash_on_errtrace:+$__bash_err_on}
	return "$1"
}
