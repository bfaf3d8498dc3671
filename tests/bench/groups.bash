# The twin of groups.esh.
size=$1 rounds=$2
declare -A parent members
root() {
	found=$1
	while [[ ${parent[$found]} != "$found" ]]; do
		parent[$found]=${parent[${parent[$found]}]}
		found=${parent[$found]}
	done
}
for ((round = 0; round < rounds; round++)); do
	parent=() members=()
	for ((n = 0; n < size / 4; n++)); do parent[u$n]=u$n; done
	for ((n = 0; n < size / 5; n++)); do
		root "u$(((n * 31 + round) % (size / 4)))"
		one=$found
		root "u$((n * n % (size / 4)))"
		parent[$one]=$found
	done
	for name in "${!parent[@]}"; do
		root "$name"
		members[$found]+=" $name"
	done
done
largest=0
for name in "${!members[@]}"; do
	read -ra list <<<"${members[$name]}"
	((${#list[@]} <= largest)) || largest=${#list[@]}
done
echo "${#members[@]} $largest"
