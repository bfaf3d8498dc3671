# Small things that generated code needs between its calls.

# STATUS: sets $?.
__esh_return() {
	return "$1"
}

# NAME VALUE [NAME VALUE]: assigns without exporting, and succeeds.
__esh_set() {
	case $-$__esh_gate in *a*) __esh_enter __esh_set "$@"; return ;; esac
	eval "$1=\$2 ${3+$3=\$4}"
}

# NAME...: unsets, outside `set -a`.
# Under it, dash exports even what is unset, from its next assignment on.
__esh_unset() {
	case $-$__esh_gate in *a*) __esh_enter __esh_unset "$@"; return ;; esac
	unset -v "$@"
}

# NAME: takes back what `set -a` did to an assignment, and keeps its status.
__esh_hide() {
	eval "set -- ${?-} $1 \${$1+\"\$$1\"}"
	__esh_unset "$2"
	[ "$#" = 2 ] || __esh_set "$2" "$3"
	return "$1"
}

# REGISTER NAME: copies a variable, or that it is unset.
__esh_copy() {
	case $-$__esh_gate in *a*) __esh_enter __esh_copy "$@"; return ;; esac
	eval "case \${$2+1} in 1) $1=\$$2 ;; *) unset -v $1 ;; esac"
}

# Is 1 on the shells that some values of IFS break.
__esh_fragile=0; case ${BASH_VERSION-}:${POSH_VERSION-} in [23].* | *:?*) __esh_fragile=1 ;; esac

# Stops a shell that cannot work with the script's IFS.
# In bash 3.2 a character of IFS loses its meaning in a pattern, and under an empty IFS posh makes one word of "$@".
__esh_check_ifs() {
	set -- . ''
	set -- "$@"
	case $#. in ?[!_]*) case $# in 2) return 0 ;; esac ;; esac
	__esh_fail "this shell cannot work with IFS='$IFS'"
}

# NAME MESSAGE: fails under `set -u` if NAME is unset.
__esh_present() {
	case $- in *u*) eval "[ \"\${$1+set}\" ]" || __esh_fail "$2" ;; esac
}

# NAME: fails because the bare name in a pair of brackets is unset.
__esh_unset_index() {
	__esh_fail "the variable $1 in [$1] is not set; for the key, write {$1}"
}

# NAME: fails unless it holds a collection that can be changed.
__esh_want_reference() {
	case $-$__esh_gate in *a*) __esh_enter __esh_want_reference "$@"; return ;; esac
	__esh_open "$1" read
	case $__t_kind in '' | string) __esh_wrong_kind 'only arrays and hashes can be changed' ;; esac
}

# WHAT VALUE: fails if the value is a collection.
__esh_want_text() {
	case $-$__esh_gate in *a*) __esh_enter __esh_want_text "$@"; return ;; esac
	case $2 in "$__esh_ref"*)
		__esh_open "$2"
		[ "$__t_kind" = string ] || __esh_wrong_kind "$1 needs a string"
		;;
	esac
}

# REGISTER VALUE: hands over an integer that is safe in $(( )), or fails.
__esh_int() {
	case $-$__esh_gate in *a*) __esh_enter __esh_int "$@"; return ;; esac
	__esh_integer "$2" || case $? in
	1) __esh_want_text arithmetic "$2"; __esh_fail "not an integer: '$2'" ;;
	*) __esh_fail "integer is too large for this shell: $2" ;;
	esac
	eval "$1=$__t_int"
}

# REGISTER VALUE: checks text that ${...} puts into $(( )).
# Without names it cannot run code.
__esh_arithmetic() {
	case $-$__esh_gate in *a*) __esh_enter __esh_arithmetic "$@"; return ;; esac
	case $2 in
	0[xX]*[!0123456789abcdefABCDEF]*) __esh_int "$@" ;;
	0[xX]?*) eval "$1=\$2" ;;
	'') eval "$1=0" ;;
	*[!-0123456789+*/%\(\)\<\>=\!\&\|^~?:\ ]*) __esh_int "$@" ;;
	*) if __esh_integer "$2"; then eval "$1=$__t_int"; else eval "$1=\$2"; fi ;;
	esac
}

# REGISTER VALUE: checks digits that ${...} adds to a number, as in 0x${a[0]}.
__esh_digits() {
	case $2 in *[!0123456789abcdefABCDEF]*) __esh_fail "not digits: '$2'" ;; esac
	__esh_set "$1" "$2"
}

# CONDITION: types the last write.
# It is a number or a literal, or with = a null that reads as other text. An empty CONDITION marks nothing.
# The mark repeats the value, so one that is left stale does no harm. Nothing reads or clears marks until
# __esh_want_types has run.
__esh_mark() {
	case $-$__esh_gate in *a*) __esh_enter __esh_mark "$@"; return ;; esac
	case $1 in ?*) eval "__esh_marked=- __esh_typed=$__esh_typing __j$__t_cell=${1#[1-]}\$$__t_cell" ;; esac
}

# Turns on the reading of marks, for a script that reads or writes JSON.
__esh_want_types() {
	__esh_typing=- __esh_typed=$__esh_marked
}

# CONDITION KEY...: types new elements.
# Each key is a word.
__esh_mark_keys() {
	case $-$__esh_gate in *a*) __esh_enter __esh_mark_keys "$@"; return ;; esac
	case $1 in '') return 0 ;; esac
	shift
	for __t_key do __t_cell=${__t_id}_$__t_key; __esh_mark 1; done
}

# NAME...: adds to each what __esh_fill last added to the array's length.
__esh_move_positions() {
	case $-$__esh_gate in *a*) __esh_enter __esh_move_positions "$@"; return ;; esac
	for __t_name do eval "$__t_name=\$(($__t_name + __t_grown))"; done
}

# HASH KEY PLACEHOLDER VALUE [TYPED]: stores the value of a self reference in a literal.
# A later entry with the same key has overwritten the placeholder, and stays.
__esh_fill_key() {
	case $-$__esh_gate in *a*) __esh_enter __esh_fill_key "$@"; return ;; esac
	__esh_look_up_key "$1" "$2"
	[ "$__t_value" = "$3" ] || return 0
	__esh_open "$1"
	__esh_hash_set "$2" "$4"
	__esh_mark "${5-}"
}

# VALUE: fails if a computed self reference has read a placeholder.
__esh_want_filled() {
	case $1 in "$__esh_none"*) __esh_fail 'this self reference reads an entry that is still waiting for its own' ;; esac
}

# ARRAY INDEX WORD...: puts the words of a self reference in the place kept for them.
__esh_fill() {
	case $-$__esh_gate in *a*) __esh_enter __esh_fill "$@"; return ;; esac
	__t_target=$1 __t_place=$2
	shift 2
	__t_grown=$(($# - 1))
	case $# in 1) __a_set "$__t_target" "$__t_place" "$1"; return ;; esac
	__a_new __t_words "$@"
	__a_splice "$__t_target" "$__t_place" "$((__t_place + 1))" __t_words
	__esh_free "$__t_words"
}
