# Upper and lower case, for upper(), lower() and bash's ${text^^}.
# This file is part of both runtimes, and uses nothing of either.
#
# Each character goes from the front of the text to its back, until the newline that was added comes round.
# The commonest letters are tried first.

# TEXT: sets __t_text to a printable ASCII text in upper case.
__esh_raise() {
	__t_text=$1$__esh_line_end
	while :; do
		case $__t_text in
		[!etaoinsrlcdumhpgfbkwyvxjqz]*)
			__t_piece=${__t_text%%[etaoinsrlcdumhpgfbkwyvxjqz"$__esh_line_end"]*}
			__t_text=${__t_text##"$__t_piece"}$__t_piece
			case $__t_text in "$__esh_line_end"*) __t_text=${__t_text#?}; return 0 ;; esac
			;;
		e*) __t_text=${__t_text#?}E ;; t*) __t_text=${__t_text#?}T ;; a*) __t_text=${__t_text#?}A ;; o*) __t_text=${__t_text#?}O ;;
		i*) __t_text=${__t_text#?}I ;; n*) __t_text=${__t_text#?}N ;; s*) __t_text=${__t_text#?}S ;; r*) __t_text=${__t_text#?}R ;;
		l*) __t_text=${__t_text#?}L ;; c*) __t_text=${__t_text#?}C ;; d*) __t_text=${__t_text#?}D ;; u*) __t_text=${__t_text#?}U ;;
		m*) __t_text=${__t_text#?}M ;; h*) __t_text=${__t_text#?}H ;; p*) __t_text=${__t_text#?}P ;; g*) __t_text=${__t_text#?}G ;;
		f*) __t_text=${__t_text#?}F ;; b*) __t_text=${__t_text#?}B ;; k*) __t_text=${__t_text#?}K ;; w*) __t_text=${__t_text#?}W ;;
		y*) __t_text=${__t_text#?}Y ;; v*) __t_text=${__t_text#?}V ;; x*) __t_text=${__t_text#?}X ;; j*) __t_text=${__t_text#?}J ;;
		q*) __t_text=${__t_text#?}Q ;; *) __t_text=${__t_text#?}Z ;;
		esac
	done
}

# TEXT: sets __t_text to a printable ASCII text in lower case.
__esh_lower() {
	__t_text=$1$__esh_line_end
	while :; do
		case $__t_text in
		[!ETAOINSRLCDUMHPGFBKWYVXJQZ]*)
			__t_piece=${__t_text%%[ETAOINSRLCDUMHPGFBKWYVXJQZ"$__esh_line_end"]*}
			__t_text=${__t_text##"$__t_piece"}$__t_piece
			case $__t_text in "$__esh_line_end"*) __t_text=${__t_text#?}; return 0 ;; esac
			;;
		E*) __t_text=${__t_text#?}e ;; T*) __t_text=${__t_text#?}t ;; A*) __t_text=${__t_text#?}a ;; O*) __t_text=${__t_text#?}o ;;
		I*) __t_text=${__t_text#?}i ;; N*) __t_text=${__t_text#?}n ;; S*) __t_text=${__t_text#?}s ;; R*) __t_text=${__t_text#?}r ;;
		L*) __t_text=${__t_text#?}l ;; C*) __t_text=${__t_text#?}c ;; D*) __t_text=${__t_text#?}d ;; U*) __t_text=${__t_text#?}u ;;
		M*) __t_text=${__t_text#?}m ;; H*) __t_text=${__t_text#?}h ;; P*) __t_text=${__t_text#?}p ;; G*) __t_text=${__t_text#?}g ;;
		F*) __t_text=${__t_text#?}f ;; B*) __t_text=${__t_text#?}b ;; K*) __t_text=${__t_text#?}k ;; W*) __t_text=${__t_text#?}w ;;
		Y*) __t_text=${__t_text#?}y ;; V*) __t_text=${__t_text#?}v ;; X*) __t_text=${__t_text#?}x ;; J*) __t_text=${__t_text#?}j ;;
		Q*) __t_text=${__t_text#?}q ;; *) __t_text=${__t_text#?}z ;;
		esac
	done
}
