# The variables that bash sets by itself. Those that it also guards have a name that begins with __bash_ here.

# RESULT: gives the number of this process, also in a subshell.
__bash_process() {
	{ IFS=' ' command read -r __t_number __t_word </proc/self/stat; } 2>/dev/null || __t_number=$(exec sh -c 'echo "$PPID"')
	eval "$1=\$__t_number"
}

# RESULT: gives RANDOM, by the generator of bash 5.1 and later. Each process starts its own sequence.
__bash_random() {
	__bash_process __t_number
	case ${__bash_random_process-} in "$__t_number") ;; *)
		__bash_random_process=$__t_number
		__bash_secure_random __t_number
		__bash_seed=$__t_number __bash_last_random=0
		;;
	esac
	while :; do
		__bash_seed=$(((__bash_seed ? __bash_seed : 123459876) * 16807 % 2147483647))
		__t_number=$(((__bash_seed >> 16 ^ __bash_seed) & 32767))
		[ "$__t_number" = "$__bash_last_random" ] || break
	done
	eval "$1=$__t_number __bash_last_random=$__t_number"
}

# VALUE: is RANDOM=VALUE.
__bash_seed_random() {
	__bash_process __bash_random_process
	__bash_arithmetic __t_number "$1"
	__bash_seed=$((__t_number & 4294967295)) __bash_last_random=0
}

# RESULT: gives SRANDOM.
__bash_secure_random() {
	if { command read -r __t_word </proc/sys/kernel/random/uuid; } 2>/dev/null; then
		__t_word=0x${__t_word%%-*}
	else
		__t_word=$(command od -A n -N 4 -t u4 /dev/urandom) || __bash_fail 'a utility failed: od'
	fi
	eval "$1=$((__t_word))"
}

# RESULT: gives the time in microseconds, as finely as `date` tells it.
__bash_microseconds() {
	__t_word=$(command date +%s.%N)
	case ${__t_word#*.} in *[!0-9]* | '') __t_word=${__t_word%.*}000000 ;; *) __t_word=${__t_word%???}; __t_word=${__t_word%.*}${__t_word#*.} ;; esac
	eval "$1=\$__t_word"
}

# RESULT: gives EPOCHREALTIME.
__bash_real_time() {
	__bash_microseconds __t_word
	eval "$1=${__t_word%??????}.${__t_word#"${__t_word%??????}"}"
}

# RESULT: gives EPOCHSECONDS.
__bash_epoch() {
	eval "$1=\$(command date +%s)"
}

# RESULT: gives SECONDS. Linux tells its uptime without a process.
__bash_seconds() {
	{ IFS=. command read -r __t_number __t_word </proc/uptime; } 2>/dev/null || __t_number=$(command date +%s)
	eval "$1=$((__t_number - ${__bash_started:=$__t_number}))"
}

# VALUE: is SECONDS=VALUE.
__bash_set_seconds() {
	__bash_started=0
	__bash_seconds __bash_started
	__bash_arithmetic __t_number "$1"
	__bash_started=$((__bash_started - __t_number))
}

# Sets OSTYPE, HOSTTYPE and MACHTYPE, unless the environment has.
__bash_describe_machine() {
	__t_word=$(command uname -s -r -m)
	__t_rest=${__t_word#* }
	case $__t_word in
	Linux*) set -- /lib/ld-musl-*; if [ -e "$1" ] && [ ! -e /lib64 ]; then set -- linux-musl; else set -- linux-gnu; fi ;;
	MSYS* | MINGW*) set -- msys ;;
	CYGWIN*) set -- cygwin ;;
	*) set -- "$(command printf %s "${__t_word%% *}${__t_rest%%[- ]*}" | command tr ABCDEFGHIJKLMNOPQRSTUVWXYZ abcdefghijklmnopqrstuvwxyz)" ;;
	esac
	: "${OSTYPE=$1}" "${HOSTTYPE=${__t_word##* }}"
	case $HOSTTYPE:$1 in *:darwin*) set -- "apple-$1" ;; *86*) set -- "pc-$1" ;; *) set -- "unknown-$1" ;; esac
	: "${MACHTYPE=$HOSTTYPE-$1}"
}

# Sets FUNCNAME, BASH_SOURCE and BASH_LINENO.
# __bash_calls has three words of code for each function or sourced file that is running: its name, its file, and the
# line that called it.
__bash_load_calls() {
	__bash_array __bash_FUNCNAME
	__bash_array __bash_BASH_SOURCE
	__bash_array __bash_BASH_LINENO
	eval "set -- $__bash_calls main \"\$0\" 0"
	__t_in_function=''
	while [ "$#" != 0 ]; do
		case $1 in main | source) [ "$#" = 3 ] || [ "$1" = source ] || __t_in_function=1 ;; *) __t_in_function=1 ;; esac
		__bash_push __bash_FUNCNAME "$1"
		__bash_push __bash_BASH_SOURCE "$2"
		__bash_push __bash_BASH_LINENO "$3"
		shift 3
	done
	[ -n "$__t_in_function" ] || __bash_array __bash_FUNCNAME
}

# RESULT FILE: gives the name of the script that is loading. FILE is what the shell says, if it is bash.
__bash_own_file() {
	case $2 in '' | /dev/fd/*) set -- "$1" "$0" ;; esac
	eval "$1=\${__bash_sourcing:-\$2}"
	__bash_sourcing=''
}

# WORD...: sets what stands for $_.
__bash_note_last() {
	for __bash_last do :; done
}

# Begins a subshell, in a script that reads BASH_SUBSHELL. Keeps $?.
__bash_count_subshell() {
	set -- "${?-}"
	__bash_BASH_SUBSHELL=$((__bash_BASH_SUBSHELL + 1))
	return "$1"
}

# ARGUMENT...: sets BASH_ARGC and BASH_ARGV, which has them backwards.
__bash_note_arguments() {
	__bash_array __bash_BASH_ARGC "$#"
	while [ "$#" != 0 ]; do
		__bash_put __bash_BASH_ARGV "$(($# - 1))" "$1"
		shift
	done
}
