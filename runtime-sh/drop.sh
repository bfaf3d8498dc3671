# Dropping: the freeing that the compiler has planned for values that variables share, and for nested data.
# HOLDERS has the values of the variables that may still have a part, each followed by a semicolon. __a7k marks
# a collection that has gone out of the compiler's sight, and is kept for good.
# shellcheck disable=SC2086 # words are split on purpose, where globbing is off or cannot match

# deep|flat VALUE HOLDERS: frees a collection, but for what is held or kept. Keeps $?.
__esh_drop_value() {
	set -- "${?-}" "$@"
	case $__esh_shared$3 in ????????*[!0123456789]*) ;; "$__esh_ref"[ahb]?*)
		case $4 in *"$3;"*) return "$1" ;; esac
		case $2${__esh_keeping-}$__esh_kept$__esh_slow:$- in
		flat:*a*) __esh_drop_all "$2" " $3" "$4" ;;
		flat:*) __esh_free_id "__${3#???????}" ;;
		*) __esh_drop_all "$2" " $3" "$4" ;;
		esac
		;;
	esac
	return "$1"
}

# deep|flat VALUE HOLDERS OWNER: drops what OWNER lists, and lists VALUE there with what was held. Keeps $?.
__esh_adopt() {
	set -- "${?-}" "$@"
	case $__esh_shared in '') __esh_adopt_one "$@" ;; esac
	return "$1"
}

# STATUS deep|flat VALUE HOLDERS OWNER: does the work of __esh_adopt.
__esh_adopt_one() {
	case $-$__esh_gate in *a*) __esh_enter __esh_adopt_one "$@"; return ;; esac
	eval "__t_spared=\${$5-}"
	# Often there is none, or only one that is still held.
	case "$3;$4" in *"${__t_spared# };"*) ;; *) __esh_drop_all "$2" "$__t_spared" "$3;$4" ;; esac
	case $3 in
	????????*[!0123456789]*) ;;
	"$__esh_ref"[ahb]?*) case "$__t_spared " in *" $3 "*) ;; *) __t_spared="$__t_spared $3" ;; esac ;;
	esac
	eval "$5=\$__t_spared"
}

# deep|flat REFERENCES HOLDERS: drops each. Those that are held go to __t_spared.
__esh_drop_all() {
	case $-$__esh_gate in *a*) __esh_enter __esh_drop_all "$@"; return ;; esac
	__t_spared='' __t_holders=$3 __t_doomed=$2
	case $1 in
	deep) __esh_delete_doomed dropping ;;
	*) eval "__esh_drop_each $2" ;;
	esac
}

# REFERENCE...: drops each, but not its parts.
__esh_drop_each() {
	for __t_victim do
		__esh_is_spared "$__t_victim" || case $__esh_kept in
		'') __esh_free_id "__${__t_victim#???????}" ;;
		*) __esh_free "$__t_victim" ;;
		esac
	done
}

# REFERENCE: succeeds if it may not be dropped now.
# only with: __esh_drop_all
__esh_is_spared() {
	case $__t_holders in *"$1;"*) __t_spared="$__t_spared $1"; return 0 ;; esac
	case ${__esh_keeping-} in '') return 1 ;; esac
	eval "__t_found=\${__${1#???????}k-}"
	[ -n "$__t_found" ]
}

# VALUE...: marks the collections among them to be kept.
__esh_keep() {
	case $-$__esh_gate in *a*) __esh_enter __esh_keep "$@"; return ;; esac
	for __t_victim do
		case $__t_victim in
		????????*[!0123456789]*) ;;
		"$__esh_ref"[ahb]?*) eval "__esh_keeping=1 __${__t_victim#???????}k=1" ;;
		esac
	done
}

# VALUE: the same for its elements, if it has any.
__esh_keep_elements() {
	case $-$__esh_gate in *a*) __esh_enter __esh_keep_elements "$@"; return ;; esac
	case $__esh_shared$1 in "$__esh_ref"[ah]*) ;; *) return 0 ;; esac
	__esh_open "$1"
	__esh_value_words '"'
	eval "__esh_keep '' $__t_list"
}
