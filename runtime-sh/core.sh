# What every other file builds on: references, errors, operands and registers.
#
# Names: __a_*, __h_*, __c_*, __s_* and __b_* are the public API. __esh_* is
# private, and __t_name is scratch that any call may overwrite. A __t_kept_name
# lasts from call to call, and belongs to one file.
#
# Each entry point begins with the same line, which sends it through __esh_enter.
# No assignment reads an earlier one of its command: FreeBSD's sh expands them all first.
# ${?-} is $?, spelled so that ShellCheck does not take it for a mistake after the script's `echo`.
# "$@" is never empty, which posh refuses under `set -u`. ${1+"$@"} is no cure: bash 3.2 joins it under an empty IFS.
# shellcheck disable=SC2015 # `set` cannot fail
# shellcheck disable=SC2004 # yash would hand back the text of a bare name unchecked

# Sets up the state, once.
# Comparing with $$ keeps values from the environment out.
case ${__esh_pid-}:${__esh_series-} in
"$$:$__esh_loading") __esh_share ;;
"$$":*) echo "$0: scripts from two versions of eshtrans cannot share a shell" >&2; exit 1 ;;
*)
	# Four control bytes, and a number that tells this process from others.
	eval "__t_text=\$'\\020\\037\\036\\035'\${RANDOM-}"
	case $__t_text in \$*) __t_text=$(command printf '\020\037\036\035'; set +f; echo /proc/self/task/*) ;; esac
	case $__t_text in /*) echo "$0: a utility failed: printf" >&2; exit 1 ;; esac
	__esh_bytes=${__t_text%"${__t_text#????}"} __t_text=${__t_text##*[!0123456789]}
	__esh_ref=${__esh_bytes%??}$((($$ + ${__t_text:-0}) % 90000 + 10000))
	__esh_pid=$$ __esh_series=$__esh_loading __esh_ids=99 __esh_space='' __esh_at='' __esh_calls='' __esh_packed=''
	__esh_gate='' __esh_shared='' __esh_saving='' __esh_wary=''
	__esh_typing='' __esh_marked='' __esh_typed='' __esh_cursors='' __esh_watching='' __esh_kept=''
	__esh_slow=${__t_allexport:+-} __t_ifs='' __t_locale='' __t_value='' __t_typed=''
	# Ranges are quick, but where they follow the locale they take accented letters too.
	__esh_alnum=etaoinsr0123456789lcdumhpgfbkwyvxjqzETAOINSRLCDUMHPGFBKWYVXJQZ
	case bB${BASH_VERSION-}${KSH_VERSION-}${SH_VERSION-}${YASH_VERSION-}${ZSH_VERSION-} in [!A-Z][!a-z]) __esh_alnum='a-z0-9A-Z' ;; esac
	__esh_word=$__esh_alnum
	;;
esac

# What parts the items of a loop: the byte 0x1E.
__esh_sep=${__esh_bytes#??}; __esh_sep=${__esh_sep%?}
# What begins an item that stands for another: the byte 0x1D.
__esh_esc=${__esh_bytes#???}
# Stands for a missing element in inlined code.
__esh_none=${__esh_ref}none
__esh_newline='
'

# Turns off inlined code that lets $(( )) read cells.
# `set -u` and floating point would spoil that, and posh refuses an unset name there.
# only with: inlined code
__esh_strict=$__esh_slow; case $-:${KSH_VERSION-}${POSH_VERSION-}${YASH_VERSION-}${ZSH_VERSION-} in *u*:* | *:?*) __esh_strict=- ;; esac

# Notes a shared shell.
__esh_share() {
	case $-$__esh_gate in *a*) __esh_enter __esh_share; return ;; esac
	__esh_shared=- __esh_slow=- __esh_strict=- __esh_wary=${__esh_wary:+1} __esh_saving=${__esh_saving:-1}
	case ${__esh_traps_pid-}:$__esh_gate in "$$":) __esh_gate=a ;; esac
}

# COMMAND...: runs it without -a or traps.
# `set -a` would export the heap.
__esh_enter() {
	case $__esh_gate in a) __esh_hold "$@"; return ;; esac
	set +a
	"$@" && set -- 0 || set -- "$?"
	set -a
	return "$1"
}

# MESSAGE: ends the script.
# The EXIT trap first gets the script's own settings back. A second argument is the status.
__esh_fail() {
	set +a
	__esh_gate=${__esh_gate:+a}
	case $__t_ifs in ?*) __esh_restore_ifs ;; esac
	case $__t_locale in ?*) __esh_restore_locale ;; esac
	set -- "${__esh_at:-$0}: $1$__esh_calls" "${2-1}"
	command printf '%s\n' "$1" >&2 || echo "$1" >&2
	exit "$2"
}

# OPERAND: opens a variable or a reference.
# Sets __t_ref to its value, and __t_kind to array, hash, bytes, range, string, or nothing when it is unset.
# A collection also sets __t_id, the prefix of its variables, and either __t_log (a hash) or __t_head and
# __t_tail, which bound the positions of its elements. pack.sh explains a second argument, `read` or `grow`.
__esh_open() {
	# The last arm is for bash 3.2, where a character of IFS loses its meaning in a pattern.
	case ..$1 in
	?[!_]"$__esh_ref"*) __t_ref=$1 __t_kind=string ;;
	.. | ..[0123456789]* | ?[!_]*[!_$__esh_alnum]*) __esh_want_name "$1" ;;
	?[!_]*) eval "__t_ref=\${$1-} __t_kind=\${$1+string}" ;;
	"..$1") __esh_fail "this shell cannot work with IFS='$IFS'" ;;
	esac
	case $__t_ref in
	"$__esh_ref"r*:*) __esh_open_range || :; return ;;
	"$__esh_ref"?*[!0123456789]*) return 0 ;;
	"$__esh_ref"a?*) __t_kind=array ;;
	"$__esh_ref"b?*) __t_kind=bytes ;;
	"$__esh_ref"h?*) __t_kind='hash' ;;
	"${__esh_bytes%??}"?????[abhr]?*) __esh_fail 'this reference comes from another process' ;;
	*) return 0 ;;
	esac
	__t_id=__${__t_ref#???????}
	eval "__t_log=\${$__t_id-} __t_head=\${${__t_id}o-0}"
	case $__esh_packed in ?*) __esh_open_packed "${2-}" ;; esac
	case $__t_log in '') __esh_fail "this $__t_kind has been freed, or was made in a subshell" ;; esac
	__t_tail=$__t_log
}

# COMPLAINT: fails, naming the open kind.
__esh_wrong_kind() {
	case $__t_kind in
	array) __esh_fail "$1, but this is an array" ;;
	string | '') __esh_fail "$1, but this is the string '$__t_ref'" ;;
	*) __esh_fail "$1, but this is a $__t_kind value" ;;
	esac
}

# WHAT OPERAND [read]: opens a collection, or fails naming WHAT.
# An unset or empty operand has no __t_kind and no elements. Nor has `null`, once JSON is in use.
__esh_open_collection() {
	__esh_open "$2" "${3-}"
	case $__t_kind:$__t_ref in
	: | string: | "string:${__esh_typing:+null}") __t_kind='' __t_head=0 __t_tail=0 ;;
	string:*) __esh_wrong_kind "$1 needs a collection" ;;
	esac
}

# OPERAND: fails under `set -u` if the open operand is unset.
__esh_want_set() {
	case $__t_kind:$- in :*u*) eval "[ \"\${$1+set}\" ]" || __esh_fail "${1#__l*_} is not set" ;; esac
}

# NAME: checks a variable's name.
__esh_want_name() {
	case $1 in '' | [0123456789]* | *[!_$__esh_alnum]*) __esh_fail "not a variable name: $1" ;; esac
}

# REGISTER VALUE: gives a result.
__esh_give() {
	case $1 in __r[0123x]) ;; *) __esh_want_name "$1" ;; esac
	eval "$1=\$2"
}

# REGISTER: gives __t_value, if found.
# Otherwise REGISTER is unset.
__esh_give_found() {
	__esh_give "$1" "$__t_value"
	case $__t_found in '') unset -v "$1" ;; esac
}

# TEXT: sets __t_int to TEXT in plain decimal, which is safe in $(( )).
# Returns 1 if it is no integer, and 2 if this shell cannot hold it; __t_int is then clamped.
__esh_integer() {
	__t_int=${1#[-+]}
	case $__t_int in '' | *[!0123456789]*) return 1 ;; esac
	__t_int=${__t_int#"${__t_int%%[!0]*}"}
	__t_int=${__t_int:-0}
	case $1:$__t_int in -*:[!0]*) __t_int=-$__t_int ;; esac
	case ${__t_int#-} in
	????????????????????* | 9[3-9]?????????????????) ;;
	??????????*) case $(($__t_int)) in "$__t_int") return 0 ;; esac ;;
	*) return 0 ;;
	esac
	__t_int=${__t_int%%[!-]*}2147483647
	return 2
}

# TEXT: sets __t_int, or fails if TEXT is no index.
# One that is too large for the shell is just far out of bounds.
# optional: any_index
__esh_index() {
	__esh_integer "$1" || [ "$?" = 2 ] || __esh_fail "index is not an integer: '$1' (a key goes in { })"
}

# The command that makes a variable local.
# ksh93 has none that works in these functions, and in OpenBSD's sh, which sets SH_VERSION, `local` is only an alias.
__esh_local=:; case ${KSH_VERSION-}${SH_VERSION-} in Version*) ;; ?*) __esh_local=typeset ;; *) ! command -v local >/dev/null || __esh_local=local ;; esac

# Turns globbing off and lets the caller set IFS, until __esh_restore_ifs.
# Callers keep this short and never nest it. They first make IFS local: unsetting it again would take
# away the script's own `local IFS`, and on yash assigning it would make the prefix of `IFS=, f` last.
__esh_borrow_ifs() {
	__t_ifs=$-:${IFS+=$IFS}
	set -f
}

# Gives the script its IFS and globbing back.
# only with: __esh_borrow_ifs __esh_cut_key __esh_item __esh_shielded
__esh_restore_ifs() {
	case ${__t_ifs%%:*} in *f*) ;; *) set +f ;; esac
	case $__t_ifs in
	*:=*) IFS=${__t_ifs#*=} __t_ifs='' ;;
	*) unset -v IFS; __t_ifs='' ;;
	esac
}

# Makes patterns and lengths count bytes, until __esh_restore_locale.
__esh_borrow_locale() {
	# yash would take no notice, and keep a prefix assignment for good.
	case ${YASH_VERSION-} in ?*) return 0 ;; esac
	__t_locale=:${LC_ALL+=$LC_ALL}
	case $__t_locale in :=C) ;; *) LC_ALL=C ;; esac
	# Even in the C locale, zsh misreads a range of high bytes.
	case ${ZSH_VERSION-} in ?*) unsetopt multibyte 2>/dev/null || : ;; esac
}

# Gives the script its locale back.
# Some shells warn each time they are given a locale that is not installed.
# only with: __esh_borrow_locale
__esh_restore_locale() {
	case ${ZSH_VERSION-} in ?*) setopt multibyte 2>/dev/null || : ;; esac
	case $__t_locale in
	'' | :=C) ;;
	:) unset -v LC_ALL 2>/dev/null ;;
	*) { LC_ALL=${__t_locale#??}; } 2>/dev/null ;;
	esac
	__t_locale=''
}
