#!/bin/sh
# Tests the translated library under shunit2, on whichever shell runs this file.
#
# usage: eshtrans semver.esh -o semver.sh && LIBRARY=./semver.sh dash semver_test.sh

# shellcheck source=/dev/null
. "${LIBRARY:?name the translated library}"

testVersionsAscend() {
	set -- 0.9.9 1.0.0-alpha 1.0.0-alpha.1 1.0.0-alpha.beta 1.0.0-beta.2 1.0.0-beta.11 1.0.0 1.2.0 v1.10.0
	while [ "$#" -gt 1 ]; do
		assertTrue "$1 is before $2" "semver_before $1 $2"
		assertFalse "$2 is not before $1" "semver_before $2 $1"
		shift
	done
}

testBuildDataIsIgnored() {
	assertFalse 'semver_before 1.0.0+a 1.0.0+b-c'
	assertFalse 'semver_before 1.0.0+b-c 1.0.0+a'
}

testOtherTextHasItsOwnStatus() {
	semver_before 1.0 1.0.0 && status=0 || status=$?
	assertEquals 2 "$status"
}

testLatest() {
	assertEquals 2.0.0 "$(semver_latest 1.9.0 2.0.0-rc.1 2.0.0 1.10.3)"
}

# shunit2 would look for zsh's own options, which its sh mode does not list.
unset ZSH_VERSION
# shellcheck source=/dev/null
. "$(command -v shunit2)"
