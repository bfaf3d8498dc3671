# Arrays of records, by one of their fields. Records that are packed stay so.

# REGISTER ARRAY FIELD [text|numeric|version]: makes a copy that is sorted by that field.
__a_sort_by() {
	case $-$__esh_gate in *a*) __esh_enter __a_sort_by "$@"; return ;; esac
	case ${4-text} in
	text) __t_program=$__esh_awk_byte_keys ;;
	numeric) __t_program=$__esh_awk_number_key$__esh_awk_keys ;;
	version) __t_program=$__esh_awk_version_key$__esh_awk_keys ;;
	*) __esh_fail "sort_by sorts as text, numeric or version, not '$4'" ;;
	esac
	__t_sorted=$1 __t_order=${4-text}
	__esh_open_records sort_by "$2" "$3"
	eval "set -- $__t_list"
	case $# in 0) __a_new "$__t_sorted"; return ;; esac
	__esh_begin
	for __t_record do
		__esh_read_record
		case $__t_typed:$__t_value in =:* | 1:null) __t_value='' ;; esac
		__esh_quote "$__t_value"
		__esh_add " $__t_text"
	done
	__esh_end
	__esh_want_field
	# shellcheck disable=SC2016 # text for `eval`
	__esh_order "BEGIN { takes_empty = 1 } $__t_program" "$#" '"${%d}"' 1 "sort_by needs $__t_order values in '$__t_wanted'"
	eval "__a_new \"\$__t_sorted\" $__t_script"
}

# REGISTER ARRAY FIELD: makes a hash from each value of that field to an array of the records that have it.
__a_group_by() {
	case $-$__esh_gate in *a*) __esh_enter __a_group_by "$@"; return ;; esac
	__esh_open_records group_by "$2" "$3"
	__t_sorted=$1
	eval "set -- $__t_list"
	__h_new __t_groups
	for __t_record do
		__esh_read_record
		__esh_descend __t_group "$__t_groups" "$__t_value" __h_find __h_set __a_new
		__a_push "$__t_group" "$__t_record"
	done
	case $# in [!0]*) __esh_want_field ;; esac
	__esh_give "$__t_sorted" "$__t_groups"
}

# WHAT OPERAND FIELD: lists the records in __t_list, and prepares for __esh_read_record.
__esh_open_records() {
	__esh_want_text "the field of $1" "$3"
	__esh_open_sequence "$1" "$2" grow
	case $__esh_packed$__t_kind in -array) __esh_chunk_words ;; *) __esh_value_words '"' ;; esac
	__t_what=$1 __t_wanted=$3 __t_present=''
}

# Reads the field of __t_record into __t_value, which is empty if it is missing.
__esh_read_record() {
	__esh_open __t_record read
	case $__t_kind in array | hash) ;; *) __esh_wrong_kind "$__t_what needs an array of records" ;; esac
	__esh_look_up "$__t_wanted"
	case $__t_found in '') __t_value='' ;; *) __t_present=1 ;; esac
	case $__t_value in "$__esh_ref"*) __esh_want_text "the field '$__t_wanted' of $__t_what" "$__t_value" ;; esac
}

# Fails if no record has had the field, as its name is then misspelt.
__esh_want_field() {
	case $__t_present in '') __esh_fail "$__t_what found the field '$__t_wanted' in no record" ;; esac
}
