# The short ends of code that the compiler inlines. Its guards have done the checking.
# shellcheck disable=SC2086 # words are split on purpose, where globbing is off or cannot match

# ID 0COUNT: sets __t_list to quoted words for a dense array of 1 to 8 elements from position 0.
__esh_few_values() {
	case $2 in
	01) __t_list="\"\$$1_0\"" ;;
	02) __t_list="\"\$$1_0\" \"\$$1_1\"" ;;
	03) __t_list="\"\$$1_0\" \"\$$1_1\" \"\$$1_2\"" ;;
	04) __t_list="\"\$$1_0\" \"\$$1_1\" \"\$$1_2\" \"\$$1_3\"" ;;
	05) __t_list="\"\$$1_0\" \"\$$1_1\" \"\$$1_2\" \"\$$1_3\" \"\$$1_4\"" ;;
	06) __t_list="\"\$$1_0\" \"\$$1_1\" \"\$$1_2\" \"\$$1_3\" \"\$$1_4\" \"\$$1_5\"" ;;
	07) __t_list="\"\$$1_0\" \"\$$1_1\" \"\$$1_2\" \"\$$1_3\" \"\$$1_4\" \"\$$1_5\" \"\$$1_6\"" ;;
	08) __t_list="\"\$$1_0\" \"\$$1_1\" \"\$$1_2\" \"\$$1_3\" \"\$$1_4\" \"\$$1_5\" \"\$$1_6\" \"\$$1_7\"" ;;
	esac
}

# ID 0COUNT: as __esh_loop_over, for a dense array of 1 to 8 elements from position 0.
# Values that the usual IFS leaves whole need no other.
__esh_few_items() {
	case ${IFS-}$2 in
	" 	$__esh_newline"01) eval "__t_items=\${$1_0:-*}"; __t_text='* *' ;;
	" 	$__esh_newline"02) eval "__t_items=\"\${$1_0:-*} \${$1_1:-*}\""; __t_text='* * *' ;;
	" 	$__esh_newline"03) eval "__t_items=\"\${$1_0:-*} \${$1_1:-*} \${$1_2:-*}\""; __t_text='* * * *' ;;
	*) __t_text='*' ;;
	esac
	# shellcheck disable=SC2254 # a pattern, with one space too many
	case $__t_items in $__t_text | *[!\ _./:,=+@$__esh_alnum-]*) __esh_few_values "$1" "$2"; eval "__esh_loop $__t_list" ;; esac
}

# ID: as __esh_free, and quick for a small array.
__esh_free_id() {
	case $1 in
	???*[!0123456789]*) return 0 ;;
	__a?*)
		eval "__t_tail=\${$1-}\${$1m-}"
		case $__esh_slow$__esh_typed$__esh_cursors$__t_tail in
		[0123]) unset -v "$1" "$1o" "$1_0" "$1_1" "$1_2"; return ;;
		[45]) unset -v "$1" "$1o" "$1_0" "$1_1" "$1_2" "$1_3" "$1_4"; return ;;
		esac
		;;
	'' | -*) return 0 ;;
	esac
	__esh_free "$__esh_ref${1#__}"
}

# ID KEY VALUE: writes to a hash, with a key that may be no word.
__esh_write_key() {
	case $-$__esh_gate in *a*) __esh_enter __esh_write_key "$@"; return ;; esac
	case ${2}0 in *[!_$__esh_word]*) __esh_cut_key "$1" "$2" ;; *) __t_cell=$1_$2 ;; esac
	eval "__t_log=\${$__t_cell+.}\${$1-} $__t_cell=\$3"
	case ${#__t_log}:$__t_log in
	*:.*) ;;
	???:* | ??:* | [!0]:*) eval "$1=\"\$__t_log $__t_cell\"" ;;
	*) __esh_log_cell "$1" "$__t_cell" ;;
	esac
}

# ID CELL: logs a cell of a hash that has just been written for the first time.
# With no CELL, it only moves a long log out of the way.
__esh_log_cell() {
	__t_id=$1
	eval "__t_log=\${$1-}"
	case $__t_log in ?*) __esh_record "$2"; return ;; esac
	# The hash is packed, or freed.
	eval "set -- $1 $2 \"\$$2\"; unset -v $2"
	__esh_open "${__esh_ref}h${1#???}"
	eval "__t_found=\${$2+1} $2=\$3"
	case $__t_found in '') __esh_record "$2" ;; esac
}

# REGISTER SEPARATOR STRING [ID STATE]: as __s_split, for a separator that IFS can be.
# With the arguments of __esh_clear, the fields take the place of that array.
__esh_split_fields() {
	case $__esh_slow:$2$3 in
	-*) __s_split "$1" "$2" "$3"; return ;;
	:?) __esh_fixed "${4-}" __a_new "$1"; return ;;
	:?"$__esh_ref"* | *"$2" | :'  '* | :' '*'  '*)
		__esh_want_text split "$3"
		__esh_with_fields "$3" "$2" __esh_fixed "${4-}" __a_new "$1"
		return
		;;
	*[[*?\\\{\(]*) __esh_borrow_ifs ;;
	*) __t_ifs=f:${IFS+=$IFS} ;;
	esac
	"$__esh_local" IFS
	IFS=$2 __t_register=$1 __t_id=${4-} __t_state=${5-}
	set -- $3
	case $__t_ifs in f:=*) IFS=${__t_ifs#???} __t_ifs='' ;; *) __esh_restore_ifs ;; esac
	# There are ten or more; or as many as they replace; or they replace some other number; or nothing.
	case $#:$__t_state:$__esh_typed$__esh_cursors$__t_id in
	[!:][!:]*) __esh_fixed "$__t_id" __a_new "$__t_register" "$@"; return ;;
	"$#:$#:$__t_id") ;;
	*__a*) __esh_clear "$__t_id" "$__t_state" ;;
	*) __t_id=__a$__esh_space$((__esh_ids += 1)) ;;
	esac
	eval "$__t_register=\${__esh_ref}${__t_id#__} $__t_id=$# ${__t_id}o=0 ${__t_id}_0=\$1 ${2+${__t_id}_1=\$2} ${3+${__t_id}_2=\$3} \
${4+${__t_id}_3=\$4} ${5+${__t_id}_4=\$5} ${6+${__t_id}_5=\$6} ${7+${__t_id}_6=\$7} ${8+${__t_id}_7=\$8} ${9+${__t_id}_8=\$9}"
}

# VALUE SLICER REGISTER NAME FROM TO: runs that command on NAME, whose VALUE is given.
# It takes a short cut for short ASCII text and for an array without holes, where the bounds are small numbers.
__esh_slice_value() {
	case $__esh_slow$__esh_typed:$5:$6 in [!:]* | *[!0123456789:]* | *:0[!:]* | :*:*:* | ???????????*) shift; "$@"; return ;; esac
	case $1 in
	"$__esh_ref"a*[!0123456789]*) ;;
	"$__esh_ref"a?*)
		__t_id=__${1##???????}
		eval "__t_tail=\${$__t_id-.}\${${__t_id}m:+.}\${${__t_id}p+.} __t_head=\${${__t_id}o-0}"
		case $__t_tail in *.) ;; *)
			__t_from=$((__t_head + ${5:-0})) __t_to=$((__t_head + ${6:-__t_tail}))
			__t_to=$((__t_to < __t_tail ? __t_to : __t_tail))
			__esh_copy_cells "${__t_id}_" "$__t_from" "$((__t_to > __t_from ? __t_to - __t_from : 0))"
			eval "$3=\$__t_ref"
			return 0
			;;
		esac
		;;
	'' | *[!$__esh_plain]*) ;;
	*)
		__t_to=$((${6:-99} < ${#1} ? ${6:-99} : ${#1}))
		case ${#1}:$((__t_to - ${5:-0})) in [!:][!:][!:]* | *:-*) ;; *)
			__esh_cut_short "$1" "${5:-0}" "$((__t_to - ${5:-0}))"
			eval "$3=\$__t_text"
			return 0
			;;
		esac
		;;
	esac
	shift
	"$@"
}

# VALUE READER REGISTER NAME INDEX: the same for one character of short ASCII text.
__esh_character_of() {
	case $__esh_slow${#1}:$5:$1 in
	[!123456789]* | [!:][!:][!:]* | *[!$__esh_plain]*) ;;
	*)
		case $5 in [0123456789] | [123456789][0123456789])
			case $(($5 < ${#1})) in 1)
				__esh_few_any "$5"
				# shellcheck disable=SC2295 # a pattern
				__t_text=${1#$__t_pattern} __t_typed=''
				eval "$3=\${__t_text%%$__esh_ending\"\${__t_text#?}\"}"
				return 0
				;;
			esac
			;;
		esac
		;;
	esac
	shift
	"$@"
}
