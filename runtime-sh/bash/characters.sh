# Characters. In a UTF-8 locale bash counts code points, where the patterns of dash and BusyBox count bytes.

# Sets __bash_low and __bash_high to the least and the greatest byte that goes on a UTF-8 character, __bash_tails to
# their range, and __bash_sample to a letter of two bytes. It takes a process, since the script is plain ASCII.
__bash_load_tails() {
	case ${__bash_tails-} in ?*) return 0 ;; esac
	__bash_tails=$(command printf '\200-\277 \303\251')
	__bash_sample=${__bash_tails#* } __bash_tails=${__bash_tails% *}
	__bash_low=${__bash_tails%-*} __bash_high=${__bash_tails#*-}
}

# Succeeds if the locale has UTF-8. One that is named but not installed has not, which only `locale` can tell.
__bash_is_utf8() {
	set -- "${LC_ALL:-${LC_CTYPE:-${LANG-}}}"
	case $1 in C.[Uu]*8) return 0 ;; *[Uu][Tt][Ff]-8* | *[Uu][Tt][Ff]8*) ;; *) return 1 ;; esac
	case ${__bash_locale-} in "$1":*) ;; *) __bash_locale=$1:$(LC_ALL=$1 command locale charmap 2>/dev/null || :) ;; esac
	case $__bash_locale in *: | *:UTF-8) ;; *) return 1 ;; esac
}

# TEXT: succeeds if it has characters of several bytes, which this shell's patterns would take apart.
__bash_is_wide() {
	case $1 in *[!\ -~\	"$__bash_newline"]*) ;; *) return 1 ;; esac
	__bash_load_tails
	case $__bash_sample in '' | ?) return 1 ;; esac
	case $1 in *[$__bash_tails]*) __bash_is_utf8 ;; *) return 1 ;; esac
}

# Moves the first character of __t_after to __t_character, in a text that is wide.
__bash_take_character() {
	__t_character=$__t_after
	case $__t_after in
	[\ -~]* | [$__bash_tails]*) __t_after=${__t_after#?} ;;
	?[$__bash_tails][$__bash_tails][$__bash_tails]*) __t_after=${__t_after#????} ;;
	?[$__bash_tails][$__bash_tails]*) __t_after=${__t_after#???} ;;
	?[$__bash_tails]*) __t_after=${__t_after#??} ;;
	*) __t_after=${__t_after#?} ;;
	esac
	__t_character=${__t_character%%"$__t_after"}
}

# RESULT TEXT: is ${#TEXT}.
__bash_length() {
	case $2 in *[!\ -~]*) ;; *) eval "$1=${#2}"; return 0 ;; esac
	if __bash_is_wide "$2"; then
		__t_after=$2 __t_length=0
		while [ -n "$__t_after" ]; do
			__t_before=${__t_after%%[!\ -~]*}
			__t_after=${__t_after##"$__t_before"}
			__t_length=$((__t_length + ${#__t_before} + (${#__t_after} > 0)))
			__bash_take_character
		done
	else
		# BusyBox counts by the locale that it started in.
		__t_after=$2 __t_length=0
		while :; do case $__t_after in ????????*) __t_after=${__t_after#????????} __t_length=$((__t_length + 8)) ;; *) break ;; esac; done
		while [ -n "$__t_after" ]; do __t_after=${__t_after#?} __t_length=$((__t_length + 1)); done
	fi
	eval "$1=$__t_length"
}

# COUNT: drops that many characters from the front of __t_after. __t_wide says whether it is wide.
# shellcheck disable=SC2254,SC2295 # a pattern
__bash_skip() {
	__t_count=$1
	while :; do
		case $__t_wide$__t_count in
		0 | w0 | *-*) return 0 ;;
		1) __t_any='?' ;; 2) __t_any='??' ;; 3) __t_any='???' ;; 4) __t_any='????' ;; 5) __t_any='?????' ;;
		6) __t_any='??????' ;; 7) __t_any='???????' ;; 8) __t_any='????????' ;; 9) __t_any='?????????' ;;
		w*)
			case $__t_after in '') return 0 ;; esac
			__bash_take_character
			__t_count=$((__t_count - 1))
			continue
			;;
		[12]?) __t_any='??????????' ;;
		[3-6]?) __t_any='??????????????????????????????' ;;
		*) __t_any='??????????????????????????????????????????????????????????????????????' ;;
		esac
		case $__t_after in $__t_any*) ;; *) __t_after=''; return 0 ;; esac
		__t_after=${__t_after#$__t_any} __t_count=$((__t_count - ${#__t_any}))
	done
}

# RESULT TEXT OFFSET [LENGTH]: is ${TEXT:OFFSET:LENGTH}.
__bash_substring() {
	__t_from=$3 __t_size=${4-} __t_wide=''
	case $3$__t_size in *-*)
		__bash_length __t_length "$2"
		[ "$__t_from" -ge 0 ] || [ "$((__t_from += __t_length))" -ge 0 ] || { eval "$1=''"; return 0; }
		case $__t_size in -*)
			[ "$((__t_size += __t_length - __t_from))" -ge 0 ] || [ "$__t_from" -gt "$__t_length" ] ||
				__bash_fail "$4: substring expression < 0"
			;;
		esac
		;;
	esac
	case $2 in *[!\ -~]*) ! __bash_is_wide "$2" || __t_wide=w ;; esac
	__t_after=$2
	__bash_skip "$__t_from"
	__t_text=$__t_after
	case $__t_size in ?*) __bash_skip "$__t_size"; __t_text=${__t_text%%"$__t_after"} ;; esac
	eval "$1=\$__t_text"
}

# RESULT TEXT: gives the text with one byte for each character, for `case` patterns that count.
__bash_narrow() {
	__t_text=$2
	if __bash_is_wide "$2"; then
		__t_after=$2 __t_text=''
		while [ -n "$__t_after" ]; do
			__bash_take_character
			case $__t_character in ??*) __t_character=$__bash_high ;; esac
			__t_text=$__t_text$__t_character
		done
	fi
	eval "$1=\$__t_text"
}

# CHARACTER ^|,: sets __t_character to it in upper or lower case.
# Beyond ASCII it knows the Latin, Greek and Cyrillic letters of Europe's languages.
__bash_letter_in_case() {
	__t_character=$1
	case $2$1 in
	^[a-z]) __t_before=${__bash_ascii%%"$1"*}; __t_before=${__t_before%????????????????????????????????} ;;
	,[A-Z]) __t_before=${__bash_ascii%%"$1"*}; __t_after=${__bash_ascii#"$__t_before"????????????????????????????????}; __t_before=${__bash_ascii%"$__t_after"} ;;
	?[\ -~]) return 0 ;;
	*) __bash_wide_letter_in_case "$@"; return 0 ;;
	esac
	__t_after=${__bash_ascii#"$__t_before"}
	__t_character=${__t_after%"${__t_after#?}"}
}

# CHARACTER ^|,: the same by its code. Each run of capitals has its first, its last, its stride and its distance to the
# small letters.
__bash_wide_letter_in_case() {
	local __t_made='' __t_given="$1" __t_way="$2"
	__bash_is_utf8 || return 0
	__bash_code "$1"
	set -- 192 214 1 32 216 222 1 32 256 302 2 1 306 310 2 1 313 327 2 1 330 374 2 1 376 376 1 -121 377 381 2 1 536 538 2 1 \
		902 902 1 38 904 906 1 37 908 908 1 64 910 911 1 63 913 929 1 32 931 939 1 32 1024 1039 1 80 1040 1071 1 32 1168 1214 2 1
	while [ "$#" != 0 ]; do
		case $__t_way in ^) __t_at=$((__t_number - $4)) __t_to=$((__t_number - $4)) ;; *) __t_at=$__t_number __t_to=$((__t_number + $4)) ;; esac
		[ "$((__t_at >= $1 && __t_at <= $2 && (__t_at - $1) % $3 == 0))" = 0 ] || { __bash_add_code_point "$__t_to"; break; }
		shift 4
	done
	__bash_decode "$__t_made"
	__t_character=${__t_text:-$__t_given}
}

# RESULT TEXT ^|^^|,|,,|~|~~ [PATTERN]: changes the case of the first letter, or of all.
__bash_change_case() {
	case $3${4-}:$2 in
	*[!\ -~]*) ;;
	'^^:'*) __esh_raise "$2"; eval "$1=\$__t_text"; return 0 ;;
	,,:*) __esh_lower "$2"; eval "$1=\$__t_text"; return 0 ;;
	esac
	local __t_changed='' __t_left="$2" __t_one __t_is_wide='' __t_stops
	! __bash_is_wide "$2" || __t_is_wide=1
	case $3 in ^^) __t_stops='[!\ -`{-~]' ;; ,,) __t_stops='[!\ -@\[-~]' ;; *) __t_stops='?' ;; esac
	while :; do
		# shellcheck disable=SC2295 # a pattern
		__t_before=${__t_left%%$__t_stops*}
		__t_changed=$__t_changed$__t_before __t_after=${__t_left##"$__t_before"}
		case $__t_after in '') __t_left=''; break ;; esac
		case $__t_is_wide in 1) __bash_take_character ;; *) __t_character=${__t_after%%"${__t_after#?}"} __t_after=${__t_after#?} ;; esac
		__t_one=$__t_character __t_left=$__t_after
		# The linker need not see the matcher, which the translator asks for where there is a pattern.
		if [ -z "${4-}" ] || "__bash_${4:+match}" "$__t_one" "$4"; then
			case $3 in [~^]*) __bash_letter_in_case "$__t_one" ^ ;; *) __t_character=$__t_one ;; esac
			case $3:$__t_character in [~,]*:"$__t_one") __bash_letter_in_case "$__t_one" , ;; esac
			__t_one=$__t_character
		fi
		__t_changed=$__t_changed$__t_one
		case $3 in ?) break ;; esac
	done
	eval "$1=\$__t_changed\$__t_left"
}

# LEFT RIGHT: succeeds if LEFT sorts first, in the locale's order.
__bash_sorts_before() {
	case ${LC_ALL:-${LC_COLLATE:-${LANG-}}} in
	'' | C | C.* | POSIX) command test ".$1" \< ".$2" ;;
	*) LC_ALL=${LC_ALL:-${LC_COLLATE:-$LANG}} command expr ".$1" \< ".$2" >/dev/null ;;
	esac
}
