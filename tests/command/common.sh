# What the tests in this folder share. Each is a shunit2 suite that runs in a folder of its own.
# shellcheck shell=sh

: "${ESHTRANS:?name the program to test}"
root=$(cd "$(dirname "$0")/../.." && pwd)
export ESHTRANS root

# PROGRAM...: a missing one skips the suite, but in CI fails it.
need() {
	for program do
		command -v "$program" >/dev/null && continue
		echo "$program is not installed"
		[ -z "${CI-}" ] || exit 1
		exit 77
	done
}

setUp() {
	cd "$(mktemp -d "$SHUNIT_TMPDIR/case.XXXXXX")" || exit 1
}

# STATUS COMMAND...: runs it, and leaves what it said in the files `out` and `err`.
assertStatus() {
	wanted=$1
	shift
	"$@" >out 2>err && got=0 || got=$?
	assertEquals "the status of $*: $(cat err)" "$wanted" "$got"
}

# FILE TEXT
assertHolds() {
	grep -qF -- "$2" "$1" || fail "'$2' is not in: $(cat "$1")"
}

need shunit2
