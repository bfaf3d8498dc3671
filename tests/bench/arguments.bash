# The twin of arguments.esh.
size=$1 rounds=$2
weigh() { weight=$((weight + $# + ${#2})); }
weight=0
for ((job = 0; job < size * rounds; job++)); do
	words=(-o "out $job" --fast)
	((job % 3)) || words+=(--retry 2)
	weigh "${words[@]}" input
done
echo "$weight"
