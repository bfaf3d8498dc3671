# Code that exists only at run time: a computed `eval`, `trap` or `source`.
#
# __bash_vet reads such text as bash would. Plain sh goes through, a few common forms of bash are rewritten, and any
# other stops the script. __t_code is the text that is left, __t_vetted what has been made of the rest, and __t_within
# the open quotes and brackets, innermost first: " and { and (, C for a `case`, and A for the words of an array.

# RESULT PLACE COUNT WORD...: gives the words, joined, as code for a caller that has COUNT arguments.
# COUNT is empty if the code is not run at once.
__bash_vet() {
	local IFS=' ' __t_result="$1" __t_place="$2" __t_code __t_vetted='' __t_within='' __t_documents=''
	local __t_position=command __t_command='' __t_closer='' __t_is_first="$3" __t_arguments="$3"
	shift 3
	[ "${1-}" != -- ] || shift
	__t_code=$*
	while [ -n "$__t_code" ]; do
		case $__t_within in \"*) __bash_vet_quoted '"' ;; \{*) __bash_vet_quoted '}' ;; *) __bash_vet_token ;; esac
	done
	eval "$__t_result=\$__t_vetted\$__t_closer"
}

# WHAT: stops the script.
__bash_refuse() {
	__bash_fail "$__t_place: this code is known only at run time, and $1 in it needs bash"
}

# TEXT [REPLACEMENT]: moves that text from the front of __t_code to __t_vetted, or puts another in its place.
__bash_pass() {
	__t_code=${__t_code##"$1"} __t_vetted=$__t_vetted${2-$1}
}

# Passes what comes next outside quotes.
__bash_vet_token() {
	case $__t_code in
	[\ \	\;\&\|\<\>\(\)"$__bash_newline"]*) __bash_vet_operator ;;
	*)
		if [ "$__t_position" != word ]; then
			case $__t_code in \#*) __bash_pass "${__t_code%%"$__bash_newline"*}" ''; return 0 ;; esac
			__bash_vet_word_start
		fi
		case $__t_position in word) ;; *) return 0 ;; esac
		__t_word=${__t_code%%[\ \	\;\&\|\<\>\(\)\"\'\$\\\`"$__bash_newline"]*}
		case $__t_word in
		*\[^*) __bash_refuse '[^...]' ;;
		*\{*) case ${__t_code#*\{} in \}*) ;; *) __t_rest=${__t_code#*\{}; case ${__t_rest%%[\}\ \	"$__bash_newline"]*} in *,* | ?*..?*) __bash_refuse 'brace expansion' ;; esac ;; esac ;;
		esac
		__bash_pass "$__t_word"
		case $__t_word$__t_code in "$__t_word"\(*) case $__t_word in *[?*+@!]) __bash_refuse 'an extended pattern' ;; esac ;; esac
		__bash_vet_quoting
		;;
	esac
}

# Passes a blank or an operator. What ends a word also ends what __t_closer waits for.
__bash_vet_operator() {
	case $__t_position in word) __t_vetted=$__t_vetted$__t_closer __t_closer='' __t_position=${__t_after_word:-argument} ;; esac
	case $__t_code in
	'<<<'* | [\<\>]\(* | [\|\;]\&* | ';;&'* | '(('*) __bash_refuse "'${__t_code%%[!\<\>\(\|\;\&]*}'" ;;
	[\ \	]*) __bash_pass "${__t_code%%[!\ \	]*}"; return 0 ;;
	'&>'*) __bash_vet_both_outputs; return 0 ;;
	'<<'*) __bash_vet_document; return 0 ;;
	[\<\>][\&\|\>]*) __bash_pass "${__t_code%%"${__t_code#??}"}"; __t_position=word __t_after_word=argument; return 0 ;;
	[\<\>]*) __bash_pass "${__t_code%%"${__t_code#?}"}"; return 0 ;;
	"$__bash_newline"*) case $__t_within in A*) __bash_pass "$__bash_newline" ' '; return 0 ;; esac; __bash_pass "$__bash_newline"; __bash_pass_documents ;;
	\(*) __bash_pass \(; case $__t_within in C*) ;; *) __t_within=\($__t_within ;; esac ;;
	\)*) __bash_vet_closing; return 0 ;;
	*) __bash_pass "${__t_code%%"${__t_code#?}"}" ;;
	esac
	__t_position=command __t_command='' __t_is_first=''
}

# Passes a closing parenthesis.
__bash_vet_closing() {
	case $__t_within in
	A*) __bash_pass \) ''; __t_position=assigned ;;
	C*) __bash_pass \); __t_position=command; return 0 ;;
	\$*) __bash_pass \); __t_position=word __t_after_word=argument ;;
	*) __bash_pass \); __t_position=command ;;
	esac
	__t_within=${__t_within#?}
}

# Passes &> or &>>, with 2>&1 to follow its file.
__bash_vet_both_outputs() {
	__bash_pass \& ' '
	__bash_pass "${__t_code%%[!\>\ \	]*}"
	__t_position=word __t_after_word=argument __t_closer=' 2>&1'
}

# Passes << and its delimiter, which joins those in __t_documents.
__bash_vet_document() {
	__t_word=${__t_code#<<}
	__t_word=${__t_word#-}
	__t_word=${__t_word##"${__t_word%%[!\ \	]*}"}
	__t_rest=${__t_word%%[\ \	\;\&\|\<\>\)"$__bash_newline"]*}
	__bash_pass "${__t_code%%"$__t_word"}$__t_rest"
	case $__t_rest in [\"\']*) __t_rest=${__t_rest#?}; __t_rest=\'${__t_rest%?} ;; \\*) __t_rest=\'${__t_rest#?} ;; esac
	__t_documents="$__t_documents$__t_rest "
}

# Passes the lines of the here-documents that are waiting.
__bash_pass_documents() {
	while [ -n "$__t_documents" ] && [ -n "$__t_code" ]; do
		__t_line=${__t_code%%"$__bash_newline"*} __t_word=${__t_documents%% *}
		case $__t_word:$__t_line in \'*) ;; *\$\{*) __bash_vet_document_line "$__t_line" ;; esac
		[ "${__t_line#"${__t_line%%[!	]*}"}" != "${__t_word#\'}" ] || __t_documents=${__t_documents#* }
		__bash_pass "$__t_line"
		case $__t_code in ?*) __bash_pass "$__bash_newline" ;; esac
	done
}

# LINE: checks the expansions in a line of a here-document.
__bash_vet_document_line() {
	while :; do
		case $1 in *\$\{*) set -- "${1#*\$\{}" ;; *) return 0 ;; esac
		__bash_is_plain_parameter "$1" || __bash_refuse "\${${1%%\}*}}"
	done
}

# TEXT: succeeds if, after ${, it begins an expansion that POSIX has.
__bash_is_plain_parameter() {
	case $1 in \#?*) set -- "${1#\#}" ;; esac
	case $1 in [A-Za-z0-9_]*) set -- "${1#"${1%%[!A-Za-z0-9_]*}"}" ;; [-@*\#?\$!]*) set -- "${1#?}" ;; esac
	case $1 in [-\}=+?\#%]* | :[-=+?]*) ;; *) return 1 ;; esac
}

# Looks at the start of a word: an assignment, the name of a command, or an argument.
__bash_vet_word_start() {
	__t_name=${__t_code%%[!A-Za-z0-9_]*} __t_word=${__t_code%%[\ \	\;\&\|\<\>\(\)"$__bash_newline"]*}
	case $__t_within in A*) case $__t_code in \[*\]=*) __bash_vet_entry ;; esac; __t_position=word __t_after_word=argument; return 0 ;; esac
	case $__t_position in assigned) __t_vetted="$__t_vetted; $__t_command "; __t_position=${__t_command:+argument} ;; esac
	case ${__t_position:-command}:${__t_code#"$__t_name"} in
	argument:=\(* | argument:+=\(*) [ -n "$__t_command" ] || __bash_refuse 'an array here'; __t_vetted="$__t_vetted$__t_name; " ;;
	argument:*) __bash_vet_argument; __t_position=word __t_after_word=argument; return 0 ;;
	prefix:=\(* | prefix:+=\(*) __t_vetted="$__t_vetted; " ;;
	esac
	__t_position=word __t_after_word=prefix
	case $__t_code in
	[0-9=+\[]*) __bash_vet_command ;;
	"$__t_name=("*) __bash_open_array "$__t_name=(" __bash_refill ;;
	"$__t_name+=("*) __bash_open_array "$__t_name+=(" __bash_fill ;;
	"$__t_name="*) __bash_vet_assignment "$__t_name=" "$__t_name" '' ;;
	"$__t_name+="*) __bash_vet_assignment "$__t_name+=" "$__t_name" + ;;
	"$__t_name["*\]=*) __bash_vet_element ;;
	*) __bash_vet_command ;;
	esac
}

# TEXT FUNCTION: begins the words of the array __t_name.
__bash_open_array() {
	__bash_pass "$1" "$2 $__t_name "
	__t_within=A$__t_within __t_position=argument
}

# TEXT NAME [+]: passes the start of an assignment.
__bash_vet_assignment() {
	eval "__t_found=\${__vt_$2-}; case \${__v_$2-} in n) __t_found=n ;; esac"
	case $3$__t_found in '') __bash_pass "$1" ;; *) __bash_pass "$1" __t_assigned=; __t_closer="; __bash_set $2 \"\$__t_assigned\" '$3'" ;; esac
}

# Passes the start of NAME[SUBSCRIPT]=VALUE.
__bash_vet_element() {
	__t_word=${__t_code%%\]=*}
	__bash_vet_subscript "${__t_word#*\[}"
	__bash_pass "$__t_word]=" __t_assigned=
	__t_closer="; __bash_put $__t_name $__t_text \"\$__t_assigned\""
}

# Passes the [SUBSCRIPT]= of an array's word.
__bash_vet_entry() {
	__t_word=${__t_code%%\]=*}
	__bash_vet_subscript "${__t_word#?}"
	__bash_pass "$__t_word]=" "\"\$__bash_at\" $__t_text ''"
}

# TEXT: sets __t_text to it as one word.
__bash_vet_subscript() {
	case $1 in
	*\$\(* | *\`* | *\$\{*[!A-Za-z0-9_]*\}* | \$\'*) __bash_refuse "the subscript [$1]" ;;
	\"*\" | \'*\') __t_text=$1 ;;
	*[\"\'\\]*) __bash_refuse "the subscript [$1]" ;;
	*) __t_text=\"$1\" ;;
	esac
}

# Passes the name of a command, or a reserved word.
__bash_vet_command() {
	__t_after_word=argument __t_command=''
	case $__t_word in
	if | then | elif | else | while | until | do | ! | \{) __t_after_word=command __t_is_first='' ;;
	case) __t_within=C$__t_within ;;
	'esac') __t_within=${__t_within#C} ;;
	'[[' | select | coproc | time) __bash_refuse "'$__t_word'" ;;
	function) __bash_vet_function ;;
	*) __bash_vet_name ;;
	esac
}

# Passes `function NAME`.
__bash_vet_function() {
	__bash_pass function ''
	__bash_pass "${__t_code%%[!\ \	]*}"
	__t_word=${__t_code%%[\ \	\("$__bash_newline"]*}
	__bash_is_name "$__t_word" || __bash_refuse "the function $__t_word"
	__t_rest=${__t_code#"$__t_word"}
	case ${__t_rest#"${__t_rest%%[!\ \	]*}"} in \(*) __bash_pass "$__t_word" ;; *) __bash_pass "$__t_word" "$__t_word()" ;; esac
	__t_after_word=command
}

# Passes the name of a command, as what stands for it here.
__bash_vet_name() {
	__t_rest=${__t_code#"$__t_word"}
	# A pattern of `case`, or the name in a definition.
	case ${__t_rest##"${__t_rest%%[!\ \	]*}"} in \(*) return 0 ;; [\)\|]*) case $__t_within in C*) return 0 ;; esac ;; esac
	__t_function=${__t_word#[\"\']}
	__t_function=${__t_function%[\"\']}
	case $__bash_functions in *" $__t_function=__f_"*) ! __bash_find_function "$__t_function" || { __bash_pass "$__t_word" "$__t_function"; return 0; } ;; esac
	case $__t_word in
	set) case ${__t_rest%%[\;"$__bash_newline"]*} in ' --'*) ;; ' '[-+]*pipefail* | ' '[-+]*errtrace* | ' '[-+]*o\ *) __bash_pass set __bash_set_options ;; esac ;;
	local | export) __t_command=$__t_word; case $__t_rest in ' -'*) __bash_vet_builtin ;; esac ;;
	*) case $__bash_builtins in *" $__t_word "*) __bash_vet_builtin ;; esac ;;
	esac
}

# Passes the name of one of bash's builtins.
__bash_vet_builtin() {
	set -- "$__t_code" "$__t_word"
	__bash_builtin_code "$2" || __bash_refuse "'$2'"
	case $__t_code in command\ *)
		case $2${__t_rest%%[\;\|"$__bash_newline"]*} in
		'printf -v'* | printf*%q* | printf*\\[xeuE]* | 'type -'* | read*\ -[!r]* | read*\ -r[!\ ]* | 'export -'[nf]* | unset*\[*) __bash_refuse "this use of $2" ;;
		esac
		__t_code=$2
		;;
	esac
	case $2 in declare | typeset | local | export | readonly) __t_command=$__t_code ;; \[ | test) __t_command='test' ;; esac
	set -- "$1" "$2" "$__t_code"
	__t_code=$1
	__bash_pass "$2" "$3"
}

# Looks at the start of an argument.
__bash_vet_argument() {
	case $__t_command:$__t_word in test:==) __bash_pass == = ;; test:-v) __bash_refuse 'test -v' ;; esac
}

# END: passes text within double quotes or ${ }, up to a character that matters there.
__bash_vet_quoted() {
	case $1 in
	\") __bash_pass "${__t_code%%[\"\$\\\`]*}" ;;
	*) case $__t_within in ?\"*) __bash_pass "${__t_code%%[\}\"\$\\\`]*}" ;; *) __bash_pass "${__t_code%%[\}\"\'\$\\\`]*}" ;; esac ;;
	esac
	case $__t_code in "$1"*) __bash_pass "$1"; __t_within=${__t_within#?} ;; *) __bash_vet_quoting ;; esac
}

# Passes a quote, an escape or the start of an expansion, if one comes next.
__bash_vet_quoting() {
	case $__t_code in
	\\?*) __bash_pass "${__t_code%%"${__t_code#??}"}" ;;
	\'*\'*) __t_rest=${__t_code#?}; __bash_pass "'${__t_rest%%\'*}'" ;;
	\`*\`*) __t_rest=${__t_code#?}; __bash_pass "\`${__t_rest%%\`*}\`" ;;
	\"*) __bash_pass \"; __t_within=\"$__t_within ;;
	\$*) __bash_vet_expansion ;;
	[\\\'\`]*) __bash_pass "$__t_code" ;;
	esac
}

# Passes the start of an expansion.
__bash_vet_expansion() {
	__t_rest=${__t_code#?}
	__t_name=${__t_rest#\{}
	case ${__t_name%%[!A-Za-z0-9_]*} in
	RANDOM | SECONDS | FUNCNAME | PIPESTATUS | BASH_REMATCH | BASHPID | EPOCH*S | EPOCHREALTIME) __bash_refuse "\$${__t_name%%[!A-Za-z0-9_]*}" ;;
	OSTYPE | HOSTTYPE | MACHTYPE) __bash_describe_machine; __t_rest=${__t_code#?} ;;
	UID | EUID) : "${UID=$(id -r -u)}" "${EUID=$(id -u)}" ;;
	HOSTNAME) : "${HOSTNAME=$(uname -n)}" ;;
	BASH_SOURCE) __bash_vet_own_file && return 0 ;;
	esac
	case $__t_rest in
	\(\(*) case ${__t_rest%%\)\)*} in *++* | *--* | *\*\** | *[,[]* | *[0-9]\#*) __bash_refuse "\$${__t_rest%%\)\)*}))" ;; esac; __bash_pass "\$${__t_rest%%\)\)*}))" ;;
	\(\<*) __bash_pass '$(' '$(cat '; __t_within=\$$__t_within __t_position=argument ;;
	\(*) __bash_pass '$(' '$(set +e; '; __t_within=\$$__t_within __t_position=command ;;
	\[*) __bash_refuse '$[ ]' ;;
	\{*) if __bash_is_plain_parameter "${__t_rest#?}"; then __bash_pass '${'; __t_within=\{$__t_within; else __bash_vet_parameter; fi ;;
	\'*) case $__t_within in \"* | \{\"*) __bash_pass \$ ;; *) __bash_vet_dollar_quotes ;; esac ;;
	\"*) case $__t_within in \"*) __bash_pass \$ ;; *) __bash_pass \$ '' ;; esac ;;
	[\#\$]*) __bash_pass "${__t_code%%"${__t_code#??}"}" ;;
	*) __bash_pass \$ ;;
	esac
}

# Passes $BASH_SOURCE or ${BASH_SOURCE[0]}, as the name of the file that is being read.
__bash_vet_own_file() {
	__bash_code_file=${__bash_sourcing:-$0}
	for __t_word in '${BASH_SOURCE[0]' '${BASH_SOURCE' '$BASH_SOURCE'; do
		case $__t_code in "$__t_word"[!\[]* | "$__t_word") ;; *) continue ;; esac
		__bash_pass "$__t_word" "${__t_word%%B*}__bash_code_file"
		case $__t_word in ?\{*) __t_within=\{$__t_within ;; esac
		return 0
	done
	return 1
}

# Passes $'...', in single quotes.
__bash_vet_dollar_quotes() {
	set -- '' "${__t_code#??}"
	while :; do
		__t_word=${2%%[\\\']*}
		case ${2##"$__t_word"} in
		\\?*) __t_rest=${2##"$__t_word"}; set -- "$1$__t_word${__t_rest%%"${__t_rest#??}"}" "${__t_rest#??}" ;;
		*) set -- "$1$__t_word"; break ;;
		esac
	done
	__bash_expand_escapes __t_text "$1"
	__bash_substitute "$__t_text" \' "'\\''"
	__bash_pass "\$'$1'" "'$__t_text'"
}

# Passes an expansion of an array or of ${!x}, as its present value. That is right only in the text's first command.
__bash_vet_parameter() {
	set -- "${__t_rest%%\}*}}"
	set -- "\$$1" "${1#?}"
	set -- "$1" "${2%?}"
	[ -n "$__t_is_first" ] || __bash_refuse "$1"
	case $2 in
	@:[0-9] | @:[0-9][0-9]) __bash_slice_arguments __t_words "$__t_arguments" "${2#??}"; __bash_pass_list "$1" ;;
	\#*\[[@*]\]) __bash_vet_array "${2#?}" "$1"; __bash_count __t_text "$__t_name"; __bash_pass "$1" "$__t_text" ;;
	!*\[@\]) __bash_vet_array "${2#?}" "$1"; __bash_keys __t_words "$__t_name"; __bash_pass_list "$1" ;;
	*\[@\]) __bash_vet_array "$2" "$1"; __bash_values __t_words "$__t_name"; __bash_pass_list "$1" ;;
	[A-Za-z_]*\[*\]*)
		__bash_vet_array "${2%%\]*}]" "$1"
		__bash_is_plain_parameter "x${2#*\]}}" || __bash_refuse "$1"
		__bash_dereference __t_value "${2%%\]*}]"
		__bash_pass_value "\${${2%%\]*}]"
		;;
	![A-Za-z_]*)
		__t_name=${2#?}
		__t_name=${__t_name%%[!A-Za-z0-9_]*}
		__bash_is_plain_parameter "${2#?}}" || __bash_refuse "$1"
		eval "set -- $__t_name \"\${$__t_name-}\""
		__bash_dereference __t_value "$2"
		__bash_pass_value "\${!$1"
		;;
	*) __bash_refuse "$1" ;;
	esac
}

# REFERENCE EXPANSION: opens it, or stops the script.
__bash_vet_array() {
	__bash_open_reference "$1" || __bash_refuse "$2"
}

# TEXT: passes the start of an expansion as that of a copy of __t_value, which may be unset.
__bash_pass_value() {
	__t_word=__t_v${#__t_vetted}
	unset -v "$__t_word"
	case ${__t_value+1} in 1) eval "$__t_word=\$__t_value" ;; esac
	__bash_pass "$1" "\${$__t_word"
	__t_within=\{$__t_within
}

# TEXT: passes an expansion as the list __t_words.
__bash_pass_list() {
	__t_word=${__t_within:-.}
	case ${__t_word%"${__t_word#?}"}${__t_vetted##"${__t_vetted%?}"}$__t_code in
	\"\""$1"\"*) __t_vetted=${__t_vetted%?} __t_within=${__t_within#?}; __bash_pass "$1\"" "$__t_words" ;;
	\"*) __bash_pass "$1" "\"$__t_words\"" ;;
	*) __bash_substitute "$__t_words" \" ''; __bash_pass "$1" "$__t_text" ;;
	esac
}

# WORD...: is `eval`, where that is reached at run time.
__bash_eval_words() {
	__bash_vet __t_vetted_words eval 0 "$@"
	eval "$__t_vetted_words"
}

# RESULT PLACE FILE ARGUMENT...: gives the code that sources the file.
__bash_source() {
	local __t_result="$1" __t_place="$2" __t_file __t_content __t_how
	shift 2
	[ "${1-}" != -- ] || shift
	__t_file=${1-}
	case $__t_file in */*) ;; *) __bash_find_source ;; esac
	if [ -d "$__t_file" ] || [ ! -r "$__t_file" ]; then
		__bash_complain "$__t_place: $1: No such file or directory" || eval "$__t_result=false"
		return 0
	fi
	__bash_sourcing=$1
	[ "${__t_file#./}" = "$1" ] || __bash_sourcing=$__t_file
	__bash_sourced_file=$__t_file __t_how='. "$__bash_sourced_file"'
	if [ ! -f "$__t_file" ] || ! __bash_is_translated <"$__t_file"; then
		__t_content=$(cat <"$__t_file")
		__bash_vet __bash_sourced "$__t_place: $1" '' "$__t_content"
		__bash_choose_reading
	fi
	shift
	__bash_hold __t_words "$@"
	__bash_reading=$__t_how
	case $# in 0) eval "$__t_result=\$__t_how" ;; *) eval "$__t_result=\"__bash_with_arguments \$__t_words\"" ;; esac
}

# Sets __t_how to code that runs __bash_sourced. Only under `.` can it both return and change its caller's arguments.
__bash_choose_reading() {
	case $__bash_sourced in *return*) ;; *) __t_how='eval "$__bash_sourced"'; return 0 ;; esac
	[ -d /dev/fd/. ] || { __t_how='__bash_reading="eval \"\$__bash_sourced\""; __bash_with_arguments "$@"'; return 0; }
	__bash_find_descriptor
	__t_how=". /dev/fd/$__t_descriptor $__t_descriptor<<END$__bash_newline\$__bash_sourced${__bash_newline}END"
}

# Looks for __t_file on the PATH, and then here.
__bash_find_source() {
	__t_rest=${PATH-}:
	while [ -n "$__t_rest" ]; do
		__t_word=${__t_rest%%:*} __t_rest=${__t_rest#*:}
		[ ! -f "${__t_word:-.}/$__t_file" ] || { __t_file=${__t_word:-.}/$__t_file; return 0; }
	done
	__t_file=./$__t_file
}

# Succeeds if its input is a translated script. One has a line to say so after its first comments and settings.
__bash_is_translated() {
	while IFS='' command read -r __t_line; do
		case $__t_line in *'# Generated by eshtrans '*) return 0 ;; *\$* | *\(*) [ "${__t_line#*\#}" != "$__t_line" ] || break ;; esac
	done
	return 1
}

# ARGUMENT...: runs the code that __bash_source has prepared.
__bash_with_arguments() {
	eval "$__bash_reading"
}

# FILE ARGUMENT...: is `source`, where that is reached at run time.
__bash_source_file() {
	__bash_source __t_vetted_words source "$@"
	eval "$__t_vetted_words"
}

# RESULT FILE: gives a checksum of the file, which tells whether it is one that was translated into this script.
# Not every system has cksum.
__bash_digest() {
	__t_text=''
	[ ! -f "$2" ] || __t_text=$({ od -A n -v -t u1 2>/dev/null || hexdump -v -e '16/1 " %u" "\n"'; } <"$2" |
		awk '{ for (n = 1; n <= NF; n++) sum = (sum * 257 + $n) % 2147483647; size += NF } END { printf "%d-%d", size, sum }') || :
	eval "$1=\$__t_text"
}
