# The twin of packages.esh.
size=$1 rounds=$2
declare -A needs visited
for ((n = 0; n < 200; n++)); do
	needs[lib$n]=
	((n < 3)) || needs[lib$n]="lib$((n / 2)) lib$((n - 3)) lib$((n * 7 % (n - 1)))"
done
visit() {
	local name=$1 other
	[[ -v visited[$name] ]] && return 0
	visited[$name]=yes
	for other in ${needs[$name]}; do visit "$other"; done
	order+=("$name")
}
for ((round = 0; round < size * rounds / 500 + 1; round++)); do
	visited=() order=()
	for ((n = 0; n < 200; n++)); do visit "lib$(((n * 13 + round) % 200))"; done
done
echo "${#order[@]} ${order[50]} ${order[-1]}"
