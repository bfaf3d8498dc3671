// The arithmetic and the tests of random bash programs.

#include "random/bash_grammar.hpp"

namespace esh::test {

BashRules bashArithmeticRules() {
  return {
      {"expressionText", {"1+2", "i", "'j * 2'", "'n[1]'", "c++", "010", "''", "' 7 '", "'i > 0 ? 1 : 2'"}},
      {"counter", {"i", "j", "k", "n[0]", "n[-1]", "n[i & 3]", "n[c++ & 3]", "m[x]", "m[y]"}},
      {"number",
       {"0",         "1",  "2",       "7", "-3", "0x1f",    "010",         "2#101",       "<counter>",   "<counter>",
        "<counter>", "$i", "${n[1]}", "e", "$?", "<count>", "<counter>++", "<counter>--", "++<counter>", "--<counter>"},
       {"(<arithmetic>)", "(<arithmetic>)", "$((<arithmetic>))", "$(note <id> 1 4)", "(${e:-0})"}},
      {"number", {"none", "n[9]"}, {}, BashPlace::WithoutNounset},
      {"binary", {"+", "-", "*", "&", "|", "^", "<", "<=", ">", "==", "!=", "&&", "&&", "||", "||", ","}},
      {"arithmetic",
       {"<number>", "<number> <binary> <number>", "<change>"},
       {"<number> <binary> <number> <binary> <number>", "<number> ? <arithmetic> : <number>", "!<number>", "~<number>",
        "- <number>", "(<number> % 9) ** (<number> & 3)", "<number> / (<number> | 1)", "<number> % (<number> | 1)",
        "<number> << (<number> & 3)", "<number> >> 1", "<change>, <arithmetic>", "<number> && (<change>)",
        "<number> ? (<change>) : (<change>)"}},
      {"change",
       {"<counter> = <number>", "<counter> += <number>", "<counter> -= <number>", "<counter> ^= <number>",
        "<counter> *= 2", "<counter> %= 5", "<counter>++", "--<counter>"},
       {"<counter> = <arithmetic>", "i = j = <number>"}},
  };
}

BashRules bashTestRules() {
  return {
      {"regexText", {"'^(a|b)(.*)$'", "'[[:alpha:]]+'", "'(.) (.)'", R"('\*')", "'^$'", "'(x)?(b)'"}},
      {"regex",
       {"a", "^a", "b$", "^[a-c]+$", "(a)(.)", "^(.)(.*)$", "([0-9]+)|(b)", "$re", R"("$p")", R"(^"$q"(.*))",
        "[[:space:]]", R"(\.(.))", "(a|X){2}", "(a b)", "[^a]+", "'*'"}},
      {"comparison", {"-eq", "-ne", "-lt", "-le", "-gt", "-ge"}},
      {"operand", {R"("<expansion>")", "<scalar>", "<expansion>", "abc", "'a b'", "f1", "É"}},
      {"numeral", {"1", "i", "$j", "e", "$?", "c++", "<count>", "n[1]"}, {"$((<arithmetic>))"}},
      {"condition",
       {"<operand> == <pattern>", "<operand> != <pattern>", "<operand> = <string>", "<operand> < <operand>",
        "-n <operand>", "-z <operand>", R"("<expansion>")", "<numeral> <comparison> <numeral>", "<operand> =~ <regex>",
        "-v u", "-v b[1]", "-v h[k]", "-f <operand>"},
       {"<condition> && <condition>", "<condition> || <condition>", "! ( <condition> )",
        "( <condition> || <condition> ) && <condition>", "<condition> || <condition> && <condition>"}},
      // Without its `&& :`, a failure inside `! { }` would run the ERR trap on bash, but only while `set -e` is off.
      {"test",
       {"[[ <condition> ]]", "[[ <condition> ]]", "[[ <condition> ]]", "(( <arithmetic> ))", "(( <arithmetic> ))",
        "[ <string> == <string> ]", R"sh([ "$((<arithmetic>))" <comparison> 1 ])sh", R"(let "<change>")",
        "status \"$((c++ % 3))\"", "s=$(note <id> 2 <string>)"},
       {"! { <test> && :; }", "! [[ <condition> ]]", "<test> && <test>", "<test> || <test>", "{ <list>\n}",
        "( <child>\n)", "<pipeline>"}},
  };
}

}  // namespace esh::test
