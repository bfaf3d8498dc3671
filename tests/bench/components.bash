# The twin of components.esh.
n=$1 rounds=$2
root() { local x=$1; while ((parent[x] != x)); do parent[x]=${parent[parent[x]]}; x=${parent[x]}; done; found=$x; }
for ((r = 0; r < (rounds + 3) / 4; r++)); do
	parent=()
	for ((i = 0; i < n; i++)); do parent+=("$i"); done
	groups=$n
	for ((i = 0; i < n; i++)); do
		root $((i * 7 % n)); a=$found; root $((i * i % n)); b=$found
		((a == b)) || { parent[a]=$b; ((groups--)); }
	done
done
echo "$groups"
