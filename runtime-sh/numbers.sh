# The sum, the least and the greatest of a collection's integers. An empty element is passed over.

# REGISTER OPERAND: adds up the values.
__c_sum() {
	case $-$__esh_gate in *a*) __esh_enter __c_sum "$@"; return ;; esac
	__t_total=0
	__esh_each_integer sum "$2" __esh_add_integer
	__esh_give "$1" "$__t_total"
}

# REGISTER OPERAND: finds the least value.
__c_min() {
	case $-$__esh_gate in *a*) __esh_enter __c_min "$@"; return ;; esac
	__esh_find_extreme "$1" min "$2" '<'
}

# REGISTER OPERAND: finds the greatest value.
__c_max() {
	case $-$__esh_gate in *a*) __esh_enter __c_max "$@"; return ;; esac
	__esh_find_extreme "$1" max "$2" '>'
}

# REGISTER WHAT OPERAND SIGN: finds the value that stands in this relation to all the others.
__esh_find_extreme() {
	__t_total='' __t_sign=$4
	__esh_each_integer "$2" "$3" __esh_keep_extreme
	__t_value=$__t_total __t_found=${__t_total:+1}
	__esh_give_found "$1"
}

# Puts __t_int into __t_total, if it beats that.
__esh_keep_extreme() {
	# shellcheck disable=SC1102,SC2086 # the sign is an operator
	case ${__t_total:+$((__t_int $__t_sign __t_total))} in 0) ;; *) __t_total=$__t_int ;; esac
}

# Adds __t_int to __t_total. Most shells would wrap around, and ksh93 would round.
__esh_add_integer() {
	set -- "$((__t_total + __t_int))"
	case $1$((__t_int < 0 ? $1 > __t_total : $1 < __t_total)) in
	*1 | *[!-0123456789]*) __esh_fail 'the sum is too large for this shell' ;;
	esac
	__t_total=$1
}

# WHAT OPERAND FUNCTION: calls it with each of the values in __t_int.
__esh_each_integer() {
	__esh_open_collection "$1" "$2"
	__esh_want_set "$2"
	__esh_value_words '"'
	__t_what=$1 __t_visit=$3
	eval "set -- '' $__t_list"
	for __t_int do
		case $__t_int in '') continue ;; *[!0123456789]* | 0?* | ??????????*) __esh_want_integer "$__t_what" "$__t_int" ;; esac
		"$__t_visit"
	done
}

# WHAT VALUE: sets __t_int, or fails.
__esh_want_integer() {
	__esh_integer "$2" || case $? in
	1) __t_value=$2; __esh_open __t_value read; __esh_wrong_kind "$1 needs an integer" ;;
	*) __esh_fail "integer is too large for this shell: $2" ;;
	esac
}
