# Lists. A list is code for `eval` that expands to its words, such as "$a" "$__va1_1". It holds only names, and of
# keys only what is harmless in double quotes, so no value is ever read as code.

# Begins a long text. It grows in two steps, since each append copies what is there.
__bash_begin() {
	__t_list='' __t_chunk=''
}

# TEXT: adds to it.
__bash_add() {
	__t_chunk=$__t_chunk$1
	case ${#__t_chunk} in ????*) __t_list=$__t_list$__t_chunk __t_chunk='' ;; esac
}

# RESULT: hands it over, without its first space.
__bash_end() {
	__t_list=$__t_list$__t_chunk
	eval "$1=\${__t_list#?}"
}

# PREFIX FROM TO: adds the variables that are numbered from FROM to before TO.
__bash_add_span() {
	__t_at=$2
	while :; do
		case $__t_at:$(($3 - __t_at)) in
		*:[-0]*) return 0 ;;
		?*0:??*)
			__t_word=" \"\$$1${__t_at%0}" __t_at=$((__t_at + 10))
			__bash_add "${__t_word}0\"${__t_word}1\"${__t_word}2\"${__t_word}3\"${__t_word}4\""
			__t_chunk="$__t_chunk${__t_word}5\"${__t_word}6\"${__t_word}7\"${__t_word}8\"${__t_word}9\""
			;;
		*) __t_chunk="$__t_chunk \"\$$1$__t_at\"" __t_at=$((__t_at + 1)) ;;
		esac
	done
}

# RESULT WORD...: makes a list of copies of the words.
__bash_hold() {
	__t_holder=$1 __t_prefix=${1}_${__bash_depth}_ __t_count=1
	shift
	for __t_value do eval "$__t_prefix$(((__t_count += 1) - 1))=\$__t_value"; done
	__bash_begin
	__bash_add_span "$__t_prefix" 1 "$__t_count"
	__bash_end "$__t_holder"
}

# RESULT FUNCTION A B C WORD...: makes a list of what FUNCTION RESULT WORD A B C gives for each word.
__bash_map() {
	local __t_mapped="$1" __t_function="$2" __t_a="$3" __t_b="$4" __t_c="$5" __t_done=1 __t_each
	shift 5
	for __t_each do
		"$__t_function" "${__t_mapped}_${__bash_depth}_$(((__t_done += 1) - 1))" "$__t_each" "$__t_a" "$__t_b" "$__t_c"
	done
	__bash_begin
	__bash_add_span "${__t_mapped}_${__bash_depth}_" 1 "$__t_done"
	__bash_end "$__t_mapped"
}

# RESULT @|* WORD...: joins the words, for @ with spaces and for * as IFS says.
__bash_join() {
	case $2 in @) local IFS=' ' ;; esac
	eval "shift 2; $1=\"\$*\""
}

# RESULT @|* WORD...: makes a list without quotes, whose words are split and matched against files.
# Where IFS can join them, bash splits them as one text. With @, as for ${!a[*]}, it joins them in any case.
__bash_unquote() {
	case ${IFS- }$2 in
	\*) eval "shift 2; __bash_hold $1 \"\$@\"; __bash_substitute \"\$$1\" '\"' ''; $1=\$__t_text" ;;
	@) eval "shift 2; __bash_join ${1}_$__bash_depth @ \"\$@\"; $1=\\\${${1}_$__bash_depth}" ;;
	*) eval "shift 2; __bash_join ${1}_$__bash_depth '*' \"\$@\"; $1=\\\${${1}_$__bash_depth}" ;;
	esac
}

# RESULT COUNT OFFSET [LENGTH]: makes a list of some of the caller's COUNT arguments, of which $0 is the first.
__bash_slice_arguments() {
	__t_at=$3 __t_count=${4:-$(($2 + 1))}
	[ "$__t_count" -ge 0 ] || __bash_fail "$4: substring expression < 0"
	[ "$__t_at" -ge 0 ] || [ "$((__t_at += $2 + 1))" -ge 0 ] || __t_count=0
	__bash_begin
	while [ "$((__t_at <= $2 && (__t_count -= 1) >= 0))" = 1 ]; do __bash_add " \"\${$(((__t_at += 1) - 1))}\""; done
	__bash_end "$1"
}

# RESULT OFFSET LENGTH WORD...: makes a list of some of the words, of which the first is number 1.
__bash_slice_words() {
	__bash_slice_arguments __t_words "$(($# - 3))" "$2" "$3"
	eval "shift 3; __bash_hold $1 $__t_words"
}

# RESULT REFERENCE ARGUMENT...: makes a list of what ${!x} names: of no word if that is not set.
# __t_is_list tells whether it names all the elements of something.
__bash_indirect() {
	__t_is_list=1
	case $2 in
	@) eval "shift 2; __bash_hold $1 \"\$@\"" ;;
	*\[@\])
		__bash_open_reference "$2" || __bash_fail "$2: invalid variable name"
		__bash_values "$1" "$__t_name"
		;;
	*)
		eval "shift; __bash_dereference __t_value \"\$@\"; __bash_hold $1 \${__t_value+\"\$__t_value\"}"
		__t_is_list=''
		;;
	esac
}

# RESULT REFERENCE ARGUMENT...: the same, but with one empty word for a variable that is not set.
__bash_indirect_words() {
	__bash_indirect "$@"
	eval "__t_words=\$$1"
	case $__t_is_list$__t_words in '') __bash_unbound "$2"; eval "$1='\"\"'" ;; esac
}

# RESULT PREFIX FROM TO STEP WIDTH SUFFIX: makes a list of the numbers of a long {FROM..TO}.
# PREFIX and SUFFIX hold only letters, digits and harmless marks.
__bash_range() {
	__t_at=$3
	__bash_begin
	while [ "$(($5 > 0 ? __t_at <= $4 : __t_at >= $4))" = 1 ]; do
		__t_word=${__t_at#-} __t_mark=${__t_at%%[0-9]*}
		while [ "$((${#__t_mark} + ${#__t_word}))" -lt "$6" ]; do __t_word=0$__t_word; done
		__bash_add " $2$__t_mark$__t_word$7"
		__t_at=$((__t_at + $5))
	done
	__bash_end "$1"
}

# NAME ARGUMENT...: sets the caller's arguments aside, while a `for` loop takes its words from "$@".
# The loop's first word is a spare one. On that pass it runs __bash_back, which restores them and NAME.
# shellcheck disable=SC2016,SC2154 # code for `eval`; a callee assigns by name
__bash_keep_arguments() {
	eval "__t_old=\${$1-} __t_found=\${$1+1} __t_name=$1; shift"
	case $# in
	0) __t_kept='' ;;
	1) __t_kept1=$1 __t_kept='"$__t_kept1"' ;;
	2) __t_kept1=$1 __t_kept2=$2 __t_kept='"$__t_kept1" "$__t_kept2"' ;;
	*) __bash_hold __t_kept "$@" ;;
	esac
	case $__t_found in 1) __bash_back="$__t_name=\$__t_old" ;; *) __bash_back="unset -v $__t_name" ;; esac
	__bash_back="$__bash_back; __bash_back=''; set -- $__t_kept"
}

# RESULT FUNCTION OFFSET LENGTH '' IS_LIST WORD...: slices the words if they are a list, and else the one word's text.
__bash_slice_any() {
	case $6 in
	'') __bash_map "$1" "$2" "$3" "$4" '' "${7-}" ;;
	*) eval "shift 6; __bash_slice_words $1 $(($3 < 0 ? $3 : $3 + 1)) '$4' \"\$@\"" ;;
	esac
}

# RESULT WORD...: gives the one word that the target of a redirection has to be.
__bash_only_word() {
	[ "$#" = 2 ] || __bash_complain 'ambiguous redirect' || set -- "$1" ''
	eval "$1=\$2"
}
