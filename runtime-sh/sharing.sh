# Sharing a shell with other scripts. __esh_share in core.sh sets the flags that frees and inlined code respect.

# PREFIX NAME...: sets aside the variables of a function or script that may be running already.
# They are left unset.
__esh_save() {
	case $-$__esh_gate in *a*) __esh_enter __esh_save "$@"; return ;; esac
	__t_prefix=$1 __t_frame=__e$((__esh_ids += 1)) __t_undo=''
	for __t_name do
		# The undoing code is saved too, in the turn of PREFIX.
		case $__t_undo in '') __t_name=0undo ;; esac
		__t_name=$__t_prefix$__t_name
		case $__t_name in "$__t_prefix"[0123456789]*held) __t_undo="$__t_undo __esh_release $__t_name;" ;; esac
		# A handler may come here, and zsh crashes on a `[` that interrupts another.
		if eval "case \${$__t_name+1} in 1) $__t_frame$__t_name=\$$__t_name ;; *) false ;; esac"; then
			__t_undo="$__t_undo $__t_name=\$$__t_frame$__t_name; unset -v $__t_frame$__t_name;"
			unset -v "$__t_name"
		else
			__t_undo="$__t_undo unset -v $__t_name;"
		fi
	done
	eval "${__t_prefix}0undo=\$__t_undo"
}

# PREFIX: brings back what __esh_save set aside. Keeps $?.
__esh_unsave() {
	eval "set -- ${?-} \"\${${1}0undo-}\""
	__esh_undo "$2"
	return "$1"
}

# CODE: runs what __esh_save wrote.
__esh_undo() {
	case $-$__esh_gate in *a*) __esh_enter __esh_undo "$@"; return ;; esac
	eval "$1"
}

# PREFIX NAME...: saves a function's locals and succeeds, for the function to call itself.
# In that inner call it fails.
__esh_reenter() {
	case $__esh_saving in -*) __esh_set __esh_saving "${__esh_saving#-}"; return 1 ;; esac
	__esh_save "$@"
	__esh_set __esh_saving "-$__esh_saving"
}

# PREFIX: ends a script. Whatever calls its functions from now on is another one. Keeps $?.
__esh_leave() {
	set -- "${?-}" "$1"
	__esh_unsave "$2" || :
	__esh_share
	return "$1"
}

# WORD...: prepares for a command whose name is computed. Keeps $?.
# Some builtins can do anything to a variable, so they count as another script. They and a few others act on
# their caller, so __t_runner is set to what can run this command from words. With no name that is `eval`: on the
# BSDs __esh_run would lose the status of a substitution, and posh would stop.
__esh_notice() {
	set -- "${?-}" "${1-}"
	case $2 in
	. | source | eval | command | builtin | time | alias | trap | set | read | getopts | unset) __esh_share ;;
	export | readonly | local | typeset | declare) __esh_share ;;
	break | continue)
		case ${KSH_VERSION-}${SH_VERSION-}:${POSH_VERSION-} in
		*'PD KSH'* | :?*) __esh_set __t_runner __esh_refuse_jump; return "$1" ;;
		esac
		;;
	return) __esh_share ;;
	'' | shift) ;;
	*) __esh_set __t_runner "$__esh_eval"; return "$1" ;;
	esac
	__esh_set __t_runner eval
	return "$1"
}

# Fails, because on OpenBSD's ksh and posh `eval break` leaves no loop.
__esh_refuse_jump() {
	__esh_fail 'this shell cannot run break or continue from a spread'
}

# NAME...: makes the runtime functions that this script left out fail clearly.
# Only a value from another script can reach them.
__esh_stand_in() {
	for __t_name do
		command -v "$__t_name" >/dev/null ||
			eval "$__t_name() { __esh_fail 'another script has replaced this value; translate with --library'; }"
	done
}
