size=$1 rounds=$2
declare -A cache
order=() hits=0
look_up() {
	local key=$1
	if [[ -v cache[$key] ]]; then
		((hits++))
		body=${cache[$key]}
		return
	fi
	if ((${#order[@]} >= 50)); then
		unset "cache[${order[0]}]"
		order=("${order[@]:1}")
	fi
	order+=("$key")
	cache[$key]="body of $key"
	body=${cache[$key]}
}
for ((i = 0; i < size * rounds / 2; i++)); do look_up "page_$((i * i % 131))"; done
echo "$hits $body"
