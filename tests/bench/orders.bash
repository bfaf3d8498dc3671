# The twin of orders.esh.
size=$1 rounds=$2
# bash cannot nest, so each order is a table of its own, known by its name.
for ((round = 0; round < rounds; round++)); do
	orders=() due=0
	for ((n = 0; n < size; n++)); do
		declare -A "order$n=([customer]=\"no. $n\" [cents]=$((n % 700)) [items]=2)"
		orders+=("order$n")
	done
	declare -n order
	# shellcheck disable=SC2154 # these are keys
	for order in "${orders[@]}"; do ((due += order[cents] * order[items])); done
	unset "${orders[@]}"
done
echo "$due"
