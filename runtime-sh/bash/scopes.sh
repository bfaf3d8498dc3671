# Locals that the shell's own `local` cannot make: arrays, name references, variables with traits, and those that a
# callee may unset. A function that has them runs in a numbered frame, and ends by calling __bash_leave.
#
# What a local hides is in __vsFRAME_NAME, as FRAME:ID:TRAITS:EXPORTED:=VALUE. __bash_locals lists the frame's names.

# NAME...: makes them local, and not set.
__bash_local() {
	for __t_name do
		__bash_hide "$__t_name" || continue
		case $__t_found in 1) __bash_note_export ;; esac
		unset -v "$__t_name"
		case $__t_exported in x) export "${__t_name?}" ;; esac
	done
}

# NAME VALUE: makes it local, with that value.
__bash_local_is() {
	if __bash_hide "$1"; then eval "$1=\$2"; else __bash_set "$1" "$2"; fi
}

# NAME: saves the variable for this frame, and leaves only its value. Fails if it is local here already.
__bash_hide() {
	eval "__t_frame=\${__vf_$1-0} __t_found=\${$1+1} __t_id=\${__v_$1-}:\${__vt_$1-} __t_exported=''"
	case $__t_frame in "$__bash_frame") return 1 ;; esac
	eval "__vs${__bash_frame}_$1=$__t_frame:$__t_id::\${$1+=\$$1} __vf_$1=$__bash_frame"
	__bash_locals="$__bash_locals $1"
	case $__t_id in :) ;; *) unset -v "__v_$1" "__vt_$1"; __bash_unlink ;; esac
}

# NAME: succeeds if it is exported. The list costs a process, and is kept until the script exports something.
__bash_is_exported() {
	case $__bash_exports in '') __bash_exports=$(export -p)$__bash_newline ;; esac
	case $__bash_exports in *[tx]" $1"[="$__bash_newline"]*) ;; *) return 1 ;; esac
}

# Notes, beside what the local __t_name hides, whether that is exported. The script is about to lose or change that.
__bash_note_export() {
	eval "__t_frame=\${__vf_$__t_name-0}"
	eval "__t_saved=\${__vs${__t_frame}_$__t_name-}"
	__t_after=${__t_saved#*:*:*:} __t_exported=n
	case $__t_after in :*) ;; *) return 0 ;; esac
	! __bash_is_exported "$__t_name" || __t_exported=x
	eval "__vs${__t_frame}_$__t_name=\${__t_saved%%\"\$__t_after\"}$__t_exported\$__t_after"
}

# NAME FRAME: ends a local, and brings back what it hid.
__bash_reveal() {
	eval "__t_saved=\${__vs$2_$1-} __t_id=\${__v_$1-} __t_traits=\${__vt_$1-}"
	case $__t_saved in '') return 0 ;; esac
	case $__t_id$__t_traits in ?*) __t_name=$1; __bash_free "$__t_id"; unset -v "__v_$1" "__vt_$1" ;; esac
	case $__t_saved in
	0::::) unset -v "$1" "__vs$2_$1" "__vf_$1"; return 0 ;;
	0::::=*) unset -v "__vs$2_$1" "__vf_$1"; eval "$1=\${__t_saved#*=}"; return 0 ;;
	esac
	unset -v "__vs$2_$1"
	__bash_unlink
	for __t_prefix in __vf_ __v_ __vt_; do
		case $__t_saved in :*) ;; *) eval "$__t_prefix$1=${__t_saved%%:*}" ;; esac
		__t_saved=${__t_saved#*:}
	done
	case $__t_saved in : | ?: | n:*) unset -v "$1" ;; esac
	case $__t_saved in *=*) eval "$1=\${__t_saved#*=}" ;; esac
	case $__t_saved in x*) export "${1?}" ;; esac
	case $__t_saved in [nx]*) [ -z "${__bash_exported_local-}" ] || __bash_exports='' __bash_exported_local='' ;; esac
}

# NAME...: ends these locals of the present frame.
__bash_reveal_all() {
	for __t_local do __bash_reveal "$__t_local" "$__bash_frame"; done
}

# Ends the present frame. Keeps $?.
__bash_leave() {
	set -- "${?-}"
	__bash_spread __bash_reveal_all "$__bash_locals"
	return "$1"
}

# What follows the shell's own `local NAME`, which on dash keeps the outer value.
__bash_clear=__bash_forget; case ${BASH_VERSION-}${KSH_VERSION-}${ZSH_VERSION-}${YASH_VERSION-}${POSH_VERSION-} in ?*) __bash_clear=: ;; esac

# NAME...: unsets them, but a name in capitals stays exported if it was.
__bash_forget() {
	for __t_name do
		case $__t_name in *[a-z]*) unset -v "$__t_name"; continue ;; esac
		eval "__t_found=\${$__t_name+1}"
		case $__t_found in '') continue ;; esac
		__bash_exports=''
		if __bash_is_exported "$__t_name"; then unset -v "$__t_name"; export "${__t_name?}"; else unset -v "$__t_name"; fi
	done
}

# What stands for `local -` on a bash before 4.4.
# shellcheck disable=SC2016 # text for `eval`
__bash_keep_options='trap "trap - RETURN; set +Caefuvx -B${-//[!Caefuvx]}" RETURN'

# NAME...: as __bash_clear, where the `local` may run again in the same call and must then keep the value.
__bash_clear_once() {
	for __t_local do
		case $__bash_declared in *" $__t_local "*) continue ;; esac
		__bash_declared="$__bash_declared$__t_local "
		"$__bash_clear" "$__t_local"
	done
}

# WORD...: is `unset`.
__bash_unset() {
	local __t_how='' __t_failed=0 __t_each
	case ${1-} in -*) __bash_options unset fnv "$@" || return; shift "$__t_used"; __t_how=$__t_flags ;; esac
	for __t_each do
		case $__t_how in
		*f*) __bash_unset_function "$__t_each" ;;
		*n*) __bash_is_name "$__t_each" && eval "case \${__v_$__t_each-} in n) unset -v $__t_each __v_$__t_each; __bash_unlink ;; esac" ;;
		*) __bash_unset_variable "$__t_each" "$__t_how" ;;
		esac || __t_failed=1
	done
	return "$__t_failed"
}

# REFERENCE [v]: unsets a variable or an element. Without v, a function if there is no such variable.
__bash_unset_variable() {
	case $1 in '' | [0-9]* | *[!A-Za-z0-9_]*) __bash_open_reference "$1" ;; *) __t_subscript=''; __bash_open "$1" ;; esac || {
		case $2 in '') __bash_unset_function "$1" ;; *) __bash_complain "unset: '$1': not a valid identifier" ;; esac
		return
	}
	case $__t_traits in *r*) __bash_complain "unset: $__t_name: cannot unset: readonly variable"; return ;; esac
	case $__t_subscript in ?*) __bash_unset_element "${__t_subscript#?}"; return ;; esac
	__t_frame=0 __t_found=1
	case $__bash_frame:$__t_id in 0:?*) ;; *) eval "__t_frame=\${__vf_$__t_name-0} __t_found=\${$__t_name+1}" ;; esac
	case $2$__t_frame$__t_id$__t_traits$__t_found in 0) __bash_unset_function "$1"; return 0 ;; esac
	# A caller's local goes for good, and what it hid comes back.
	case $__t_frame in 0 | "$__bash_frame") ;; *) __bash_reveal "$__t_name" "$__t_frame"; return 0 ;; esac
	case $__t_name in OPTIND) OPTIND=1; return 0 ;; esac
	case $__t_frame in [!0]*) __bash_note_export ;; esac
	command unset -v "$__t_name" || return 1
	__bash_free "$__t_id"
	unset -v "__v_$__t_name" ${__t_traits:+"__vt_$__t_name"}
}

# NAME SUBSCRIPT: removes that element.
__bash_unset_at() {
	__bash_unset_variable "$1[$__bash_as_is$2]" v
}

# NAME TEXT ID [START]: is `unset "NAME[STARTTEXT]"`, where START is __bash_as_is.
# ID is the array's, or any other text if that takes a closer look.
__bash_unset_in() {
	__t_name=$1 __t_id=$3
	case $2:${3%%[0-9]*} in -1:__va)
		case $((${__t_id}h ? 0 : ${__t_id}e)) in
		0) ;;
		1) eval "case \${$1+1} in 1) unset -v $1; return 0 ;; esac" ;;
		*) unset -v "$__t_id$((${__t_id}e -= 1))"; return 0 ;;
		esac
		;;
	esac
	case $__t_id:$2 in
	*[!A-Za-z0-9_./:\ -]* | [!_]* | *:) __bash_unset "$1[${4-}$2]"; return ;;
	__vh*) __bash_locate_key "$2" ;;
	*:-[1-9]) __bash_locate_from_end "$2" || __bash_locate "$2" || return 1 ;;
	*:*[!0-9]* | *:0*) __bash_locate "$2" || return 1 ;;
	*) __t_index=$2 __t_cell=$__t_id$2 ;;
	esac
	eval "__t_found=\${$__t_cell+1}; unset -v $__t_cell"
	case $__t_found$__t_cell in 1__va*) __bash_forget_index ;; 1__vh*) __bash_forget_key ;; esac
}

# SUBSCRIPT: removes that element of the open variable.
__bash_unset_element() {
	case $__t_id$1 in __va*_[@*]) __bash_empty "$__t_name"; return 0 ;; esac
	__bash_locate "$1" || return 1
	eval "__t_found=\${$__t_cell+1}"
	unset -v "$__t_cell"
	case $__t_found$__t_cell in 1__va*) __bash_forget_index ;; 1__vh*) __bash_forget_key ;; esac
}
