size=$1 rounds=$2
power=() factor=()
for ((i = 0; i < 10; i++)); do
	for ((j = 0; j < 10; j++)); do ((power[i * 10 + j] = (i * 3 + j) % 7, factor[i * 10 + j] = (i * 5 + j) % 7)); done
done
for ((step = 0; step <= size * rounds / 500; step++)); do
	rows=()
	for ((i = 0; i < 10; i++)); do
		for ((j = 0; j < 10; j++)); do
			sum=0
			for ((k = 0; k < 10; k++)); do ((sum += power[i * 10 + k] * factor[k * 10 + j])); done
			rows[i * 10 + j]=$((sum % 1000))
		done
	done
	power=("${rows[@]}")
done
echo "${power[23]} $((step - 1))"
