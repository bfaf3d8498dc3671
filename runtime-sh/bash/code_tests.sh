# [[ ]] and (( )) in code that exists only at run time. code.sh explains the state.
#
# Each test becomes a group that assigns its operands, which keeps them from being split. __t_position is `test` where
# one may begin, `operand` before a word, `word` inside one, and `operator` after the first.
# shellcheck disable=SC2016 # text for `eval` holds `$`

# Passes (( )), as a call.
__bash_vet_calculation() {
	__bash_take_through '))'
	__t_word=${__t_code%%\)\)*}
	while :; do case ${__t_code##"$__t_word))"} in \)*) __t_word=$__t_word\) ;; *) break ;; esac; done
	case $__t_position:$__t_word in command:*[\"\`]* | command:*\$[\(\{]* | [!c]*) __bash_refuse "$__t_word))" ;; esac
	__bash_pass "$__t_word))" "__bash_let \"${__t_word#??}\""
	__t_position=argument __t_is_first=''
}

# Passes what comes next inside [[ ]].
__bash_vet_test() {
	__t_word=${__t_code%%[\ \	\;"$__bash_newline"]*}
	case $__t_position:${__t_code%%"${__t_code#?}"} in
	word:[\ \	\&\|\)"$__bash_newline"]) __t_vetted=$__t_vetted$__t_closer __t_closer='' __t_position=$__t_after_word ;;
	word:[\;\<\>\(]) __bash_refuse "this [[ ]]" ;;
	word:*) __bash_pass "${__t_code%%[\ \	\;\&\|\<\>\(\)\"\'\$\\\`"$__bash_newline"]*}"; __bash_vet_quoting ;;
	*:[\ \	"$__bash_newline"]) __t_code=${__t_code#?} ;;
	operand:*) __t_position=word ;;
	operator:*) __bash_vet_test_operator ;;
	*) __bash_vet_test_start ;;
	esac
}

# Passes what joins tests or ends them, or begins one.
__bash_vet_test_start() {
	case $__t_word in
	']]' | ']]'[\&\|\)\<\>]*) __bash_pass ']]' '; }'; __t_within=${__t_within#?} __t_position=argument __t_is_first='' ;;
	'&&'* | '||'*) __bash_pass "${__t_word%"${__t_word#??}"}" " ${__t_word%"${__t_word#??}"}" ;;
	!) __bash_pass ! ' !' ;;
	\(*) __bash_pass \( ' {' ;;
	\)*) __bash_pass \) '; }' ;;
	-[a-zA-Z]) __bash_pass "$__t_word" ' { __t_a='; __bash_await_operand "; __bash_test $__t_word \"\$__t_a\"; }" ;;
	*) __t_vetted="$__t_vetted { __t_a=" __t_position=word __t_after_word=operator ;;
	esac
}

# CLOSER: lets the last word of a test follow, and then that code.
__bash_await_operand() {
	__t_closer=$1 __t_position=operand __t_after_word='test'
}

# Passes the operator of a test, if it has one.
__bash_vet_test_operator() {
	case $__t_word in
	= | ==) __bash_pass "$__t_word" '; case $__t_a in ('; __bash_await_operand ') ;; (*) false ;; esac; }' ;;
	!=) __bash_pass "$__t_word" '; case $__t_a in ('; __bash_await_operand ') false ;; esac; }' ;;
	-eq | -ne | -[lg][te]) __bash_pass "$__t_word" ' __t_b='; __bash_await_operand "; __bash_compare \"\$__t_a\" $__t_word \"\$__t_b\"; }" ;;
	-[no]t | -ef) __bash_pass "$__t_word" ' __t_b='; __bash_await_operand "; __bash_test \"\$__t_a\" $__t_word \"\$__t_b\"; }" ;;
	'=~' | [\<\>]*) __bash_refuse "'$__t_word' in [[ ]]" ;;
	*) __t_vetted="$__t_vetted; [ -n \"\$__t_a\" ]; }" __t_position='test' ;;
	esac
}
