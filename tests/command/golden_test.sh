#!/bin/sh
# The translations of tests/golden, so that a change to generated code shows in review. UPDATE=1 writes them anew.
. "$(dirname "$0")/common.sh"

assertGolden() {
	for source in "$root"/tests/golden/*.esh; do
		cp "$source" .
		"$ESHTRANS" "-$1" "${source##*/}" -o out.sh || fail "$source does not translate"
		sed '1,/^# The program\.$/d' out.sh >program
		golden=${source%.esh}.$1.golden
		[ -z "${UPDATE-}" ] || cp program "$golden"
		assertTrue "$golden is empty" "[ -s '$golden' ]"
		diff -u "$golden" program || fail "$golden differs; if that is meant, run this test with UPDATE=1"
	done
}

testOptimized() {
	assertGolden O1
}

testUnoptimized() {
	assertGolden O0
}

# shellcheck source=/dev/null
. "$(command -v shunit2)"
