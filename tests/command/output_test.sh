#!/bin/sh
# Reading sources, writing scripts, and where their runtime comes from.
# shellcheck disable=SC2016 # the scripts under test are written in single quotes
. "$(dirname "$0")/common.sh"

testOutputIsReplacedOnlyOnSuccess() {
	echo old >a.sh
	echo 'a=@(' >a.esh
	assertStatus 1 "$ESHTRANS" a.esh -o a.sh
	assertEquals old "$(cat a.sh)"
	echo 'a=@(new); echo "${a[0]}"' >a.esh
	ln -s a.sh link
	assertStatus 0 "$ESHTRANS" a.esh -o link
	assertEquals new "$(./a.sh)"
	assertEquals 'a.esh a.sh err link out' "$(find . ! -name . | sed 's|^\./||' | sort | xargs)"
}

testOutputWithoutShebangIsNotExecutable() {
	echo 'echo plain' >a.esh
	assertStatus 0 "$ESHTRANS" a.esh -o a.sh
	assertEquals 'echo plain' "$(cat a.sh)"
	assertFalse '[ -x a.sh ]'
}

testDescriptorsAreWrittenWhereTheyStand() {
	echo 'echo plain' >a.esh
	ln -s /dev/stdout link
	ln -s /dev/fd folder
	for output in /dev/stdout /dev/stderr /dev/fd/1 /dev/fd/5 /proc/self/fd/5 link folder/5; do
		[ -d "$(dirname "$output")" ] || continue
		echo old >log
		"$ESHTRANS" a.esh -o "$output" >>log 2>&1 5>&1
		assertEquals "$output" 'old echo plain' "$(xargs <log)"
		{ echo before; "$ESHTRANS" a.esh -o "$output" 2>&1 5>&1; echo after; } >log
		assertEquals "$output" 'before echo plain after' "$(xargs <log)"
	done
	echo old >log
	"$ESHTRANS" a.esh -o a.sh --depfile /dev/stdout >>log
	assertEquals 'old a.sh: a.esh' "$(xargs <log)"
	assertEquals "/dev/stdout: $(pwd -P)/a.esh" "$({ "$ESHTRANS" a.esh -o /dev/stdout --depfile /dev/stderr | cat >a.sh; } 2>&1)"
	assertStatus 1 "$ESHTRANS" a.esh -o /dev/fd/5 5<log
	assertEquals 'old a.sh: a.esh' "$(xargs <log)"
	assertStatus 0 "$ESHTRANS" a.esh -o 1
	assertEquals 'echo plain' "$(cat 1)"
}

testOutputIsNeverAnInput() {
	echo 'x=1' >b.esh
	echo '. ./b.esh' >a.esh
	ln a.esh same
	for output in a.esh ./same b.esh; do assertStatus 2 "$ESHTRANS" a.esh -o "$output"; done
	assertStatus 2 "$ESHTRANS" a.esh -o a.sh --depfile b.esh
	assertStatus 2 "$ESHTRANS" a.esh -o a.sh --depfile ./a.sh
	assertStatus 2 "$ESHTRANS" -o same <a.esh
	assertEquals '. ./b.esh x=1' "$(cat a.esh b.esh | xargs)"
}

testWriteErrors() {
	echo 'a=@()' >a.esh
	assertStatus 1 "$ESHTRANS" a.esh -o absent/a.sh
	assertHolds err 'absent/a.sh: error: cannot write: No such file'
	assertStatus 1 "$ESHTRANS" a.esh -o /dev/full
	assertHolds err 'No space left'
	assertStatus 1 sh -c '"$ESHTRANS" a.esh >/dev/full'
	assertHolds err 'No space left'
}

testFileNamesStayText() {
	name='it'\''s "$(touch ran)" `touch ran` %s \n.esh'
	echo 'a=@(1); for i in 1; do a[-5]=x; done' >"$name"
	"$ESHTRANS" "$name" -o a.sh
	assertStatus 1 sh a.sh
	assertHolds err "$name:1: a[-5]: array index out of bounds"
	assertFalse '[ -e ran ]'
}

testEncodingsGiveTheCleanResult() {
	printf '#!/bin/sh\na=@(caf\303\251)\ncat <<E\n${a[0]}\nE\n' >clean
	"$ESHTRANS" <clean >expected
	assertEquals "$(printf 'caf\303\251')" "$(sh expected)"
	{ printf '\357\273\277'; cat clean; } >marked
	awk '{ printf "%s\r\n", $0 }' clean >crlf
	iconv -f UTF-8 -t UTF-16 crlf >wide
	for variant in marked crlf wide; do "$ESHTRANS" <"$variant" | cmp -s - expected || fail "$variant differs"; done
	printf 'a=@(caf\351)\nprintf %%s "${a[0]}"' >latin
	assertEquals '63 61 66 e9' "$("$ESHTRANS" <latin | sh | od -An -tx1 | xargs)"
}

testSourcedRuntime() {
	mkdir -p app/bin app/lib
	"$ESHTRANS" runtime -o app/lib/esh.sh
	echo 'h=%(a-b=1); for i in 1; do echo "${h{a-b}}"; done' | "$ESHTRANS" --runtime ../lib/esh.sh -o app/bin/tool
	assertEquals 1 "$(app/bin/tool)"
	assertEquals 1 "$(cd app/bin && sh tool)"
	sed 's/^__esh_version=[0-9.]*/__esh_version=99.0.0/' app/lib/esh.sh >newer
	mv newer app/lib/esh.sh
	assertStatus 1 app/bin/tool
	assertHolds err 'not 99.0.0'
	rm app/lib/esh.sh
	assertStatus 1 app/bin/tool
	assertHolds err 'cannot read the esh runtime'
}

testNoRuntime() {
	"$ESHTRANS" runtime -o esh.sh
	echo 'a=@(x y); echo "${a[1]}"' | "$ESHTRANS" --runtime none -o part.sh
	assertNotContains "$(cat part.sh)" '__a_new()'
	assertEquals y "$(sh -c '. ./esh.sh; . ./part.sh')"
}

testOptionsGivenToTheShell() {
	echo 'n=%(); for i in 1 2; do a=@(secret); push a more; n{k}=$((${n{k}:-0} + 1)); done; env | grep -c "^__[ah][0-9]" || :; : "${n.none}"; echo on' |
		"$ESHTRANS" -o a.sh
	assertEquals '0 on' "$(sh -aef a.sh | xargs)"
	assertStatus 1 sh -u a.sh
	assertHolds err "'none' is not set"
}

# The second line of `times` is what child processes have used.
testAccessDoesNotFork() {
	echo 'f(x) { return "$x"; }; a=@(x y); h=%(é/k=v); s=text
		for i in "${range(300)[@]}"; do push a "${f("${h{é/k}}${s[1]}")}"; for k v in h; do : "${a[@]}"; done; pop a; done; times' |
		"$ESHTRANS" -o a.sh
	assertEquals '0m0.000000s 0m0.000000s' "$(dash a.sh | tail -n 1)"
}

# shellcheck source=/dev/null
. "$(command -v shunit2)"
