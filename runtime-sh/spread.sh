# Spreads. A collection becomes code: words that `eval` expands to its values.
# That code names the cells and never holds their text.
# shellcheck disable=SC2016 # text for awk or `eval` holds `$`

# REGISTER OPERAND QUOTE: spreads the values.
__esh_values() {
	case $-$__esh_gate in *a*) __esh_enter __esh_values "$@"; return ;; esac
	__esh_open_spread "$2"
	__esh_value_words "$3"
	__esh_give_words "$1"
}

# REGISTER OPERAND QUOTE: makes words that `eval` expands to the keys or indexes.
# Without QUOTE they are split and globbed.
__esh_keys() {
	case $-$__esh_gate in *a*) __esh_enter __esh_keys "$@"; return ;; esac
	__esh_open_spread "$2"
	__esh_key_words
	case $3 in
	'') eval "set -- $__t_list; __esh_snapshot $1 ${__t_list:+\$@}" ;;
	*) __esh_give_words "$1" ;;
	esac
}

# FUNCTION REGISTER OPERAND QUOTE: __esh_values, and then __esh_snapshot.
__esh_snapshot_of() {
	"$@"
	eval "eval \"__esh_snapshot $2 \$$2\""
}

# OPERAND: opens it for a spread.
# A second argument is as for __esh_open.
__esh_open_spread() {
	__esh_open "$1" "${2-}"
	case $__t_kind:$__t_ref in
	: | string: | "string:${__esh_typing:+null}") __t_kind='' __t_head=0 __t_tail=0 ;;
	string:*) __esh_fail "cannot spread the string '$__t_ref'; chars() gives its characters" ;;
	esac
}

# REGISTER: gives __t_list.
# No values still make a word, which expands to no field. Without it, `eval` could take
# the next word for a keyword, an assignment or a comment.
__esh_give_words() {
	case $__t_list in '') eval "$1='\${__esh_pid:+}'" ;; *) eval "$1=\${__t_list# }" ;; esac
}

# QUOTE: lists the open values in __t_list.
__esh_value_words() {
	case $__t_kind in
	array) __esh_positions "$__t_head" "$__t_tail" " $1\${${__t_id}_" "}$1" ;;
	hash) __esh_hash_values "$1" ;;
	range) __esh_count_words "$__t_start" "$__t_tail" "$__t_step" ;;
	bytes) __esh_byte_words 0 "$__t_tail" ;;
	*) __t_list='' ;;
	esac
}

# Sets __t_list to words for the keys of the open collection.
__esh_key_words() {
	case $__t_kind in
	array) __esh_positions "$__t_head" "$__t_tail" ' "$((' " - $__t_head))\"" ;;
	hash) __esh_hash_keys ;;
	?*) __esh_count_words 0 "$__t_tail" 1 ;;
	*) __t_list='' ;;
	esac
}

# START COUNT STEP: sets __t_list to that many numbers, as words.
# optional: __c_range __esh_new_bytes
__esh_count_words() {
	__esh_begin
	__t_at=-1
	while [ "$((__t_at += 1))" -lt "$2" ]; do __esh_add " '$(($1 + __t_at * $3))'"; done
	__esh_end
}

# REGISTER WORD...: makes words that `eval` expands to copies of these.
__esh_snapshot() {
	case $-$__esh_gate in *a*) __esh_enter __esh_snapshot "$@"; return ;; esac
	__t_register=$1
	shift
	__esh_begin
	for __t_value do
		__esh_quote "$__t_value"
		__esh_add " $__t_text"
	done
	__esh_end
	__esh_give_words "$__t_register"
}

# REGISTER SEPARATOR WORD...: joins the words into a string.
__esh_join() {
	case $-$__esh_gate in *a*) __esh_enter __esh_join "$@"; return ;; esac
	__t_register=$1
	shift
	__esh_glue "$@"
	__esh_give "$__t_register" "$__t_text"
}

# REGISTER WORD...: joins as "$*" does.
__esh_join_by_ifs() {
	case $-$__esh_gate in *a*) __esh_enter __esh_join_by_ifs "$@"; return ;; esac
	__t_register=$1
	shift
	case $# in 0) set -- '' ;; esac
	__esh_first_of_ifs '' ''
	__esh_join "$__t_register" "$__t_text" "$@"
}

# '' '': sets __t_text to the first character of IFS.
__esh_first_of_ifs() {
	__t_text="$*"
}

# What runs a command that may be a function.
# Inside `eval`, mksh would apply `set -e` to a function
# in a test, and the shells of the BSDs would hide $? from it.
__esh_eval=__esh_run; false || eval 'case $?${KSH_VERSION-} in 0* | *MIRBSD*) ;; *) __esh_eval=eval ;; esac'

# WORDS ARGUMENT...: runs the command that WORDS spell, outside `eval`.
# The words see the caller's $?, and the arguments as "$@".
__esh_run() {
	eval "shift; __esh_return $? && :; set -- $1; __esh_return $? && :" && :
	"$@"
}
