# Code that exists only at run time: a computed `eval`, `trap` or `source`.
#
# __bash_vet reads such text as bash would. Plain sh goes through, a few common forms of bash are rewritten, and any
# other stops the script. __t_code is the text that is left, __t_vetted what has been made of the rest, and __t_within
# the open quotes and brackets, innermost first: " and { and (, $ for $(, C for `case`, T for [[,
# A for an array, and E for the words of `eval` or `source`.
# shellcheck disable=SC2016 # text for `eval` holds `$`

# RESULT PLACE COUNT WORD...: gives the words, joined, as code for a caller that has COUNT arguments.
# COUNT is empty if the code is not run at once.
__bash_vet() {
	case $- in *a*) __bash_privately __bash_vet "$@"; return ;; esac
	local IFS=' ' __t_result="$1" __t_place="$2" __t_code __t_vetted='' __t_within='' __t_documents='' __t_has_lines __t_done=''
	local __t_stages='' __t_is_list=''
	local __t_position='command' __t_command='' __t_closer='' __t_is_first="$3" __t_arguments="$3"
	shift 3
	[ "${1-}" != -- ] || shift
	# Each step copies __t_code, so that holds only a line at a time.
	case $* in
	*"$__bash_newline"*)
		__t_code='' __t_has_lines=1
		__bash_vet_all <<-END
			$*
		END
		;;
	*) __t_code=$* __t_has_lines=''; __bash_vet_all ;;
	esac
	__t_vetted=$__t_vetted$__t_closer
	__bash_end_inner_code
	case $__t_stages in ?*) __bash_vet_pipeline ;; esac
	# A line that does not parse would end dash. Defining a function runs none of it.
	case $__t_has_lines$__t_arguments:$__t_vetted in
	*\\ | *'<<'*) ;;
	"$__t_arguments":*) command eval "__bash_parsed() { :; $__t_vetted$__bash_newline}" || __t_vetted='__bash_return 2' ;;
	esac
	eval "$__t_result=\$__t_done\$__t_vetted"
}

# Passes all of the text.
__bash_vet_all() {
	while [ -n "$__t_code" ] || __bash_take_line; do
		case $__t_within in
		\"*) __bash_vet_quoted '"' ;;
		\{*) __bash_vet_quoted '}' ;;
		T*) __bash_vet_test ;;
		*) __bash_vet_token ;;
		esac
	done
}

# Adds a line to __t_code. Fails if there is none.
__bash_take_line() {
	[ -n "$__t_has_lines" ] && IFS='' command read -r __t_line || return 1
	__t_code=$__t_code$__t_line$__bash_newline
	case ${#__t_vetted} in ????*) __t_done=$__t_done$__t_vetted __t_vetted='' ;; esac
}

# TEXT: adds lines to __t_code until it has the text after its first character, if it ever does.
__bash_take_through() {
	while :; do case $__t_code in ?*"$1"*) return 0 ;; *) __bash_take_line || return 0 ;; esac; done
}

# WHAT: stops the script.
__bash_refuse() {
	__bash_fail "$__t_place: this code is known only at run time, and $1 in it needs bash"
}

# PLACE WHAT: the same from code that has been let through, since it might never be reached. A subshell takes the script
# with it.
__bash_stop() {
	__bash_process __t_number
	__t_place=$1
	(__bash_refuse "$2") || [ "$__t_number" = "$$" ] || kill "$$"
	exit 1
}

# WHAT: sets __t_text to a command that stops the script.
__bash_stopper() {
	__bash_substitute "$__t_place" \' "'\\''"
	set -- "$1" "$__t_text"
	__bash_substitute "$1" \' "'\\''"
	__t_text="__bash_stop '$2' '$__t_text'"
}

# TEXT: passes the name of a command as one that stops the script.
__bash_pass_refused() {
	__bash_stopper "'$1'"
	__bash_pass "$1" "$__t_text"
}

# TEXT: the same for an expansion.
__bash_pass_refused_expansion() {
	[ -z "$__t_is_first" ] || __bash_refuse "$1"
	case $1 in *\{*\{* | *[\"\'\`\(]*) __bash_refuse "$1" ;; esac
	__bash_stopper "$1"
	__bash_pass "$1" "\$($__t_text)"
}

# TEXT [REPLACEMENT]: moves that text from the front of __t_code to __t_vetted, or puts another in its place.
__bash_pass() {
	__t_code=${__t_code#"$1"} __t_vetted=$__t_vetted${2-$1}
}

# Passes what comes next outside quotes.
__bash_vet_token() {
	case $__t_code in
	[\ \	\;\&\|\<\>\(\)"$__bash_newline"]*) __bash_vet_operator ;;
	*)
		if [ "$__t_position" != word ]; then
			case $__t_code in \#*) __t_code=${__t_code##"${__t_code%%"$__bash_newline"*}"}; return 0 ;; esac
			__t_word=${__t_code%%[!0-9]*}
			case $__t_code in "${__t_word:-.}"[\<\>]*) __bash_end_inner_code; __bash_pass_descriptor; return 0 ;; esac
			__bash_vet_word_start
		fi
		case $__t_position in word) ;; *) return 0 ;; esac
		__t_word=${__t_code%%[\ \	\;\&\|\<\>\(\)\"\'\$\\\`"$__bash_newline"]*}
		case $__t_word in
		*\[^*) __bash_refuse '[^...]' ;;
		*\{*\}*) __bash_vet_braces; return 0 ;;
		*\{*) __t_rest=${__t_code#*\{}; case ${__t_rest%%[\}\ \	"$__bash_newline"]*} in *,* | ?*..?*) __bash_refuse 'brace expansion' ;; esac ;;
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
	case $__t_code in [\ \	]*) ;; *) __bash_end_inner_code ;; esac
	case $__t_code in
	'<<<'* | [\<\>]\(* | [\|\;]\&* | ';;&'*) __bash_refuse "'${__t_code%%[!\<\>\(\|\;\&]*}'" ;;
	'(('*) __bash_vet_calculation; return 0 ;;
	[\ \	]*) __bash_pass "${__t_code%%[!\ \	]*}"; return 0 ;;
	'&>'*) __bash_vet_both_outputs; return 0 ;;
	'<<'*) __bash_vet_document; return 0 ;;
	[\<\>][\&\|\>]*) __bash_pass "${__t_code%%"${__t_code#??}"}"; __t_position=word __t_after_word=argument; return 0 ;;
	[\<\>]*) __bash_pass "${__t_code%%"${__t_code#?}"}"; return 0 ;;
	"$__bash_newline"*) case $__t_within in A*) __bash_pass "$__bash_newline" ' '; return 0 ;; esac; __bash_pass "$__bash_newline"; __bash_pass_documents ;;
	\(*) __bash_pass \(; case $__t_within in C*) ;; *) __t_within=\($__t_within ;; esac ;;
	\)*) __bash_vet_closing; return 0 ;;
	'||'* | '&&'*) __bash_pass "${__t_code%%"${__t_code#??}"}"; __t_is_list=1 ;;
	\|*)
		case ${__bash_reserved:+${__bash_on_pipefail-}}$__t_within in
		1) __t_stages=$((${__t_stages:-1} + 1)); __bash_pass \| "|$__bash_at" ;;
		*) __bash_pass \| ;;
		esac
		;;
	*) __bash_pass "${__t_code%%"${__t_code#?}"}"; __t_is_list=1 ;;
	esac
	__t_position='command' __t_command='' __t_is_first=''
}

# Ends the words of an `eval` or a `source`, if those are open. What they give is run where it stands, not in a function.
__bash_end_inner_code() {
	case $__t_within in E*) __t_vetted=$__t_vetted'; eval "$__t_inner"; } ' __t_within=${__t_within#?} ;; esac
}

# Passes the number __t_word before a redirection. A spare descriptor stands for one above 9.
__bash_pass_descriptor() {
	case $__t_word in ??*) eval "[ -n \"\${__bash_high$__t_word-}\" ]" || __bash_allot_descriptor "__bash_high$__t_word" ;; esac
	eval "__bash_pass $__t_word \"\${__bash_high$__t_word-$__t_word}\""
}

# Passes a closing parenthesis.
__bash_vet_closing() {
	case $__t_within in
	A*) __bash_pass \) ''; __t_position=assigned ;;
	C*) __bash_pass \); __t_position='command'; return 0 ;;
	\$*) __bash_pass \); __t_position=word __t_after_word=argument ;;
	*) __bash_pass \); __t_position='command' ;;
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
	while [ -n "$__t_documents" ] && { [ -n "$__t_code" ] || __bash_take_line; }; do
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
	"${__t_name}["*\]=*) __bash_vet_element ;;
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
	if | then | elif | else | while | until | do | ! | \{) __t_after_word='command' __t_is_first='' ;;
	case) __t_within=C$__t_within ;;
	'esac') __t_within=${__t_within#C} ;;
	'[[') __bash_pass '[[' '{'; __t_within=T$__t_within __t_position='test' ;;
	time) __bash_pass time ''; __t_after_word='command' ;;
	select | coproc) __bash_refuse "'$__t_word'" ;;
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
	__t_after_word='command'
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
	eval) __bash_pass eval '{ __bash_vet __t_inner eval "$#"'; __t_within=E$__t_within ;;
	. | source) __bash_pass "$__t_word" '{ __bash_source __t_inner source'; __t_within=E$__t_within ;;
	set) case ${__t_rest%%[\;"$__bash_newline"]*} in ' --'*) ;; ' '[-+]*pipefail* | ' '[-+]*errtrace* | ' '[-+]*o\ *) __bash_pass set __bash_set_options ;; esac ;;
	local | export) __t_command=$__t_word; case $__t_rest in ' -'*) __bash_vet_builtin ;; esac ;;
	*) case $__bash_builtins in *" $__t_word "*) __bash_vet_builtin ;; esac ;;
	esac
}

# Passes the name of one of bash's builtins.
__bash_vet_builtin() {
	set -- "$__t_code" "$__t_word"
	case $2 in builtin) __bash_pass builtin command; return 0 ;; esac
	__bash_builtin_code "$2" || { __t_code=$1; __bash_pass_refused "$2"; return 0; }
	case $__t_code in command\ *)
		case $2${__t_rest%%[\;\|"$__bash_newline"]*} in
		'printf -v'* | printf*%q* | printf*\\[xeuE]* | 'type -'* | read*\ -[!r]* | read*\ -r[!\ ]* | 'export -'[nf]* | unset*\[*)
			__t_code=$1
			__bash_pass_refused "$2"
			return 0
			;;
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
	case $__t_command:$__t_word in test:==) __bash_pass '==' '=' ;; test:-v) __bash_refuse 'test -v' ;; esac
}
