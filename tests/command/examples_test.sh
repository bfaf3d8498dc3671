#!/bin/sh
# The examples, under the shell that TEST_SHELL names.
. "$(dirname "$0")/common.sh"
need "${TEST_SHELL%% *}"

# SOURCE: translates it to example.sh, without a warning.
build() {
	"$ESHTRANS" -Werror=all "$root/examples/$1" -o example.sh || fail "$1 does not translate"
}

example() {
	$TEST_SHELL ./example.sh "$@"
}

testHelloIsTheProgramInTheReadme() {
	build hello.esh
	assertEquals 'http: web1, web2|cache: web1|sql: db1|' "$(example | tr '\n' '|')"
	assertContains "$(cat "$root/README.md")" "$(tail -n +2 "$root/examples/hello.esh")"
}

testInstaller() {
	build installer/install.esh
	assertEquals 'phrases 1.4 settings 1.0 command 2.10' "$(example "$root/examples/installer/manifest.json" 'my prefix' | xargs)"
	assertEquals 'Good morning.' "$('my prefix/bin/greet')"
	assertEquals '{"product":"greeter","installed":{"phrases":"1.4","settings":"1.0","command":"2.10"}}' "$(cat 'my prefix/receipt.json')"
	echo '{"components": {"a": {"needs": ["b"]}, "b": {"needs": ["a"]}}}' >cycle.json
	assertStatus 1 example -n cycle.json prefix a
	assertHolds err 'a -> b -> a'
}

testLogReport() {
	build log-report/report.esh
	assertEquals '3 hits 10910 bytes /docs/a-b.html 2 hits 2400 bytes / 1 hits 90 bytes /login 2xx: 4 3xx: 1 4xx: 1 5xx: 1 lines not understood: 1' \
		"$(example <"$root/examples/log-report/access.log" | xargs)"
}

testContainerWrapper() {
	build container/in-container.esh
	printf '#!/bin/sh\nprintf "[%%s]" "$@"\n' >engine
	chmod +x engine
	assertEquals "[run][--rm][--workdir][$PWD][--volume][$PWD:$PWD][--env][A=it's *][--env][B=b c][image][ls][x y]" \
		"$(export ENGINE=./engine B='b c'; example -e A=1 -e B -e "A=it's *" -m . image ls 'x y' </dev/null)"
}

testVendoredRuntime() {
	"$ESHTRANS" runtime -o esh.sh
	cp "$root/examples/vendored/duplicates.sh" example.sh
	echo same | tee a 'b c' >d
	echo other >e
	assertEquals 'a = b c = d' "$(example a e 'b c' d)"
}

testSemverSuite() {
	assertStatus 0 sh "$root/examples/semver/test-all.sh" "$TEST_SHELL"
	assertHolds out OK
}

# shellcheck source=/dev/null
. "$(command -v shunit2)"
