#!/bin/sh
# Large real scripts, with a path that expands to nothing in many of their strings, behave as before.
# shellcheck disable=SC2016 # the scripts under test are written in single quotes
. "$(dirname "$0")/common.sh"
need autoconf cc dash bash

# FILE LINES: weaves those lines, where a path must not land in text that the script only passes on.
weave() {
	sed -e '1a\
NOTHING=@("")' -e "$2"'s/^\( *\)\(if test\|printf "%s\\n"\|echo\) "\([$a-z]\)/\1\2 "${NOTHING[0]}\3/' \
		-e "$2"'s/^\( *\)case \$/\1case ${NOTHING[0]}$/' "$1"
}

# SCRIPT ARGUMENT...
assertSameBehaviour() {
	script=$1
	shift
	for shell in dash bash; do
		(cd plain && CONFIG_SHELL=$shell "$shell" "./$script" "$@" 2>&1; echo "status $?") >plain.out
		(cd woven && CONFIG_SHELL=$shell "$shell" "./$script" "$@" 2>&1; echo "status $?") >woven.out
		assertEquals "$script $* on $shell" "$(cat plain.out)" "$(cat woven.out)"
	done
}

testConfigSubAndGuess() {
	mkdir plain woven
	for script in config.sub config.guess; do
		cp "/usr/share/misc/$script" plain
		"$ESHTRANS" "plain/$script" | cmp -s - "plain/$script" || fail "$script changed"
		weave "plain/$script" '1,$' | "$ESHTRANS" -w -o "woven/$script"
		assertHolds "woven/$script" __a_get
	done
	assertSameBehaviour config.guess
	assertHolds woven.out 'status 0'
	for name in amd64-linux arm-none-eabi i686-w64-mingw32 sun4; do
		assertSameBehaviour config.sub "$name"
		assertHolds woven.out 'status 0'
	done
	assertSameBehaviour config.sub no-such-thing
	assertHolds woven.out 'status 1'
}

testConfigure() {
	mkdir plain woven
	echo 'AC_INIT([x],[1]) AC_PROG_CC AC_CHECK_HEADERS([stdio.h absent.h]) AC_CHECK_SIZEOF([long])
AC_MSG_NOTICE([$ac_cv_sizeof_long])
AC_OUTPUT' >plain/configure.ac
	(cd plain && autoconf)
	"$ESHTRANS" -w plain/configure | cmp -s - plain/configure || fail 'configure changed'
	weave plain/configure '/^## Main body of script/,/CONFIG_STATUS=/' | "$ESHTRANS" -w -o woven/configure
	assertHolds woven/configure __a_get
	assertSameBehaviour configure
	assertHolds woven.out 'status 0'
}

# shellcheck source=/dev/null
. "$(command -v shunit2)"
