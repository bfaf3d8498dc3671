# Traps. A handler runs between any two commands, also those of the runtime, and
# would overwrite registers and see a borrowed IFS.
# shellcheck disable=SC2015 # `set` cannot fail

# only with: __esh_shielded
case ${__esh_traps_pid-} in
"$$") ;;
*) __esh_traps_pid='' __esh_depth=0 __esh_pending='' ;;
esac

# trap|hold ACTION SIGNAL...: sets a trap whose handler leaves the runtime's variables as it found them.
# With `hold`, or once the shell is shared, handlers also wait while the runtime works.
# shellcheck disable=SC2064 # the action is the script's own text
__esh_shielded() {
	case $-$__esh_gate in *a*) __esh_enter __esh_shielded "$@"; return ;; esac
	__esh_traps_pid=$$
	case $__esh_gate:$1$__esh_shared in :hold* | :*-) __esh_gate=a __esh_slow=- __esh_strict=- ;; esac
	shift
	case ${1-} in --) shift ;; esac
	case $# in 0) trap; return ;; 1) trap "$@"; return ;; esac
	case $1 in -*) trap "$@"; return ;; *[!0123456789]*) ;; *) trap "$@"; return ;; esac
	__t_plain=$1 __t_action="__esh_suspend && :; $1${__esh_newline}__esh_resume && :"
	__esh_quote "$__t_action"
	shift
	for __t_signal do
		case $__t_signal in
		ERR | DEBUG | RETURN) trap -- "$__t_plain" "$__t_signal" ;;
		0 | [Ee][Xx][Ii][Tt]) trap -- "$__t_action" "$__t_signal" ;;
		*) trap -- "case \$__esh_gate in held) __esh_defer $__t_text ;; *) $__t_action ;; esac" "$__t_signal" ;;
		esac || return
	done
}

# COMMAND...: runs it with traps held back, so that no handler meets a half-changed collection.
# only with: __esh_shielded
__esh_hold() {
	# A handler could change the collection between the listing of its cells and the reading of them.
	case $1 in __esh_values*) set -- __esh_snapshot_of "$@" ;; esac
	case $- in
	*a*) set +a; __esh_gate=held; "$@" && set -- 0 a || set -- "$?" a ;;
	*) __esh_gate=held; "$@" && set -- 0 || set -- "$?" ;;
	esac
	__esh_gate=a __t_due=$__esh_pending __esh_pending=''
	case ${2-} in a) set -a ;; esac
	eval "$__t_due"
	return "$1"
}

# ACTION: queues a handler until the runtime has finished.
__esh_defer() {
	__esh_pending=$__esh_pending$1$__esh_newline
}

# Begins a handler, by saving the scratch variables and the registers.
# The linker lists them in __esh_scratch. A function that the handler calls saves its own locals. This one keeps
# its state in its arguments, since another handler may interrupt it.
__esh_suspend() {
	set -- "${?-}" "$-"
	set +a
	__esh_depth=$((__esh_depth + 1))
	eval "__esh_save_names __esh_at __esh_saving $__esh_scratch ${__esh_registers-}"
	__esh_saving=1
	case $__t_ifs in ?*)
		eval "__esh_ifs$__esh_depth=\${IFS-} __esh_options$__esh_depth=$2"
		__esh_restore_ifs
		;;
	esac
	case $__t_locale in ?*) __esh_restore_locale ;; esac
	case $2 in *a*) set -a ;; esac
	return "$1"
}

# Ends a handler, by restoring what __esh_suspend saved.
__esh_resume() {
	set -- "${?-}" "$-"
	set +a
	eval "__esh_restore_names __esh_at __esh_saving $__esh_scratch ${__esh_registers-}"
	__esh_saving=${__esh_saving:-${__esh_shared:+1}}
	case $__t_ifs in ?*)
		__esh_borrow_ifs
		# The handler may have come half-way through a borrowing, with globbing still on.
		eval "IFS=\${__esh_ifs$__esh_depth-\$IFS}; case \${__esh_options$__esh_depth-f} in *f*) ;; *) set +f ;; esac"
		;;
	esac
	case $__t_locale in ?*) __esh_borrow_locale ;; esac
	__esh_depth=$((__esh_depth - 1))
	case $2 in *a*) set -a ;; esac
	return "$1"
}

# NAME...: saves them for this depth of handlers. No `[` here: zsh crashes on one that interrupts another.
__esh_save_names() {
	while case $# in 0) false ;; esac; do
		eval "__esh_saved$__esh_depth$1=\${$1+=\$$1}"
		shift
	done
}

# NAME...: restores them.
# A name that the handler added, by sourcing a script, has no saved value.
__esh_restore_names() {
	while case $# in 0) false ;; esac; do
		eval "case \${__esh_saved$__esh_depth$1-.} in '') unset -v $1 ;; =*) $1=\${__esh_saved$__esh_depth$1#=} ;; esac"
		unset -v "__esh_saved$__esh_depth$1"
		shift
	done
}
