# The twin of throttle.esh.
# shellcheck disable=SC2206 # split on purpose
n=$1 rounds=$2
declare -A recent; refused=0
for ((t = 0; t < n * rounds / 2; t++)); do
	client=client$((t * t % 17))
	times=(${recent[$client]})
	while ((${#times[@]} > 0 && times[0] < t - 40)); do times=("${times[@]:1}"); done
	if ((${#times[@]} >= 4)); then ((refused++)); else times+=("$t"); fi
	recent[$client]=${times[*]}
done
echo "$refused"
