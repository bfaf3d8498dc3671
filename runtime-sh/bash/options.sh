# `shopt`, and the options of `set` that other shells lack.

__bash_shopt_on=' checkwinsize cmdhist complete_fullquote extquote force_fignore globasciiranges globskipdots hostcomplete 
 interactive_comments patsub_replacement progcomp promptvars sourcepath '
__bash_shopt_off=' assoc_expand_once autocd cdable_vars cdspell checkhash checkjobs compat31 compat32 compat40 compat41 compat42 
 compat43 compat44 direxpand dirspell dotglob execfail 
 expand_aliases extdebug extglob failglob globstar gnu_errfmt histappend histreedit histverify huponexit inherit_errexit 
 lastpipe lithist localvar_inherit localvar_unset login_shell mailwarn no_empty_cmd_completion nocaseglob nocasematch 
 noexpand_translation nullglob progcomp_alias restricted_shell shift_verbose varredir_close xpg_echo '
__bash_early_options='allexport braceexpand emacs errexit errtrace functrace hashall histexpand history ignoreeof interactive-comments keyword'
__bash_option_names=$__bash_early_options' monitor noclobber noexec noglob nolog notify nounset onecmd physical pipefail posix privileged verbose vi xtrace'

# NAME: succeeds if that option of `set -o` is on. Returns 2 if there is no such option.
__bash_is_option_on() {
	case $1 in
	allexport) __t_letter=a ;; errexit) __t_letter=e ;; monitor) __t_letter=m ;; noclobber) __t_letter=C ;; noexec) __t_letter=n ;;
	noglob) __t_letter=f ;; notify) __t_letter=b ;; nounset) __t_letter=u ;; verbose) __t_letter=v ;; xtrace) __t_letter=x ;;
	interactive-comments) return 0 ;;
	*[!a-z]*) return 2 ;;
	braceexpand | hashall) eval "[ -n \"\${__bash_on_$1-1}\" ]"; return ;;
	*) case " $__bash_option_names " in *" $1 "*) eval "[ -n \"\${__bash_on_$1-}\" ]"; return ;; *) return 2 ;; esac ;;
	esac
	case $- in *"$__t_letter"*) ;; *) return 1 ;; esac
}

# -|+ NAME: turns an option of `set -o` on or off.
__bash_set_option() {
	__t_letter=''
	__bash_is_option_on "$2" || [ "$?" = 1 ] || __bash_complain "set: $2: invalid option name" || return 2
	case $1$2 in -keyword | -onecmd | +braceexpand) __bash_fail "set $1o $2 needs bash" ;; *-comments) return 0 ;; esac
	case $1 in -) eval "__bash_on_$2=1" ;; +) eval "__bash_on_$2=''" ;; esac
	[ -z "$__t_letter" ] || set "$1$__t_letter"
}

# WORD...: is `set`, for options alone.
__bash_set_options() {
	while [ "$#" != 0 ]; do
		case $1 in [-+][!-]*) ;; *) __bash_fail "set: cannot take the argument '$1' after computed options" ;; esac
		__t_sign=${1%"${1#?}"} __t_unread=${1#?}
		shift
		while [ -n "$__t_unread" ]; do
			case $__t_unread in
			o*) [ "$#" != 0 ] || { __bash_spread "__bash_show_options" "$__t_sign $__bash_option_names"; return 0; }; __t_name=$1; shift ;;
			a*) __t_name=allexport ;; b*) __t_name=notify ;; e*) __t_name=errexit ;; f*) __t_name=noglob ;; h*) __t_name=hashall ;;
			k*) __t_name=keyword ;; m*) __t_name=monitor ;; n*) __t_name=noexec ;; p*) __t_name=privileged ;; u*) __t_name=nounset ;;
			v*) __t_name=verbose ;; x*) __t_name=xtrace ;; B*) __t_name=braceexpand ;; C*) __t_name=noclobber ;; E*) __t_name=errtrace ;;
			H*) __t_name=histexpand ;; P*) __t_name=physical ;; T*) __t_name=functrace ;;
			*) __t_name=$__t_unread ;;
			esac
			__bash_set_option "$__t_sign" "$__t_name" || return
			__t_unread=${__t_unread#?}
		done
	done
}

# -|+ NAME...: prints options of `set -o`, as a table or as commands.
__bash_show_options() {
	__t_sign=$1
	shift
	for __t_name do
		if __bash_is_option_on "$__t_name"; then set -- on -o; else set -- off +o; fi
		case $__t_sign in -) command printf '%-15s\t%s\n' "$__t_name" "$1" ;; +) command printf 'set %s %s\n' "$2" "$__t_name" ;; esac
	done
}

# NAME: succeeds if that option of `shopt` is on. Returns 2 if there is no such option.
__bash_is_shopt_on() {
	case $__bash_shopt_on:$__bash_shopt_off in
	*" $1 "*:*) __bash_is_name "$1" && eval "[ -n \"\${__bash_on_$1-1}\" ]" ;;
	*" $1 "*) __bash_is_name "$1" && eval "[ -n \"\${__bash_on_$1-}\" ]" ;;
	*) return 2 ;;
	esac
}

# WORD...: is `shopt`.
__bash_shopt() {
	local __t_how __t_failed=0 __t_each __t_test=__bash_is_shopt_on
	__bash_options shopt opqsu "$@" || return
	shift "$__t_used"
	__t_how=$__t_flags
	case $__t_how in *o*) __t_test=__bash_is_option_on ;; esac
	case $#:$__t_how in
	0:*o*) __t_how=all$__t_how; eval "set -- $__bash_option_names" ;;
	0:*)
		__t_how=all$__t_how
		eval "set -- $(command printf '%s\n' "$__bash_shopt_on$__bash_shopt_off" | command tr ' ' '\n' | LC_ALL=C sort | command tr '\n' ' ')"
		;;
	esac
	for __t_each do
		"$__t_test" "$__t_each" && __t_status=0 || __t_status=$?
		case $__t_status:$__t_how in
		2:*) __bash_complain "shopt: $__t_each: invalid shell option name" || __t_failed=1 ;;
		1:all*s* | 0:all*u*) ;;
		?:all*) __bash_show_shopt ;;
		*o*s* | *s*o*) __bash_set_option - "$__t_each" ;;
		*o*u* | *u*o*) __bash_set_option + "$__t_each" ;;
		*s*) eval "__bash_on_$__t_each=1" ;;
		*u*) eval "__bash_on_$__t_each=''" ;;
		*) __bash_show_shopt; __t_failed=$((__t_failed | __t_status)) ;;
		esac
	done
	return "$__t_failed"
}

# Prints the option __t_each, which is on if __t_status is 0.
__bash_show_shopt() {
	case $__t_status in 0) set -- on -s -o ;; *) set -- off -u +o ;; esac
	case $__t_how in
	*q*) ;;
	*p*o* | *o*p*) command printf 'set %s %s\n' "$3" "$__t_each" ;;
	*p*) command printf 'shopt %s %s\n' "$2" "$__t_each" ;;
	*) command printf '%-15s\t%s\n' "$__t_each" "$1" ;;
	esac
}

# RESULT: gives SHELLOPTS.
__bash_list_options() {
	__t_text=''
	eval "for __t_name in $__bash_option_names; do ! __bash_is_option_on \"\$__t_name\" || __t_text=\$__t_text:\$__t_name; done"
	eval "$1=\${__t_text#:}"
}

# RESULT: gives BASHOPTS.
__bash_list_shopts() {
	__t_text=$(__bash_shopt -s | command cut -f 1 | command tr -d ' ' | command tr '\n' :)
	eval "$1=\${__t_text%:}"
}
