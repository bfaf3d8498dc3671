# Variables by name, and their elements.
#
# A variable's own value is its element 0, so `$a`, `a=x` and `read a` need no translation. Beside it may be:
#   __v_NAME    `n` for a name reference, whose value is its target; or the id of an array, __vaN_ or __vhN_
#   __vt_NAME   its traits, as the letters of `declare`: i, l, r and u; or d if it has only been declared
#   __vf_NAME   the frame in which it is local; scopes.sh has the rest
#   __vr_NAME   for hot code: the id of the array that it refers to, a dash if there is none, or nothing until that is asked
# __bash_traited is set once any variable has a trait.
# Element I of an array is the cell ${id}I. arrays.sh and keys.sh keep track of which cells there are.

# NAME: opens a variable, past any name references. Sets __t_name, __t_id and __t_traits.
__bash_open() {
	eval "__t_name=$1 __t_id=\${__v_$1-} __t_traits=${__bash_traited:+\${__vt_$1-\}}"
	case $__t_id in n) __bash_follow ;; esac
}

# NAME: sets its __vr_NAME.
__bash_link() {
	eval "__t_target=\${__v_$1-}=\${$1-}"
	__bash_links="$__bash_links __vr_$1="
	# Most references lead straight to an array.
	case $__bash_traited$__t_target in
	n= | n=[0-9]* | n=*[!A-Za-z0-9_]*) ;;
	n=*) eval "__t_id=\${__v_${__t_target#??}-}; __vr_$1=\$__t_id"; case $__t_id in __v*) return 0 ;; esac ;;
	esac
	__t_subscript=''
	__bash_open "$1"
	case $__t_subscript$__t_traits$__t_id in __v*) ;; *) __t_id=- ;; esac
	eval "__vr_$1=$__t_id"
}

# Empties each __vr_NAME, as what a name refers to may change.
__bash_unlink() {
	eval "$__bash_links __bash_links="
}

# [HOPS]: goes on from a name reference, with a dot for each one so far. If that leads to an element, __t_subscript is `[` and its subscript.
__bash_follow() {
	eval "__t_target=\${$__t_name-}"
	case $__t_target in
	'') __t_id=''; return 0 ;;
	[0-9]* | *[!A-Za-z0-9_]*)
		case $__t_target in *\[*\])
			__t_subscript=[${__t_target#*\[} __t_target=${__t_target%%\[*}; __t_subscript=${__t_subscript%?}
			;;
		esac
		__bash_is_name "$__t_target" || __bash_fail "$__t_name: '$__t_target' is not a variable's name"
		;;
	esac
	eval "__t_name=$__t_target __t_id=\${__v_$__t_target-} __t_traits=${__bash_traited:+\${__vt_$__t_target-\}}"
	case $__t_id${1-} in n........) __bash_fail "$__t_name: circular name reference" ;; n*) __bash_follow "${1-}." ;; esac
}

# REFERENCE: opens NAME or NAME[SUBSCRIPT], and sets __t_subscript. Fails for any other text.
__bash_open_reference() {
	__t_subscript='' __t_name=$1
	case $1 in *\[*\]) __t_subscript=[${1#*\[} __t_name=${1%%\[*}; __t_subscript=${__t_subscript%?} ;; esac
	case $__t_name in '' | [0-9]* | *[!A-Za-z0-9_]*) return 1 ;; esac
	__bash_open "$__t_name"
	case $__t_subscript in *[\$\"\'\\\`]*) __bash_expand_subscript ;; esac
}

# Begins a subscript that has been expanded already.
__bash_as_is='$[]'

# Expands a subscript that arrived as text, as in `unset 'h[$key]'`. It runs no command.
__bash_expand_subscript() {
	case $__t_subscript in "[$__bash_as_is"*) __t_subscript=[${__t_subscript#?"$__bash_as_is"}; return 0 ;; esac
	__t_after=${__t_subscript#?} __t_text='' __t_quote=''
	while [ -n "$__t_after" ]; do
		__t_mark=${__t_after%"${__t_after#?}"}
		case $__t_quote$__t_mark in
		\'\' | \"\") __t_quote='' __t_after=${__t_after#?}; continue ;;
		[\'\"]) case ${__t_after#?} in *"$__t_mark"*) __t_quote=$__t_mark __t_after=${__t_after#?}; continue ;; esac ;;
		esac
		__t_target=''
		case ${__t_quote#\"}$__t_after in
		\\?*) __t_after=${__t_after#?} ;;
		\$\(\(*) case $__t_id in __vh*) __bash_fail "cannot expand the subscript $__t_subscript] at run time" ;; esac; __t_after=${__t_after#?} ;;
		\$\{*\}*) __t_target=${__t_after%%\}*}; __t_target=${__t_target#??} __t_after=${__t_after#*\}} ;;
		\$[A-Za-z_]*) __t_after=${__t_after#?}; __t_target=${__t_after%%[!A-Za-z0-9_]*}; __t_after=${__t_after#"$__t_target"} ;;
		\$[0-9\(?#]* | \`*) __bash_fail "cannot expand the subscript $__t_subscript] at run time" ;;
		esac
		case $__t_target in
		'') __t_text=$__t_text${__t_after%%"${__t_after#?}"} __t_after=${__t_after#?} ;;
		[0-9]* | *[!A-Za-z0-9_]*) __bash_fail "cannot expand the subscript $__t_subscript] at run time" ;;
		*) eval "__t_text=\$__t_text\${$__t_target-}" ;;
		esac
	done
	__t_subscript=[$__t_text
}

# SUBSCRIPT: sets __t_cell to that element of the open variable. Fails for an index before the first.
__bash_locate() {
	case $__t_id$1 in
	__vh*) __bash_locate_key "$1"; return ;;
	"$__t_id" | "$__t_id"0?* | "$__t_id"*[!0-9]*)
		case $__t_id:$1 in *:*:*) ;; __va*_:-[1-9]) ! __bash_locate_from_end "$1" || return 0 ;; esac
		__bash_evaluate "$1" || exit 1
		__t_index=$__t_number
		case $__t_index in -*)
			__bash_find_end
			[ "$((__t_index += __t_end))" -ge 0 ] || __bash_complain "${__t_name}[$1]: bad array subscript" || return 1
			;;
		esac
		;;
	*) __t_index=$1 ;;
	esac
	case $__t_index in 0) __t_cell=$__t_name ;; *) __t_cell=${__t_id:-__va_}$__t_index ;; esac
}

# OFFSET: as __bash_locate, for a negative number in an indexed array. Fails if the array is too short, or may be.
__bash_locate_from_end() {
	__t_index=$((${__t_id}e + $1))
	case $__t_index in
	-*) return 1 ;;
	0) __t_cell=$__t_name; eval "__t_found=\${$__t_name+1}"; case $__t_found in '') return 1 ;; esac ;;
	*) __t_cell=$__t_id$__t_index ;;
	esac
}

# NAME SUBSCRIPT: sets __t_cell as __bash_locate does, for reading. __t_id has the variable's __v_NAME.
# Its callers see to an index that is a plain number themselves, as a call costs as much as the rest.
__bash_reach() {
	__t_name=$1
	case $__t_id in n) __bash_follow ;; esac
	case $__t_id:$2 in
	"$__t_id:0") __t_cell=$__t_name ;;
	__vh*) __bash_locate_key "$2" ;;
	*:*:*) __bash_locate "$2" ;;
	__va*_:-[1-9]) __bash_locate_from_end "$2" || __bash_locate "$2" ;;
	*) __bash_locate "$2" ;;
	esac
}

# RESULT NAME SUBSCRIPT: reads an element. RESULT is unset if there is none.
__bash_find() {
	eval "__t_id=\${__v_$2-}"
	__bash_reach "$2" "$3" || __t_cell=__va_
	eval "__t_found=\${$__t_cell+1} $1=\${$__t_cell-}"
	case $__t_found in '') unset -v "$1" ;; esac
}

# RESULT NAME SUBSCRIPT: gives 1 if there is that element, and else nothing.
__bash_exists() {
	eval "__t_id=\${__v_$2-}"
	__bash_reach "$2" "$3" || __t_cell=__va_
	eval "$1=\${$__t_cell+1}"
}

# RESULT NAME SUBSCRIPT: reads an element, which under `set -u` has to be there.
__bash_get() {
	eval "__t_id=\${__v_$2-}"
	case $__t_id:$3 in
	"${__t_id#n}:0") __t_cell=$2 ;;
	*:*[!0-9]* | *:0* | [!_]* | *: | __vh*) __bash_reach "$2" "$3" || __t_cell=__va_ ;;
	*) __t_cell=$__t_id$3 ;;
	esac
	eval "__t_found=\${$__t_cell+1} $1=\${$__t_cell-}"
	case $__t_found in '') __bash_unbound "$2[$3]" ;; esac
}

# RESULT REFERENCE ARGUMENT...: reads what ${!x} names, a list as one word. RESULT is unset if there is none.
__bash_dereference() {
	__t_holder=$1 __t_cell=$2
	shift 2
	case $__t_cell in
	\? | LINENO | RANDOM | SECONDS | FUNCNAME* | PIPESTATUS* | BASH_SOURCE* | BASH_LINENO*) __bash_fail "only bash can read $__t_cell by a computed name" ;;
	BASH_REMATCH* | BASH_VERS*) __bash_dereference "$__t_holder" "__bash_$__t_cell"; return ;;
	[@*]) [ "$#" = 0 ] || __bash_join __t_value "$__t_cell" "$@"; __t_cell=${1+__t_value} ;;
	'' | *[!0-9]*[!0-9]* | [!0-9\#?\$!-] | [!0-9]?* | ?*[!0-9]*)
		__bash_open_reference "$__t_cell" || __bash_fail "$__t_cell: invalid variable name"
		case $__t_subscript in
		'') __t_cell=$__t_name ;;
		\[[@*])
			__bash_values __t_words "$__t_name"
			eval "__bash_join __t_value '${__t_subscript#?}' $__t_words"
			__t_cell=${__t_words:+__t_value}
			;;
		*) __bash_locate "${__t_subscript#?}" || __t_cell='' ;;
		esac
		;;
	esac
	eval "case \${${__t_cell:=__va_}+1} in 1) $__t_holder=\${$__t_cell} ;; *) unset -v $__t_holder ;; esac"
}

# RESULT REFERENCE ARGUMENT...: the same, but it has to be there under `set -u`, and is otherwise empty.
__bash_read_through() {
	__t_given=$1
	shift
	__bash_dereference __t_value "$@"
	case ${__t_value+1} in '') __bash_unbound "$1" ;; esac
	eval "$__t_given=\${__t_value-}"
}

# RESULT NAME: gives what ${!NAME} has to look up. For a name reference, that is the name of its last target.
__bash_referent() {
	eval "__t_id=\${__v_$2-} __t_value=\${$2-}"
	case $__t_id in n) __t_subscript=''; __bash_open "$2"; __t_referent=$__t_name${__t_subscript:+$__t_subscript]} __t_value=__t_referent ;; esac
	eval "$1=\$__t_value"
}

# VALUE: writes to __t_cell of the open variable, as its traits say.
__bash_store() {
	case $__t_traits in ?*) __bash_apply_traits "$1"; set -- "$__t_text" ;; esac
	eval "__t_found=\${$__t_cell+1} $__t_cell=\$1"
	case $__t_found$__t_cell in __va*) __bash_note_index "$__t_id" "$__t_index" ;; __vh*) __bash_note_key "$__t_id" "$__t_suffix" ;; esac
}

# VALUE: adds to __t_cell of the open variable.
__bash_store_more() {
	eval "__t_text=\${$__t_cell-}"
	case $__t_traits in *i*) __bash_store "(${__t_text:-0}) + (${1:-0})" ;; *) __bash_store "$__t_text$1" ;; esac
}

# VALUE: sets __t_text to what the open variable would hold of it.
# only with: __bash_declare
__bash_apply_traits() {
	case $__t_traits in *r*) __bash_fail "$__t_name: readonly variable" ;; esac
	__t_text=$1
	case $__t_traits in *i*) __bash_evaluate "$1" || exit 1; __t_text=$__t_number ;; esac
	case $__t_traits in *l*) __bash_change_case __t_text "$__t_text" ,, ;; *u*) __bash_change_case __t_text "$__t_text" ^^ ;; esac
}

# NAME SUBSCRIPT VALUE [+]: writes an element, or with + adds to it.
__bash_put() {
	eval "__t_name=$1 __t_id=\${__v_$1-} __t_traits=${__bash_traited:+\${__vt_$1-\}}"
	case $__t_traits${4-}$__t_id:$2 in
	[!_]* | *:0* | *:) ;;
	__vh*)
		__bash_locate_key "$2"
		eval "__t_found=\${$__t_cell+1} $__t_cell=\$3"
		case $__t_found in '') __bash_note_key "$__t_id" "$__t_suffix" ;; esac
		return 0
		;;
	*:*[!0-9]*) ;;
	*)
		eval "__t_found=\${$__t_id$2+1} $__t_id$2=\$3 __t_index=$2"
		case $__t_found in '') __bash_note_index "$__t_id" "$2" ;; esac
		return 0
		;;
	esac
	case $__t_id in n) __bash_follow ;; esac
	case $__t_id in '') __bash_make a ;; esac
	__bash_locate "$2" || exit 1
	case ${4-} in +) __bash_store_more "$3" ;; *) __bash_store "$3" ;; esac
}

# REFERENCE VALUE [+]: assigns to what the text names, or with + adds to it. Fails if it names nothing.
__bash_set() {
	__bash_open_reference "$1" || __bash_complain "'$1': not a valid identifier" || return 1
	case $__t_subscript in ?*) __bash_put "$__t_name" "${__t_subscript#?}" "$2" "${3-}"; return 0 ;; esac
	__t_cell=$__t_name
	# A reference that has no target takes the value for one.
	case $__bash_links in ?*) __bash_unlink ;; esac
	case ${3-} in +) __bash_store_more "$2" ;; *) __bash_store "$2" ;; esac
}

# NAME VALUE ID: begins a pass of a `for` loop, which points a name reference at the value. ID is the name's __v_NAME.
__bash_set_loop_variable() {
	case $3 in n) eval "$1=\$2 $__bash_links __bash_links=" ;; *) __bash_set "$1" "$2" ;; esac
}

# REFERENCE ARGUMENT...: succeeds if it is set, as `[[ -v ]]` asks.
__bash_is_set() {
	case $1 in '') return 1 ;; *[!0-9]*) ;; *) [ "$1" -lt "$#" ]; return ;; esac
	__bash_open_reference "$1" || return 1
	case $__t_id$__t_subscript in
	"$__t_id") __t_cell=$__t_name ;;
	\[[@*]) __t_cell=$__t_name ;;
	__va*_\[[@*]) __bash_count __t_count "$__t_name"; [ "$__t_count" != 0 ]; return ;;
	*) __bash_locate "${__t_subscript#?}" || return 1 ;;
	esac
	eval "[ -n \"\${$__t_cell+1}\" ]"
}

# RESULT PREFIX: makes a list of the names of the variables that begin with it.
# `set` is the only way to learn them, and a line of its output may also be the middle of a value.
__bash_names() {
	__bash_begin
	while IFS='=' command read -r __t_name __t_value; do
		case $__t_name in __bash_* | __t_* | __r[0-9]* | __v[_ahtfrs]*) continue ;; "$2"*) ;; *) continue ;; esac
		__bash_is_name "$__t_name" || continue
		case "$__t_list$__t_chunk " in *" \"$__t_name\" "*) continue ;; esac
		eval "__t_found=\${$__t_name+1}\${__v_$__t_name-}"
		case $__t_found in ?*) __bash_add " \"$__t_name\"" ;; esac
	done <<-END
		$(set | command sed 's/^__v_//' | LC_ALL=C command sort -t = -k 1,1)
	END
	__bash_end "$1"
}
