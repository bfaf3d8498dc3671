# One step of a path: reading, writing and unsetting an element of any value.
# A read unsets its register when the element is missing.

# REGISTER OPERAND INDEX: reads an element.
__a_get() {
	case $-$__esh_gate in *a*) __esh_enter __a_get "$@"; return ;; esac
	__esh_open "$2" read
	__esh_look_up "$3"
	case $__t_found in '') __esh_missing "$3" ;; esac
	__esh_give_found "$1"
}

# REGISTER OPERAND INDEX: as __a_get, but a missing element is never an error.
__a_find() {
	case $-$__esh_gate in *a*) __esh_enter __a_find "$@"; return ;; esac
	__esh_open "$2" read
	__esh_look_up "$3"
	__esh_give_found "$1"
}

# REGISTER OPERAND INDEX: as __a_get, for arithmetic, where `set -u` does not mind a missing element.
__esh_term() {
	case $-$__esh_gate in *a*) __esh_enter __esh_term "$@"; return ;; esac
	__a_find "$@"
	case $__t_found:$__t_kind in :[brs]*) __esh_out_of_bounds "$3" ;; esac
}

# REGISTER OPERAND KEY: reads the value of a key.
__h_get() {
	case $-$__esh_gate in *a*) __esh_enter __h_get "$@"; return ;; esac
	__esh_look_up_key "$2" "$3"
	case $__t_found:$- in :*u*) __esh_missing "$3" ;; esac
	__esh_give_found "$1"
}

# REGISTER OPERAND KEY: as __h_get, but a missing key is never an error.
__h_find() {
	case $-$__esh_gate in *a*) __esh_enter __h_find "$@"; return ;; esac
	__esh_look_up_key "$2" "$3"
	__esh_give_found "$1"
}

# READER REGISTER OPERAND STEP: runs it for a path that goes on, to which a JSON null is missing.
__esh_through() {
	case $-$__esh_gate in *a*) __esh_enter __esh_through "$@"; return ;; esac
	"$@"
	case $__t_typed:$__t_value in =:* | 1:null) unset -v "$2" ;; esac
}

# INDEX: reads from the open operand.
# It sets __t_value, __t_found and __t_typed.
__esh_look_up() {
	__t_found='' __t_typed=''
	case $__t_kind in
	array) if __esh_locate "$1"; then __t_cell=${__t_id}_$__t_at; __esh_fetch; fi ;;
	hash) __esh_key_cell "$1"; __esh_fetch ;;
	range) __esh_number_at "$1" ;;
	bytes) __esh_byte_at "$1" ;;
	string) __esh_character_at "$1" || __esh_wrong_kind 'expected an array' ;;
	esac
}

# OPERAND KEY: opens a hash and reads from it.
# A variable has no type, so its text `null` counts as JSON's. In a register, __esh_through has seen to that.
__esh_look_up_key() {
	case $__esh_packed in ?*) ! __esh_peek "$1" "$2" || return 0 ;; esac
	__esh_open "$1" read
	case $__t_kind:$__t_ref in
	hash:*) __esh_key_cell "$2"; __esh_fetch ;;
	: | string:) __t_found='' __t_typed='' __t_kind=${__t_kind:+hash} ;;
	*)
		case $1:$__esh_typing$__t_ref in __r[0123456789]*:* | __l*_[0123456789]:*) ;; *:-null) __t_found='' __t_typed='' __t_kind='hash'; return ;; esac
		__esh_wrong_kind "the key '$2' needs a hash"
		;;
	esac
}

# Reads the cell __t_cell.
__esh_fetch() {
	eval "__t_value=\${$__t_cell-} __t_found=\${$__t_cell+1} __t_typed="
	case $__esh_typed in ?*) __esh_fetch_type ;; esac
	case $__t_found$__esh_packed in -) __esh_fetch_packed ;; esac
}

# Sets __t_typed to 1 if the value just read is a JSON number or literal, and to = if it stands for a null.
# optional: __esh_want_types
__esh_fetch_type() {
	eval "case \${__j$__t_cell-.} in \"\$__t_value\") __t_typed=\${__j$__t_cell+1} ;; \"=\$__t_value\") __t_typed='=' ;; esac"
}

# INDEX: fails if it must be there.
__esh_missing() {
	case $__t_kind:$- in
	[brs]*) __esh_out_of_bounds "$1" ;;
	*:*u*) __esh_fail "element '$1' is not set" ;;
	esac
}

# INDEX: fails, giving the valid indexes of the open operand.
# optional: __esh_character_at __c_range __esh_new_bytes
__esh_out_of_bounds() {
	[ "$__t_tail" != 0 ] || __esh_fail "$__t_kind index out of bounds: $1 ($__t_kind is empty)"
	__esh_fail "$__t_kind index out of bounds: $1 (valid: 0..$((__t_tail - 1)) or -$__t_tail..-1)"
}

# OPERAND INDEX VALUE: writes an element.
__a_set() {
	case $-$__esh_gate in *a*) __esh_enter __a_set "$@"; return ;; esac
	__esh_open "$1"
	case $__t_kind:$__t_ref in
	: | string:) __esh_new_array; eval "$1=\$__t_ref" ;;
	esac
	__esh_store "$2" "$3"
}

# INDEX VALUE: writes to the open operand.
__esh_store() {
	case $__t_kind in
	array) __esh_array_set "$1" "$2" ;;
	hash) __esh_hash_set "$1" "$2" ;;
	*) __esh_wrong_kind 'only arrays and hashes can be changed' ;;
	esac
}

# OPERAND KEY VALUE [KEY VALUE]...: writes to a hash.
__h_set() {
	case $-$__esh_gate in *a*) __esh_enter __h_set "$@"; return ;; esac
	__esh_open "$1"
	case $__t_kind:$__t_ref in
	hash:*) ;;
	: | string:) __esh_new_hash; eval "$1=\$__t_ref" ;;
	*) __esh_wrong_kind "the key '$2' needs a hash" ;;
	esac
	case $# in
	3) __esh_hash_set "$2" "$3" ;;
	*) __esh_hash_fill "$@" ;;
	esac
}

# OPERAND INDEX VALUE: as __a_set, but what it creates is a hash.
__esh_set_quoted() {
	case $-$__esh_gate in *a*) __esh_enter __esh_set_quoted "$@"; return ;; esac
	__esh_open "$1"
	case $__t_kind:$__t_ref in
	: | string:) __esh_new_hash; eval "$1=\$__t_ref" ;;
	esac
	__esh_store "$2" "$3"
}

# REGISTER OPERAND INDEX FIND SET NEW: reads an inner collection, making it if it is missing.
# FIND, SET and NEW name the functions that read, store and make it.
__esh_descend() {
	case $-$__esh_gate in *a*) __esh_enter __esh_descend "$@"; return ;; esac
	__esh_open "$2" read
	case $__t_kind:$__t_ref in
	array:* | hash:* | : | string:) ;;
	*) __esh_wrong_kind 'only arrays and hashes can be changed' ;;
	esac
	"$4" "$1" "$2" "$3"
	case $__t_typed:${__t_found:+$__t_value} in =:* | 1:null | :) ;; *) return 0 ;; esac
	"$6" "$1"
	"$5" "$2" "$3" "$__t_ref"
}

# OPERAND INDEX: removes an element.
__a_unset() {
	case $-$__esh_gate in *a*) __esh_enter __a_unset "$@"; return ;; esac
	__esh_open "$1"
	case $__t_kind:$__t_ref in
	array:*) if __esh_locate "$2"; then __esh_take "$__t_at"; fi ;;
	hash:*) __esh_hash_unset "$2" ;;
	: | string:) ;;
	*) __esh_wrong_kind 'only arrays and hashes can be changed' ;;
	esac
}

# OPERAND KEY: removes a key.
__h_unset() {
	case $-$__esh_gate in *a*) __esh_enter __h_unset "$@"; return ;; esac
	__esh_look_up_key "$1" "$2"
	case $__t_found in '') return 0 ;; esac
	case $__esh_packed in ?*) __esh_open "$1" ;; esac
	__esh_remove_cell "$__t_id" "$__t_cell"
}
