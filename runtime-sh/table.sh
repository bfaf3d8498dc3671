# Building an array of many records with the same keys, from what awk prints. __t_table is the array's id.
# Where collections are packed, a long table is born so: awk prints the pages of pack.sh and the chunks of chunk.sh.
# shellcheck disable=SC2016 # text for awk or `eval` holds `$`

# print_table() takes the keys from `names` and the values from row[1..rows], each as quoted words.
__esh_awk_table='
function print_pages(id, page, space,   form, n, slot, whole) {
	form = "__esh_form_" space page
	printf "__esh_shape_table %s %s%d00%s\n", form, space, page, names
	for (n = 0; n < rows; n++) {
		slot = n % 100
		if (!slot) printf "__esh_page%s%d() { __t_found=; case $1 in", space, page + n / 100
		if (slot % 10 == 0) printf " %d?) case $1 in", slot / 10
		printf " %02d) %s %s%d \"$2\"%s ;;", slot, form, space, page * 100 + n, row[n + 1]
		if (slot % 10 == 9 || n == rows - 1) printf " esac ;;"
		if (slot == 99 || n == rows - 1) printf " esac; }; __esh_out%s%d=%d:\n", space, page + int(n / 100), slot + 1
	}
	whole = rows - rows % 50
	for (n = 0; n < whole; n++) {
		if (n % 50 == 0) printf "%sp%d=\"", id, n / 50
		printf " \047${__esh_ref}h%s%d\047%s", space, page * 100 + n, (n % 50 == 49 ? "\"\n" : "")
	}
	for (; n < rows; n++) printf "%s_%d=${__esh_ref}h%s%d\n", id, n, space, page * 100 + n
	if (whole) printf "%sp=%d ", id, whole
	printf "%s=%d __esh_ids=%d99 __esh_packed=-\n", id, rows, page + int((rows - 1) / 100)
}
function print_table(   setting, n) {
	split(layout, setting, ":")
	if (setting[1] != "never" && rows > setting[1] + 0) { print_pages(setting[2], setting[3], setting[4] ""); return }
	if (rows) print "__esh_name_columns" names
	for (n = 1; n <= rows; n++) print "__esh_add_row" row[n]
	print ":"
}'

# Makes the array, and sets __t_layout to what awk has to know: ROWS:ID:PAGE:SPACE. More than ROWS are born packed.
__esh_begin_table() {
	__esh_new_array
	case $__esh_due in 2147483647) __t_layout=never ;; *) __t_layout=$((__esh_crowd / 6)) ;; esac
	__t_table=$__t_id __t_layout=$__t_layout:$__t_id:$((__esh_ids / 100 + 1)):$__esh_space
}

# REGISTER: hands the array over.
__esh_end_table() {
	set -- "$1" "$__esh_ref${__t_table#__}"
	case $((__esh_ids > __esh_due)) in 1) __esh_pack "$2" ;; esac
	__esh_give "$1" "$2"
}

# NUMBER KEY...: sets __t_columns to the cells that these keys have in that hash.
__esh_list_columns() {
	__t_id=__h$1 __t_columns=''
	shift
	for __t_column do
		__esh_key_cell "$__t_column"
		__t_columns="$__t_columns $__t_cell"
	done
}

# FORM NUMBER KEY...: defines the form of the records, of which that is the first.
__esh_shape_table() {
	__t_name=$1
	shift
	__esh_list_columns "$@"
	eval "__esh_define_form $__t_name $1 __h$1 $__t_columns"
}

# KEY...: sets __t_template to what, expanded twice, fills the hash __t_id from the arguments.
__esh_name_columns() {
	__esh_list_columns 0 "$@"
	eval "set -- $__t_columns"
	__t_template='' __t_columns='' __t_nth=0
	for __t_column do
		__t_cell=${__t_column%%__h0*}'${__t_id}'${__t_column#*__h0}
		__t_template="$__t_template $__t_cell=\\\${$((__t_nth += 1))}" __t_columns="$__t_columns $__t_cell"
	done
	__t_template="\$__t_id='0 0$__t_columns'$__t_template"
}

# VALUE...: adds a record to the array.
__esh_add_row() {
	__esh_new_hash
	# shellcheck disable=SC2004 # it holds the name
	eval "eval \"$__t_template\"; ${__t_table}_$((($__t_table += 1) - 1))=\$__t_ref"
}
