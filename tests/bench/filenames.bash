# The twin of filenames.esh.
size=$1 rounds=$2
for ((round = 0; round < rounds; round++)); do
	declare -A owner=()
	found=0
	for ((n = 0; n < size; n++)); do file=lib/part-$n.so; owner[$file]=pkg$n; done
	for ((n = 0; n < size; n++)); do file=lib/part-$((n * 2)).so; [[ -n ${owner[$file]+set} ]] && ((found++)); done
done
echo "$found"
