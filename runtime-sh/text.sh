# The text functions. Their operands are strings, not names.
# shellcheck disable=SC2086 # words are split on purpose, where globbing is off or cannot match

# Prints the fields of the second value, cut at the first.
__esh_awk_fields='
END {
	while (byte[width + 1]) width++
	from = width + 2
	for (at = from; at + width <= size; at++) {
		for (n = 0; n < width && byte[at + n] == byte[n + 1]; n++) ;
		if (n == width) { word(from, at); from = at + width; at = from - 1 }
	}
	word(from, size)
	printf " "
}'

__esh_awk_trim='
function blank(b) { return b == 32 || (b >= 9 && b <= 13) }
END {
	for (from = 1; blank(byte[from]); from++) ;
	for (to = size; to > from && blank(byte[to - 1]); to--) ;
	word(from, to)
	printf " "
}'

# TEXT SEPARATOR COMMAND...: runs COMMAND with the fields of TEXT added.
__esh_with_fields() {
	__t_rest=$1 __t_glue=$2
	shift 2
	if __esh_splits_by_ifs; then
		__esh_borrow_ifs
		"$__esh_local" IFS
		IFS=$__t_glue
		set -- "$@" $__t_rest
		__esh_restore_ifs
	elif [ "${#__t_rest}" -gt 512 ]; then
		__esh_filter "$__esh_awk_fields" "$__t_glue" "$__t_rest"
		eval "set -- \"\$@\" $__t_script"
	else
		__esh_borrow_locale
		while :; do
			__t_field=${__t_rest%%"$__t_glue"*}
			set -- "$@" "$__t_field"
			case $__t_rest in *"$__t_glue"*) __t_rest=${__t_rest#*"$__t_glue"} ;; *) break ;; esac
		done
		__esh_restore_locale
	fi
	"$@"
}

# Succeeds if IFS can cut __t_rest at __t_glue exactly.
# IFS merges white space, and shells disagree on a last empty field.
__esh_splits_by_ifs() {
	case $__t_rest in '' | *"$__t_glue") return 1 ;; esac
	case $__t_glue in
	[-,:\;/=\|.@+_%\#\&]) return 0 ;;
	' ' | '	' | "$__esh_newline") case $__t_glue$__t_rest in *"$__t_glue$__t_glue"*) ;; *) return 0 ;; esac ;;
	esac
	return 1
}

# REGISTER SEPARATOR STRING [LIMIT]: makes an array of the fields.
__s_split() {
	case $-$__esh_gate in *a*) __esh_enter __s_split "$@"; return ;; esac
	case $2$3 in *"$__esh_ref"*) __esh_want_text split "$2"; __esh_want_text split "$3" ;; esac
	case $2 in '') __esh_fail 'split needs a separator; chars() gives the characters' ;; esac
	case $#:$3 in
	3:) __a_new "$1" ;;
	3:*) __esh_with_fields "$3" "$2" __a_new "$1" ;;
	*) __esh_split_at_most "$@" ;;
	esac
}

# REGISTER SEPARATOR STRING LIMIT: as __s_split, where the last of LIMIT fields has all the rest.
__esh_split_at_most() {
	__esh_want_integer 'the limit of split' "$4"
	[ "$__t_int" -gt 0 ] || __esh_fail "the limit of split has to be at least 1, not $4"
	case $3 in '') __a_new "$1" ;; *) __esh_with_fields "$3" "$2" __esh_first_fields "$1" "$2" "$__t_int" ;; esac
}

# REGISTER SEPARATOR LIMIT FIELD...: makes an array of the fields, with those from number LIMIT on joined again.
__esh_first_fields() {
	__t_register=$1 __t_mark=$2 __t_left=$(($3 < $# - 3 ? $3 : $# - 3))
	shift 3
	__esh_new_array
	for __t_field do
		[ "$((__t_tail + 1))" -lt "$__t_left" ] || break
		__esh_append "$__t_field"
	done
	shift "$__t_tail"
	__esh_glue "$__t_mark" "$@"
	__esh_append "$__t_text"
	__esh_give "$__t_register" "$__t_ref"
}

# TEXT: sets __t_spaces to CR, VT and FF, or to nothing if TEXT plainly has none of them.
__esh_find_spaces() {
	case $1 in
	*[!\ -~"	$__esh_newline"]*) __esh_load_tables; __t_spaces=$__esh_spaces ;;
	*) __t_spaces='' ;;
	esac
}

# TEXT: sets __t_text to TEXT without a leading byte-order mark, which a script cannot spell.
__esh_skip_mark() {
	__t_text=$1
	case $1 in '' | [\ -~"	$__esh_newline"]*) return 0 ;; esac
	case $__t_kept_mark in '')
		__t_kept_mark=$(command printf '\357\273\277.') || __esh_fail 'a utility failed: printf'
		;;
	esac
	case $1 in "${__t_kept_mark%.}"*) __t_text=${1#"${__t_kept_mark%.}"} ;; esac
}

# REGISTER STRING: makes an array of the lines.
__s_lines() {
	case $-$__esh_gate in *a*) __esh_enter __s_lines "$@"; return ;; esac
	__esh_want_text lines "$2"
	__esh_borrow_locale
	__esh_find_spaces "$2"
	__esh_skip_mark "$2"
	__esh_restore_locale
	case $__t_text in '') __a_new "$1"; return ;; esac
	__t_return=${__t_spaces%??}
	case ${__t_spaces:+$__t_text} in *"$__t_return$__esh_newline"*)
		__esh_with_fields "$__t_text" "$__t_return$__esh_newline" __esh_glue "$__esh_newline"
		;;
	esac
	# On ksh93 in UTF-8, a removal that finds nothing takes quadratic time.
	case $__t_text in *"$__esh_newline") __t_text=${__t_text%"$__esh_newline"} ;; esac
	__esh_with_fields "$__t_text" "$__esh_newline" __a_new "$1"
}

# REGISTER STRING OLD NEW: replaces each OLD.
__s_replace() {
	case $-$__esh_gate in *a*) __esh_enter __s_replace "$@"; return ;; esac
	case ${#2}:${3:+$2$3$4} in
	[!:][!:][!:]* | *: | *[!$__esh_plain]*)
		for __t_value in "$2" "$3" "$4"; do __esh_want_text replace "$__t_value"; done
		case $3 in '') __esh_fail 'replace needs text to look for' ;; esac
		__esh_with_fields "$2" "$3" __esh_glue "$4"
		__esh_give "$1" "$__t_text"
		return
		;;
	esac
	__t_rest=$2 __t_text=''
	while :; do
		case $__t_rest in
		*"$3"*) __t_text=$__t_text${__t_rest%%"$3"*}$4 __t_rest=${__t_rest#*"$3"} ;;
		*) break ;;
		esac
	done
	case $1 in __r[0123]) eval "$1=\$__t_text\$__t_rest" ;; *) __esh_give "$1" "$__t_text$__t_rest" ;; esac
}

# REGISTER STRING: drops white space from both ends.
__s_trim() {
	case $-$__esh_gate in *a*) __esh_enter __s_trim "$@"; return ;; esac
	case ${#2}:$2 in [!:][!:][!:]* | *[!$__esh_plain]*) ;; *)
		__t_rest=${2#"${2%%[! ]*}"}
		case $__t_rest in
		*'   ') __t_rest=${__t_rest%"${__t_rest##*[! ]}"} ;;
		*'  ') __t_rest=${__t_rest%??} ;;
		*' ') __t_rest=${__t_rest%?} ;;
		esac
		case $1 in __r[0123]) eval "$1=\$__t_rest" ;; *) __esh_give "$1" "$__t_rest" ;; esac
		return 0
		;;
	esac
	__esh_want_text trim "$2"
	if [ "${#2}" -gt 512 ]; then
		__esh_filter "$__esh_awk_trim" "$2"
		eval "__esh_give \"\$1\" $__t_script"
		return
	fi
	__esh_borrow_locale
	__esh_find_spaces "$2"
	__t_spaces=" 	$__esh_newline$__t_spaces"
	__t_piece=${2%%[!"$__t_spaces"]*}
	__t_rest=${2#"$__t_piece"}
	__t_piece=${__t_rest##*[!"$__t_spaces"]}
	__t_rest=${__t_rest%"$__t_piece"}
	__esh_restore_locale
	__esh_give "$1" "$__t_rest"
}

# REGISTER STRING: turns ASCII letters to upper case.
__s_upper() {
	case $-$__esh_gate in *a*) __esh_enter __s_upper "$@"; return ;; esac
	case ${#2}:$2 in [!:][!:][!:]* | [3-9][!:]* | *[!$__esh_plain]*) ;; *) __esh_raise "$2"; __esh_give "$1" "$__t_text"; return ;; esac
	__esh_want_text upper "$2"
	__esh_translate "$2" aA bB cC dD eE fF gG hH iI jJ kK lL mM nN oO pP qQ rR sS tT uU vV wW xX yY zZ
	__esh_give "$1" "$__t_text"
}

# REGISTER STRING: turns ASCII letters to lower case.
__s_lower() {
	case $-$__esh_gate in *a*) __esh_enter __s_lower "$@"; return ;; esac
	case ${#2}:$2 in [!:][!:][!:]* | [3-9][!:]* | *[!$__esh_plain]*) ;; *) __esh_lower "$2"; __esh_give "$1" "$__t_text"; return ;; esac
	__esh_want_text lower "$2"
	__esh_translate "$2" Aa Bb Cc Dd Ee Ff Gg Hh Ii Jj Kk Ll Mm Nn Oo Pp Qq Rr Ss Tt Uu Vv Ww Xx Yy Zz
	__esh_give "$1" "$__t_text"
}

# TEXT PAIR...: sets __t_text, with each pair's first letter turned into its second.
__esh_translate() {
	__t_text=$1.
	shift
	__esh_borrow_locale
	__esh_borrow_ifs
	"$__esh_local" IFS
	for __t_pair do
		case $__t_text in *"${__t_pair%?}"*)
			IFS=${__t_pair%?}
			set -- $__t_text
			IFS=${__t_pair#?}
			__t_text="$*"
			;;
		esac
	done
	__esh_restore_ifs
	__t_text=${__t_text%.}
	__esh_restore_locale
}
