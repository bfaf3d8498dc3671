#!/bin/sh
# The command's options, statuses and messages, and `eshtrans run`.
# shellcheck disable=SC2016 # the scripts under test are written in single quotes
. "$(dirname "$0")/common.sh"
need jq script dash bash busybox mksh ksh93 yash zsh

testStandardInput() {
	assertEquals b "$(echo 'a=@(a b); echo "${a[1]}"' | "$ESHTRANS" | sh)"
	echo 'a=@(' >bad
	assertStatus 1 "$ESHTRANS" - <bad
	assertHolds err '<stdin>:1:3: error'
}

testWrongCalls() {
	: >a.esh
	for call in --nothing 'a.esh a.esh' 'a.esh --depfile d' 'a.esh -Wall' 'a.esh --color red' run check 'check --format xml a.esh' 'runtime a.esh'; do
		# shellcheck disable=SC2086 # several words
		assertStatus 2 "$ESHTRANS" $call
		assertHolds err --help
	done
}

testMissingInput() {
	assertStatus 1 "$ESHTRANS" absent.esh
	assertHolds err 'absent.esh: error: cannot read: No such file'
	assertStatus 1 "$ESHTRANS" .
	assertHolds err directory
}

testHelpAndVersion() {
	assertStatus 0 "$ESHTRANS" --help
	assertHolds out Examples:
	assertStatus 0 "$ESHTRANS" run --help
	assertHolds out --shell
	assertStatus 0 "$ESHTRANS" --version
	assertHolds out 'eshtrans 1.'
}

testWarningOptions() {
	echo 'echo "${s/a/b}"' >a.esh
	assertStatus 0 "$ESHTRANS" a.esh
	assertHolds err 'a.esh:1:7: warning:'
	assertStatus 1 "$ESHTRANS" -Werror a.esh -o a.sh
	assertHolds err 'a.esh:1:7: error:'
	assertFalse '[ -e a.sh ]'
	assertStatus 0 "$ESHTRANS" -w -Werror a.esh
	assertEquals '' "$(cat err)"
}

testWarningsHaveNames() {
	printf 'a=@(x, y)\nrm $a\n' >a.esh
	assertStatus 0 "$ESHTRANS" check --format json a.esh
	assertEquals 'comma collection-as-word' "$(jq -r 'map(.name) | join(" ")' out)"
	assertStatus 0 "$ESHTRANS" -Werror -Wno-comma a.esh
	assertHolds err 'warning: this gives rm a reference, not the values of the collection [collection-as-word]'
	assertStatus 1 "$ESHTRANS" -Werror=all -Wno-comma a.esh
	assertStatus 1 "$ESHTRANS" -Werror=collection-as-word a.esh
	assertHolds err 'a.esh:1:6: warning:'
	assertStatus 0 "$ESHTRANS" -Werror=all -Wno-comma -Wno-collection-as-word a.esh
	assertEquals '' "$(cat err)"
	assertStatus 2 "$ESHTRANS" -Wno-commas a.esh
	assertHolds err "there is no warning 'commas'"
}

testAnErrorListsItsCalls() {
	echo 'price(row) { return "${row.cost[0]}"; }' >lib.esh
	printf '%s\n' '. ./lib.esh' 'set -u' 'walk(n) {' '	fine' '	[ "$n" = 0 ] || walk 0' '	: "${price(%())}"' '}' 'fine() { :; }' 'walk 1' >a.esh
	calls="lib.esh:1: row.cost[0]: element 'cost' is not set|  called from a.esh:6: price(%())|  called from a.esh:5: walk 0|"
	assertStatus 1 "$ESHTRANS" run a.esh
	assertEquals "$calls  called from a.esh:9: walk 1|" "$(sed 's|^\./||' err | tr '\n' '|')"
	assertStatus 0 "$ESHTRANS" -g a.esh -o a.sh
	assertStatus 1 ./a.sh
	assertHolds err 'called from a.esh:9'
	assertStatus 0 "$ESHTRANS" a.esh -o a.sh
	assertStatus 1 ./a.sh
	assertEquals 1 "$(wc -l <err)"
}

testTraceShowsTheSourceAlone() {
	printf '%s\n' 'a=@(x y)' 'for one in "${a[@]}"; do' '	[ "$one" = x ] && continue' '	false; echo "$? $one" | cat' 'done' >a.esh
	assertStatus 0 "$ESHTRANS" run --trace a.esh
	assertEquals '1 y' "$(cat out)"
	assertEquals '1: a=@(x y)|2: for one in "${a[@]}"|3: [ "$one" = x ]|3: continue|3: [ "$one" = x ]|4: false|4: echo "$? $one" | cat|' \
		"$(sed 's/^+ a.esh://' err | tr '\n' '|')"
	echo 'echo plain' >b.esh
	assertStatus 0 "$ESHTRANS" run --trace b.esh
	assertEquals '+ b.esh:1: echo plain' "$(cat err)"
}

testColor() {
	echo ')' >a.esh
	escape=$(printf '\033')
	assertStatus 1 "$ESHTRANS" --color always a.esh
	assertHolds err "$escape"
	assertContains "$(TERM=xterm NO_COLOR='' script -qc '"$ESHTRANS" a.esh' /dev/null </dev/null)" "$escape"
	for said in "$(TERM=xterm NO_COLOR=1 script -qc '"$ESHTRANS" a.esh' /dev/null </dev/null)" "$("$ESHTRANS" a.esh 2>&1)"; do
		assertContains "$said" 'a.esh:1:1: error:'
		assertNotContains "$said" "$escape"
	done
}

testCheckAsJson() {
	echo 'a=@(1, 2)' >'w"1.esh'
	echo 'a=(1)' >e.esh
	assertStatus 1 "$ESHTRANS" check --format json 'w"1.esh' e.esh absent.esh
	assertEquals 'w"1.esh:1:6:warning e.esh:1:3:error absent.esh:1:1:error' \
		"$(jq -r 'map("\(.file):\(.line):\(.column):\(.severity)") | join(" ")' out)"
	: >clean.esh
	assertStatus 0 "$ESHTRANS" check --format json clean.esh
	assertEquals '[]' "$(cat out)"
}

testIncludePathAndDepfile() {
	mkdir 'my lib'
	echo 'f(x) { return "<$x>"; }' >'my lib/f$.esh'
	echo ". './f\$.esh'; echo \"\${f(1)}\"" >a.esh
	assertStatus 1 "$ESHTRANS" a.esh
	assertStatus 0 "$ESHTRANS" a.esh -I 'my lib' -o a.sh --depfile a.d
	assertEquals '<1>' "$(./a.sh)"
	assertEquals 'a.sh: a.esh my\ lib/f$$.esh' "$(head -n 1 a.d)"
}

testRunIsTheScriptsOwn() {
	echo 'a=@("$0" "$@"); read -r line; printf "[%s]" "${a[@]}" "$line"; (: <&9) 2>/dev/null && echo leaked; exit 7' >a.esh
	echo input >in
	for shell in sh dash bash 'busybox sh' mksh ksh93 yash 'zsh --emulate sh'; do
		assertStatus 7 "$ESHTRANS" run --shell "$shell" a.esh --help -- '[a,b]' '' <in
		assertEquals "$shell" '[a.esh][--help][--][[a,b]][][input]' "$(cat out)"
	done
}

testRunKeepsAliases() {
	echo 'alias far="echo sourced"' >aliases.sh
	printf '%s\n' 'alias near="echo own"; . ./aliases.sh' 'a=@(x)' 'near "${a[0]}"' far >a.esh
	for shell in dash 'bash --posix' 'busybox sh' mksh ksh93 yash 'zsh --emulate sh'; do
		assertEquals "$shell" 'own x sourced' "$("$ESHTRANS" run --shell "$shell" a.esh | xargs)"
	done
}

testRunKeepsTheShellsOptionsAndDescriptors() {
	echo 'a=@("$#"); echo "${a[0]}" * "$GIVEN" >&4; false; echo on >&4' >a.esh
	for shell in dash ksh93; do
		assertStatus 1 env GIVEN=value "$ESHTRANS" run --shell "$shell -ef" a.esh 4>four
		assertEquals "$shell" '0 * value' "$(cat four)"
	done
}

testRunPassesSignalsAndAnySize() {
	echo 'a=@(); echo $$; kill -TERM $$' >a.esh
	{ echo 'n=@(0)'; yes ': a line of a very long script' | head -n 100000; echo 'echo "${n[0]}"'; } >long.esh
	for shell in sh ksh93; do
		assertStatus 143 sh -c 'echo $$; exec "$ESHTRANS" run --shell "$1" a.esh' sh "$shell"
		assertEquals "one process on $shell" 2 "$(grep -cx "$(head -n 1 out)" out)"
		assertEquals 0 "$("$ESHTRANS" run --shell "$shell" long.esh)"
	done
	assertStatus 2 "$ESHTRANS" run --shell absent-shell a.esh
	assertHolds err absent-shell
}

testRunAsShebang() {
	printf '#!/usr/bin/env -S eshtrans run\na=@("$@"); echo "${a[-1]}"\n' >tool
	chmod +x tool
	assertEquals -o "$(PATH=$(dirname "$ESHTRANS"):$PATH ./tool x -o)"
}

testLimitsUnderAMemoryCap() {
	for opener in '@(' '$(' '( '; do
		{ printf 'echo x; x='; [ "$opener" != '( ' ] || printf '1; '; yes "$opener" | head -n 100000 | tr -d '\n'; } >deep.esh
		assertStatus 1 sh -c 'ulimit -v 1000000; exec "$ESHTRANS" deep.esh'
		assertHolds err 'deeper than 200'
	done
	{ echo 'a=@(1)'; yes ': "${a[0]}" &&' | head -n 50000; echo :; } >chain.esh
	assertStatus 0 sh -c 'ulimit -v 1000000; exec "$ESHTRANS" chain.esh'
	assertStatus 1 sh -c 'ulimit -v 1000000; yes | "$ESHTRANS"'
	assertHolds err '64 MiB'
}

# shellcheck source=/dev/null
. "$(command -v shunit2)"
