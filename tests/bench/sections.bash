# The twin of sections.esh.
n=$1 rounds=$2
for ((i = 0; i < n / 2; i++)); do
	((i % 10 == 0)) && text+=("[part$((i / 10))]")
	text+=("key$((i % 10))=value $i")
done
for ((r = 0; r < rounds; r++)); do
	declare -A config=() counts=(); section=''
	for line in "${text[@]}"; do
		case $line in
		\[*) section=${line:1:-1} ;;
		*) key=$section.${line%%=*}; [[ -v config[$key] ]] || ((counts[$section]++)); config[$key]=${line#*=} ;;
		esac
	done
	size=0
	for name in "${!counts[@]}"; do ((size += counts[$name])); done
done
echo "$size ${config[part3.key3]}"
