# Strings by code point, alike in every locale and without a fork for each access.
#
# The work is done on bytes, in the C locale. A long string is first cut into
# blocks, since each pattern operation costs as much as its whole subject.
# shellcheck disable=SC2086 # words are split on purpose, where globbing is off or cannot match
# shellcheck disable=SC2295 # patterns are kept in variables

# The class of characters that the quick ways for short text can take: printable ASCII.
# It has fewer where ranges follow the locale, and next to none on FreeBSD's sh, for the reason that key.sh gives.
__esh_plain=_; __esh_plain=' -~' __t_text=$__esh_plain; case $__t_text$__esh_alnum in _*) __esh_plain=_ ;; *a-z*) ;; *) __esh_plain="$__esh_alnum ._/:-" ;; esac

# Goes before an ending that %% is to remove, which is quicker than % on a long one.
# ksh93 misses an ending that overlaps itself, unless the pattern begins with more than text.
__esh_ending=aaaa; case ${__esh_ending%%aaa} in a) __esh_ending='' ;; *) __esh_ending='?()' ;; esac

# Makes the bytes of UTF-8 that patterns need and a script cannot spell.
# It forks, so it waits for text that needs them. yash holds no bytes, only characters, and is left with none.
__esh_load_tables() {
	case ${__esh_tables-} in "$$") return 0 ;; esac
	__esh_spaces=$(command printf '\r\v\f') || __esh_fail 'a utility failed: printf'
	__esh_utf8=$(command printf '[\200-\277] [\302-\337] [\341-\354\356\357] \340[\240-\277] \355[\200-\237]'\
' [\361-\363] \360[\220-\277] \364[\200-\217]' 2>/dev/null) || :
	__esh_tables=$$ __t_text=$__esh_utf8
	__esh_borrow_ifs
	"$__esh_local" IFS
	IFS=' '
	set -- $__t_text
	__esh_restore_ifs
	case $#:${YASH_VERSION-} in 8:) ;; *:) __esh_fail 'a utility failed: printf' ;; *) __esh_utf8=''; return 0 ;; esac
	__esh_follows=$1 __esh_two=$2$1
	__esh_three=$3$1$1 __esh_three_low=$4$1 __esh_three_high=$5$1
	__esh_four=$6$1$1$1 __esh_four_low=$7$1$1 __esh_four_high=$8$1$1
}

# TEXT: succeeds if each `?` of it is a code point.
__esh_is_narrow() {
	case $1 in *[!\ -~"	$__esh_newline"]*) ;; *) return 0 ;; esac
	__esh_load_tables
	[ -z "$__esh_utf8" ]
}

# Moves __t_rest past its first code point. A byte that begins no valid one counts as one.
__esh_step() {
	case $__t_rest in
	[\ -~]*) __t_rest=${__t_rest#?} ;;
	$__esh_two*) __t_rest=${__t_rest#??} ;;
	$__esh_three* | $__esh_three_low* | $__esh_three_high*) __t_rest=${__t_rest#???} ;;
	$__esh_four* | $__esh_four_low* | $__esh_four_high*) __t_rest=${__t_rest#????} ;;
	*) __t_rest=${__t_rest#?} ;;
	esac
}

# COUNT: sets __t_pattern to that many `?`.
__esh_any() {
	__t_pattern='' __t_piece='?'
	while [ "$1" != 0 ]; do
		case $(($1 % 2)) in 1) __t_pattern=$__t_pattern$__t_piece ;; esac
		__t_piece=$__t_piece$__t_piece
		set -- "$(($1 / 2))"
	done
}

# OPERATOR COUNT: drops COUNT of `?` from the front (#) or back (%) of __t_rest.
# A drop of N costs N squared, and each drop copies the rest; the stride balances them.
__esh_drop() {
	__t_stride=$(($2 > 8192 ? 256 : $2 > 512 ? 64 : 32)) __t_left=$2
	if [ "$2" -ge "$__t_stride" ]; then
		__esh_any "$__t_stride"
		eval "while [ \"\$__t_left\" -ge $__t_stride ]; do __t_rest=\${__t_rest$1$__t_pattern} __t_left=\$((__t_left - $__t_stride)); done"
	fi
	__esh_any "$__t_left"
	eval "__t_rest=\${__t_rest$1$__t_pattern}"
}

# TEXT: cuts it into blocks, and sets __t_length to its code points.
# __t_kept_blocks gets two words for `eval` for each block: its code points and its text. The last string's
# blocks are kept, for loops.
__esh_scan() {
	case $__t_kept_scanned in "=$1") __t_length=$__t_kept_scanned_length; return 0 ;; esac
	__t_length=0
	__esh_is_narrow "$1" && __t_narrow=1 || __t_narrow=''
	__esh_begin
	__esh_halve "$1"
	__esh_end
	__t_kept_blocks=$__t_list __t_kept_scanned="=$1" __t_kept_scanned_length=$__t_length
}

# TEXT: halves it until the pieces are short enough to be blocks.
__esh_halve() {
	[ "${#1}" -gt 256 ] || { __esh_add_block "$1"; return; }
	__t_rest=$1
	__esh_drop '#' "$((${#1} / 2))"
	# Do not cut a code point, which has at most three bytes after its first.
	[ -n "$__t_narrow" ] || for __t_at in 1 2 3; do
		case $__t_rest in $__esh_follows*) __t_rest=${__t_rest#?} ;; esac
	done
	set -- "$1" "$__t_rest"
	__t_rest=$1
	__esh_drop % "${#2}"
	__esh_halve "$__t_rest"
	__esh_halve "$2"
}

# TEXT: counts its code points and adds it to the blocks.
__esh_add_block() {
	__t_count=${#1}
	if [ -z "$__t_narrow" ] && ! __esh_is_narrow "$1"; then
		__t_rest=$1 __t_count=0
		while [ -n "$__t_rest" ]; do
			__esh_step
			__t_count=$((__t_count + 1))
		done
	fi
	__esh_quote "$1"
	__esh_add " $__t_count $__t_text"
	__t_length=$((__t_length + __t_count))
}

# TEXT: sets __t_length to its code points.
__esh_measure() {
	if __esh_is_narrow "$1"; then __t_length=${#1}; else __esh_scan "$1"; fi
}

# TEXT FROM TO: sets __t_text to those code points. __t_length is TEXT's.
__esh_excerpt() {
	if [ "${#1}" = "$__t_length" ] && { [ "$__t_length" -le 256 ] || [ "$__t_length" -gt 32768 ]; }; then
		__esh_cut_block "$__t_length" "$@"
		return
	fi
	__esh_scan "$1"
	__t_from=$2 __t_to=$3
	eval "set -- $__t_kept_blocks"
	__esh_begin
	while [ "$__t_to" -gt 0 ]; do
		if [ "$__t_from" -lt "$1" ]; then
			__esh_cut_block "$1" "$2" "$((__t_from < 0 ? 0 : __t_from))" "$((__t_to < $1 ? __t_to : $1))"
			__esh_add "$__t_text"
		fi
		__t_from=$((__t_from - $1)) __t_to=$((__t_to - $1))
		shift 2
	done
	__esh_end
	__t_text=$__t_list
}

# COUNT TEXT FROM TO: sets __t_text to a part of TEXT, which has COUNT code points.
__esh_cut_block() {
	__t_rest=$2
	if [ "$1" = "${#2}" ] || [ "$(($4 - $3))" = "$1" ]; then
		__esh_drop '#' "$3"
		__esh_drop % "$(($1 - $4))"
		__t_text=$__t_rest
		return
	fi
	__t_count=0 __t_text=$2
	while [ "$__t_count" -lt "$4" ]; do
		__esh_step
		case $((__t_count += 1)) in "$3") __t_text=$__t_rest ;; esac
	done
	__t_text=${__t_text%%$__esh_ending"$__t_rest"}
}

# TEXT FROM COUNT: sets __t_text to that part of an ASCII text of under 100 characters.
__esh_cut_short() {
	__t_text=$1
	case $2 in [!0]*) __esh_few_any "$2"; __t_text=${__t_text#$__t_pattern} ;; esac
	__esh_few_any "$3"
	__t_text=${__t_text%"${__t_text#$__t_pattern}"}
}

# COUNT: as __esh_any, below 100.
__esh_few_any() {
	case $1 in
	*1) __t_pattern='?' ;; *2) __t_pattern='??' ;; *3) __t_pattern='???' ;; *4) __t_pattern='????' ;;
	*5) __t_pattern='?????' ;; *6) __t_pattern='??????' ;; *7) __t_pattern='???????' ;;
	*8) __t_pattern='????????' ;; *9) __t_pattern='?????????' ;; *) __t_pattern='' ;;
	esac
	case $1 in ?) return 0 ;; [2367]?) __t_pattern="$__t_pattern????????????????????" ;; esac
	case $1 in [13579]?) __t_pattern="$__t_pattern??????????" ;; esac
	case $1 in
	[4567]?) __t_pattern="$__t_pattern????????????????????????????????????????" ;;
	[89]?) __t_pattern="$__t_pattern????????????????????????????????????????????????????????????????????????????????" ;;
	esac
}

# INDEX: reads from the open string.
# optional: for paths into strings
__esh_character_at() {
	case ${#__t_ref}:$__t_ref in [!:][!:][!:]* | *[!$__esh_plain]*) ;; *)
		__t_head=0 __t_tail=${#__t_ref}
		if __esh_locate "$1"; then
			__esh_cut_short "$__t_ref" "$__t_at" 1
			__t_value=$__t_text __t_found=1
		fi
		return 0
		;;
	esac
	__esh_borrow_locale
	__esh_measure "$__t_ref"
	__t_head=0 __t_tail=$__t_length
	if __esh_locate "$1"; then
		__esh_excerpt "$__t_ref" "$__t_at" "$((__t_at + 1))"
		__t_value=$__t_text __t_found=1
	fi
	__esh_restore_locale
}

# FROM TO: narrows the open string.
# optional: for paths into strings
__esh_substring() {
	case ${#__t_ref}:$__t_ref in [!:][!:][!:]* | *[!$__esh_plain]*) ;; *)
		__t_head=0 __t_tail=${#__t_ref}
		__esh_bounds "$1" "$2"
		__esh_cut_short "$__t_ref" "$__t_from" "$((__t_to - __t_from))"
		__t_ref=$__t_text
		return 0
		;;
	esac
	__esh_borrow_locale
	__esh_measure "$__t_ref"
	__t_head=0 __t_tail=$__t_length
	__esh_bounds "$1" "$2"
	__esh_excerpt "$__t_ref" "$__t_from" "$__t_to"
	__t_ref=$__t_text
	# The compiler frees a slice that it is done with, but this one spells a reference that others hold.
	case $__t_ref in "$__esh_ref"*) case $__esh_kept in *"$__t_ref;"*) ;; *) __esh_kept="$__esh_kept$__t_ref;" ;; esac ;; esac
	__esh_restore_locale
}

# Sets __t_length for the open string.
# optional: for paths into strings
__esh_string_length() {
	case ${__t_ref}0 in *[!$__esh_plain]*) ;; *) __t_length=${#__t_ref}; return 0 ;; esac
	__esh_borrow_locale
	__esh_measure "$__t_ref"
	__esh_restore_locale
}

# REGISTER STRING: as __s_chars, for an ASCII text of under 100 characters.
__esh_short_chars() {
	__esh_new_array
	__t_rest=$2
	while :; do
		case $__t_rest in '') break ;; esac
		__t_text=$__t_rest
		__t_rest=${__t_rest#?}
		__t_text=${__t_text%%$__esh_ending"$__t_rest"}
		eval "${__t_id}_$(((__t_tail += 1) - 1))=\$__t_text"
	done
	eval "$__t_id=$__t_tail"
	__esh_give "$1" "$__t_ref"
}

# REGISTER STRING: makes an array of its code points.
__s_chars() {
	case $-$__esh_gate in *a*) __esh_enter __s_chars "$@"; return ;; esac
	case ${#2}:$2 in [!:][!:][!:]* | *[!$__esh_plain]*) ;; *) __esh_short_chars "$@"; return ;; esac
	__esh_want_text chars "$2"
	__t_register=$1
	__esh_borrow_locale
	__esh_scan "$2"
	eval "set -- $__t_kept_blocks"
	__esh_new_array
	while [ "$#" != 0 ]; do
		__t_rest=$2
		while [ -n "$__t_rest" ]; do
			__t_text=$__t_rest
			case $1 in "${#2}") __t_rest=${__t_rest#?} ;; *) __esh_step ;; esac
			__t_text=${__t_text%%$__esh_ending"$__t_rest"}
			__esh_append "$__t_text"
		done
		shift 2
	done
	__esh_restore_locale
	__esh_give "$__t_register" "$__t_ref"
}
