# Subshells. Each numbers its collections in a space of its own, so a reference that it prints
# finds nothing in its parent or its siblings.
# shellcheck disable=SC2016 # text for `eval` holds `$`

# Begins a subshell that may make collections. Keeps $?.
__esh_fork() {
	set -- "${?-}"
	__esh_new_space
	return "$1"
}

# Picks the digits that begin the numbers of this subshell's collections.
# They are a process's number: its own where Linux tells it, and else a child's. ksh93 does not really fork.
__esh_new_space() {
	case $-$__esh_gate in *a*) __esh_enter __esh_new_space; return ;; esac
	case $- in *f*) set +f; set -- /proc/self/task/*; set -f ;; *) set -- /proc/self/task/* ;; esac
	case ${KSH_VERSION-}$1 in
	Version* | *\*) __esh_process=$(: & echo "$!"; wait "$!") ;;
	*) __esh_process=${1##*/} ;;
	esac
	__esh_space=0${#__esh_process}$__esh_process
	__esh_find_level
	__esh_level=$__t_level
}

# Sets __t_level to what the shell itself says about its subshells, if anything.
# shellcheck disable=SC3028 # each may be unset
__esh_find_level() {
	case ${KSH_VERSION-} in
	Version*) eval '__t_level=${.sh.subshell}' ;;
	*) __t_level=${BASHPID-}${BASH_SUBSHELL-}${ZSH_SUBSHELL-} ;;
	esac
}

# Picks a new space if this is a subshell that began without __esh_fork.
# Where neither the shell nor /proc can tell, it always does.
# only with: __esh_leave __esh_reenter __esh_watch_subshells
__esh_notice_subshell() {
	__esh_find_level
	case $__t_level in
	'') [ -e "/proc/self/task/$__esh_process" ] || __esh_new_space ;;
	"$__esh_level") ;;
	*) __esh_new_space ;;
	esac
}

# Makes each new collection look for a subshell first.
__esh_watch_subshells() {
	__esh_wary=1
}

# Records which process this is. __esh_wary is 0 while there is no need to ask again, and then 1.
# only with: __esh_notice_subshell
case $__esh_wary in
'') __esh_wary=${__esh_shared:+1} __esh_process=$$; __esh_find_level; __esh_level=$__t_level __esh_wary=${__esh_wary:-0} ;;
esac
