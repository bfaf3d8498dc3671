# ENV: the shell's variables as a hash.
# shellcheck disable=SC2086 # words are split on purpose, where globbing is off or cannot match

# REGISTER KEY: reads the variable of that name, if it is one.
__esh_env_get() {
	case $-$__esh_gate in *a*) __esh_enter __esh_env_get "$@"; return ;; esac
	if __esh_is_name "$2"; then __esh_copy "$1" "$2"; else unset -v "$1"; fi
}

# TEXT: succeeds if it is a variable's name.
# In a UTF-8 locale, FreeBSD's sh would overlook a byte that is no character.
__esh_is_name() {
	case $1 in '' | [0123456789]* | *[!_$__esh_alnum]*) return 1 ;; esac
	case $__esh_word in _) ;; *) return 0 ;; esac
	__esh_borrow_locale
	case $1 in *[!_$__esh_alnum]*) set -- 1 ;; *) set -- 0 ;; esac
	__esh_restore_locale
	return "$1"
}

# KEY: fails unless it is a name that the script may change.
__esh_want_env_name() {
	__esh_is_name "$1" || __esh_fail "not a variable name: $1"
	! __esh_is_private "$1" || __esh_fail "ENV cannot change $1, a name of the runtime's"
}

# NAME: succeeds if it belongs to the runtime.
__esh_is_private() {
	case $1 in __t_* | __esh_* | __[abehlr][0123456789]* | __[djk]__*) return 0 ;; esac
	return 1
}

# KEY VALUE: sets and exports a variable.
__esh_env_set() {
	__esh_want_env_name "$1"
	eval "$1=\$2; export $1"
}

# REGISTER: makes a hash of the variables as they are now.
# Only `set` can list them, which takes a fork.
__esh_env() {
	case $-$__esh_gate in *a*) __esh_enter __esh_env "$@"; return ;; esac
	__t_register=$1 __t_text=$(set)
	__esh_borrow_ifs
	"$__esh_local" IFS
	IFS=$__esh_newline
	set -- $__t_text
	__esh_restore_ifs
	__esh_new_hash
	for __t_line do
		# A line inside a value can look like a name, so the variable itself decides.
		__t_name=${__t_line%%=*}
		__esh_is_name "$__t_name" || continue
		__esh_is_private "$__t_name" || eval "[ -z \"\${$__t_name+1}\" ] || __esh_hash_set $__t_name \"\${$__t_name-}\""
	done
	__esh_give "$__t_register" "$__t_ref"
}
