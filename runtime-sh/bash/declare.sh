# `declare` and its kin.

# SCOPE WORD...: is `declare`. SCOPE is local, or global for a declaration that makes nothing local.
__bash_declare() {
	case $#:$1:${2-} in 3:global:-A) ! __bash_declare_new "$3" || return 0 ;; 3:*:-n) ! __bash_refer "$1" "$3" || return 0 ;; esac
	local __t_scope="$1" __t_on='' __t_off='' __t_failed=0 __t_each
	shift
	while :; do
		case ${1-} in
		--) shift; break ;;
		[-+]*[!aAfFgiIlnprtux]*) __bash_complain "declare: $1: invalid option" || return 2 ;;
		-?*) __t_on=$__t_on${1#?} ;;
		+?*) __t_off=$__t_off${1#?} ;;
		*) break ;;
		esac
		shift
	done
	case $__t_on in *[fF]*) __bash_show_functions "$__t_on" "$@"; return ;; esac
	case $#:$__t_on in 0:* | *p*) __bash_show_variables "$__t_on" "$@"; return ;; esac
	for __t_each do __bash_declare_one "$__t_each" || __t_failed=1; done
	return "$__t_failed"
}

# WORD: is `declare -A`, for the name of a variable that is no array yet. Fails for any other word.
__bash_declare_new() {
	case $1 in '' | [0-9]* | *[!A-Za-z0-9_]*) return 1 ;; esac
	eval "__t_id=\${__v_$1-}${__bash_traited:+\${__vt_$1-\}}"
	case $__t_id in ?*) return 1 ;; esac
	eval "__v_$1=__vh$((__bash_ids += 1))_ $__bash_links __bash_links="
}

# SCOPE WORD: is `declare -n`, for NAME=TARGET with two different names. Fails for any other word.
__bash_refer() {
	case $2 in *[!A-Za-z0-9_=]* | *=*=* | *=[0-9]* | [0-9=]* | "${2#*=}=${2#*=}") return 1 ;; *=?*) ;; *) return 1 ;; esac
	case $1 in local) __bash_local "${2%=*}" ;; esac
	eval "$2 __v_${2%=*}=n $__bash_links __bash_links="
}

# WORD: declares NAME or NAME=VALUE, with the options of the calling __bash_declare.
__bash_declare_one() {
	local __t_reference="${1%%=*}" __t_how='' __t_given='' __t_plain
	case $1 in
	*\[*\]=* | *\[*\]+=*) case ${1%%\[*} in *=*) ;; *) __t_reference=${1%%\]=*}; __t_reference=${__t_reference%%\]+=*}] ;; esac ;;
	esac
	__t_reference=${__t_reference%+}
	case $1 in "$__t_reference"+=*) __t_how=+ ;; esac
	case $1 in "$__t_reference$__t_how="*) __t_given=${1#"$__t_reference$__t_how"} ;; esac
	__t_plain=${__t_reference%%\[*}
	__bash_is_name "$__t_plain" || __bash_complain "declare: '$1': not a valid identifier" || return 1
	# A reference to its own name reaches the variable that it would hide.
	case $__t_on$__t_given in *n*"=$__t_plain") [ "$__t_given" != "=$__t_plain" ] || return 0 ;; esac
	case $__t_scope$__t_on in
	*[!_]g*) eval "[ \"\${__vf_$__t_plain-0}\" = 0 ]" || { __bash_declare_hidden; return; } ;;
	local*) __bash_local "$__t_plain" ;;
	esac
	__bash_unlink
	case $__t_on:$__t_off in
	*n*:*) __bash_declare_reference; return ;;
	*:*n*) eval "case \${__v_$__t_plain-} in n) unset -v __v_$__t_plain ;; esac" ;;
	esac
	__bash_open "$__t_plain"
	__t_plain=$__t_name
	case $__t_traits${__t_given:+=} in *r*=) __bash_complain "$__t_name: readonly variable"; return ;; esac
	case $__t_on:$__t_id in
	*A*:__va* | *a*:__vh*) __bash_complain "$__t_name: cannot convert between indexed and associative"; return ;;
	*A*:) __bash_make h ;;
	*a*:) __bash_make a; eval "${__t_id}u=1" ;;
	*:) [ "$__t_reference" = "${__t_reference%%\[*}" ] || __bash_make a ;;
	esac
	__bash_change_traits ilu
	case $__t_id$__t_given in
	__v[ah]*_=\(*\)) __bash_declare_compound ;;
	*=*) __bash_set "$__t_reference" "${__t_given#?}" "$__t_how" ;;
	esac
	case $__t_scope$__t_given$__t_on$__t_off$__t_id$__t_traits in global) eval "__vt_$__t_plain=d __bash_traited=1" ;; esac
	case $__t_on in *r*) __bash_open "$__t_plain"; __bash_change_traits r ;; esac
	case $__t_on:$__t_off in *x*) __bash_change_export ;; esac
}

# Assigns to the global __t_plain, which a local hides and has saved.
__bash_declare_hidden() {
	eval "__t_saved=\$__vf_$__t_plain:"
	while [ "${__t_saved%%:*}" != 0 ]; do
		__t_cell=__vs${__t_saved%%:*}_$__t_plain
		eval "__t_saved=\$$__t_cell"
	done
	case $__t_on$__t_off$__t_how$__t_reference:$__t_saved in
	"g$__t_plain":0:::*) [ -z "$__t_given" ] || eval "$__t_cell=\${__t_saved%%=*}\$__t_given" ;;
	*) __bash_fail "declare -g: a local hides $__t_plain, and only a plain value can get past that" ;;
	esac
}

# Makes __t_plain a name reference.
__bash_declare_reference() {
	__t_target=${__t_given#?}
	case $__t_given in =*)
		__bash_is_name "${__t_target%%\[*}" || __bash_complain "'$__t_target': invalid variable name for name reference" || return 1
		eval "$__t_plain=\$__t_target"
		;;
	esac
	eval "__v_$__t_plain=n"
}

# Assigns a value of the form (WORD...), which arrived as text.
# shellcheck disable=SC2154 # a callee assigns by name
__bash_declare_compound() {
	command -v __bash_vet >/dev/null || __bash_fail "declare: cannot read $__t_plain's elements from text at run time"
	__bash_vet __t_compound declare 0 "$__t_plain$__t_how$__t_given"
	eval "$__t_compound"
}

# LETTERS: gives the open variable those of them that are in __t_on, and takes those in __t_off.
__bash_change_traits() {
	__t_text=''
	for __t_letter in i l r u; do
		case $1:$__t_off in *"$__t_letter"*:*"$__t_letter"*) [ "$__t_letter" = r ] || continue ;; esac
		case $__t_letter:$__t_on in l:*u* | u:*l*) continue ;; esac
		case $__t_traits:$1:$__t_on in *"$__t_letter"*:*:* | *:*"$__t_letter"*:*"$__t_letter"*) __t_text=$__t_text$__t_letter ;; esac
	done
	case $__t_text in "$__t_traits") ;; *) eval "__vt_$__t_name=$__t_text __bash_traited=1" ;; esac
}

# Exports __t_plain, or with x in __t_off stops that.
__bash_change_export() {
	__t_name=$__t_plain
	__bash_note_export
	__bash_exports='' __bash_exported_local=1
	case $__t_off in
	*x*) eval "__t_saved=\${$__t_plain+=\$$__t_plain}"; unset -v "$__t_plain"; [ -z "$__t_saved" ] || eval "$__t_plain=\${__t_saved#=}" ;;
	*) export "${__t_plain?}" ;;
	esac
}

# WORD...: is `export`.
__bash_export() {
	__bash_options export fnp "$@" || return
	shift "$__t_used"
	case $#:$__t_flags in
	*f*) __bash_declare global -fx "$@" ;;
	0:*) __bash_declare global -px ;;
	*n*) __bash_declare global +x "$@" ;;
	*) __bash_declare global -x "$@" ;;
	esac
}

# OPTIONS NAME...: prints the declarations of the variables, or of all that have the options.
# only with: shows_variables
__bash_show_variables() {
	local __t_wanted="$1" __t_failed=0 __t_each
	shift
	case $# in 0) __bash_names __t_words ''; eval "set -- $__t_words" ;; *) __t_wanted=p ;; esac
	for __t_each do
		__bash_declaration __t_line "$__t_each" || __bash_complain "declare: $__t_each: not found" || { __t_failed=1; continue; }
		case $__t_wanted in '') __bash_plain_declaration ;; *[!gp]*) case $__t_attributes in *["$__t_wanted"]*) ;; *) continue ;; esac ;; esac
		command printf '%s\n' "$__t_line"
	done
	return "$__t_failed"
}

# Is `local` by itself.
__bash_show_locals() {
	[ -z "${__bash_locals-}" ] ||
		eval "__bash_show_variables p $(command printf '%s\n' "$__bash_locals" | command tr ' ' '\n' | LC_ALL=C sort | command tr '\n' ' ')"
}

# Turns __t_line into what `declare` by itself prints for __t_each.
__bash_plain_declaration() {
	case $__t_attributes in *[aA]*) __t_line=${__t_line#* * }; return 0 ;; esac
	eval "__t_text=\${$__t_each-}"
	case $__t_text in *[!A-Za-z0-9_./:=,+%@-]*) __bash_quote __t_text "$__t_text" single ;; esac
	__t_line=$__t_each=$__t_text
}

# RESULT NAME: gives the letters of its attributes, without following a name reference.
__bash_attributes() {
	eval "__t_id=\${__v_$2-} __t_traits=\${__vt_$2-}"
	case $__t_id in __va*) __t_attributes=a ;; __vh*) __t_attributes=A ;; *) __t_attributes='' ;; esac
	case $__t_traits in *i*) __t_attributes=${__t_attributes}i ;; esac
	case $__t_id in n) __t_attributes=${__t_attributes}n ;; esac
	case $__t_traits in *r*) __t_attributes=${__t_attributes}r ;; esac
	! __bash_is_exported "$2" || __t_attributes=${__t_attributes}x
	case $__t_traits in *l*) __t_attributes=${__t_attributes}l ;; *u*) __t_attributes=${__t_attributes}u ;; esac
	eval "$1=\$__t_attributes"
}

# RESULT NAME: gives what `declare -p` prints. Fails if there is no such variable.
__bash_declaration() {
	local __t_shown __t_kind __t_each
	__bash_is_name "$2" || return 1
	__bash_attributes __t_attributes "$2"
	eval "__t_found=\${$2+1} __t_frame=\${__vf_$2-0}"
	case $__t_found$__t_attributes$__t_traits$__t_frame in 0) return 1 ;; esac
	__t_shown="declare -${__t_attributes:--} $2" __t_kind=$__t_id
	case $__t_kind$__t_found in
	__v*)
		__bash_keys __t_words "$2"
		__t_shown="$__t_shown=("
		eval "for __t_each in $__t_words; do __bash_show_element \"\$2\" \"\$__t_each\"; done"
		case $__t_kind in __va*) __t_shown=${__t_shown% } ;; esac
		case $__t_kind in __va*) eval "__t_found=\${${__t_kind}u-}" ;; *) eval "__t_found=\${${__t_kind}l-1}" ;; esac
		case $__t_found$__t_shown in 1d*\() __t_shown=${__t_shown%??} ;; *) __t_shown="$__t_shown)" ;; esac
		;;
	*1) eval "__bash_quote __t_value \"\$$2\" double"; __t_shown=$__t_shown=$__t_value ;;
	esac
	eval "$1=\$__t_shown"
}

# NAME KEY: adds an element to __t_shown.
__bash_show_element() {
	__bash_get __t_value "$1" "$2"
	__bash_quote __t_value "$__t_value" double
	case $2 in '' | [@\#~] | [\#~]* | *[!A-Za-z0-9_./:=,+%@\#~-]*) __bash_quote __t_key "$2" double ;; *) __t_key=$2 ;; esac
	__t_shown="${__t_shown}[$__t_key]=$__t_value "
}

# RESULT NAME a|A|all: is ${NAME@a}, ${NAME@A} or ${NAME[@]@A}.
__bash_describe() {
	eval "$1=''"
	__bash_is_name "${2%%\[*}" || return 0
	case $3 in all) __bash_declaration "$1" "$2" || :; return 0 ;; esac
	__bash_open "${2%%\[*}"
	set -- "$1" "$__t_name" "$3"
	__bash_attributes __t_shown "$2"
	case $3 in A)
		eval "__t_found=\${$2+1} __t_value=\${$2-}"
		__bash_quote __t_value "$__t_value" single
		__t_shown=${__t_shown:+declare -$__t_shown }${__t_shown:+$2}
		case $__t_found in 1) __t_shown=${__t_shown:-$2}=$__t_value ;; esac
		;;
	esac
	eval "$1=\$__t_shown"
}
