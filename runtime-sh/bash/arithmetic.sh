# Arithmetic on text that only exists at run time. The shell's own $(( )) gets only integers and known operators.
# shellcheck disable=SC2004 # the values are checked, and negative ones need their spaces

# Matches a number that may not fit, which bash wraps around and dash does not.
__bash_huge='*[0-9][0-9][0-9][0-9][0-9][0-9][0-9][0-9][0-9][0-9][0-9][0-9][0-9][0-9][0-9][0-9][0-9][0-9][0-9]*'

# VALUES: succeeds if $(( )) reads each as bash does. Each has a space before it, and an expansion a colon after it.
# An empty variable is 0, but an empty expansion is no operand at all. 08 would end dash, where a command of bash fails.
# shellcheck disable=SC2254 # a pattern
__bash_are_numbers() {
	case $1 in *[!0-9\ :-]* | *[!\ ]-* | *[\ -]:* | *-\ * | *- | *:[!\ ]* | *[\ -]0[0-9]* | $__bash_huge) return 1 ;; esac
}

# RESULT TEXT: evaluates it, or ends the script.
__bash_arithmetic() {
	__bash_evaluate "$2" || exit 1
	eval "$1=$__t_number"
}

# RESULT TEXT: evaluates it for a command, in which an error counts as 0.
__bash_try_arithmetic() {
	__bash_evaluate "$2" || __t_number=0
	eval "$1=$__t_number"
}

# TEXT: succeeds if it can be evaluated, and is not 0.
__bash_holds() {
	__bash_evaluate "$1" || return 1
	case $__t_number in 0) return 1 ;; esac
}

# RESULT NAME SUBSCRIPT: reads an element as a number.
__bash_get_number() {
	eval "__t_id=\${__v_$2-}"
	case $__t_id:$3 in
	*:*[!0-9]* | *:0* | [!_]* | *: | __vh*) __bash_reach "$2" "$3" || __t_cell=__va_ ;;
	*) __t_cell=$__t_id$3 ;;
	esac
	eval "__t_number=\${$__t_cell:-0}"
	case $__t_number in *[!0-9]* | 0?*) __bash_evaluate "$__t_number" || exit 1 ;; esac
	eval "$1=$__t_number"
}

# LEFT OPERATOR RIGHT: compares numbers as `[[ ]]` does.
__bash_compare() {
	case $1:$3 in
	:* | *: | *[!0-9]*:* | *:*[!0-9]* | 0[0-9]* | *:0?* | ????????????????????*)
		__bash_evaluate "$1" && set -- "$__t_number" "$2" "$3" && __bash_evaluate "$3" || return 1
		set -- "$1" "$2" "$__t_number"
		;;
	esac
	command test "$@"
}

# TEXT...: is `let`.
__bash_let() {
	[ "$#" != 0 ] || __bash_complain 'let: expression expected' || return 1
	while [ "$#" != 0 ]; do
		__bash_evaluate "$1" || return 1
		shift
	done
	[ "$__t_number" != 0 ]
}

# RESULT [WORD]: gives the status that `exit` and `return` make of the word.
__bash_status() {
	set -- "$1" "${2-$?}"
	__t_number=${2#[-+]}
	case $__t_number in
	'' | *[!0-9]*) __bash_complain "$2: numeric argument required" || __t_number=2 ;;
	*) __bash_digits 10 "$__t_number"; case $2 in -*) __t_number=$((0 - __t_number)) ;; esac ;;
	esac
	eval "$1=$((__t_number & 255))"
}

# RESULT BASE EXPONENT: raises to a power.
__bash_power() {
	[ "$3" -ge 0 ] || __bash_fail 'exponent less than 0'
	set -- "$1" "$2" "$3" 1
	while [ "$3" != 0 ]; do set -- "$1" "$(($2 * $2))" "$(($3 / 2))" "$(($3 % 2 ? $4 * $2 : $4))"; done
	eval "$1=$4"
}

# BASE DIGITS: sets __t_number, or fails if a digit is not of that base.
__bash_digits() {
	case $1:$2 in 10:[1-9] | 10:[1-9][0-9]) __t_number=$2; return 0 ;; *:) return 1 ;; esac
	__t_number=0 __t_after=$2 __t_text=0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ@_
	while [ -n "$__t_after" ]; do
		__t_before=${__t_text%%"${__t_after%"${__t_after#?}"}"*}
		__t_at=${#__t_before} __t_after=${__t_after#?}
		[ "$(($1 <= 36 && __t_at >= 36 && __t_at < 62))" = 0 ] || __t_at=$((__t_at - 26))
		[ "$__t_at" -lt "$1" ] || return 1
		__t_number=$((__t_number * $1 + __t_at))
	done
}

# TEXT: sets __t_number if it is only sums and products of plain numbers, and of variables that hold one. Otherwise fails.
__bash_evaluate_short() {
	__t_unread=$1 __t_formula=''
	while :; do
		__t_operand=${__t_unread%%[!a-z0-9_]*}
		__t_unread=${__t_unread#"$__t_operand"}
		case $__t_operand in [a-z]*) eval "__t_operand=\${$__t_operand-}\${__v_$__t_operand-}" ;; esac
		case $__t_operand in '' | *[!0-9]* | 0?* | ???????????????*) return 1 ;; esac
		case $__t_unread in
		'') __t_number=$(($__t_formula$__t_operand)); return 0 ;;
		' '[-+*]' '*) __t_formula=$__t_formula$__t_operand${__t_unread%"${__t_unread#???}"} __t_unread=${__t_unread#???} ;;
		[-+*]*) __t_formula=$__t_formula$__t_operand${__t_unread%"${__t_unread#?}"} __t_unread=${__t_unread#?} ;;
		*) return 1 ;;
		esac
	done
}

# TEXT: sets __t_number to its value, or complains and fails. The variable that was open stays so.
__bash_evaluate() {
	case ${1#-} in
	'') [ -n "$1" ] || { __t_number=0; return 0; } ;;
	[a-z]*) ! __bash_evaluate_short "$1" || return 0 ;;
	*[!0-9]* | 0?* | ???????????????????*) ;;
	*) __t_number=$(($1)); return 0 ;;
	esac
	local __t_input="$1" __t_token __t_skips='' __t_error='syntax error' __t_level="$((${__t_level:-0} + 1))"
	local __t_name __t_id __t_traits __t_cell __t_index __t_suffix __t_key __t_subscript
	[ "$__t_level" -lt 64 ] || __bash_complain "$1: expression recursion level exceeded" || return 1
	__bash_next_token
	__t_number=0
	[ -z "$__t_token" ] || { __bash_expression 1 && [ -z "$__t_token" ]; } || __bash_complain "$1: $__t_error"
}

# Takes __t_token from __t_input. A name comes with its subscript.
__bash_next_token() {
	while :; do case $__t_input in [\ \	\""$__bash_newline"]*) __t_input=${__t_input#?} ;; *) break ;; esac; done
	case $__t_input in
	[A-Za-z_]*) __t_token=${__t_input%%[!A-Za-z0-9_]*} ;;
	[0-9]*) __t_token=${__t_input%%[!A-Za-z0-9_@#]*} ;;
	'<<='* | '>>='*) __t_token=${__t_input%"${__t_input#???}"} ;;
	[-+*/%\<\>=!\&^\|]=* | '**'* | '<<'* | '>>'* | '&&'* | '||'* | ++* | --*) __t_token=${__t_input%"${__t_input#??}"} ;;
	*) __t_token=${__t_input%"${__t_input#?}"} ;;
	esac
	__t_input=${__t_input#"$__t_token"}
	case $__t_token:$__t_input in [A-Za-z_]*:\[*) [ "$__t_input" != "${__t_input#\[}" ] || return 0 ;; *) return 0 ;; esac
	__t_at=0
	while :; do
		__t_before=${__t_input%%[][]*}
		case ${__t_input#"$__t_before"} in
		\[*) __t_at=$((__t_at + 1)) __t_before=${__t_before}[ ;;
		\]*) __t_at=$((__t_at - 1)) __t_before=$__t_before] ;;
		*) __t_token=[; return 0 ;;
		esac
		__t_token=$__t_token$__t_before __t_input=${__t_input#"$__t_before"}
		[ "$__t_at" != 0 ] || return 0
	done
}

# Sets __t_rank to how tightly __t_token binds as a binary operator, or to 0.
# After an operand, ++ and -- are two signs.
__bash_rank() {
	case $__t_token in
	++ | --) __t_token=${__t_token#?}; __t_input=$__t_token$__t_input __t_rank=12 ;;
	,) __t_rank=1 ;; \?) __t_rank=3 ;; '||') __t_rank=4 ;; '&&') __t_rank=5 ;;
	\|) __t_rank=6 ;; ^) __t_rank=7 ;; \&) __t_rank=8 ;; [=!]=) __t_rank=9 ;; [\<\>] | [\<\>]=) __t_rank=10 ;;
	'<<' | '>>') __t_rank=11 ;; [-+]) __t_rank=12 ;; [*/%]) __t_rank=13 ;; '**') __t_rank=14 ;;
	*) __t_rank=0 ;;
	esac
}

# RANK: evaluates as far as operators bind at least that tightly. While __t_skips is set, it only reads on.
__bash_expression() {
	local __t_left __t_operator __t_skipped="$__t_skips"
	__bash_operand "$1" || return 1
	while __bash_rank; [ "$__t_rank" -ge "$1" ]; do
		__t_left=$__t_number __t_operator=$__t_token
		__bash_next_token
		case $__t_operator:$__t_left in '&&:0' | '?:0' | '||:'[!0]*) __t_skips=1 ;; esac
		case $__t_operator in
		\?)
			__bash_expression 1 && [ "$__t_token" = : ] || return 1
			__bash_next_token
			case $__t_left in 0) __t_skips=$__t_skipped __t_left='' ;; *) __t_skips=1 __t_left=$__t_number ;; esac
			__bash_expression 3 || return 1
			__t_number=${__t_left:-$__t_number}
			;;
		,) __bash_expression 2 || return 1 ;;
		'**') __bash_expression 14 && __bash_operate "$__t_left" '**' || return 1 ;;
		*) __bash_expression "$((__t_rank + 1))" && __bash_operate "$__t_left" "$__t_operator" || return 1 ;;
		esac
		__t_skips=$__t_skipped
	done
}

# LEFT OPERATOR: applies it, with __t_number on the right.
__bash_operate() {
	case $2:$__t_number in
	[/%]:0) __t_error='division by 0'; [ -n "$__t_skips" ] ;;
	'**':-*) __t_error='exponent less than 0'; [ -n "$__t_skips" ] ;;
	'**':*) __bash_power __t_number "$1" "$__t_number" ;;
	/:-1) __t_number=$((0 - __t_left)) ;;
	%:-1) __t_number=0 ;;
	*) eval "__t_number=\$((__t_left $2 __t_number))" ;;
	esac
}

# RANK: evaluates a number, a variable, an assignment, or something in parentheses or after a sign.
__bash_operand() {
	set -- "$1" "$__t_token"
	__bash_next_token
	case $2 in
	[0-9]*) __bash_literal "$2" ;;
	[A-Za-z_]*) __bash_variable_operand "$1" "$2" ;;
	\() __bash_expression 1 && [ "$__t_token" = ')' ] && __bash_next_token ;;
	++ | --)
		case $__t_token in [A-Za-z_]*) ;; *) __bash_operand 15; return ;; esac
		set -- "$__t_token" "${2#?}"
		__bash_next_token
		__bash_load "$1" && __bash_save "$((__t_number + ${2}1))"
		;;
	[-+!~]) __bash_operand 15 && eval "__t_number=\$(($2 __t_number))" ;;
	*) return 1 ;;
	esac
}

# TEXT: sets __t_number to a number in any base.
__bash_literal() {
	case $1 in
	[2-9]\#* | [1-5][0-9]\#* | 6[0-4]\#*) __bash_digits "${1%%#*}" "${1#*#}" ;;
	0[xX]*) __bash_digits 16 "0${1#??}" ;;
	0*) __bash_digits 8 "$1" ;;
	*[!0-9]* | ???????????????????*) __bash_digits 10 "$1" ;;
	*) __t_number=$1 ;;
	esac || { __t_error='value too great for base'; return 1; }
}

# RANK REFERENCE: evaluates a variable, with the assignment or the ++ or -- that follows it.
__bash_variable_operand() {
	local __t_left __t_operator="$__t_token"
	case $__t_token in
	++ | --)
		__bash_next_token
		__bash_load "$2" || return 1
		__t_left=$__t_number
		__bash_save "$((__t_number + ${__t_operator#?}1))"
		__t_number=$__t_left
		;;
	= | [-+*/%\&^\|]= | '<<=' | '>>=')
		[ "$1" -le 2 ] || return 1
		__bash_next_token
		if [ "$__t_operator" = = ]; then
			__bash_expression 2 || return 1
			__t_left=$__t_number
			[ -n "$__t_skips" ] || __bash_set "$2" "$__t_left" || return 1
			__t_number=$__t_left
			return 0
		fi
		__bash_load "$2" || return 1
		__t_left=$__t_number
		set -- "$__t_name" "$__t_subscript"
		__bash_expression 2 && __bash_operate "$__t_left" "${__t_operator%=}" || return 1
		__t_name=$1 __t_subscript=$2
		__bash_save "$__t_number"
		;;
	*) __bash_load "$2" ;;
	esac
}

# REFERENCE: evaluates a variable. __t_name and __t_subscript then name it, with an index worked out.
__bash_load() {
	__t_number=0 __t_name='' __t_subscript=''
	[ -z "$__t_skips" ] || return 0
	__bash_open_reference "$1" || return 1
	__t_cell=$__t_name
	case $__t_subscript in ?*)
		__bash_locate "${__t_subscript#?}" || __t_cell=__va_
		case $__t_id in __vh*) ;; *) __t_subscript=[$__t_index ;; esac
		;;
	esac
	eval "__t_found=\${$__t_cell+1}$__t_id __t_text=\${$__t_cell-}"
	case $__t_found in '') __bash_unbound "$1" ;; esac
	__bash_evaluate "$__t_text"
}

# NUMBER: stores it in the variable that __bash_load has read, and in __t_number.
__bash_save() {
	case $__t_skips$__t_subscript in
	'') __bash_set "$__t_name" "$1" ;;
	\[*) __bash_put "$__t_name" "${__t_subscript#?}" "$1" ;;
	esac
	__t_number=$1
}
