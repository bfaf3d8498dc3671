# What -g and --trace add. __esh_calls has a line for each call that is under way, the latest first.

# PLACE: notes that a call begins. Keeps $?.
__esh_calling() {
	set -- "${?-}" "$1"
	__esh_set __esh_calls "$__esh_newline  called from $2$__esh_calls"
	return "$1"
}

# Notes that the latest call has ended. Keeps $?.
__esh_called() {
	set -- "${?-}" "${__esh_calls#?}"
	__esh_pop_call "$2"
	return "$1"
}

# LINES: makes them the list, without the first.
__esh_pop_call() {
	case $-$__esh_gate in *a*) __esh_enter __esh_pop_call "$@"; return ;; esac
	case $1 in *"$__esh_newline"*) __esh_calls=$__esh_newline${1#*"$__esh_newline"} ;; *) __esh_calls='' ;; esac
}

# PLACE: prints the statement that is about to run. Keeps $?.
__esh_trace() {
	set -- "${?-}" "$1"
	command printf '+ %s\n' "$2" >&2 || :
	return "$1"
}
