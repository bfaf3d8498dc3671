size=$1 rounds=$2
cells=()
for ((i = 0; i < 100; i++)); do cells+=($((i % 7 == 3))); done
for ((generation = 0; generation < size * rounds / 100; generation++)); do
	next=()
	for ((i = 0; i < 100; i++)); do
		next+=($((110 >> (cells[(i + 99) % 100] * 4 + cells[i] * 2 + cells[(i + 1) % 100]) & 1)))
	done
	cells=("${next[@]}")
done
IFS=
echo "${cells[*]} $((generation - 1))"
