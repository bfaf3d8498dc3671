# Commands in the background. __bash_jobs lists their processes, since the shell tells a subshell nothing of them.

# Notes the command that has just been started in the background.
__bash_note_job() {
	__bash_jobs="${__bash_jobs-} $!"
}

# WORD...: is `wait`, in a script that may wait for whichever process ends first. The shell can only be asked in turns.
__bash_wait() {
	local __t_how __t_option_p=''
	__bash_options wait fnp: "$@" || return
	shift "$__t_used"
	__t_how=$__t_flags
	case $__t_how:$# in *n*:0) eval "set -- ${__bash_jobs-}" ;; *n*) ;; *:0) __bash_jobs=''; wait; return ;; esac
	case $__t_how:$# in *n*:0) return 127 ;; *n*) __bash_await_any "$@"; set -- "$__t_job" ;; esac
	for __t_job do __bash_substitute "${__bash_jobs-} " " $__t_job " ' '; __bash_jobs=${__t_text% }; done
	[ -z "$__t_option_p" ] || __bash_set "$__t_option_p" "$__t_job"
	wait "$@"
}

# PROCESS...: sets __t_job to one of them that has ended, once one has.
__bash_await_any() {
	while :; do
		for __t_job do kill -0 "$__t_job" 2>/dev/null || return 0; done
		command sleep 0.02 2>/dev/null || command sleep 1
	done
}

# WORD...: is `jobs`, for those that are still running.
__bash_list_jobs() {
	__bash_options jobs lprs "$@" || return
	case $__t_flags in *s*) return 0 ;; esac
	eval "set -- ${__bash_jobs-}"
	__t_count=0
	for __t_job do
		__t_count=$((__t_count + 1))
		kill -0 "$__t_job" 2>/dev/null || continue
		case $__t_flags in *p*) command printf '%s\n' "$__t_job" ;; *) command printf '[%s]  %s Running\n' "$__t_count" "$__t_job" ;; esac
	done
}
