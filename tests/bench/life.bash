# The twin of life.esh.
size=$1 rounds=$2 side=16
board=()
for ((at = 0; at < side * side; at++)); do board+=($((at * at % 7 < 3))); done
for ((step = 0; step < size * rounds / 1000 + 1; step++)); do
	next=() alive=0
	for ((y = 0; y < side; y++)); do
		for ((x = 0; x < side; x++)); do
			around=0
			for dy in 15 0 1; do
				row=$(((y + dy) % side * side))
				around=$((around + board[row + (x + 15) % side] + board[row + x] + board[row + (x + 1) % side]))
			done
			lives=$((around == 3 || (around == 4 && board[y * side + x])))
			next+=("$lives")
			alive=$((alive + lives))
		done
	done
	board=("${next[@]}")
done
echo "$alive"
