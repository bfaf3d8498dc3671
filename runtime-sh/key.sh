# From any key to the name of its cell, one to one.
#
# A key that is not a word is cut at its marks: every byte but a letter or a digit.
# Its cell is __h7x, a code for the marks in order, and the pieces joined by `_`.
# A mark's code is its place in an alphabet that grows as marks are met, so no
# table of bytes, and no fork to make one, is needed.

# KEY: sets __t_cell for the open hash, and __t_odd unless KEY is a word.
# optional: __esh_new_hash
__esh_key_cell() {
	case $1 in *[!$__esh_word]*) ;; *) __t_cell=${__t_id}_$1 __t_odd=''; return 0 ;; esac
	# Keys tend to have the marks of the one before. Then one field split cuts them.
	case .$1. in $__t_shape)
		__t_text=.$1. __t_ifs=$-:${IFS+=$IFS}
		set -f
		IFS=$__t_marks
		set -- "$1" $__t_text
		__t_cell="$*"
		__esh_restore_ifs
		__t_cell=${__t_cell#"$1"}
		case $#:${#__t_cell} in "$__t_pieces:${#__t_text}")
			case $__t_cell in *[!$__esh_word]*) ;; *) __t_cell=$__t_id$__t_code$__t_cell __t_odd=shaped; return 0 ;; esac
			;;
		esac
		;;
	esac
	__esh_walk_key "$1"
}

# KEY: cuts it mark by mark, and remembers its shape if a field split can cut it too.
__esh_walk_key() {
	__esh_borrow_locale
	__t_rest=$1 __t_cell=__ __t_code=x __t_shape=. __t_marks=_. __t_pieces=3 __t_odd=any
	while :; do
		__t_piece=${__t_rest%%[!${__esh_word%_*}${__esh_word#*_}]*}
		__t_cell=$__t_cell$__t_piece __t_rest=${__t_rest#"$__t_piece"}
		[ -n "$__t_rest" ] || break
		__t_piece=${__t_rest#?}
		__t_mark=${__t_rest%%"$__t_piece"}
		__t_rest=$__t_piece
		case $__esh_alphabet in *"$__t_mark"*) ;; *) __esh_alphabet=$__esh_alphabet$__t_mark ;; esac
		__t_piece=${__esh_alphabet%%"$__t_mark"*}
		__t_code=$__t_code${#__t_piece}x __t_cell=${__t_cell}_ __t_pieces=$((__t_pieces + 1))
		case $__t_mark in
		[-_./:,=+@%\#\ ]) __t_shape=${__t_shape:+$__t_shape*$__t_mark} __t_marks=$__t_marks$__t_mark ;;
		*) __t_shape='' ;;
		esac
	done
	__esh_restore_locale
	# More stars would make a pattern that is slow to fail.
	[ "$__t_pieces" -lt 12 ] || __t_shape=''
	__t_shape=${__t_shape:+$__t_shape*.} __t_cell=$__t_id$__t_code$__t_cell
}
