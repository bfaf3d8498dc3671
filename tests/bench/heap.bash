# The twin of heap.esh.
# shellcheck disable=SC2178 # a name reference
size=$1 rounds=$2
insert() {
	local -n heap=$1
	local value=$2 at=${#heap[@]} parent
	while ((at > 0)); do
		parent=$(((at - 1) / 2))
		((heap[parent] > value)) || break
		heap[at]=${heap[parent]}
		at=$parent
	done
	heap[at]=$value
}
least() {
	local -n heap=$1
	local last=${heap[-1]} at=0 child count=$((${#heap[@]} - 1))
	top=${heap[0]}
	unset 'heap[-1]'
	((count > 0)) || return 0
	while (((child = at * 2 + 1) < count)); do
		((child += child + 1 < count && heap[child + 1] < heap[child]))
		((heap[child] < last)) || break
		heap[at]=${heap[child]}
		at=$child
	done
	heap[at]=$last
}
jobs=() sum=0
for ((i = 0; i < size * rounds / 5; i++)); do
	insert jobs $((i * 7919 % 1009 + 1))
	if ((${#jobs[@]} > 60)); then
		least jobs
		sum=$(((sum * 3 + top) % 9973))
	fi
done
echo "$sum"
