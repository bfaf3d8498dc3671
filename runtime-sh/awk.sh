# Running awk on values. They reach it as decimal bytes from `od`, so that line
# ends, locales and the limits of one awk or another cannot change them.
# shellcheck disable=SC2016 # text for awk or `eval` holds `$`

# Fills byte[1..size] with the values, each followed by a 0.
__esh_awk_prelude='
{ for (f = 1; f <= NF; f++) byte[++size] = $f + 0 }
function put(b) { if (b == 39) printf "%c\\%c%c", 39, 39, 39; else printf "%c", b }
function word(from, to) { printf " %c", 39; while (from < to) put(byte[from++]); printf "%c", 39 }
'

# VALUE...: prints each and a NUL. On mksh `printf` is a program, which limits its arguments.
__esh_print_values() {
	case ${KSH_VERSION-} in
	*'MIRBSD KSH'* | *'LEGACY KSH'*) print -rN -- "$@" ;;
	*) command printf '%s\000' "$@" ;;
	esac
}

# PROGRAM
__esh_awk() {
	LC_ALL=C command od -An -v -tu1 | LC_ALL=C command awk "$__esh_awk_prelude$1"
}

# PROGRAM VALUE...: sets __t_script to what PROGRAM prints.
__esh_filter() {
	__t_script=$1
	shift
	__t_script=$(__esh_print_values "$@" | __esh_awk "$__t_script"' END { print "#done" }') || :
	__esh_want_done 'od and awk'
}

# UTILITIES: a missing or failed utility leaves __t_script without its last line.
__esh_want_done() {
	case $__t_script in
	*'#done') __t_script=${__t_script%'#done'} ;;
	*) __esh_fail "this needs working $1" ;;
	esac
}
