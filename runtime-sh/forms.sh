# Forms. Most packed collections are records with the same keys, or arrays of the same length. Their arms on a page
# hold only values, and leave the names to a function of their form: `__esh_form3 NUMBER NAME VALUE...`.
#
# Once packing has begun, a record of a known form that goes straight into a collection is born packed. Such records
# have pages of their own. __esh_nursery is the page that is being filled, and __esh_born has its arms.
# shellcheck disable=SC2016 # text for `eval` holds `$`

# NUMBER: as __esh_pack_variables for __t_list. Returns 1 if its form is new, and 2 if a value has a quote in it.
# __esh_learn_form writes this function anew.
__esh_pack_known() {
	return 1
}

# REGISTER KEY VALUE...: as __esh_pack_known, for a record that has no variables. Sets __t_name and __t_text.
# __esh_learn_maker writes this function anew.
__esh_make_known() {
	return 1
}

# OPERAND: as __esh_loop_over, for a packed array of a known form, which stays packed. Fails for anything else.
# only with: __esh_pack
__esh_loop_packed() {
	case $1 in '' | [0123456789]* | *[!_$__esh_alnum]*) return 1 ;; esac
	eval "__t_ref=\${$1-}"
	case $__t_ref in ????????*[!0123456789]*) return 1 ;; "$__esh_ref"a???*) ;; *) return 1 ;; esac
	__esh_read_packed "${__t_ref##????????}" loop
	case $__t_found in '') return 1 ;; esac
}

# FORM NUMBER NAME...: defines the function FORM for collections like this one.
# A form knows each name without its number. The log of a hash follows from the names, and is not kept.
# __t_pattern gets the names, and __t_text, __t_rest and __t_quoted what __esh_learn_form needs of the values.
__esh_define_form() {
	__t_form=$1 __t_at=$2 __t_nth=1 __t_pattern='' __t_log='' __t_reader='' __t_text='' __t_rest='' __t_quoted=''
	shift 2
	for __t_name do
		__t_piece=${__t_name%%"$__t_at"*}'${1}'${__t_name#*"$__t_at"}
		__t_pattern="$__t_pattern $__t_piece"
		case $__t_name in "__h$__t_at") continue ;; __j*) ;; *) __t_log="$__t_log $__t_piece" ;; esac
		__t_reader="$__t_reader ${__t_piece%%\$*}${__t_piece#*\}}) __t_value=\${$((__t_nth + 2))} ;;"
		__t_nth=$((__t_nth + 1))
		__t_text="$__t_text \\\"\\\$$__t_piece\\\"" __t_rest="$__t_rest\${$__t_nth}" __t_quoted="$__t_quoted '\${$__t_nth}'"
	done
	__t_pattern=${__t_pattern#?}
	case $__t_pattern in *' __j'*) ;; __a*' '*) __t_reader="$__t_reader loop*) shift 3; __esh_loop \"\$@\" ;;" ;; esac
	# posh cannot trim one argument by another.
	eval "$__t_form() { __t_found=1 __t_own=\$1
		case \${2%%\$__t_own*}\${2#*\$__t_own} in $__t_reader __h) __t_value=\"0 0$__t_log\" ;;
		--) __t_value=\"$__t_pattern\" ;; ++) case \$* in *\"\$__esh_ref\"*) ;; *) __t_found='' ;; esac ;; *) __t_found='' ;; esac; }"
}

# NUMBER NAME...: defines the form of this collection, and teaches __esh_pack_known to pack others like it.
__esh_learn_form() {
	__esh_define_form "__esh_form$((__esh_forms += 1))" "$@"
	shift
	__esh_packers="\"$__t_pattern\") eval \"set -- \$1$__t_text\"; case ''$__t_rest in *\\'*) return 2 ;; esac
		__t_text=\"$__t_form \$1 \\\"\\\$2\\\"$__t_quoted\" ;; $__esh_packers"
	eval "__esh_pack_known() { case \$__t_list in $__esh_packers *) return 1 ;; esac
		eval \"unset -v \$__t_list\"; __t_arms=\"\$__t_arms \$__t_tens\$__t_units) \$__t_text ;;\"; }"
	case $__t_pattern in *' __'[jk]*) ;; __h*' '*) __esh_learn_maker "$@" ;; esac
}

# ID CELL...: teaches __esh_make_known that the keys of these cells make the form __t_form.
__esh_learn_maker() {
	__t_nth=0 __t_pattern='' __t_text='' __t_rest='' __t_quoted=''
	shift
	for __t_cell do
		__t_nth=$((__t_nth + 2))
		__t_pattern=$__t_pattern:${__t_cell#__*_} __t_text="$__t_text:\${$__t_nth}"
		__t_rest="$__t_rest\${$((__t_nth + 1))}" __t_quoted="$__t_quoted '\${$((__t_nth + 1))}'"
	done
	__esh_makers="case \$# in $((__t_nth + 1))) case $__t_text in $__t_pattern) case $__t_rest in *\\'*) return 1 ;; esac
		__t_name=$__t_form __t_text=\"$__t_quoted\"; return 0 ;; esac ;; esac; $__esh_makers"
	eval "__esh_make_known() { $__esh_makers return 1; }"
}

# REGISTER KEY VALUE...: as __h_new, for keys that are words. The record is born packed if it can be.
__esh_new_record() {
	case $__esh_slow$__esh_typing$__esh_barren in ?*) __h_new "$@"; return ;; esac
	__esh_make_known "$@" || { __h_new "$@"; return; }
	case $__esh_nursery in "$__esh_space":*) ;; *) __esh_open_nursery ;; esac
	__t_slot=$((__esh_births += 1))
	__t_slot=${__t_slot#1}
	__t_id=${__esh_nursery%:*}${__esh_nursery#*:}$__t_slot
	__esh_litter="$__esh_litter $__t_slot) $__t_name $__t_id \"\$2\"$__t_text ;;"
	eval "$1=\${__esh_ref}h$__t_id"
	case $__t_slot in 99) __esh_close_nursery ;; ?9) __esh_gather_litter ;; esac
}

# Takes the next page for records that are born packed.
# To read one before the page is full closes it. A program that keeps doing so early gets no more.
__esh_open_nursery() {
	case $__esh_nursery in ?*) __esh_close_nursery ;; esac
	__t_page=$((__esh_ids / 100 + 1))
	__esh_nursery=$__esh_space:$__t_page __esh_ids=${__t_page}99 __esh_births=99 __esh_born='' __esh_litter=''
	__t_page=$__esh_space$__t_page
	eval "__esh_page$__t_page() { __esh_close_nursery; __esh_page$__t_page \"\$@\"; }; __esh_out$__t_page=100:"
}

# Moves the arms of the last ten slots to __esh_born.
__esh_gather_litter() {
	__esh_born="$__esh_born ${__esh_litter:+$((__esh_births / 10 % 10))?) case \$1 in $__esh_litter esac ;;}" __esh_litter=''
}

# Writes the page of the records that have been born packed, and sets __t_out as it is for that page.
__esh_close_nursery() {
	__esh_gather_litter
	set -- "${__esh_nursery%:*}${__esh_nursery#*:}"
	__t_out=$((__esh_births - 99)): __esh_nursery=''
	eval "__esh_page$1() { __t_found=''; case \$1 in $__esh_born esac; }; __esh_out$1=$__t_out"
	case $((__esh_strikes = __esh_births < 120 && __esh_crowd ? __esh_strikes + 1 : 0)) in 3) __esh_barren=- ;; esac
}
