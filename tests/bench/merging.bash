size=$1 rounds=$2
ordered() {
	(($# > 1)) || { sorted=("$@"); return; }
	local half=$(($# / 2)) left right i=0 j=0
	ordered "${@:1:half}"
	left=("${sorted[@]}")
	ordered "${@:half+1}"
	right=("${sorted[@]}")
	sorted=()
	while ((i < ${#left[@]} && j < ${#right[@]})); do
		if ((left[i] <= right[j])); then sorted+=("${left[i++]}"); else sorted+=("${right[j++]}"); fi
	done
	sorted+=("${left[@]:i}" "${right[@]:j}")
}
for ((round = 0; round < rounds; round++)); do
	numbers=()
	for ((i = 0; i < size / 5; i++)); do numbers+=($(((i * 7919 + round) % 1009))); done
	ordered "${numbers[@]}"
done
echo "${sorted[1]} ${sorted[-1]}"
