# The twin of tally.esh.
size=$1 rounds=$2
for ((round = 0; round < rounds; round++)); do
	declare -A tally=()
	for ((n = 0; n < size * 3; n++)); do
		word=w$((n * 11 % size))
		tally[$word]=$((${tally[$word]:-0} + 1))
	done
	letters=0
	for word in "${!tally[@]}"; do letters=$((letters + ${#word} * ${tally[$word]})); done
done
echo "$letters"
