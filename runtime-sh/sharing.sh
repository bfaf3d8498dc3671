# Sharing a shell with other scripts. __esh_share in core.sh sets the flags that frees and inlined code respect.

# PREFIX NAME...: sets aside the variables of an activation that may be under way, and leaves them unset.
__esh_save() {
	case $-$__esh_gate in *a*) __esh_enter __esh_save "$@"; return ;; esac
	__t_prefix=$1 __t_frame=__e$((__esh_ids += 1)) __t_undo=''
	for __t_name do
		# The undoing code is saved too, in the turn of PREFIX.
		case $__t_undo in '') __t_name=0undo ;; esac
		__t_name=$__t_prefix$__t_name
		if eval "[ -n \"\${$__t_name+1}\" ] && $__t_frame$__t_name=\$$__t_name"; then
			__t_undo="$__t_undo $__t_name=\$$__t_frame$__t_name; unset -v $__t_frame$__t_name;"
			unset -v "$__t_name"
		else
			__t_undo="$__t_undo unset -v $__t_name;"
		fi
	done
	eval "${__t_prefix}0undo=\$__t_undo"
}

# PREFIX: the reverse of __esh_save. Keeps $?.
__esh_unsave() {
	eval "set -- $? \"\${${1}0undo-}\""
	__esh_undo "$2"
	return "$1"
}

# CODE: runs what __esh_save wrote.
__esh_undo() {
	case $-$__esh_gate in *a*) __esh_enter __esh_undo "$@"; return ;; esac
	eval "$1"
}

# PREFIX NAME...: saves a function's locals and succeeds. The function then calls itself, and that time this fails.
# Either way $? is in __t_before.
__esh_reenter() {
	__esh_set __t_before "$?"
	case $__esh_saving in -*) __esh_set __esh_saving "${__esh_saving#-}"; return 1 ;; esac
	__esh_save "$@"
	__esh_set __esh_saving "-$__esh_saving"
}

# PREFIX: at a script's end. Whatever calls its functions from now on is another script. Keeps $?.
__esh_leave() {
	set -- "$?" "$1"
	__esh_unsave "$2" || :
	__esh_share
	return "$1"
}

# WORD...: a command with this computed name is about to run. Some builtins can do anything to a variable,
# and they and others act on their caller. Sets __t_runner to what can run it as words. Keeps $?.
# With no name it is `eval`: on the BSDs __esh_run would lose the status of a substitution, and posh would stop.
__esh_notice() {
	set -- "$?" "${1-}"
	case $2 in
	. | source | eval | command | builtin | time | alias | trap | set | read | getopts | unset) __esh_share ;;
	export | readonly | local | typeset | declare) __esh_share ;;
	break | continue)
		case ${KSH_VERSION-}${SH_VERSION-}:${POSH_VERSION-} in
		*'PD KSH'* | :?*) __esh_set __t_runner __esh_refuse_jump; return "$1" ;;
		esac
		;;
	'' | return | shift) ;;
	*) __esh_set __t_runner "$__esh_eval"; return "$1" ;;
	esac
	__esh_set __t_runner eval
	return "$1"
}

# On OpenBSD's ksh and posh, `eval break` leaves no loop, and the script would go on.
__esh_refuse_jump() {
	__esh_fail 'this shell cannot run break or continue from a spread'
}

# NAME...: stands in for the functions that were left out, as no value of this script's needs them.
__esh_stand_in() {
	for __t_name do
		command -v "$__t_name" >/dev/null ||
			eval "$__t_name() { __esh_fail 'another script has replaced this value; translate with --library'; }"
	done
}
