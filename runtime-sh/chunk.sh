# Chunks. When packing begins, a long array of references gives up its cells fifty at a time. __a7p is the position
# of its first cell, and __a7pN has the words of the Nth chunk before that.

# ID: moves the older cells of a long array of references into chunks.
# An array that has once needed its cells back has a dash in __a7p, and keeps them.
__esh_chunk() {
	eval "set -- $1 \"\${$1p-0}\" \"\${$1-}\" \"\${$1o-0}\${$1m-}\${$1w-}\""
	case $2:$4 in -:* | *:*[!0]* | *:00*) return 0 ;; esac
	case $3 in '') return 0 ;; esac
	__t_id=$1
	while [ "$(($2 + 50 + (__esh_crowd ? 50 : 0)))" -le "$3" ]; do
		__esh_positions "$2" "$(($2 + 50))" " '\${$1_" "}'"
		eval "__t_code=\"$__t_list\""
		__esh_positions "$2" "$(($2 + 50))" "\$$1_" ''
		eval "__t_text=$__t_list"
		case $__t_text in *\'*) return 0 ;; "$__esh_ref"*) ;; *) return 0 ;; esac
		__esh_positions "$2" "$(($2 + 50))" " $1_" ''
		eval "unset -v $__t_list; $1p$(($2 / 50))=\$__t_code $1p=$(($2 + 50)) __esh_packed=-"
		set -- "$1" "$(($2 + 50))" "$3"
	done
}

# ID: gives an array its cells back.
__esh_unchunk() {
	eval "set -- $1 \"\${$1p-}\" 0"
	case $2 in '' | -) return 0 ;; esac
	while [ "$3" != "$2" ]; do
		eval "eval \"__esh_restore_chunk $1 $3 \$$1p$(($3 / 50))\"; unset -v $1p$(($3 / 50))"
		set -- "$1" "$2" "$(($3 + 50))"
	done
	eval "$1p=-"
}

# ID POSITION VALUE...: sets the cells from that position on.
__esh_restore_chunk() {
	__t_reader=$1 __t_slot=$(($2 - 1))
	shift 2
	for __t_packed do eval "${__t_reader}_$((__t_slot += 1))=\$__t_packed"; done
}

# As __esh_value_words with quotes, for an open array that may have chunks.
# only with: __esh_pack
__esh_chunk_words() {
	eval "set -- \"\${${__t_id}p--}\" 0"
	case $1 in -) set -- "$__t_head" "$__t_head" ;; esac
	__esh_positions "$1" "$__t_tail" " \"\${${__t_id}_" '}"'
	set -- "$1" "$2" "$__t_list"
	__esh_begin
	__t_at=$2
	while [ "$__t_at" != "$1" ]; do
		eval "__esh_add \"\$${__t_id}p$((__t_at / 50))\""
		__t_at=$((__t_at + 50))
	done
	__esh_add "$3"
	__esh_end
}
