# Crossing an array's holes in time that does not depend on their size.
#
# Positions fall into blocks of 16, 256, 4096 and so on. Every element beside a
# hole has its blocks charted, so a search inside a hole skips the uncharted ones.
# The marks of array 7 form a chain from __a7n. __a7m is then 1; a dense array lacks both.

# POSITION...: records the blocks of elements that lie beside a hole.
# optional: holes
__esh_chart() {
	for __t_edge do
		case $__t_edge in -*) continue ;; esac
		for __t_bits in 4 8 12 16 20 24 28; do
			__t_mark=${__t_id}m${__t_bits}_$((__t_edge >> __t_bits))
			eval "__t_charted=\${$__t_mark+1}"
			case $__t_charted in 1) break ;; esac
			eval "$__t_mark=\${${__t_id}n-} ${__t_id}n=$__t_mark ${__t_id}m=1"
		done
	done
}

# STEP STOP: moves __t_at up or down to the nearest element, and fails on reaching STOP.
# optional: __esh_chart __esh_next_pair __esh_shrink __a_reverse
__esh_seek() {
	__t_bits=0
	while [ "$((($2 - __t_at) * $1))" -gt 0 ]; do
		case $__t_bits in
		0) eval "__t_charted=\${${__t_id}_$__t_at+1}" ;;
		*) eval "__t_charted=\${${__t_id}m${__t_bits}_$((__t_at >> __t_bits))+1}" ;;
		esac
		case $__t_charted:$__t_bits in
		1:0) return 0 ;;
		1:*) __t_bits=$((__t_bits - 4)); continue ;;
		esac
		# Leave this block, and take larger steps from the edge of a larger one.
		__t_edge=$(((__t_at >> __t_bits) + ($1 > 0)))
		[ "$__t_edge" -le "$((2147483647 >> __t_bits))" ] || return 1
		__t_at=$(((__t_edge << __t_bits) - ($1 < 0)))
		__t_bits=$((__t_bits < 28 && __t_edge % 16 == 0 ? __t_bits + 4 : __t_bits))
	done
	return 1
}

# Forgets the chart of the open array.
# optional: __esh_chart
__esh_unchart() {
	unset -v "${__t_id}m"
	__t_mark=${__t_id}n
	while [ -n "$__t_mark" ]; do
		eval "__t_edge=\${$__t_mark-}"
		unset -v "$__t_mark"
		__t_mark=$__t_edge
	done
}
