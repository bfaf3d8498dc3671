size=$1 rounds=$2
declare -A calls failures time
for ((i = 0; i < size * rounds / 2; i++)); do
	line="GET /api/v$((i % 3))/item$((i % 17)) $((i % 9 ? 200 : 500)) $((i % 250))"
	# shellcheck disable=SC2206 # split on purpose
	words=($line)
	path=${words[1]}
	calls[$path]=$((${calls[$path]:-0} + 1))
	time[$path]=$((${time[$path]:-0} + words[3]))
	[[ ${words[2]} == 200 ]] || failures[$path]=$((${failures[$path]:-0} + 1))
done
total=0
for path in "${!calls[@]}"; do ((total += ${failures[$path]:-0} * ${time[$path]} / ${calls[$path]})); done
echo "${#calls[@]} $total"
