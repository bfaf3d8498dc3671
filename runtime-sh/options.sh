# parse_options. __t_known lists each spelling as ` -o=Kname`, where K is f for a flag, a for an array and v for a value.
# A function that finds fault with the words sets __t_complaint and fails.

# Prints the value that is nearest to the first one, by Levenshtein's distance.
__esh_awk_nearest='
function distance(from, to,   i, j, cost, diagonal, above) {
	for (j = 0; j <= length(to); j++) cost[j] = j
	for (i = 1; i <= length(from); i++) {
		diagonal = cost[0]++
		for (j = 1; j <= length(to); j++) {
			above = cost[j]
			cost[j] = diagonal + (substr(from, i, 1) != substr(to, j, 1))
			if (above + 1 < cost[j]) cost[j] = above + 1
			if (cost[j - 1] + 1 < cost[j]) cost[j] = cost[j - 1] + 1
			diagonal = above
		}
	}
	return index(to, from) == 1 ? 0 : cost[length(to)]
}
END {
	for (at = 1; at < size; at++) if (byte[at]) value[n + 0] = value[n + 0] sprintf("%c", byte[at]); else n++
	count = split(value[1], entry, " ")
	for (i = 1; i <= count; i++) {
		sub(/=.*/, "", entry[i])
		far = distance(substr(value[0], 1, 100), entry[i])
		if (i == 1 || far < least) { least = far; nearest = entry[i] }
	}
	printf "%s", nearest
}'

# REGISTER DEFAULTS WORD...: makes a hash of the options in the words, with the other words under `arguments`.
__h_parse_options() {
	case $-$__esh_gate in *a*) __esh_enter __h_parse_options "$@"; return ;; esac
	__t_parsing=$1
	__esh_declare_options "$2"
	shift 2
	__t_complaint='' __t_waiting='' __t_ended='' __t_collecting=' '
	for __t_argument do
		case $__t_waiting$__t_ended:$__t_argument in
		-*) __t_waiting=''; __esh_take_option "$__t_argument" ;;
		:--) __t_ended=1 ;;
		:--*) __esh_long_option "$__t_argument" ;;
		:-?*) __esh_short_options "${__t_argument#-}" ;;
		*) __a_push "$__t_arguments" "$__t_argument" ;;
		esac || break
	done
	__h_set "$__t_options" arguments "$__t_arguments"
	case $__t_waiting in ?*) __t_complaint="the option $__t_waiting needs a value" ;; esac
	case $__t_complaint in '') __esh_give "$__t_parsing" "$__t_options"; return ;; esac
	__c_delete "$__t_options"
	# This is for the script's user, who has no use for its lines.
	__esh_at=${0##*/}
	case $__t_trying in '') __esh_calls='' ;; esac
	__esh_reject "$__t_complaint" 2
}

# DEFAULTS: sets __t_known, and makes __t_options and __t_arguments.
__esh_declare_options() {
	__esh_open_collection parse_options "$1"
	__esh_want_set "$1"
	case $__t_kind in '' | hash) ;; *) __esh_wrong_kind 'parse_options needs a hash of defaults' ;; esac
	__t_defaults=$__t_ref __t_known=''
	__esh_key_words
	eval "set -- $__t_list"
	__h_new __t_options
	__a_new __t_arguments
	for __t_spelling do __esh_declare_option "$__t_spelling"; done
}

# KEY: declares the option whose names it has between bars. The first long one is its key in the result.
__esh_declare_option() {
	case "|$1|" in
	*[!_$__esh_alnum\|?.-]* | *\|\|* | *\|-*) __esh_fail "parse_options needs keys such as 'v|verbose', not '$1'" ;;
	esac
	__t_option=${1%%\|*} __t_names=$1\|
	while :; do case $__t_names in ?\|*) __t_names=${__t_names#??} ;; *) break ;; esac; done
	case $__t_names in ?*) __t_option=${__t_names%%\|*} ;; esac
	case $__t_option in arguments) __esh_fail "parse_options keeps the key 'arguments' for the other words" ;; esac
	__h_find __t_default "$__t_defaults" "$1"
	__t_was_typed=$__t_typed
	__esh_open __t_default
	case $__t_kind:$__t_default in
	string:true | string:false) __t_manner=f __t_was_typed=1 ;;
	string:*) __t_manner=v ;;
	array:*) __t_manner=a; __c_copy __t_default "$__t_default"; __t_was_typed='' ;;
	*) __esh_wrong_kind "the default of '$1' has to be a string or an array" ;;
	esac
	__h_set "$__t_options" "$__t_option" "$__t_default"
	__esh_mark "$__t_was_typed"
	__t_names=$1\|
	while [ -n "$__t_names" ]; do
		__esh_swap "${__t_names%%\|*}" _ -
		case $__t_text in ?) __t_text=-$__t_text ;; *) __t_text=--$__t_text ;; esac
		case $__t_known in *" $__t_text="*) __esh_fail "parse_options has two defaults for $__t_text" ;; esac
		__t_known="$__t_known $__t_text=$__t_manner$__t_option" __t_names=${__t_names#*\|}
	done
}

# SPELLING: sets __t_manner and __t_option, or fails if there is no such option.
__esh_find_option() {
	case $__t_known in *" $1="*) ;; *) return 1 ;; esac
	__t_option=${__t_known#*" $1="}
	__t_option=${__t_option%% *}
	__t_manner=${__t_option%"${__t_option#?}"} __t_option=${__t_option#?}
}

# SPELLING: fails, with the nearest that there is.
__esh_unknown_option() {
	__esh_filter "$__esh_awk_nearest" "$1" "$__t_known"
	__t_complaint="there is no option $1${__t_script:+; the nearest is }$__t_script"
	return 1
}

# WORD: reads --name, --name=value or --no-name.
__esh_long_option() {
	__esh_swap "${1%%=*}" _ -
	set -- "$1" "$__t_text"
	if __esh_find_option "$2"; then
		case $__t_manner:$1 in
		f:"${1%%=*}"=true | f:"${1%%=*}"=false | [av]:*=*) __esh_take_option "${1#*=}" ;;
		f:*=*) __t_complaint="the option $2 takes no value but true or false"; return 1 ;;
		f:*) __esh_take_option true ;;
		*) __t_waiting=$2 ;;
		esac
	elif [ "$1" = "${1%%=*}" ] && __esh_find_option "--${2#--no-}" && [ "$__t_manner" = f ]; then
		__esh_take_option false
	else
		__esh_unknown_option "${1%%=*}"
	fi
}

# LETTERS: reads flags, up to an option that takes the rest or the next word as its value.
__esh_short_options() {
	while [ -n "$1" ]; do
		set -- "${1#?}" "-${1%"${1#?}"}"
		__esh_find_option "$2" || __esh_unknown_option "$2" || return 1
		case $__t_manner:$1 in
		f:*) __esh_take_option true ;;
		?:) __t_waiting=$2 ;;
		*) __esh_take_option "$1"; return ;;
		esac
	done
}

# VALUE: gives it to __t_option. The first value of an array replaces its default.
__esh_take_option() {
	case $__t_manner in
	f) __h_set "$__t_options" "$__t_option" "$1"; __esh_mark 1 ;;
	v) __h_set "$__t_options" "$__t_option" "$1" ;;
	*)
		__h_find __t_default "$__t_options" "$__t_option"
		case $__t_collecting in *" $__t_option "*) ;; *)
			__t_collecting="$__t_collecting$__t_option "
			__c_delete "$__t_default"
			__a_new __t_default
			__h_set "$__t_options" "$__t_option" "$__t_default"
			;;
		esac
		__a_push "$__t_default" "$1"
		;;
	esac
}
