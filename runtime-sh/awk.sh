# Running awk on values. They reach it as decimal bytes from `od` or `hexdump`, so that
# line ends, locales and the limits of one awk or another cannot change them.
# __t_kept_dump names the one to use, for as long as PATH is what __t_kept_path holds.
# shellcheck disable=SC2016 # text for awk or `eval` holds `$`

# Fills byte[1..size] with the values, each followed by a 0. A line of one dot
# comes after them; without it they were cut short, and the program does not run.
__esh_awk_prelude='
{ for (f = 1; f <= NF; f++) byte[++size] = $f + 0 }
END { size -= 2; if (size < 1 || byte[size] != 0 || byte[size + 1] != 46 || byte[size + 2] != 10) exit }
function put(b) { if (b == 39) printf "%c\\%c%c", 39, 39, 39; else printf "%c", b }
function word(from, to) { printf " %c", 39; while (from < to) put(byte[from++]); printf "%c", 39 }
'

# UTILITY ARGUMENT...: runs one stage of a pipeline, and names it on descriptor 9 if it fails.
# One that SIGPIPE ends is not to blame; that has three statuses among the shells.
__esh_stage() {
	LC_ALL=C command "$@" && return
	case $? in 141 | 269 | 397) ;; *) command echo "$1" >&9 ;; esac
	return 1
}

# VALUE...: prints each, followed by a NUL.
# Where `printf` is a program, its arguments are limited. OpenBSD's ksh sets SH_VERSION when it is called as sh.
__esh_print_values() {
	case ${KSH_VERSION-}${SH_VERSION-}:${POSH_VERSION-} in
	*'MIRBSD KSH'* | *'LEGACY KSH'*) command print -rN -- "$@" ;;
	*'PD KSH'*) for __t_value do command print -rn -- "$__t_value"; command print -n '\0'; done ;;
	:?*) for __t_value do __esh_swap "$__t_value" \\ \\\\; command echo "$__t_text\\0\\c"; done ;;
	*) command printf '%s\000' "$@" || { command echo printf >&9; return 1; } ;;
	esac
}

# PROGRAM COMMAND...: runs PROGRAM on the values that COMMAND prints.
__esh_awk() {
	__t_script=$1
	shift
	{ "$@" && command echo .; } | case $__t_kept_dump in
	od) __esh_stage od -An -v -tu1 ;;
	*) __esh_stage hexdump -v -e '16/1 " %u" "\n"' ;;
	esac | __esh_stage awk "$__esh_awk_prelude$__t_script"
}

# Picks `od` or `hexdump`.
# Some systems have no `od`, or one that cannot leave out the offsets.
__esh_choose_dump() {
	case $__t_kept_path in "=${PATH-}") return 0 ;; esac
	__t_script=$({ command echo | LC_ALL=C command od -An -v -tu1; } 2>/dev/null) || __t_script=''
	case $__t_script in *00*) __t_script='' ;; esac
	case $__t_script in *10*) __t_kept_dump='od' ;; *) __t_kept_dump='hexdump' ;; esac
	__t_kept_path="=${PATH-}"
}

# INPUT SUSPECTS COMMAND...: as __esh_collect, for a pipeline that begins with __esh_awk.
__esh_capture() {
	__esh_choose_dump
	__t_input=$1 __t_suspects=$__t_kept_dump$2
	shift 2
	__esh_collect "$__t_input" "$__t_suspects" "$@"
}

# INPUT SUSPECTS COMMAND...: sets __t_script to what a pipeline of stages prints, or fails.
# The output must end in the word `#done`. SUSPECTS are named if that is missing though no stage has failed.
__esh_collect() {
	__t_input=$1 __t_suspects=$2
	shift 2
	__t_script=$({ __t_failed=$("$@" 9>&1 >&8) || :; } <"$__t_input" 8>&1 && command echo "#failed:$__t_failed") || :
	case $__t_script in
	*'#done#failed:') __t_script=${__t_script%'#done#failed:'}; return 0 ;;
	*'#failed:') __esh_fail "the output of $__t_suspects was cut short" ;;
	*'#failed:'*) __t_failed=${__t_script##*'#failed:'} ;;
	*) __esh_fail "cannot run $__t_suspects on $__t_input" ;;
	esac
	__t_text=''
	for __t_value in cat printf od hexdump awk sort; do
		case $__t_failed in *"$__t_value"*) __t_text="$__t_text, $__t_value" ;; esac
	done
	case $__t_text in *hexdump*) __t_text="$__t_text (od does not work either)" ;; esac
	__esh_fail "a utility failed:${__t_text#,}"
}

# PROGRAM VALUE...: sets __t_script to what PROGRAM prints.
__esh_filter() {
	__t_script=$1
	shift
	__esh_capture /dev/null ' or awk' __esh_awk "$__t_script"' END { printf "#done" }' __esh_print_values "$@"
}
