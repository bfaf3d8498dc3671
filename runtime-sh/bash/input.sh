# `read`, `mapfile` and `select`.
#
# dash can read only lines. So the translator says what is known of the input, as a first argument:
#   shared    others may read on, so no byte too many may be taken; that costs dash a process for each byte
#   own       it belongs to this command
#   text      the same, and it has no byte 0
#   records   __bash_records has put each record on a line
# shellcheck disable=SC2015 # the middle command cannot fail, or its failure is meant

# Succeeds if the shell's own `read` has -d, -n and -t as bash does.
__bash_reads_natively() {
	case ${__bash_native_read-} in '')
		__bash_native_read=no
		[ -n "${KSH_VERSION-}${ZSH_VERSION-}" ] || command read -r -d x -n 1 -t 1 __t_word </dev/null 2>/dev/null ||
			[ "$?" != 1 ] || __bash_native_read=yes
		;;
	esac
	[ "$__bash_native_read" = yes ]
}

# DELIMITER: in a subshell, copies its input, with a line for each record. A backslash is doubled, and a newline is \n.
__bash_records() {
	PATH=${PATH-}:/usr/bin:/bin
	! __bash_reads_natively || exec cat
	__t_word=0
	[ -z "$1" ] || __t_word=$(command printf %d "'$1")
	{ command od -A n -v -t u1 2>/dev/null || command hexdump -v -e '16/1 " %u" "\n"'; } | LC_ALL=C command awk -v end="$__t_word" '{
		for (n = 1; n <= NF; n++) {
			if ($n == end) printf "\n"; else if ($n == 10) printf "\\n"; else if ($n == 92) printf "\\\\"
			else if ($n != 0) printf "%c", $n + 0
		}
	}'
}

# Turns the record in __t_line back into its text.
__bash_decode_record() {
	case $__t_line in *\\*) __bash_decode "$__t_line"; __t_line=$__t_text ;; esac
}

# Reads one byte into __t_character, which is empty for a byte 0. Fails at the end of the input.
__bash_read_byte() {
	if __bash_reads_natively; then IFS='' command read -r -n 1 -d '' __t_character; return; fi
	__t_character=$(LC_ALL=C command dd bs=1 count=1 2>&1)
	case $__t_character in 0+0*) return 1 ;; esac
	__t_character=${__t_character%1+0 records in*}
}

# Reads __t_line a byte at a time, up to __t_delimiter or __t_limit characters.
__bash_read_bytes() {
	__t_line='' __t_count=0
	while [ "$__t_count" != "$__t_limit" ]; do
		__bash_read_byte || return 1
		if [ "$__t_raw$__t_character" = \\ ]; then
			__bash_read_byte || return 1
			[ "$__t_character" != "$__bash_newline" ] || continue
			__t_line=$__t_line\\
		elif [ "$__t_character" = "$__t_delimiter" ]; then
			return 0
		fi
		__t_line=$__t_line$__t_character __t_count=$((__t_count + (${#__t_character} > 0)))
		case $__t_limit$__t_character in [0-9]*[!\ -~\	"$__bash_newline"]) __bash_read_rest_of_character ;; esac
	done
}

# Adds to __t_line the bytes that go on from __t_character in UTF-8.
__bash_read_rest_of_character() {
	__bash_load_tails
	# bash 3.2 matches characters, but reads bytes.
	case ${BASH_VERSION-} in 3.*) __bash_is_utf8 ;; *) __bash_is_wide "$__t_character$__bash_low" ;; esac || return 0
	__t_number=$(($(command printf %d "'$__t_character") & 255))
	set -- "$((__t_number >= 240 ? 3 : __t_number >= 224 ? 2 : __t_number >= 192))"
	while [ "$1" != 0 ] && __bash_read_byte; do __t_line=$__t_line$__t_character; set -- "$(($1 - 1))"; done
}

# Reads __t_line from input that has no byte 0 and that nobody else reads.
__bash_read_text() {
	__t_line=''
	while IFS='' command read -r __t_word; do __t_line=$__t_line$__t_word$__bash_newline; done
	__t_line=$__t_line$__t_word __t_found=1
	case $__t_delimiter in ?) case $__t_line in *"$__t_delimiter"*) __t_line=${__t_line%%"$__t_delimiter"*} __t_found=0 ;; esac ;; esac
	[ -n "$__t_limit" ] || return "$__t_found"
	__bash_substring __t_line "$__t_line" 0 "$__t_limit"
	__bash_length __t_length "$__t_line"
	[ "$__t_length" = "$__t_limit" ] || [ "$__t_found" = 0 ]
}

# Reads __t_line up to __t_delimiter, in the cheapest way that __t_source allows.
__bash_read_record() {
	case $__t_source:$__t_limit:$__t_delimiter in
	*::"$__bash_newline") IFS='' command read -r __t_line; return ;;
	text:*) [ -z "$__t_raw" ] && [ -n "$__t_limit$__t_delimiter" ] || { __bash_read_text; return; } ;;
	esac
	[ -z "$__t_limit" ] || { __bash_read_bytes; return; }
	if __bash_reads_natively; then IFS='' command read -r -d "$__t_delimiter" __t_line; return; fi
	case $__t_source in
	records) IFS='' command read -r __t_line && set -- 0 || set -- 1 ;;
	own) __t_line=$(__bash_records "$__t_delimiter" | { IFS='' command read -r __t_line && :; command printf %s "$__t_line$?"; }) ;;
	*) __bash_read_bytes; return ;;
	esac
	case $__t_source in own) set -- "${__t_line#"${__t_line%?}"}"; __t_line=${__t_line%?} ;; esac
	__bash_decode_record
	return "$1"
}

# Reads __t_line as `read` does, going on past a delimiter that has a backslash before it.
__bash_read_line() {
	local __t_whole=''
	while __bash_read_record && set -- 0 || set -- 1; :; do
		__t_word=${__t_line##*[!\\]}
		case $1$__t_raw$__t_limit:$((${#__t_word} % 2)) in 0:1) ;; *) break ;; esac
		case $__t_delimiter in "$__bash_newline") __t_whole=$__t_whole${__t_line%?} ;; *) __t_whole=$__t_whole$__t_line$__t_delimiter ;; esac
	done
	__t_line=$__t_whole$__t_line
	return "$1"
}

# Succeeds if a read would not have to wait.
__bash_is_input_waiting() {
	if __bash_reads_natively; then command read -r -t 0; return; fi
	if [ -t 0 ] || [ -p /dev/stdin ] || [ -S /dev/stdin ]; then __bash_fail 'read -t 0: this shell cannot ask whether input is waiting'; fi
}

# SECONDS: as __bash_read_line, but it gives up after that long, with status 142.
__bash_read_in_time() {
	case $1 in *[!0-9.]* | '') __bash_complain "read: $1: invalid timeout specification"; return ;; esac
	case $1 in *[1-9]*) ;; *) __t_polled=1; __bash_is_input_waiting; return ;; esac
	# A command in the background has no input, unless it is given a copy.
	__t_line=$(
		set +e
		exec 9<&0
		{ __bash_read_line; command printf %s "$__t_line$?"; } <&9 &
		__t_reader=$!
		{ trap 'kill "$!"; exit' TERM; command sleep "$1" & wait; kill "$__t_reader"; } >/dev/null 2>&1 &
		wait "$__t_reader" 2>/dev/null
		kill "$!" 2>/dev/null
		exit 0
	)
	case $__t_line in '') return 142 ;; esac
	set -- "${__t_line#"${__t_line%?}"}"
	__t_line=${__t_line%?}
	return "$1"
}

# SOURCE WORD...: is `read`.
# shellcheck disable=SC2154 # a callee assigns by name
__bash_read() {
	local __t_source="$1" __t_raw='' __t_limit='' __t_delimiter="$__bash_newline" __t_polled='' __t_how __t_line='' __t_status=0 __t_tty=''
	shift
	__bash_options read a:d:ei:n:N:p:rst:u: "$@" || return
	shift "$__t_used"
	__t_how=$__t_flags
	case $__t_how in *r*) __t_raw=r ;; esac
	case $__t_how in *d*) __t_delimiter=${__t_option_d%%"${__t_option_d#?}"} ;; esac
	case $__t_how in *N*) __t_limit=$__t_option_N __t_delimiter=none ;; *n*) __t_limit=$__t_option_n ;; esac
	case $__t_limit in *[!0-9]*) __bash_complain "read: $__t_limit: invalid number"; return ;; esac
	case $__t_how in *u*) ;; *) __t_option_u=0 ;; esac
	{ __bash_read_input || __t_status=$?; } <&"$__t_option_u" || return 1
	[ -z "$__t_polled" ] || return "$__t_status"
	case $__t_how:$# in
	*a*) __bash_split_into_array "$__t_option_a" ;;
	*:0) __bash_without_splitting REPLY ;;
	*N*) __bash_without_splitting "$@" ;;
	*) __bash_split_into "$@" ;;
	esac || return 1
	return "$__t_status"
}

# Prompts and reads, as the options in __t_how say.
# shellcheck disable=SC2154 # a callee assigns by name
__bash_read_input() {
	case $__t_how in *[dnNps]*) [ ! -t 0 ] || __bash_prepare_terminal ;; esac
	case $__t_how in *t*) __bash_read_in_time "$__t_option_t" ;; *) __bash_read_line ;; esac && set -- 0 || set -- "$?"
	[ -z "$__t_tty" ] || command stty "$__t_tty"
	case $__t_how in *e*i* | *i*e*) [ ! -t 0 ] || __t_line=${__t_line:-$__t_option_i} ;; esac
	return "$1"
}

# Sets the terminal as the options need it, with its old settings in __t_tty, and prints the prompt.
__bash_prepare_terminal() {
	case $__t_how in *[dnNs]*) __t_tty=$(command stty -g) ;; esac
	case $__t_how in *s*) command stty -echo ;; esac
	case $__t_how in *[dnN]*) command stty -icanon min 1 time 0 ;; esac
	case $__t_how in *p*) command printf %s "$__t_option_p" >&2 ;; esac
}

# REFERENCE...: gives the first all of __t_line.
__bash_without_splitting() {
	local IFS=''
	__bash_split_into "$@"
}

# Sets __t_separators to IFS, and __t_spaces to its white space. It drops that from the front of __t_line.
__bash_begin_fields() {
	__t_separators=${IFS- 	$__bash_newline} __t_spaces=''
	for __t_word in ' ' '	' "$__bash_newline"; do case $__t_separators in *"$__t_word"*) __t_spaces=$__t_spaces$__t_word ;; esac; done
	__bash_skip_spaces
}

# Drops the white space of IFS from the front of __t_line.
__bash_skip_spaces() {
	case $__t_spaces in ?*) __t_line=${__t_line##"${__t_line%%[!"$__t_spaces"]*}"} ;; esac
}

# [all]: moves the first field of __t_line to __t_field, or with `all` the rest of the line but its last white space.
__bash_take_field() {
	__t_field='' __t_stops=$__t_separators
	[ -z "${1-}" ] || __t_stops=''
	[ -n "$__t_raw" ] || __t_stops=$__t_stops\\
	while :; do
		__t_word=$__t_line
		case $__t_stops in ?*) __t_word=${__t_line%%["$__t_stops"]*} ;; esac
		__t_line=${__t_line##"$__t_word"}
		case $__t_raw$__t_line in \\*) ;; *) break ;; esac
		__t_line=${__t_line#?}
		case $__t_line in "$__bash_newline"*) __t_field=$__t_field$__t_word ;; *) __t_field=$__t_field$__t_word${__t_line%%"${__t_line#?}"} ;; esac
		__t_line=${__t_line#?}
	done
	case ${1-}:$__t_spaces in all:?*) __t_word=${__t_word%%"${__t_word##*[!"$__t_spaces"]}"} ;; esac
	__t_field=$__t_field$__t_word
	__bash_skip_spaces
	case $__t_separators in ?*) case $__t_line in ["$__t_separators"]*) __t_line=${__t_line#?}; __bash_skip_spaces ;; esac ;; esac
}

# REFERENCE...: gives each a field of __t_line, and the last all that is left.
__bash_split_into() {
	__bash_begin_fields
	while [ "$#" != 0 ]; do
		__t_unsplit=$__t_line
		__bash_take_field
		if [ "$#" = 1 ] && [ -n "$__t_line" ]; then __t_line=$__t_unsplit; __bash_take_field all; fi
		__bash_set "$1" "$__t_field" || return 1
		shift
	done
}

# NAME: makes it an array of the fields of __t_line.
# shellcheck disable=SC2086 # split on purpose, where nothing can match a file
__bash_split_into_array() {
	__bash_is_name "$1" || __bash_complain "read: '$1': not a valid identifier" || return 1
	case $__t_line in *[*?[\\]*) ;; *) __bash_array "$1" $__t_line; return 0 ;; esac
	__bash_array "$1"
	__bash_begin_fields
	while [ -n "$__t_line" ]; do __bash_take_field; __bash_push "$1" "$__t_field"; done
}

# NAME TEXT: is `read -r -a NAME <<<TEXT`, without a pipe.
__bash_read_fields() {
	__t_raw=r __t_line=$2
	case $2 in *"$__bash_newline"*) __t_line=${2%%"$__bash_newline"*} ;; esac
	__bash_split_into_array "$1"
}

# WORD...: is `mapfile`.
# shellcheck disable=SC2154 # a callee assigns by name
__bash_mapfile() {
	local __t_source=shared __t_raw=r __t_limit='' __t_delimiter="$__bash_newline" __t_how __t_line __t_place=0 __t_lines=0
	local __t_option_n=0 __t_option_s=0 __t_option_u=0 __t_option_O=0
	__bash_options mapfile d:n:O:s:tu: "$@" || return
	shift "$__t_used"
	__t_how=$__t_flags
	__bash_is_name "${1-MAPFILE}" || __bash_complain "mapfile: '$1': not a valid identifier" || return 1
	case $__t_option_n$__t_option_s$__t_option_O in *[!0-9]*) __bash_complain 'mapfile: invalid number'; return ;; esac
	case $__t_how in *d*) __t_delimiter=${__t_option_d%%"${__t_option_d#?}"} ;; esac
	case $__t_how in *O*) __t_place=$__t_option_O ;; *) __bash_array "${1-MAPFILE}" ;; esac
	if [ "$__t_option_n$__t_delimiter" = "0$__bash_newline" ] || [ "$__t_option_n" != 0 ] || __bash_reads_natively; then
		__bash_map_lines "${1-MAPFILE}" <&"$__t_option_u"
		return
	fi
	# A here-document always ends in a newline, so a last record without its delimiter gets a mark.
	__t_source=records __t_line=$(__bash_records "$__t_delimiter" <&"$__t_option_u"; command printf '\\c')
	__bash_map_lines "${1-MAPFILE}" <<-END
		$__t_line
	END
}

# NAME: stores the records of its input in the array.
__bash_map_lines() {
	while [ "$((__t_option_n == 0 || __t_lines < __t_option_s + __t_option_n))" = 1 ]; do
		case $__t_source in records) __bash_read_marked_record ;; *) __bash_read_record ;; esac && set -- "$1" '' || set -- "$1" last
		[ -z "$2" ] || [ -n "$__t_line" ] || break
		case $2$__t_how in last* | *t*) ;; *) __t_line=$__t_line$__t_delimiter ;; esac
		[ "$((__t_lines += 1))" -le "$__t_option_s" ] || __bash_put "$1" "$(((__t_place += 1) - 1))" "$__t_line"
		[ -z "$2" ] || break
	done
}

# Reads a record into __t_line, and fails if it has the mark of the last.
__bash_read_marked_record() {
	IFS='' command read -r __t_line
	__t_word=${__t_line%c}
	__t_word=${__t_word##*[!\\]}
	case $__t_line:$((${#__t_word} % 2)) in *c:1) __t_line=${__t_line%??}; set -- 1 ;; *) set -- 0 ;; esac
	__bash_decode_record
	return "$1"
}

# NAME LIST: asks for a choice among the elements of the array LIST, as a pass of `select` does.
# The array's element 0 is set once the menu has been shown.
__bash_select() {
	__bash_slice __t_words "$2" 1
	eval "set -- $1 $2 $__t_words"
	[ "$#" != 2 ] || return 1
	while :; do
		eval "__t_found=\$$2 $2=shown"
		[ -n "$__t_found" ] || __bash_show_menu "$@" >&2
		command printf %s "${PS3-#? }" >&2
		# shellcheck disable=SC2162 # as in bash
		IFS='' command read REPLY || { command printf '\n'; eval "$2=ended"; return 1; }
		[ -z "$REPLY" ] || break
		eval "$2=''"
	done
	__t_word=${REPLY#"${REPLY%%[! ]*}"}
	__t_word=${__t_word%"${__t_word##*[! ]}"}
	case $__t_word in '' | 0* | *[!0-9]* | ??????????*) __t_word=$# ;; esac
	eval "$1=\${$((__t_word + 2))-}"
}

# LIST: follows a `select`, which fails if its input has ended. Otherwise it keeps $?.
__bash_end_select() {
	eval "set -- ${?-} \"\$$1\""
	[ "$2" != ended ] && return "$1"
}

# NAME LIST CHOICE...: prints the menu.
__bash_show_menu() {
	shift 2
	__t_count=0
	for __t_word do command printf '%s) %s\n' "$((__t_count += 1))" "$__t_word"; done
}
