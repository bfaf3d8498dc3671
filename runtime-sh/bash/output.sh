# `echo` and `printf`.

# WORD...: is `echo`.
__bash_echo() {
	local IFS=' '
	__t_ending='\n' __t_escapes=${__bash_on_xpg_echo-}
	while :; do
		case ${1-} in -*[!neE]* | - | '' | [!-]*) break ;; esac
		case $1 in *n*) __t_ending='' ;; esac
		case $1 in *[eE]*) case ${1##*E} in *e*) __t_escapes=1 ;; *) __t_escapes='' ;; esac ;; esac
		shift
	done
	# shellcheck disable=SC2059 # the ending is ours
	case $__t_escapes in
	'') command printf "%s$__t_ending" "$*" ;;
	*)
		__bash_portable_escapes "$*" echo
		case $__t_stopped in 1) __t_ending='' ;; esac
		command printf "%b$__t_ending" "$__t_text"
		;;
	esac
}

# WORD...: is `printf`. It gathers directives that every printf knows, with their values, and prints them at once.
__bash_printf() {
	local __t_into='' __t_format __t_unread __t_failed=0 __t_output='' __t_directives='' __t_values=0 __t_given __t_taken=0
	case ${1-} in -v) __t_into=${2:-.}; shift "$(($# > 1 ? 2 : 1))" ;; -v?*) __t_into=${1#-v}; shift ;; esac
	case ${1-} in --) shift ;; -?*) __bash_complain "printf: $1: invalid option" || return 2 ;; esac
	[ "$#" != 0 ] || __bash_complain 'usage: printf [-v var] format [arguments]' || return 2
	__t_format=$1 __t_stopped='' __t_cut_short=''
	shift
	while :; do
		__t_unread=$__t_format __t_given=$#
		while [ -n "$__t_unread" ] && [ -z "$__t_stopped" ]; do
			__bash_format_next "${1-}" "${2-}" "${3-}" "$#" || { __t_failed=1 __t_stopped=1; }
			shift "$((__t_taken < $# ? __t_taken : $#))"
		done
		[ "$(($# > 0 && $# < __t_given))$__t_stopped" = 1 ] || break
	done
	case $__t_into in
	'') __bash_begin; __bash_add_span __t_p 0 "$__t_values"; eval "command printf -- \"\$__t_directives\"$__t_list$__t_chunk" || return ;;
	*) __bash_set "$__t_into" "$__t_output" || return 2 ;;
	esac
	return "$__t_failed"
}

# NAME SUBSCRIPT WORD...: is `printf -v` for an element.
__bash_printf_at() {
	local __t_receiver="$1" __t_receiver_key="$2" __t_printed=''
	shift 2
	if __bash_printf -v __t_printed "$@"; then set -- 0; else set -- "$?"; fi
	[ "$1" = 2 ] || __bash_put "$__t_receiver" "$__t_receiver_key" "$__t_printed"
	return "$1"
}

# VALUE VALUE VALUE COUNT: deals with the text or the directive at the front of __t_unread. __t_taken of the values go.
__bash_format_next() {
	local __t_flags __t_width __t_precision='' __t_letter
	__t_taken=0
	case $__t_unread in
	%%*) __t_unread=${__t_unread#??}; __bash_emit '' '' '' s %; return 0 ;;
	[!%]*)
		__t_letter=${__t_unread%%%*}
		__t_unread=${__t_unread##"$__t_letter"}
		case $__t_letter in
		*\\*) __bash_portable_escapes "$__t_letter" format; __bash_emit '' '' '' b "$__t_text" ;;
		*) __bash_emit '' '' '' s "$__t_letter" ;;
		esac
		return 0
		;;
	esac
	__t_unread=${__t_unread#?}
	__t_flags=${__t_unread%%[!-+\ \#0\']*}
	__t_unread=${__t_unread#"$__t_flags"}
	case $__t_flags in *\'*) __t_flags=${__t_flags%%\'*}${__t_flags##*\'} ;; esac
	__bash_take_size "$1"
	__t_width=${__t_size#-}
	case $__t_size in -*) __t_flags=-$__t_flags ;; esac
	case $__t_unread in .*)
		__t_unread=${__t_unread#?}
		eval "__bash_take_size \"\$$((__t_taken + 1))\""
		case $__t_size in -*) ;; *) __t_precision=.${__t_size:-0} ;; esac
		;;
	esac
	while :; do case $__t_unread in [hjlLtz]*) __t_unread=${__t_unread#?} ;; *) break ;; esac; done
	__t_letter=${__t_unread%%"${__t_unread#?}"} __t_unread=${__t_unread#?}
	eval "__bash_format_value \"\$$((__t_taken += 1))\" $((__t_taken <= $4))"
}

# VALUE: takes a width or a precision from __t_unread into __t_size, or for * the value.
__bash_take_size() {
	case $__t_unread in
	\**) __bash_format_integer "$1"; __t_size=$__t_number __t_unread=${__t_unread#?} __t_taken=$((__t_taken + 1)) ;;
	*) __t_size=${__t_unread%%[!0-9]*}; __t_unread=${__t_unread#"$__t_size"} ;;
	esac
}

# VALUE: sets __t_number to the integer that printf reads in it.
__bash_format_integer() {
	__t_number=$1
	! __bash_is_integer "$1" || return 0
	case $1 in '') __t_number=0; return 0 ;; [\'\"]*) __bash_code "${1#?}"; return 0 ;; esac
	set -- "${1#"${1%%[![:space:]]*}"}"
	__t_word=${1#[-+]}
	case $__t_word in
	0[xX][0-9A-Fa-f]*) __t_word=${__t_word#??}; __t_number=0x${__t_word%%[!0-9A-Fa-f]*} ;;
	0*) __t_number=${__t_word%%[!0-7]*} ;;
	*) __t_number=${__t_word%%[!0-9]*} ;;
	esac
	case ${1#[-+]} in "$__t_number" | 0X"${__t_number#0x}") ;; *) __bash_complain "printf: $1: invalid number" || __t_failed=1 ;; esac
	case $1 in -*) __t_number=-${__t_number:-0} ;; *) __t_number=${__t_number:-0} ;; esac
	# What is too large for $(( )) is left to printf.
	case $__t_number in ???????????????????*) ;; *) __t_number=$((__t_number)) ;; esac
}

# VALUE IS_GIVEN: formats it as __t_letter says.
__bash_format_value() {
	case $__t_letter in
	s) __t_text=$1 ;;
	b) __bash_portable_escapes "$1" %b ;;
	[qQ]) __bash_quote __t_text "$1" backslash; __t_letter=s ;;
	c) __bash_first_byte "$1" ;;
	[diouxX]) __bash_format_integer "$1"; __t_text=$__t_number ;;
	[aAeEfFgG]) __t_text=${1:-0} ;;
	\()
		__t_word=${__t_unread%%\)T*} __t_unread=${__t_unread#*\)T} __t_letter=s
		case $2:$1 in 0:* | ?:-[12]) set -- ;; *) __bash_format_integer "$1"; set -- "$__t_number" ;; esac
		__t_text=$(__bash_date "+${__t_word:-%X}" "$@")
		;;
	*) __bash_complain "printf: '$__t_letter': invalid format character"; return ;;
	esac
	case $__t_letter in [sb]) case $__t_flags in *-*) __t_flags=- ;; *) __t_flags='' ;; esac ;; esac
	__bash_emit "$__t_flags" "$__t_width" "$__t_precision" "$__t_letter" "$__t_text"
}

# VALUE: turns a %c into a directive for the first byte of the value.
__bash_first_byte() {
	__t_text=$1 __t_letter=s __t_precision=.1
	case $1 in '') __t_text='\0000' __t_letter=b __t_precision='' ;; esac
}

# +FORMAT [SECONDS]: prints that time, or the present. GNU and BusyBox take it after -d, and the BSDs after -r.
__bash_date() {
	case $# in 1) command date "$1" ;; *) command date -d "@$2" "$1" 2>/dev/null || command date -r "$2" "$1" ;; esac
}

# FLAGS WIDTH .PRECISION LETTER VALUE: adds one directive to what is printed, or its text to __t_output.
__bash_emit() {
	case $__t_into in
	'')
		# BusyBox has no width for %b.
		case $4:$2$3 in b:?*) __bash_decode "$5"; set -- "$1" "$2" "$3" s "$__t_text" ;; esac
		__t_directives=$__t_directives%$1$2$3$4
		eval "__t_p$(((__t_values += 1) - 1))=\$5"
		;;
	*)
		[ -z "$__t_cut_short" ] || return 0
		__bash_render "$@"
		__t_output=$__t_output$__t_text
		;;
	esac
}

# FLAGS WIDTH .PRECISION LETTER VALUE: sets __t_text to what that directive prints. The usual ones take no process.
# shellcheck disable=SC2059 # the directive has been checked
__bash_render() {
	local LC_ALL=C
	__t_text=$5
	case $1$3$4${5%%"${5#?}"} in
	"$1$3"b*) __bash_decode "$5" ;;
	"$1$3"s*) ;;
	[di]* | [-0][di]*) [ "${#5}" -lt 19 ] || __t_text=$(command printf "%$4" "$5") ;;
	[xXo][0-9] | [-0][xXo][0-9]) __bash_in_base "$4" "$5" ;;
	*) __t_text=$(command printf "%$1$2$3$4." "$5") || __t_failed=1; __t_text=${__t_text%.}; return 0 ;;
	esac
	case $3 in .*) __bash_substring __t_text "$__t_text" 0 "${3#.}" ;; esac
	case $2 in '') return 0 ;; esac
	set -- "$1" "$2" "$__t_text"
	__bash_length __t_length "$3"
	__t_word='' __t_character=' '
	case $1 in 0) __t_character=0 ;; esac
	while [ "$((__t_length += 1))" -le "$2" ]; do __t_word=$__t_word$__t_character; done
	case $1:$3 in -:*) __t_text=$3$__t_word ;; 0:-*) __t_text=-$__t_word${3#-} ;; *) __t_text=$__t_word$3 ;; esac
}

# x|X|o NUMBER: sets __t_text to its digits.
__bash_in_base() {
	__t_text='' __t_number=$2
	case $1 in o) set -- 8 ;; x) set -- 16 a b c d e f ;; X) set -- 16 A B C D E F ;; esac
	while :; do
		__t_word=$((__t_number % $1))
		case $__t_word in ??) eval "__t_word=\$$((__t_word - 8))" ;; esac
		__t_text=$__t_word$__t_text
		[ "$((__t_number /= $1))" != 0 ] || break
	done
}
