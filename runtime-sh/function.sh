# Calls. A function's body leaves its value in __t_result and its status in __t_status.

# Returns the status of a function that was run as a command.
__esh_exit_status() {
	case $__t_status:$__t_result in
	0: | 0:0) return 0 ;;
	0:[123456789]) return "$__t_result" ;;
	0:*) __esh_word_status "$__t_result" ;;
	*) return "$__t_status" ;;
	esac
}

# WORD: returns it as a status.
# 0 to 255 is itself, another integer is 1, and text is 0.
__esh_word_status() {
	case $-$__esh_gate in *a*) __esh_enter __esh_word_status "$@"; return ;; esac
	__esh_integer "$1" || return "$(($? - 1))"
	return "$((__t_int < 0 || __t_int > 255 ? 1 : __t_int))"
}

# WORD: sets __t_status for `return --status`.
__esh_want_status() {
	case $-$__esh_gate in *a*) __esh_enter __esh_want_status "$@"; return ;; esac
	if ! __esh_integer "$1" || [ "$__t_int" -lt 0 ] || [ "$__t_int" -gt 255 ]; then
		__esh_fail "return --status needs a number from 0 to 255, not '$1'"
	fi
	__t_status=$__t_int __t_result=''
}

# Records the status of a function that a `return` inside `eval` may have ended.
__esh_note_return() {
	case ${__t_returned-} in '') __esh_set __t_status "$?"; __esh_set __t_result '' ;; esac
	__esh_set __t_returned ''
}

# COMPLAINT KIND VALUE: checks a typed parameter.
__esh_want_kind() {
	case $-$__esh_gate in *a*) __esh_enter __esh_want_kind "$@"; return ;; esac
	__t_value=$3
	__esh_open __t_value read
	[ "$__t_kind" = "$2" ] || __esh_wrong_kind "$1"
}

# ENTRY NAME ARGUMENT...: calls a function that another script defines.
__esh_call() {
	if command -v "$1" >/dev/null; then
		case $# in 2) "$1"; return ;; esac
		eval "shift 2; set -- $1 \"\$@\""
		"$@"
	else
		shift
		command -v "$1" >/dev/null || __esh_fail "there is no function $1"
		__esh_fail "$1 cannot return a value: give it a parameter list, as in $1(...)"
	fi
}

# NAME ARGUMENT...: calls the function of that name, for call().
__esh_call_named() {
	case $1 in '' | [0123456789]* | *[!_$__esh_alnum]*) __esh_fail "there is no function '$1'" ;; esac
	__esh_call "__f${#1}${1}_" "$@"
}

# REGISTER NAME ARGUMENT...: calls a function of a translated script, and has its status.
__c_call() {
	__esh_call_past_register "$@"
	__esh_give "$1" "$__t_result"
	return "$__t_status"
}

# REGISTER NAME ARGUMENT...: makes the call of __c_call, whose own arguments have to last.
__esh_call_past_register() {
	shift
	__esh_call_named "$@"
}

# REGISTER ENTRY: sets it to 1 if a script has defined that function, and else empties it.
__esh_is_defined() {
	if command -v "$2" >/dev/null; then __esh_set "$1" 1; else __esh_set "$1" ''; fi
}

# NAME SAVED: restores a variable from "${NAME+=$NAME}".
__esh_restore() {
	case $-$__esh_gate in *a*) __esh_enter __esh_restore "$@"; return ;; esac
	case $2 in
	'') unset -v "$1" ;;
	*) eval "$1=\${2#=}" ;;
	esac
}

# SAVE NAME [export]: declares a local that keeps its own name.
# Its first declaration keeps the outer value in SAVE. With `export` it also learns, by a fork, whether
# NAME is exported, because the function is about to lose or change that.
__esh_localize() {
	eval "set -- $1 $2 \"\${3-}\" \"\${$1-}\" \"\${$2+=\$$2}\""
	case $4:$3:$5 in
	:export:=*)
		case $(export -p) in
		*[tx]" $2="* | *"-T $2 "*) __esh_set "$1" "x$5" ;;
		*) __esh_set "$1" "n$5" ;;
		esac
		;;
	:*) __esh_set "$1" ":$5" ;;
	esac
}

# SAVE NAME: gives the variable its outer value back.
__esh_unlocalize() {
	case $-$__esh_gate in *a*) __esh_enter __esh_unlocalize "$@"; return ;; esac
	eval "set -- $2 \"\${$1-}\""
	case $2 in : | n=*) unset -v "$1" ;; esac
	case $2 in ?=*) eval "$1=\${2#??}" ;; esac
	case $2 in x=*) export "${1?}" ;; esac
}
