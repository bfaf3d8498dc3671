# Building, joining, quoting and splitting text in linear time.
# shellcheck disable=SC2086 # words are split on purpose, where globbing is off or cannot match

# Starts a text.
# `s=$s$x` copies s each time, so pieces gather in three variables of growing size.
__esh_begin() {
	__t_small='' __t_medium='' __t_list=''
}

# TEXT: adds to the text.
__esh_add() {
	__t_small=$__t_small$1
	case ${#__t_small} in ? | ?? | [123]??) return 0 ;; esac
	__t_medium=$__t_medium$__t_small __t_small=''
	case ${#__t_medium} in ?????*) __t_list=$__t_list$__t_medium __t_medium='' ;; esac
}

# Ends the text, in __t_list.
__esh_end() {
	__t_list=$__t_list$__t_medium$__t_small
}

# SEPARATOR WORD...: joins the words into __t_text.
# It has variables of its own, so it may run between __esh_begin and __esh_end.
__esh_glue() {
	__t_glue=$1 __t_text='' __t_piece='' __t_gap=''
	shift
	for __t_field do
		__t_piece=$__t_piece$__t_gap$__t_field __t_gap=$__t_glue
		case ${#__t_piece} in ????*) __t_text=$__t_text$__t_piece __t_piece='' ;; esac
	done
	__t_text=$__t_text$__t_piece
}

# TEXT CHARACTER NEW: replaces each CHARACTER, into __t_text.
# CHARACTER is not a dot or white space.
__esh_swap() {
	case $1 in *"$2"*) ;; *) __t_text=$1; return 0 ;; esac
	# The dot keeps a last empty field, which shells count differently.
	__t_text=$1.
	__esh_borrow_ifs
	"$__esh_local" IFS
	IFS=$2
	set -- "$3" $__t_text
	__esh_restore_ifs
	__esh_glue "$@"
	__t_text=${__t_text%.}
}

# TEXT: sets __t_text to a word that `eval` reads back as TEXT.
__esh_quote() {
	__esh_swap "$1" "'" "'\\''"
	__t_text="'$__t_text'"
}
