# Text for other readers: columns, the shell, and regular expressions.
# REGISTER STRING WIDTH: adds spaces up to that many code points: at the end, or for a negative width at the front.
__s_pad() {
	case $-$__esh_gate in *a*) __esh_enter __s_pad "$@"; return ;; esac
	__esh_want_text pad "$2"
	__esh_want_integer 'the width of pad' "$3"
	set -- "$1" "$2" "$__t_int"
	[ "${3#-}" -le 1000000 ] || __esh_fail "the width of pad is too large: $3"
	__esh_borrow_locale
	__esh_measure "$2"
	__esh_restore_locale
	__t_left=$((${3#-} - __t_length)) __t_piece=' ' __t_text=''
	while [ "$__t_left" -gt 0 ]; do
		case $((__t_left % 2)) in 1) __t_text=$__t_text$__t_piece ;; esac
		__t_piece=$__t_piece$__t_piece __t_left=$((__t_left / 2))
	done
	case $3 in -*) __esh_give "$1" "$__t_text$2" ;; *) __esh_give "$1" "$2$__t_text" ;; esac
}

# REGISTER OPERAND: quotes a string as one word of the shell, and an array as a word for each element.
__c_quote() {
	case $-$__esh_gate in *a*) __esh_enter __c_quote "$@"; return ;; esac
	__esh_want_set "$2"
	__esh_open "$2" read
	case $__t_kind in '' | string) __esh_quote "$__t_ref"; __esh_give "$1" "$__t_text"; return ;; esac
	__esh_open_sequence quote "$2"
	__esh_value_words '"'
	__t_target=$1
	eval "set -- $__t_list"
	__esh_begin
	for __t_value do
		__esh_want_text quote "$__t_value"
		__esh_quote "$__t_value"
		__esh_add " $__t_text"
	done
	__esh_end
	__esh_give "$__t_target" "${__t_list# }"
}

# REGISTER STRING REGEX: makes an array of the first match and its groups, which is empty if there is none.
__s_match() {
	case $-$__esh_gate in *a*) __esh_enter __s_match "$@"; return ;; esac
	for __t_value in "$2" "$3"; do __esh_want_text match "$__t_value"; done
	__t_stray='' __t_outcome=0
	__esh_regex "$2" "$3" '' || __t_outcome=$?
	case $__t_stray:$__t_outcome:$__t_trying in
	[!:]*) __esh_fail "a POSIX regular expression has no \\$__t_stray; write the characters, as in [0-9] or [[:space:]]" ;;
	:0:*) __esh_with_groups __a_new "$1" ;;
	:1:) __a_new "$1" ;;
	:1:*) __t_trying=1 ;;
	*) __esh_fail "match needs an extended regular expression that sed takes, not '$3'" ;;
	esac
}
