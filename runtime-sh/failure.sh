# Input that a parser rejects. That ends the script, unless the script tests the assignment that holds the call.
# __t_trying is 0 during such a call, and then the status that it fails with.

# REGISTER COMMAND...: runs a parser, and sets REGISTER to its status if it rejects its input.
__esh_try() {
	case $-$__esh_gate in *a*) __esh_enter __esh_try "$@"; return ;; esac
	__t_tried=$1 __t_trying=0
	shift
	"$@"
	eval "$__t_tried=${__t_trying#0} __t_trying=''"
}

# MESSAGE [STATUS]: reports bad input. If this returns, so must its caller.
__esh_reject() {
	case $__t_trying in '') __esh_fail "$@" ;; esac
	__t_trying=${2-1}
	command printf '%s\n' "${__esh_at:-$0}: $1" >&2 || :
}
