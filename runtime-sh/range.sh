# Ranges. The reference is the whole value: NUMBER:START:COUNT:STEP.

# REGISTER STOP, or REGISTER START STOP [STEP]: makes a range.
__c_range() {
	case $-$__esh_gate in *a*) __esh_enter __c_range "$@"; return ;; esac
	case $# in 2) set -- "$1" 0 "$2" ;; esac
	__esh_int __t_start "$2"
	__esh_int __t_stop "$3"
	__esh_int __t_step "${4-1}"
	__esh_count_range "$__t_start" "$__t_stop" "$__t_step"
	__esh_new_range "$__t_start" "$__t_count" "$__t_step"
	__esh_give "$1" "$__t_ref"
}

# START STOP STEP: sets __t_count to the length of that range.
__esh_count_range() {
	case $-$__esh_gate in *a*) __esh_enter __esh_count_range "$@"; return ;; esac
	case $3 in 0) __esh_fail 'the step of a range cannot be 0' ;; -*) __t_sign=-1 ;; *) __t_sign=1 ;; esac
	__t_count=0
	case $__t_sign:$(($1 < $2))$(($1 > $2)) in 1:10 | -1:01) ;; *) return 0 ;; esac
	__t_count=$((($2 - $1 - __t_sign) * __t_sign))
	case $__t_count in *[!0123456789]*) __esh_fail "the range from $1 to $2 is too wide for this shell's integers" ;; esac
	__t_count=$((__t_count / ($3 * __t_sign) + 1))
}

# COUNTER END: moves it past some numbers, for `for NAME in "$__t_first" $__t_items`. Fails once it is at END.
# The shell's own loop takes a third of the time of one that counts. Only the usual IFS is trusted to split.
__esh_count_on() {
	case $-$__esh_gate in *a*) __esh_enter __esh_count_on "$@"; return ;; esac
	# The number is -1 at the end, 0 below zero, 2 for a whole range of single digits, and otherwise 1.
	case $(($1 < $2 ? ($1 >= 0) + ($1 == 0 && $2 < 10) : -1))${IFS-} in
	-*) return 1 ;;
	"2 	$__esh_newline") __t_first=0 __t_to=$(($1 = $2)) __t_items='1 2 3 4 5 6 7 8 9'; __t_items=${__t_items%"$2"*}; return 0 ;;
	"1 	$__esh_newline") __t_first=$(($1)) __t_items='' ;;
	*) __t_first=$((($1 += 1) - 1)) __t_items=''; return 0 ;;
	esac
	__t_to=$(($1 = $2 - __t_first > 200 ? __t_first + 200 : $2)) __t_tens=${__t_first%?}
	while
		__t_items="$__t_items ${__t_tens}0 ${__t_tens}1 ${__t_tens}2 ${__t_tens}3 ${__t_tens}4 ${__t_tens}5 ${__t_tens}6 ${__t_tens}7 ${__t_tens}8 ${__t_tens}9"
		case $((${__t_tens:-0} < __t_to / 10)) in 0) false ;; esac
	do __t_tens=$((${__t_tens:-0} + 1)); done
	__t_items=${__t_items% "$__t_to"*}
	__t_items=${__t_items#* "$__t_first"}
}

# START COUNT STEP: sets __t_ref to that range.
# optional: __c_range
__esh_new_range() {
	__t_ref=${__esh_ref}r$((__esh_ids += 1)):$1:$2:$3
}

# INDEX: reads from the open range.
# optional: __c_range
__esh_number_at() {
	if __esh_locate "$1"; then __t_value=$((__t_start + __t_at * __t_step)) __t_found=1; fi
}

# Opens the range in __t_ref. Text that only looks like one stays a string.
# optional: __c_range
__esh_open_range() {
	__t_rest=${__t_ref#????????}:
	set -- range
	while [ -n "$__t_rest" ]; do
		__esh_integer "${__t_rest%%:*}" || return 0
		set -- "$@" "$__t_int"
		__t_rest=${__t_rest#*:}
	done
	case $#:${2-}:${4-} in 5:[!-]*:[!-]*) __t_kind=$1 __t_id=__r$2 __t_start=$3 __t_head=0 __t_tail=$4 __t_step=$5 ;; esac
}
