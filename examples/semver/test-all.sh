#!/bin/sh
# Translates the library once, and runs its tests on several shells.
#
# usage: test-all.sh [SHELL...]
set -eu
here=$(dirname "$0")
LIBRARY=$(mktemp)
export LIBRARY
trap 'rm -f "$LIBRARY"' EXIT

"${ESHTRANS:-eshtrans}" -Werror=all "$here/semver.esh" -o "$LIBRARY"
[ "$#" -gt 0 ] || set -- dash bash 'busybox sh'
for shell do
	echo "== $shell"
	$shell "$here/semver_test.sh"
done
