# Packing. dash and BusyBox keep variables in 39 lists, so each live one slows every lookup. Once many small
# collections are alive, the variables of a hundred at a time become one function, their page. The number 1234 is in
# slot 34 of page 12, and `__esh_page12 34 NAME` gives the value that the variable NAME had.
#
# Inlined code finds a packed collection missing, and asks the runtime. That reads an element straight from the page,
# and unpacks the collection for anything else. __esh_out12 has the count of page 12's collections and a colon, and
# then the slots that have left it. Numbers that begin with 00 are on no page: the compiler has proofs about those.
# shellcheck disable=SC2016 # text for `eval` holds `$`

# How many live collections start the packing. Below that, variables are quicker.
__esh_crowd=1200

# Starts the count.
# Other shells have tables that grow.
# only with: __esh_pack __esh_new_record
case ${__esh_pack_pid-} in
"$$") ;;
*)
	__esh_pack_pid=$$ __esh_next=1 __esh_stale='' __esh_due=$__esh_crowd
	__esh_forms=0 __esh_packers='' __esh_makers='' __esh_nursery='' __esh_barren='' __esh_strikes=0
	case $__esh_crowd:${BASH_VERSION-}${KSH_VERSION-}${SH_VERSION-}${YASH_VERSION-}${ZSH_VERSION-}${POSH_VERSION-} in [!0]*:?*) __esh_due=2147483647 ;; esac
	;;
esac

# COMMAND...: runs it so that the collection which it makes is never packed.
__esh_pinned() {
	case $-$__esh_gate in *a*) __esh_enter __esh_pinned "$@"; return ;; esac
	__esh_space=00$__esh_space
	"$@"
	__esh_space=${__esh_space#00}
}

# VALUE: packs what is old enough, if there is much of it. VALUE may be an array that keeps growing.
__esh_pack() {
	case $-$__esh_gate in *a*) __esh_enter __esh_pack "$@"; return ;; esac
	# The newest are left, as they may still be being built.
	set -- "$1" "$((__esh_crowd ? (__esh_ids - 20) / 100 : __esh_ids / 100 + 1))" "$__esh_stale"
	__esh_due=$((__esh_crowd ? __esh_ids + 107 : 0)) __esh_stale=''
	case $3 in ?*) eval "__esh_pack_pages $3" ;; esac
	__esh_is_crowded "$((__esh_next * 100))" "$((($2 - __esh_next) * 100))" || return 0
	while [ "$__esh_next" -lt "$2" ]; do
		# A page that is there already has records that were born packed.
		eval "__t_out=\${__esh_out$__esh_space$__esh_next-}"
		case $__t_out$__esh_crowd in *:[123456789]*) ;; *) __esh_pack_pages "$__esh_space$__esh_next" ;; esac
		__esh_next=$((__esh_next + 1))
	done
	__esh_next=$((__esh_next - !__esh_crowd))
	case $1 in ????????*[!0123456789]*) ;; "$__esh_ref"a?*) __esh_chunk "__${1#???????}" ;; esac
}

# FIRST COUNT: succeeds if enough of those numbers are alive, judging by a sample.
# Once packing has begun, fewer will do.
__esh_is_crowded() {
	__t_count=0
	for __t_nth in 1 2 3 4 5 6 7 8 9 10 11 12; do
		__t_at=$__esh_space$(($1 + $2 * __t_nth / 13 + __t_nth % 5))
		eval "__t_count=\$((__t_count \${__a$__t_at++ 1} \${__h$__t_at++ 1} \${__esh_out${__t_at%??}++ 1}))"
	done
	case $__esh_packed in '') set -- "$2" 12 ;; *) set -- "$2" 1 ;; esac
	[ "$(($1 * __t_count))" -ge "$((__esh_crowd * $2))" ]
}

# PAGE...: writes each anew, from those of its collections that can be packed.
__esh_pack_pages() {
	for __t_page do
		eval "__t_out=\${__esh_out$__t_page-}"
		case $__t_out in ?*) __esh_unpack_page "$__t_page" ;; esac
		__t_code='' __t_count=0 __t_learns=1
		for __t_tens in 0 1 2 3 4 5 6 7 8 9; do
			__t_arms=''
			for __t_units in 0 1 2 3 4 5 6 7 8 9; do __esh_pack_slot "$__t_page$__t_tens$__t_units"; done
			__t_code="$__t_code ${__t_arms:+$__t_tens?) case \$1 in $__t_arms esac ;;}"
		done
		case $__t_count in 0) continue ;; esac
		eval "__esh_page$__t_page() { __t_found=''; case \$1 in $__t_code esac; }; __esh_out$__t_page=$__t_count:"
		__esh_packed=-
	done
}

# NUMBER: adds an arm for that collection to __t_arms and unsets it, if it is small and plain.
__esh_pack_slot() {
	eval "__t_log=\${__h$1-}\${__h$1r+.}\${__a$1+\${__a$1o-0}:\$__a$1\${__a$1m+.}\${__a$1w+.}\${__a$1p+.}}"
	case $__t_log in
	*.*) return 0 ;;
	'0 0'*) __t_list="__h$1${__t_log#???}" ;;
	0:? | 0:[12]?)
		__t_list=__a$1 __t_at=-1
		unset -v "__a$1o"
		while case 0:$((__t_at += 1)) in "$__t_log") false ;; esac; do __t_list="$__t_list __a$1_$__t_at"; done
		;;
	*) return 0 ;;
	esac
	case $__esh_marked in ?*) eval "__esh_list_marks $__t_list" ;; esac
	__esh_pack_known "$1" || eval "__esh_pack_unknown $? $1 $__t_list"
	__t_count=$((__t_count + 1))
}

# STATUS NUMBER NAME...: packs a collection that __esh_pack_known has refused. Each page may teach one new form.
__esh_pack_unknown() {
	case $1$__t_learns:$__esh_forms in 11:?)
		shift
		__t_learns=''
		__esh_learn_form "$@"
		! __esh_pack_known "$1" || return 0
		set -- '' "$@"
		;;
	esac
	shift 2
	__esh_pack_variables "$@"
}

# NAME...: adds the names of their JSON marks to __t_list.
__esh_list_marks() {
	__t_text=''
	for __t_name do __t_text="$__t_text\${__j$__t_name+ __j$__t_name}"; done
	eval "__t_list=\"$__t_list$__t_text\""
}

# NAME...: moves these variables into one arm of a page.
# Its `-` gives their names, and its `+` is there if any holds a reference.
__esh_pack_variables() {
	__t_text='' __t_rest=''
	for __t_name do __t_text="$__t_text $__t_name) __t_value='\$$__t_name' ;;" __t_rest="$__t_rest\$$__t_name"; done
	eval "__t_text=\"$__t_text\" __t_rest=$__t_rest"
	case $__t_rest in *\'*)
		__t_quoted=''
		for __t_name do
			eval "__esh_quote \"\$$__t_name\""
			__t_quoted="$__t_quoted $__t_name) __t_value=$__t_text ;;"
		done
		__t_text=$__t_quoted
		;;
	esac
	case $__t_rest in *"$__esh_ref"*) __t_text="$__t_text +) ;;" ;; esac
	unset -v "$@"
	__t_arms="$__t_arms $__t_tens$__t_units) __t_found=1; case \$2 in $__t_text -) __t_value='$__t_list' ;; *) __t_found='' ;; esac ;;"
}

# NUMBER NAME: reads a variable of a packed collection into __t_value, and sets __t_found if there is one.
# only with: __esh_pack
__esh_read_packed() {
	__t_found='' __t_slot=${1#"${1%??}"}
	eval "__t_out=\${__esh_out${1%??}-}"
	case $__t_out in '' | *" $__t_slot"*) ;; *) "__esh_page${1%??}" "$__t_slot" "$2" ;; esac
}

# NAME KEY: as __esh_look_up_key, if the key is a word that is set in a packed hash. Otherwise it fails.
# only with: __esh_pack
__esh_peek() {
	case $1:$2$__esh_typed in [0123456789:]* | *[!_:$__esh_word]* | *:*:*) return 1 ;; esac
	eval "__t_ref=\${$1-}"
	case $__t_ref in ????????*[!0123456789]*) return 1 ;; "$__esh_ref"h???*) ;; *) return 1 ;; esac
	__t_rest=${__t_ref#????????} __t_typed='' __t_kind='hash'
	__t_id=__h$__t_rest __t_cell=__h${__t_rest}_$2
	__esh_read_packed "$__t_rest" "$__t_cell"
	case $__t_found in '') return 1 ;; esac
}

# [read|grow]: finishes opening a collection that may be packed.
# To be read it stays as it is, and to grow it keeps its chunks.
# only with: __esh_pack
__esh_open_packed() {
	case $1:${__t_log:+.}$__t_kind in
	:.array) __esh_unchunk "$__t_id"; return ;;
	*:.*) return 0 ;;
	read:*)
		__esh_read_packed "${__t_id#???}" "$__t_id"
		__t_log=${__t_found:+$__t_value}
		;;
	*) __esh_unpack "$__t_id" ;;
	esac
	__t_head=0
}

# ID: gives a packed collection its variables back, and sets __t_log as opening does.
# A page that has lost a quarter of its collections is packed again soon.
# only with: __esh_pack
__esh_unpack() {
	__t_log=''
	__esh_read_packed "${1#???}" "$1"
	case $__t_found in '') return 0 ;; esac
	set -- "${1#???}" "$__t_value"
	"__esh_page${1%??}" "$__t_slot" -
	eval "__esh_restore_packed ${1%??} $__t_value"
	__esh_leave_page "${1%??}"
	case $((__esh_crowd ? ${#__t_out} / 3 % 25 : 0)) in 0) __esh_stale="$__esh_stale ${1%??}" __esh_due=$((__esh_due - 50)) ;; esac
	__t_log=$2
}

# PAGE NAME...: sets these variables of the slot __t_slot again.
__esh_restore_packed() {
	__t_reader=__esh_page$1
	shift
	for __t_packed do
		"$__t_reader" "$__t_slot" "$__t_packed"
		eval "$__t_packed=\$__t_value"
	done
}

# PAGE: notes that the slot __t_slot has left it. The page goes with its last collection.
__esh_leave_page() {
	__t_out="$__t_out $__t_slot" __t_kept_page=''
	set -- "$1" "${__t_out%%:*}"
	case $((${#__t_out} - ${#2} - 1)) in
	"$(($2 * 3))") unset -v "__esh_out$1"; unset -f "__esh_page$1" ;;
	*) eval "__esh_out$1=\$__t_out" ;;
	esac
}

# PAGE: unpacks all that is left on it.
__esh_unpack_page() {
	__t_kept_page=''
	for __t_tens in 0 1 2 3 4 5 6 7 8 9; do
		for __t_units in 0 1 2 3 4 5 6 7 8 9; do
			__t_slot=$__t_tens$__t_units
			case $__t_out in *" $__t_slot"*) continue ;; esac
			"__esh_page$1" "$__t_slot" -
			case $__t_found in 1) eval "__esh_restore_packed $1 $__t_value" ;; esac
		done
	done
	unset -v "__esh_out$1"
	unset -f "__esh_page$1"
}

# [deep]: prepares the collection __t_id, whose __t_log has been read, for being freed.
# One that is packed just leaves its page, unless its parts have to be found.
# only with: __esh_pack
__esh_free_packed() {
	case ${__t_log:+$__t_id} in
	__a*) __esh_unchunk "$__t_id"; unset -v "${__t_id}p"; return ;;
	?*) return 0 ;;
	esac
	__esh_read_packed "${__t_id#???}" "$__t_id"
	case $__t_found in '') return 0 ;; esac
	__t_rest=${__t_id#???}
	"__esh_page${__t_rest%??}" "$__t_slot" +
	case $1$__t_found:$__esh_cursors in deep1:* | *:?*) __esh_unpack "$__t_id" ;; *) __esh_leave_page "${__t_rest%??}" ;; esac
}

# Reads the cell __t_cell, which is not set, from a page or a chunk.
# only with: __esh_pack
__esh_fetch_packed() {
	set -- "${__t_cell#*__[ah]}"
	__esh_read_packed "${1%%_*}" "$__t_cell"
	case $__t_found$__esh_typed:$__t_cell in
	1:*) ;;
	1?*)
		set -- "${1%%_*}" "$__t_value"
		"__esh_page${1%??}" "$__t_slot" "__j$__t_cell"
		case $__t_value in "$2") __t_typed=$__t_found ;; "=$2") __t_typed=${__t_found:+=} ;; esac
		__t_found=1 __t_value=$2
		;;
	*:__a*)
		eval "__t_out=\${__a${1%_*}p$((${1#*_} / 50))-}"
		case $__t_out in ?*) eval "set -- $__t_out; __t_found=1 __t_value=\${$((${1#*_} % 50 + 1))}" ;; esac
		case $__t_found$__esh_typed in 1?*) __esh_fetch_type ;; esac
		;;
	esac
}

# REFERENCE KEY: reads a key that is a word into __t_value. Fails if it is empty, or may be.
__esh_read_field() {
	case $__esh_slow in ?*) return 1 ;; esac
	__t_rest=${1##????????}
	__t_page=${__t_rest%??}
	__t_slot=${__t_rest#"$__t_page"} __t_found=''
	# The last page that nothing has left is remembered.
	case $__esh_packed:$__t_page in
	"-$__t_kept_page") "__esh_page$__t_page" "$__t_slot" "__h${__t_rest}_$2" ;;
	-*)
		eval "__t_out=\${__esh_out$__t_page-}"
		case $__t_out in *:) __t_kept_page=:$__t_page ;; esac
		case $__t_out in '' | *" $__t_slot"*) ;; *) "__esh_page$__t_page" "$__t_slot" "__h${__t_rest}_$2" ;; esac
		;;
	esac
	case $__t_found in '') eval "__t_value=\${__h${__t_rest}_$2-}" ;; esac
	case $__t_value in '') return 1 ;; esac
}
