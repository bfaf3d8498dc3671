# The twin of templates.esh.
size=$1 rounds=$2
declare -A values=([host]=example.org [port]=8080 [user]=deploy)
render() {
	local template=$1 text='' name
	while [[ $template == *'{'* ]]; do
		name=${template#*\{}
		name=${name%%\}*}
		text+=${template%%\{*}${values[$name]-?}
		template=${template#*\}}
	done
	line=$text$template
}
length=0
set -f
for ((i = 0; i < size * rounds / 4; i++)); do
	values[port]=$((8000 + i % 100))
	render "ssh://{user}@{host}:{port}/{path} # $i"
	# shellcheck disable=SC2206 # split on purpose
	words=($line)
	length=$((length + ${#line} + ${#words[@]}))
done
echo "$length $line"
