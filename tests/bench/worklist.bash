# The twin of worklist.esh.
size=$1 rounds=$2
for ((round = 0; round < rounds; round++)); do
	pending=("$size") pieces=0
	while ((${#pending[@]})); do
		piece=${pending[pieces]}
		((piece <= 2)) || pending+=($((piece / 2)) $((piece - piece / 2)))
		unset "pending[$pieces]"
		((pieces++))
	done
done
echo "$pieces"
