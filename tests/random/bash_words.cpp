// The words, patterns and expansions of random bash programs.

#include "random/bash_grammar.hpp"

namespace esh::test {

BashRules bashWordRules() {
  return {
      {"literal", {"abc",      "aXbXa",    "''",      "'a b'",      "' b  a '",    "'*'",    "'f?'", R"("it's")",
                   R"('a"b')", R"('a\b')", R"('b\')", R"($'a\nb')", R"($'b\t\n')", "'é日a'", "Éb",   "-n",
                   "a:b::c",   "12",       "'$c'",    "'[a]'",      "'a&b'",       "/a/b.c"}},
      {"oddKey",
       {"'a b'", R"("it's")", "'*x'", R"('a\b')", "é", R"($'a\nb')", "-1", "a.b/c", "'$c'", R"('"')", "'x]'"}},
      {"nameText", {"s", "p", "'a[2]'", "'h[k]'", "i", "1", "'n[i & 3]'"}},
      {"separators", {":", "''", "' :'", R"($'\n')", "a", "', '", "'1 '", "_"}},
      // Beside a list in the same quotes, bash splits a $(( )) and drops an empty value, so neither stands there.
      {"word",
       {"<literal>", R"("<scalar>")", R"("<expansion>")", R"("<expansion>")", "<expansion>", R"("<fields>")",
        R"("<fields>")", "<fields>"},
       {R"("<text>")", R"("x<fields>y")", "<expansion>.<literal>", R"(<expansion>"<expansion>")",
        R"({x,y}"<expansion>")", "w{1..3}", R"("$key<fields>")"}},
      {"word", {R"("$@")", R"("$*")"}},
      // bash joins these before it splits them, which adds empty fields unless IFS starts with a space.
      {"word", {"$@", "$*"}, {}, BashPlace::WithPlainIfs},
      {"words", {"<word>", "<word> <word>"}, {"<word> <word>", "<word> <word> <word>"}},
      // In a here-document, bash joins $* with spaces whatever IFS is.
      {"text", {"<expansion>", "-<expansion> <expansion>"}, {"<expansion><expansion>", R"(\"<expansion>\\'\$)"}},
      {"string", {"<literal>", R"("<expansion>")"}, {R"("<text>")"}},
      {"value", {"<string>", "<expansion>"}, {"<expansion>.<literal>", R"("<joined>")", "w<expansion><expansion>"}},
      {"default", {"", "d", "d e", "<scalar>", R"("<scalar>")"}, {"<expansion>", R"("<text>")", "<expansion> x"}},
      {"pattern",
       {"a",         "b",    "?",         "*",        "a*",          "*b",
        "*a*",       "[ab]", "[!a]",      "[^b]*",    "[[:upper:]]", "*[[:space:]]",
        "??",        "é",    R"(\*)",     R"(\\)",    "' '",         R"("$p")",
        R"(*"$q"*)", "$pat", R"("$pat")", "<extglob>"},
       // In a `case`, bash matches nothing with "${s#x}"* if that is empty, so no operator stands here.
       {R"("<scalar>"*)", "<pattern><extglob>"}},
      {"extglob",
       {"@(a|b)", "+([a-c])", "*(a|X)b", "?(a)b*", "!(a*)", "+( )", R"(@("$p"|a*))", "+([0-9])", "@(a|+(b|c))*"}},
      {"patternText", {"'a*'", "'?'", "'[a-b]'", R"('\*')", "'*b'", "'@(a|b)*'", "'* *'"}},
      {"replacement", {"", "R", "'r s'", "[&]", R"(\&)", R"("$q")", "$i"}, {R"("<expansion>")"}},
      {"index", {"0", "1", "2", "5", "i & 3", "c++ % 4", "$((j & 1))", "n[2] & 7"}, {"(<arithmetic>) & 7"}},
      {"key", {"k", "$key", R"("$key")", "'z z'", "x$p", "$((c++ % 2))"}},
      // These have no side effects, because bash skips them where it sees that the slice is empty.
      {"offset", {"0", "1", "2", " -1", "(-2)", "i & 3", "$j % 3", "9"}},
      {"length", {"0", "1", "2", "j & 3", "${#p}"}},
  };
}

BashRules bashExpansionRules() {
  return {
      {"set", {"s", "t", "p", "q", "1", "ref", "a[2]", "a[-1]", "h[k]", "h[$key]", "n[i & 3]", "!name"}},
      {"maybe", {"<set>", "u", "u", "4", "a", "b", "a[<index>]", "b[<index>]", "h[<key>]"}},
      {"parameter", {"<set>"}},
      {"parameter", {"<maybe>"}, {}, BashPlace::WithoutNounset},
      {"scalar", {"$s", "${t}", "$p", "$i", "$c", "$?", "$?", "$#", "${<parameter>}", "${<parameter>}"}},
      {"operator",
       {"#<pattern>",
        "##<pattern>",
        "%<pattern>",
        "%%<pattern>",
        "/<pattern>/<replacement>",
        "//<pattern>/<replacement>",
        "//<pattern>",
        "/#<pattern>/<replacement>",
        "/%<pattern>/<replacement>",
        "/#/<replacement>",
        "^",
        "^^",
        ",",
        ",,",
        "^^[ab]",
        "@Q",
        "@U",
        "@L",
        ":<offset>",
        ":<offset>:<length>"}},
      {"choice", {"-", ":-", "+", ":+"}},
      {"expansion",
       {"<scalar>", "<scalar>", "${<parameter><operator>}", "${<parameter><operator>}", "${<maybe><choice><default>}",
        "<count>", "$((c++))", "${key:0:-1}"},
       {"${<parameter><operator>}", "$((<arithmetic>))", "<substitution>", "${<assignable>:=<default>}",
        "${key:(<arithmetic>) & 1:c++ % 3}"}},
      {"assignable", {"s", "t", "u", "b[1]", "h[k]"}},
      {"count", {"${#s}", "${#p}", "${#1}", "${#a[@]}", "${#b[@]}", "${#h[@]}", "${#a[2]}", "${#h[$key]}"}},
      {"array", {"a", "a", "b", "n"}},
      {"fields",
       {"${<array>[@]}", "${<array>[@]}", "${!<array>[@]}", "${g[@]}", "${!g[@]}", "${!every}",
        "${<array>[@]<operator>}", "${<array>[@]:<offset>:<length>}", "${@:2}", "${@:1:<length>}", "${@: -1}",
        "${@/<pattern>/<replacement>}", "${@%<pattern>}", "${g[@]#<pattern>}", "${b[@]<choice><default>}",
        R"(${b[@]+"${b[@]}"})", "<joined>", "${a[@]:c++ % 2:(<arithmetic>) & 3}"}},
      {"joined", {"${<array>[*]}", "${!b[*]}", "${a[*]<operator>}", "${*:2}"}},
      {"substitution",
       {"$(note <id> 0 <string>)", "$(note <id> 3 'r s')", "`note <id> 0 r`", R"($(echo "$?"))",
        R"($(printf '%s\n\n' "$s"))"},
       {"$( <child>\n)", "$( <child>\n)"}},
      {"substitution", {}, {"$(<function> <string> y)"}, BashPlace::AfterFunction},
  };
}

}  // namespace esh::test
