#!/bin/sh
# Generated code adds no ShellCheck warnings, and hides none of the script's own.
# shellcheck disable=SC2016 # the scripts under test are written in single quotes
. "$(dirname "$0")/common.sh"
need shellcheck

assertClean() {
	"$ESHTRANS" "$@" -o out.sh || fail "$* does not translate"
	shellcheck -s sh -S warning -f gcc out.sh >said || fail "$*: $(cat said)"
}

testExamplesAndBenchmarks() {
	for source in "$root"/examples/*.esh "$root"/examples/*/*.esh "$root"/tests/bench/*.esh; do assertClean "$source"; done
}

# Translated bash uses `local`, which draws a warning.
testHotCodeFromBashHasNoErrors() {
	"$ESHTRANS" --from bash "$root/tests/bench/heap.bash" -o out.sh || fail 'it does not translate'
	shellcheck -s sh -S error -f gcc out.sh >said || fail "$(cat said)"
}

testEveryWayToTranslate() {
	for flags in -O1 -O0 '--runtime none' '--runtime esh.sh'; do
		# shellcheck disable=SC2086 # several words
		assertClean $flags "$root/tests/command/constructs.esh"
	done
	{ echo 'set -a'; cat "$root/tests/command/constructs.esh"; } >exporting.esh
	assertClean exporting.esh
	{ cat "$root/tests/command/constructs.esh"; echo 'on_signal() { push list x; }; trap on_signal USR1'; } >trapping.esh
	assertClean trapping.esh
}

testTheScriptsOwnFaultsStillShow() {
	printf 'a=@(1)\nunused=1\necho "$never_set ${a[0]}"\ncd /tmp\n' | "$ESHTRANS" -o out.sh
	shellcheck -s sh -S warning -f gcc out.sh >said
	for code in SC2034 SC2154 SC2164; do assertHolds said "$code"; done
}

# shellcheck source=/dev/null
. "$(command -v shunit2)"
