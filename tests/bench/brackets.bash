size=$1 rounds=$2
declare -A closers=(['(']=')' ['[']=']' ['{']='}')
is_balanced() {
	local line=$1 open=() mark at
	for ((at = 0; at < ${#line}; at++)); do
		mark=${line:at:1}
		case $mark in
		[\(\[\{]) open+=("${closers[$mark]}") ;;
		[\]\)\}])
			((${#open[@]})) && [[ ${open[-1]} == "$mark" ]] || return 1
			unset 'open[-1]'
			;;
		esac
	done
	((${#open[@]} == 0))
}
good=0
for ((i = 0; i < size * rounds / 20; i++)); do
	line="f(a[$i], {b: (c)})"
	((i % 3 == 0)) && line="$line]"
	is_balanced "$line" && ((good++))
done
echo "$good"
