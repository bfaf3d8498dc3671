# Characters. In a UTF-8 locale bash counts code points, where the patterns of dash and BusyBox count bytes.

# The first and the last of the bytes that go on a UTF-8 character, cut from letters so that the script stays plain text.
__bash_low=Ā; __bash_low=${__bash_low#?}
__bash_high=ſ; __bash_high=${__bash_high#?}
__bash_tails=$__bash_low-$__bash_high

# Succeeds if the locale has UTF-8. One that is named but not installed has not, which only `locale` can tell.
__bash_is_utf8() {
	set -- "${LC_ALL:-${LC_CTYPE:-${LANG-}}}"
	case $1 in C.[Uu]*8) return 0 ;; *[Uu][Tt][Ff]-8* | *[Uu][Tt][Ff]8*) ;; *) return 1 ;; esac
	case ${__bash_locale-} in "$1":*) ;; *) __bash_locale=$1:$(LC_ALL=$1 locale charmap 2>/dev/null || :) ;; esac
	case $__bash_locale in *: | *:UTF-8) ;; *) return 1 ;; esac
}

# TEXT: succeeds if it has characters of several bytes, which this shell's patterns would take apart.
__bash_is_wide() {
	case $1 in *[!\ -~\	"$__bash_newline"]*) ;; *) return 1 ;; esac
	case é in ?) return 1 ;; esac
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
__bash_skip() {
	__t_count=$1
	while [ "$__t_count" -gt 0 ] && [ -n "$__t_after" ]; do
		case $__t_wide$((__t_count > 63 ? 64 : __t_count > 7 ? 8 : 1))$__t_after in
		w*) __bash_take_character; __t_count=$((__t_count - 1)) ;;
		64????????????????????????????????????????????????????????????????*)
			__t_after=${__t_after#????????????????????????????????????????????????????????????????} __t_count=$((__t_count - 64))
			;;
		8????????*) __t_after=${__t_after#????????} __t_count=$((__t_count - 8)) ;;
		[68]*) __t_after='' ;;
		*) __t_after=${__t_after#?} __t_count=$((__t_count - 1)) ;;
		esac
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

# Letters in pairs: ASCII, and the Latin, Greek and Cyrillic ones of Europe's languages.
__bash_letters=' a:A b:B c:C d:D e:E f:F g:G h:H i:I j:J k:K l:L m:M n:N o:O p:P q:Q r:R s:S t:T u:U v:V w:W x:X y:Y z:Z 
 à:À á:Á â:Â ã:Ã ä:Ä å:Å æ:Æ ç:Ç è:È é:É ê:Ê ë:Ë ì:Ì í:Í î:Î ï:Ï ð:Ð ñ:Ñ 
 ò:Ò ó:Ó ô:Ô õ:Õ ö:Ö ø:Ø ù:Ù ú:Ú û:Û ü:Ü ý:Ý þ:Þ ÿ:Ÿ ā:Ā ă:Ă ą:Ą ć:Ć ĉ:Ĉ 
 ċ:Ċ č:Č ď:Ď đ:Đ ē:Ē ĕ:Ĕ ė:Ė ę:Ę ě:Ě ĝ:Ĝ ğ:Ğ ġ:Ġ ģ:Ģ ĥ:Ĥ ħ:Ħ ĩ:Ĩ ī:Ī ĭ:Ĭ 
 į:Į ĳ:Ĳ ĵ:Ĵ ķ:Ķ ĺ:Ĺ ļ:Ļ ľ:Ľ ŀ:Ŀ ł:Ł ń:Ń ņ:Ņ ň:Ň ŋ:Ŋ ō:Ō ŏ:Ŏ ő:Ő œ:Œ ŕ:Ŕ 
 ŗ:Ŗ ř:Ř ś:Ś ŝ:Ŝ ş:Ş š:Š ţ:Ţ ť:Ť ŧ:Ŧ ũ:Ũ ū:Ū ŭ:Ŭ ů:Ů ű:Ű ų:Ų ŵ:Ŵ ŷ:Ŷ ź:Ź 
 ż:Ż ž:Ž ș:Ș ț:Ț ά:Ά έ:Έ ή:Ή ί:Ί α:Α β:Β γ:Γ δ:Δ ε:Ε ζ:Ζ η:Η θ:Θ ι:Ι κ:Κ 
 λ:Λ μ:Μ ν:Ν ξ:Ξ ο:Ο π:Π ρ:Ρ σ:Σ τ:Τ υ:Υ φ:Φ χ:Χ ψ:Ψ ω:Ω ϊ:Ϊ ϋ:Ϋ ό:Ό ύ:Ύ 
 ώ:Ώ а:А б:Б в:В г:Г д:Д е:Е ж:Ж з:З и:И й:Й к:К л:Л м:М н:Н о:О п:П р:Р 
 с:С т:Т у:У ф:Ф х:Х ц:Ц ч:Ч ш:Ш щ:Щ ъ:Ъ ы:Ы ь:Ь э:Э ю:Ю я:Я ѐ:Ѐ ё:Ё ђ:Ђ 
 ѓ:Ѓ є:Є ѕ:Ѕ і:І ї:Ї ј:Ј љ:Љ њ:Њ ћ:Ћ ќ:Ќ ѝ:Ѝ ў:Ў џ:Џ ґ:Ґ '

# RESULT TEXT ^|^^|,|,,|~|~~ [PATTERN]: changes the case of the first letter, or of all.
__bash_change_case() {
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
		if [ -z "${4-}" ] || "__bash"_match "$__t_one" "$4"; then
			case $3$__bash_letters in
			[~^]*" $__t_one":*) __t_one=${__bash_letters#*" $__t_one":}; __t_one=${__t_one%% *} ;;
			[~,]*:"$__t_one "*) __t_one=${__bash_letters%%:"$__t_one "*}; __t_one=${__t_one##* } ;;
			esac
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
	*) LC_ALL=${LC_ALL:-${LC_COLLATE:-$LANG}} expr ".$1" \< ".$2" >/dev/null ;;
	esac
}
