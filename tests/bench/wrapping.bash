# The twin of wrapping.esh.
n=$1 rounds=$2
for ((i = 0; i < n; i++)); do words+=("w$((i * i % 9973))"); done
wrap() {
	local -n list=$1; local width=$2 line='' word; rows=()
	for word in "${list[@]}"; do
		if ((${#line} + ${#word} + 1 > width)); then rows+=("$line"); line=$word
		else line="${line:+$line }$word"; fi
	done
	rows+=("$line")
}
total=0
for ((r = 0; r < rounds; r++)); do wrap words $((30 + r)); ((total += ${#rows[@]})); done
echo "$total ${rows[3]}"
