# Variables that hot code makes early and keeps, since dash and BusyBox find a variable sooner the earlier it was made.
# Among them are the bounds of collections whose numbers the compiler has fixed. Those numbers begin with one 0.

# Starts the list of what has been reserved.
# only with: __esh_unreserve __esh_reserve
case ${__esh_early_pid-} in
"$$") ;;
*) __esh_early_pid=$$ __esh_reserved='' ;;
esac

# NAME...: makes those that are unset empty, until __esh_unreserve.
__esh_reserve() {
	case ${BASH_VERSION-}${KSH_VERSION-}${SH_VERSION-}${YASH_VERSION-}${ZSH_VERSION-}${POSH_VERSION-} in ?*) return 0 ;; esac
	for __t_name do
		eval "__t_found=\${$__t_name+1}; : \"\${$__t_name=}\""
		case $__t_found in '') __esh_reserved="$__esh_reserved \"\${$__t_name:+__esh_in_use_}$__t_name\"" ;; esac
	done
}

# Unsets those of them that are still empty, for a script that has sourced this one. Keeps $?.
__esh_unreserve() {
	set -- "${?-}"
	case $__esh_reserved in ?*) eval "__esh_unset $__esh_reserved"; __esh_set __esh_reserved '' ;; esac
	return "$1"
}

# ID COMMAND...: runs it so that the collection which it makes has that id, if any, in the place of one that had.
__esh_fixed() {
	case $__esh_slow:$1 in [!:]* | :) shift; "$@"; return ;; esac
	eval "__esh_clear $1 \"\${$1:+.}\""
	__t_kept_space=$__esh_space __t_kept_ids=$__esh_ids
	__esh_space=0 __esh_ids=$((${1#????} - 1))
	shift
	"$@"
	__esh_space=$__t_kept_space __esh_ids=$__t_kept_ids
}

# ID STATE: frees a collection, but leaves its bounds for the caller to set.
# STATE is empty if there is none, and may be the tail of an array without holes.
__esh_clear() {
	case $2${2:+$__esh_typed$__esh_cursors} in
	[0-3]) unset -v "$1_0" "$1_1" "$1_2"; return ;;
	[45]) unset -v "$1_0" "$1_1" "$1_2" "$1_3" "$1_4"; return ;;
	'') return 0 ;;
	esac
	# A local variable keeps its place when it is unset.
	eval "\"\$__esh_local\" $1=\"\$$1\" $1o=\"\${$1o-}\""
	__esh_free "$__esh_ref${1#__}"
}

# Turns off what lets $(( )) read cells, if under the script's `set -u` this shell would refuse one that is unset.
__esh_allow_unset() {
	case $__esh_strict${BASH_VERSION-} in
	'') (set -u; unset -v __t_text; : "$((__t_text))") 2>/dev/null || __esh_strict=- ;;
	*) __esh_strict=- ;;
	esac
}
