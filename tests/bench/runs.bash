# The twin of runs.esh.
n=$1 rounds=$2
total=0
for ((i = 0; i < n * rounds / 20; i++)); do
	rest=aaab$((i * 111))cc$((i % 7))dddd runs=() last='' count=0
	while [[ $rest ]]; do
		c=${rest:0:1} rest=${rest:1}
		if [[ $c == "$last" ]]; then ((count++)); else [[ -z $last ]] || runs+=("$count$last"); last=$c count=1; fi
	done
	runs+=("$count$last")
	IFS=,; code="${runs[*]}"; IFS=$' \t\n'
	((total += ${#code}))
done
echo "$total $code"
