# Process substitution, and the statuses of a pipeline's stages.
# __bash_spare lists the descriptors that the script does not name.
# shellcheck disable=SC2015 # the middle command cannot fail, or its failure is meant

# Sets __t_descriptor to one that is spare and closed.
__bash_find_descriptor() {
	for __t_descriptor in 3 4 5 6 7 8 9; do
		case ${__bash_spare-9876543} in *$__t_descriptor*) ;; *) continue ;; esac
		# bash 3.2 never undoes a redirection that has failed.
		case ${BASH_VERSION-} in
		'') { true <&"$__t_descriptor"; } 2>/dev/null ;;
		*) [ -e "/dev/fd/$__t_descriptor" ] ;;
		esac || return 0
	done
	__bash_fail 'this shell has only ten descriptors, and all are in use'
}

# REFERENCE: begins {REFERENCE}>file, by choosing its descriptor.
__bash_allot_descriptor() {
	__bash_find_descriptor
	eval "exec $__t_descriptor</dev/null"
	__bash_set "$1" "$__t_descriptor"
}

# RESULT WORD: gives the descriptor that stands for that one in code from text, or else the word.
__bash_descriptor() {
	case $2 in '' | *[!0-9]*) eval "$1=\$2" ;; *) eval "$1=\${__bash_high$2-$2}" ;; esac
}

# DESCRIPTOR: checks one that goes into a redirection by its text.
__bash_want_descriptor() {
	case $1 in [0-9]) ;; *) __bash_fail "$1: this shell has only descriptors 0 to 9" ;; esac
}

# Opens a pipe, as __bash_reader and __bash_writer.
# On Linux the pipe of a here-document can be opened again for writing. Elsewhere it takes a FIFO, for a moment.
__bash_pipe() {
	__bash_find_descriptor
	__bash_reader=$__t_descriptor
	eval "exec $__bash_reader<<END${__bash_newline}END"
	# bash has a file for an empty here-document, but a pipe of its own.
	case ${BASH_VERSION-} in ?*) eval "exec $__bash_reader< <(:)" ;; esac
	__bash_find_descriptor
	__bash_writer=$__t_descriptor
	__t_word=/proc/self/fd/$__bash_reader
	if [ -p "$__t_word" ] && eval "${__bash_softly:+command} exec $__bash_writer>$__t_word" 2>/dev/null; then return 0; fi
	__t_folder=$(command mktemp -d) && command mkfifo "$__t_folder/pipe" || __bash_fail 'cannot make a pipe for a process substitution'
	eval "exec $__bash_reader<>\"\$__t_folder/pipe\" $__bash_writer>|\"\$__t_folder/pipe\" $__bash_reader<\"\$__t_folder/pipe\""
	command rm -rf "$__t_folder"
}

# Prepares the subshell that starts the command of <( ) in the background, where it would lose its input.
__bash_produce() {
	set -- "${?-}"
	eval "exec >&$__bash_writer $__bash_writer>&- $__bash_reader<&-"
	eval "${__bash_softly:+command} exec $__bash_reader<&0 || exec $__bash_reader</dev/null" 2>/dev/null
	return "$1"
}

# The same for >( ).
__bash_consume() {
	set -- "${?-}"
	eval "exec $__bash_writer>&-"
	return "$1"
}

# Begins the command of a process substitution.
__bash_take_input() {
	set -- "${?-}"
	eval "exec <&$__bash_reader $__bash_reader<&-"
	return "$1"
}

# RESULT <|>: gives the descriptor of a process substitution that has started.
__bash_connect() {
	case $2 in
	\<) eval "exec $__bash_writer>&-; $1=$__bash_reader" ;;
	\>) eval "exec $__bash_reader<&-; $1=$__bash_writer" ;;
	esac
	eval "__bash_open_pipes=\${$1}$__bash_open_pipes"
}

# COUNT: closes the descriptors of the last process substitutions. Keeps $?.
__bash_disconnect() {
	set -- "$1" "${?-}"
	while [ "$1" != 0 ]; do
		eval "exec ${__bash_open_pipes%"${__bash_open_pipes#?}"}<&-"
		__bash_open_pipes=${__bash_open_pipes#?}
		set -- "$(($1 - 1))" "$2"
	done
	return "$2"
}

# NUMBER DESCRIPTOR: begins a stage of a pipeline, which reports its status there when it ends.
# shellcheck disable=SC2064 # both are digits
__bash_stage() {
	trap "command printf '%s %s\n' $1 \"\$?\" >&$2" EXIT
}

# COUNT: reads the reports of that many stages, and returns the pipeline's status.
# __t_statuses lists them in order. A stage that was killed makes no report.
__bash_judge() {
	__t_count=0 __t_statuses='' __t_failure=0
	while [ "$((__t_count += 1))" -le "$1" ]; do eval "__t_s$__t_count=137"; done
	while [ "$((__t_count -= 1))" != 0 ] && IFS=' ' command read -r __t_at __t_status; do
		case $__t_at$__t_status in *[!0-9]*) ;; *) eval "__t_s$__t_at=$__t_status" ;; esac
	done
	__t_count=0
	while [ "$((__t_count += 1))" -le "$1" ]; do
		eval "__t_status=\$__t_s$__t_count"
		__t_statuses="$__t_statuses $__t_status" __t_failure=$((__t_status ? __t_status : __t_failure))
	done
	case ${__bash_on_pipefail-} in '') return "$__t_status" ;; *) return "$__t_failure" ;; esac
}

# COUNT REPORTS: the same in the script's own shell, where it keeps the statuses for PIPESTATUS.
__bash_judge_here() {
	__bash_judge "$1" <<-END && set -- 0 || set -- "$?"
		$2
	END
	__bash_statuses=$__t_statuses __bash_judged=$1
	return "$1"
}

# STATUS...: sets PIPESTATUS.
__bash_set_statuses() {
	__bash_array __bash_PIPESTATUS "$@"
}

# Sets PIPESTATUS to the statuses that were recorded last.
__bash_load_statuses() {
	__bash_spread __bash_set_statuses "${__bash_statuses-}"
}

# Records the status of a command that has a ! before it. Keeps $?.
__bash_record_status() {
	__bash_statuses=${?-}
	return "$__bash_statuses"
}

# Opens a pipe for the reports of a pipeline whose last stage stays in this shell.
__bash_open_reports() {
	__bash_pipe
	__bash_report_to=$__bash_writer __bash_open_pipes=$__bash_reader$__bash_writer$__bash_open_pipes
}

# COUNT: adds the report of that last stage, and judges them all.
__bash_close_reports() {
	set -- "$1" "${?-}" "${__bash_open_pipes%"${__bash_open_pipes#?}"}" "${__bash_open_pipes#?}"
	command printf '%s %s\n' "$1" "$2" >&"${4%"${4#?}"}"
	__bash_judge "$1" <&"$3" && set -- 0 || set -- "$?"
	__bash_statuses=$__t_statuses __bash_judged=$1
	__bash_disconnect 2 || :
	return "$1"
}

# OPTIONS: turns `set -e` on if it is among them, and else off. Shells differ on that in a substitution.
__bash_resume_errexit() {
	case $1 in *e*) set -e ;; *) set +e ;; esac
}

# [1]: begins a command substitution, where `set -e` is off unless, with 1, it is inherited. Keeps $?.
__bash_substituting() {
	set -- "${?-}" "${1-}"
	case $2${__bash_on_inherit_errexit-}${__bash_on_errexit-} in 111) set -e ;; *) set +e; __bash_on_errexit='' ;; esac
	return "$1"
}
