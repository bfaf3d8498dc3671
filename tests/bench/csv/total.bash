# The twin of total.esh, with an array for each column. It knows nothing of quotes.
{
	read -r _
	while IFS=, read -r id name city amount state; do
		ids+=("$id") names+=("$name") cities+=("$city") amounts+=("$amount") states+=("$state")
	done
} <"$1"
total=0
for amount in "${amounts[@]}"; do ((total += amount)); done
echo "${#ids[@]} $total"
