#!/bin/sh
# The command with --from bash, and the example that is written in bash.
# shellcheck disable=SC2016 # the expansions are bash's
. "$(dirname "$0")/common.sh"
need busybox dash shellcheck

testEntryPointNeedsOnlyBusybox() {
	assertStatus 0 "$ESHTRANS" --from bash -Werror "$root/examples/entrypoint/entrypoint.sh" -o entry.sh
	mkdir bin hooks
	for applet in $(busybox --list); do ln -s "$(command -v busybox)" "bin/$applet"; done
	printf '#!%s/bin/sh\nprintf "[%%s]" "$@"\n' "$PWD" >bin/app-server
	chmod +x bin/app-server
	echo 'echo hooked' >'hooks/a b.hook'
	echo "it's secret" >password
	# shellcheck disable=SC2317 # the checks call it
	start() { env -i PATH="$PWD/bin" CONFIG=app.conf HOOKS=hooks APP_PASSWORD_FILE=password APP_PORT="$port" sh entry.sh "$@"; }
	port=0443
	assertStatus 0 start --name 'x *'
	assertEquals 'hooked|[--config][app.conf][--name][x *]' "$(tr '\n' '|' <out)"
	assertEquals "log_level = info|password = it\\'s\\ secret|port = 0443|workers = 2|" "$(tr '\n' '|' <app.conf)"
	assertHolds err '[INFO ] running a b.hook'
	port=70000
	assertStatus 2 start true
	assertHolds err 'not a port: 70000'
}

testRunAndCheck() {
	printf '#!/bin/bash\nwords=("$@")\n[[ ${BASH_SOURCE[0]} == "$0" ]] && echo "${words[-1]^}"\n' >a.sh
	assertEquals 'Two words' "$("$ESHTRANS" run --from bash --shell dash a.sh one 'two words')"
	assertEquals 'Last' "$("$ESHTRANS" run --from bash --shell bash a.sh last)"
	printf 'coproc cat\necho fine\nexec 3<>/dev/tcp/host/80\n' >b.sh
	assertStatus 1 "$ESHTRANS" check --from bash a.sh b.sh
	assertHolds err 'b.sh:1:1: error'
	assertHolds err 'b.sh:3:6: error'
}

testSourcedFilesGoIntoTheOutputAndTheDepfile() {
	mkdir src shared elsewhere
	printf 'source "$(dirname "$0")/near.sh"\nsource far.sh\necho "${near[1]} ${far[1]}"\n' >src/main.sh
	echo 'near=(a b)' >src/near.sh
	echo 'far=(c d)' >shared/far.sh
	assertStatus 0 "$ESHTRANS" --from bash -Werror -I shared src/main.sh -o elsewhere/out.sh --depfile out.d
	assertEquals 'elsewhere/out.sh: src/main.sh src/near.sh shared/far.sh' "$(head -n 1 out.d)"
	rm -r src shared
	assertEquals 'b d' "$(dash elsewhere/out.sh)"
}

testRuntimeInAFile() {
	printf 'trap "echo \\${a[1]}" USR1\na=(x y)\nkill -USR1 $$\n' >a.sh
	"$ESHTRANS" runtime -o esh.sh
	assertStatus 0 "$ESHTRANS" --from bash --runtime esh.sh a.sh -o out.sh
	assertFalse 'the runtime is bundled' "grep -q '^__bash_array()' out.sh"
	assertEquals y "$(dash out.sh)"
	sed 's/^__esh_version=[0-9.]*/__esh_version=1.0.0/' esh.sh >old && mv old esh.sh
	assertStatus 1 dash out.sh
	assertHolds err 'not 1.0.0'
}

testPlainShKeepsItsText() {
	printf '#!/bin/bash -e\n# A comment.\nfor f in *; do ls -d "$f"; done\n' >a.sh
	assertEquals "$(sed '1s|.*|#!/bin/sh -e|' a.sh)" "$("$ESHTRANS" --from bash a.sh)"
}

testCommentsStayWhereHelpFindsThem() {
	printf '#!/bin/bash\n# usage: tool\nset -e\n\n# -v  say more\na=(1)\ngrep "^# " "$0"; sed -n 5p "$0"\n' >a.sh
	"$ESHTRANS" --from bash a.sh -o out.sh
	assertEquals "$(bash a.sh)" "$(dash out.sh)"
}

testFilesAsEditorsSaveThem() {
	printf '\357\273\277a=(x y)\r\necho "${a[1]}"\r\n' >crlf.sh
	printf 'a=(x \351)\necho "${a[1]}"\n' >latin.sh
	assertEquals y "$("$ESHTRANS" run --from bash --shell dash crlf.sh)"
	assertEquals "$(printf '\351')" "$("$ESHTRANS" run --from bash --shell dash latin.sh)"
}

testHugeAndDeepInput() {
	echo 'n=0; for i in {1..20000}; do n=$i; done; echo "$n"' >long.sh
	assertEquals 20000 "$("$ESHTRANS" run --from bash --shell dash long.sh)"
	assertTrue 'the range is written out' "[ $("$ESHTRANS" --from bash long.sh | wc -c) -lt 10000 ]"
	echo 'echo {a..z}{a..z}{a..z}{a..z}{a..z}{a..z}' >wide.sh
	assertStatus 1 "$ESHTRANS" --from bash wide.sh
	assertHolds err 'too many words'
	for opener in '[[ ( ' '${a[' '$((' '<( ' '@('; do
		awk -v text="$opener" 'BEGIN { printf "x=1; "; while (n++ < 5000) printf "%s", text }' >deep.sh
		assertStatus 1 "$ESHTRANS" --from bash deep.sh
	done
}

testWithoutTheFlagErrorsMentionIt() {
	echo 'a=(x y)' >a.sh
	assertStatus 1 "$ESHTRANS" a.sh
	assertHolds err '--from bash'
}

testOutputIsPosixToShellCheck() {
	"$ESHTRANS" --from bash "$root/examples/entrypoint/entrypoint.sh" -o entry.sh
	assertStatus 0 shellcheck -s sh -S error entry.sh
	assertEquals '' "$(shellcheck -s sh -f gcc -e SC3043 entry.sh | grep 'SC3[0-9]*')"
}

testGoldenTranslation() {
	cp "$root/examples/entrypoint/entrypoint.sh" .
	"$ESHTRANS" --from bash entrypoint.sh | sed '1,/^ # The program\.$/d' >program
	[ -z "${UPDATE-}" ] || cp program "$root/tests/golden/entrypoint.golden"
	assertHolds program __bash_
	diff -u "$root/tests/golden/entrypoint.golden" program || fail 'it differs; if that is meant, run this test with UPDATE=1'
}

# shellcheck source=/dev/null
. "$(command -v shunit2)"
