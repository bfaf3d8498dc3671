#!/bin/sh
# from_json and to_json against jq.
# shellcheck disable=SC2016 # the scripts under test are written in single quotes
. "$(dirname "$0")/common.sh"
need jq

oneTimeSetUp() {
	copy=$SHUNIT_TMPDIR/copy.sh
	printf '%s\n' 'doc=${from_json("$(cat)")}; printf "%s\n" "${to_json(doc)}"' | "$ESHTRANS" -o "$copy"
}

testRoundTripAgreesWithJq() {
	jq -n '{
		every: [range(1; 300) | [.] | implode],
		keys: ([range(1; 200) | {key: ([., 97] | implode), value: .}] | from_entries),
		far: ([2047, 2048, 55295, 57344, 65535, 65536, 1114111] | implode),
		rows: [range(300) | {id: ., name: "row \(.)", tags: [true, false, null, "1", -0.5], empty: [{}, [], ""]}]
	}' >plain.json
	jq -a . plain.json >escaped.json
	jq -c . plain.json >expected
	assertHolds expected '"row 299"'
	for file in plain.json escaped.json; do
		sh "$copy" <"$file" | jq -c . | cmp -s - expected || fail "$file differs"
	done
}

testNumbersKeepTheirSpelling() {
	text='[1.50,-0,1E+2,0.1e-07,12345678901234567890123,"007"]'
	assertEquals "$text" "$(printf %s "$text" | sh "$copy")"
}

testWhatIsNotJson() {
	for text in '' '[1,]' '{"a":1,}' '[01]' '[1.]' '[.5]' '[+1]' '[1 2]' '{a:1}' "['a']" '["\x"]' '["\u12"]' '["\ud800"]' '["\udc00\ud800"]' \
		'["\u0000"]' '[tru]' '[nulll]' '[1]]' '[' '{"a"' '"a' '["	"]' '// c' "$(printf '["\351"]')"; do
		printf %s "$text" >bad.json
		assertStatus 1 sh "$copy" <bad.json
		assertHolds err 'bad JSON at line 1, column'
	done
}

testNestingHasALimit() {
	nest() { yes '[' | head -n "$1" | tr -d '\n'; yes ']' | head -n "$1" | tr -d '\n'; }
	assertEquals "$(nest 200)" "$(nest 200 | sh "$copy")"
	nest 201 >deep.json
	assertStatus 1 sh "$copy" <deep.json
	assertHolds err 'column 201: nesting is deeper than 200'
}

# shellcheck source=/dev/null
. "$(command -v shunit2)"
