# Forms. Most packed collections are records with the same keys, or arrays of the same length. Their arms on a page
# hold only values, and leave the names to a function of their form: `__esh_form3 NUMBER NAME VALUE...`.
# shellcheck disable=SC2016 # text for `eval` holds `$`

# NUMBER: as __esh_pack_variables for __t_list, if its form is known and no value has a quote in it.
# __esh_learn_form writes this function anew.
__esh_pack_known() {
	return 1
}

# NUMBER NAME...: defines the form of this collection, and teaches __esh_pack_known to pack others like it.
# A form knows each name without its number. The log of a hash follows from the names, and is not kept.
__esh_learn_form() {
	__t_at=$1 __t_nth=1 __t_pattern='' __t_log='' __t_reader='' __t_text='' __t_rest='' __t_quoted=''
	shift
	for __t_name do
		__t_piece=${__t_name%%"$__t_at"*}\${1}${__t_name#*"$__t_at"}
		__t_pattern="$__t_pattern $__t_piece"
		case $__t_name in "__h$__t_at") continue ;; __j*) ;; *) __t_log="$__t_log $__t_piece" ;; esac
		__t_reader="$__t_reader ${__t_piece%%\$*}${__t_piece#*\}}) __t_value=\${$((__t_nth + 2))} ;;"
		__t_nth=$((__t_nth + 1))
		__t_text="$__t_text \\\"\\\$$__t_piece\\\"" __t_rest="$__t_rest\${$__t_nth}" __t_quoted="$__t_quoted '\${$__t_nth}'"
	done
	__t_pattern=${__t_pattern#?} __t_name=__esh_form$((__esh_forms += 1))
	eval "$__t_name() { __t_found=1; case \${2%%\"\$1\"*}\${2#*\"\$1\"} in $__t_reader __h) __t_value=\"0 0$__t_log\" ;;
		--) __t_value=\"$__t_pattern\" ;; ++) case \$* in *\"\$__esh_ref\"*) ;; *) __t_found='' ;; esac ;; *) __t_found='' ;; esac; }"
	__esh_packers="\"$__t_pattern\") eval \"set -- \$1$__t_text\"; case ''$__t_rest in *\\'*) return 1 ;; esac
		__t_text=\"$__t_name \$1 \\\"\\\$2\\\"$__t_quoted\" ;; $__esh_packers"
	eval "__esh_pack_known() { case \$__t_list in $__esh_packers *) return 1 ;; esac
		eval \"unset -v \$__t_list\"; __t_arms=\"\$__t_arms \$__t_tens\$__t_units) \$__t_text ;;\"; }"
}
