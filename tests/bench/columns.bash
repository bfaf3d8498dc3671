# The twin of columns.esh.
size=$1 rounds=$2
sum=0
for ((n = 0; n < size * rounds; n++)); do
	line="user$n:x:$((n % 97)):Some Name:/bin/sh"
	IFS=: read -ra column <<<"$line"
	((sum += column[2] + ${#column[@]}))
done
echo "$sum"
