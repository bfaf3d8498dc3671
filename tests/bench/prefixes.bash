# The twin of prefixes.esh.
size=$1 rounds=$2
for ((round = 0; round < rounds; round++)); do
	sums=(0) widest=0
	for ((n = 1; n < size; n++)); do sums[n]=$((sums[n - 1] + n % 7)); done
	for ((n = 5; n < size; n++)); do
		window=$((sums[n] - sums[n - 5]))
		((window <= widest)) || widest=$window
	done
done
echo "$widest"
