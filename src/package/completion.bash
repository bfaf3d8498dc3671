# bash completion for eshtrans

_eshtrans_offer() {
	mapfile -t -O "${#COMPREPLY[@]}" COMPREPLY < <(compgen "$@" -- "${COMP_WORDS[COMP_CWORD]}")
}

_eshtrans() {
	local options='--from -I -O0 -Werror -Werror=all -w --color --help --version'
	COMPREPLY=()
	case ${COMP_WORDS[COMP_CWORD - 1]} in
	--color) _eshtrans_offer -W 'auto always never'; return ;;
	--from) _eshtrans_offer -W 'esh bash'; return ;;
	--format) _eshtrans_offer -W 'text json'; return ;;
	--shell) _eshtrans_offer -c; return ;;
	--runtime) _eshtrans_offer -f -W none; return ;;
	-I) _eshtrans_offer -d; return ;;
	-o | --output | --depfile) _eshtrans_offer -f; return ;;
	esac
	case ${COMP_WORDS[1]} in
	run) options+=' --shell --trace' ;;
	check) options+=' --format' ;;
	runtime) options='-o --help --version' ;;
	*) options+=' -o -g --depfile --library --runtime' ;;
	esac
	case ${COMP_WORDS[COMP_CWORD]} in
	-*) _eshtrans_offer -W "$options" ;;
	*)
		[ "$COMP_CWORD" != 1 ] || _eshtrans_offer -W 'run check runtime'
		_eshtrans_offer -o plusdirs -f -X '!*.esh'
		;;
	esac
}

complete -o filenames -o default -F _eshtrans eshtrans
