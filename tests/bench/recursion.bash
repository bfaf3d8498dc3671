# The twin of recursion.esh.
size=$1 rounds=$2
digit_sum() {
	local number=$1 last=$(($1 % 10))
	((number >= 10)) || { result=$last; return; }
	digit_sum $((number / 10))
	((result += last))
}
sum=0
for ((n = 0; n < size * rounds / 2; n++)); do digit_sum $((n % 900 + 100)); ((sum += result)); done
echo "$sum"
