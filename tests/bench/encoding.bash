# The twin of encoding.esh.
size=$1 rounds=$2
encoded() {
	local text=$1 runs=() at letter last='' count=0 IFS=,
	for ((at = 0; at < ${#text}; at++)); do
		letter=${text:at:1}
		if [[ $letter != "$last" ]] && ((count > 0)); then
			runs+=("$count$last")
			count=0
		fi
		last=$letter count=$((count + 1))
	done
	runs+=("$count$last")
	code="${runs[*]}"
}
total=0
for ((i = 0; i < size * rounds / 25; i++)); do
	encoded "aaabccddddde${i}ffgghhhhhhi"
	for run in ${code//,/ }; do total=$((total + ${run%?})); done
done
echo "$total $code"
