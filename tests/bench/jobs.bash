# The twin of jobs.esh.
n=$1 rounds=$2
for ((round = 0; round < (rounds + 1) / 2; round++)); do
	declare -A needs=() users=(); ready=() order=()
	for ((i = 0; i < n / 2; i++)); do
		needs[job$i]=0
		((i > 0)) || continue
		for dep in $((i / 2)) $((i - 1)); do users[job$dep]+=" job$i"; needs[job$i]=$((${needs[job$i]} + 1)); done
	done
	for job in "${!needs[@]}"; do [[ ${needs[$job]} == 0 ]] && ready+=("$job"); done
	while ((${#ready[@]})); do
		job=${ready[-1]}; unset 'ready[-1]'
		order+=("$job")
		for user in ${users[$job]}; do
			needs[$user]=$((${needs[$user]} - 1))
			[[ ${needs[$user]} == 0 ]] && ready+=("$user")
		done
	done
done
echo "${#order[@]} ${order[-1]}"
