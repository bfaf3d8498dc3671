// The statements of random bash programs.

#include "random/bash_grammar.hpp"

namespace esh::test {

BashRules bashAssignmentRules() {
  return {
      {"target", {"s", "t", "u", "ref", "a", "a[<index>]", "a[-1]", "b[<index>]", "h[<key>]", "g[$key]"}},
      {"assignment",
       {"<target>=<value>", "<target>=<value>", "<target>+=<value>", "s=<value> t=<value>", "<target>=<joined>",
        "a=(<string> <string> <string> <words>)", "a+=(<words>)", "b=(<words>)", "b+=(<words>)", "b=()",
        // In [key]=value, bash joins an unquoted list unlike in any other assignment.
        "b=([3]=<string> <words> [1]=<scalar>)", "b+=([7]=<string> <string>)", R"(h=([k]=<string> ["$key"]=<scalar>))",
        // Here a later entry would see an earlier one, unlike in any other list.
        "h+=([k]=<string> [new]=$s)", "<counter>=$((<arithmetic>))", R"(k="<arithmetic>")", "k+=<numeral>",
        "append b <words>", "declare s=<value>", "export s=<value>", R"(declare -a b=(<words>))", "e=<expressionText>",
        "name=<nameText>", "pat=<patternText> re=<regexText>"}},
      {"removal",
       {"unset u", "unset 'a[0]'", "unset 'a[i & 1]'", "unset 'b[<index>]'", R"(unset "h[z z]" 'h[new]')",
        "unset b; b=()", "shift; set -- \"$@\" <string>", "set -- <string> <string> <words>"}},
  };
}

BashRules bashBuiltinRules() {
  return {
      {"format", {"'%s'", "'%s-%s,'", R"('(%s)\n')", "'%5s|'", "'%-4s|'", "'%q '", R"('\x41%s\t%%')", R"("=$i:%s")"}},
      {"option",
       {"shopt -s nullglob", "shopt -s nocasematch", "shopt -s lastpipe", "shopt -s inherit_errexit", "set -f",
        R"(trap 'echo "error $?" >&3' ERR)"}},
      {"echoOption", {"", "", "-n", "-e", "-E", "-ne", "--"}},
      {"print",
       {"show <words>", "show <words>", "show <words>", "show <words>", "echo <echoOption> <words>",
        "printf <format> <words>", R"sh(printf '%d %03d %x\n' "$?" "$((<arithmetic>))" "$i")sh", R"(show "$?" "$s")"}},
      {"input", {"<<<<string>", "<<<<string>", R"(< <(printf '%s\n' <words>))"}},
      // bash expands a program's input in the child, which loses its side effects; the braces keep it in this shell.
      {"builtin",
       {"printf -v s <format> <words>", "printf -v 'b[<index>]' <format> <words>", "printf -v 'h[k]' %s <string>",
        "read -r s t <input>", "read s <<<<string>x", "IFS=<separators> read -r s t u <input>", "read -ra b <input>",
        "IFS=<separators> read -ra b <input>", "mapfile -t b <input>", R"(read -r <input>; show "$REPLY")",
        "IFS= read -rd '' t <input> || show $?", "read -rn 2 s <input>", "s=<value> show <words>"},
       {"{ cat; } <<E<id>\n<text> '$s' \\$t\nE<id>\n:", "read -r s t <<E<id>\n<text>\nE<id>\n:", "{ cat; } <input>",
        "cat <<E<id>\n$? ${p^^} \"${a[-1]}\" ${#b[@]}\nE<id>\n:", "show <words> &>.out<id>; mapfile -t b <.out<id>",
        "{ <simple>\n} >.out<id>; cat .out<id>", "cat <(echo <words>) <(show \"$s\")",
        R"sh(show <words> >.out<id>; t=$(<.out<id>))sh"}},
      {"eval",
       {R"(eval 'b+=("$s" "${a[@]:1}")')", R"(eval '((i++, j += 2))' || show $?)", R"(eval 'show "$?" "${s^^}"')",
        R"sh(v=b; eval "$v=(\"\$@\")")sh", R"(v=a; eval "s=\${$v[2]}")", R"(v=<array>; eval "show \"\${$v[@]}\"")",
        R"(v=t; eval "$v=\$p")", R"sh(v=b; eval "$v+=(\"\$q\")")sh", R"(v=<array>; eval "j=\${#$v[@]}")",
        R"(v=b; eval "$v[\$((i & 3))]=\$s")", R"sh(eval "t=$(printf %q <string>)")sh", R"(eval "s=${p@Q}")",
        R"(eval 'for x in "${b[@]}"; do [[ $x == *a* ]] && t+=${x:1}; done; :')"}},
  };
}

BashRules bashControlRules() {
  return {
      {"simple",
       {"<print>", "<print>", "<print>", "<print>", "<assignment>", "<assignment>", "<assignment>", "<removal>",
        "<builtin>", "<builtin>", "<eval>", "<test> || show no $?",
        R"([[ <operand> =~ <regex> ]] && show "${BASH_REMATCH[@]}")"}},
      {"simple", {"<test>; show $?", "<test>"}, {}, BashPlace::WithoutErrexit},
      {"simple",
       {"<test> && break", "<test> || continue", "if <test>; then break; fi", "<test> && continue"},
       {},
       BashPlace::InLoop},
      {"simple", {"<test> && return", "<test> || return \"$((c % 2))\""}, {}, BashPlace::InFunction},
      {"simple", {"<call> || show failed $?", "<call> && show done"}, {}, BashPlace::AfterFunction},
      {"statement", {"<simple>", "<simple>"}, {"<compound>"}},
      {"list", {"<statement>", "<statement>\n<simple>"}, {"<simple>\n<statement>\n<print>"}},
      {"caseEnd", {";;", ";;", ";&", ";;&"}},
      {"compound",
       {"if <test>; then\n<list>\nfi", "if <test>; then\n<list>\nelif <test>; then\n<list>\nelse\n<list>\nfi",
        "case <operand> in\n<pattern>) <list>\n<caseEnd>\n<pattern> | <pattern>) <list>\n<caseEnd>\n*) <print>\nesac",
        "<loop>", "<loop>", "<loop>", "<test> && {\n<list>\n}", "{ <list>\n} <<<<string>",
        "<pipeline> || show $? \"${PIPESTATUS[@]}\"", "( <child>\n) || show $?"}},
      // PIPESTATUS is read only after a pipeline: what bash leaves in it after a compound command follows no rule.
      {"compound",
       {"( set -e\n<child>\n<child>\n)\nshow $?", "<pipeline>\nshow $? \"${PIPESTATUS[@]}\""},
       {},
       BashPlace::WithoutErrexit},
      {"loop",
       {"for s in <word>; do\n<loopBody>\ndone", "for t; do\n<loopBody>\ndone",
        "for x<id> in \"${!b[@]}\"; do\nshow \"${b[x<id>]-}\"\n<loopBody>\ndone",
        "for ((x<id> = 0; x<id> < 2; x<id>++)); do\n<loopBody>\ndone",
        "for ((x<id> = 2, <change>; x<id>--; <change>)); do\n<loopBody>\ndone",
        "x<id>=0; while ((x<id>++ < 2)) && { <test>; }; do\n<loopBody>\ndone",
        "x<id>=0; until [[ ++x<id> -gt 2 ]]; do\n<loopBody>\ndone", "while read -r s t; do\n<loopBody>\ndone <input>",
        "for x<id> in 1 2; do for t in x y; do\n<loopBody>\n<test> && continue 2\n<test> || break 2\ndone; done",
        "for x<id> in \"${!h[@]}\"; do printf '%q=%q\\n' \"$x<id>\" \"${h[$x<id>]}\"; done | sort"}},
      // Each stage reads all of its input, and the notes of the first go through the pipe: there is no race.
      {"producer", {"{ <child>\n} 3>&1", "{ show <words>; status 3; } 3>&1", R"(printf '%s\n' "${a[@]}")"}},
      {"pipeline",
       {"<producer> | cat", "<producer> | { cat; status \"$((c % 2))\"; } | cat",
        "<producer> | { mapfile -t b\n<child>\n}", R"(<producer> | while IFS= read -r s; do show "$s" $((c++)); done)",
        "<producer> |& cat", "status 2 | status \"$((i & 1))\""}},
  };
}

BashRules bashFunctionRules() {
  return {
      {"local",
       {"local s=<value>",
        "local s=$1 t=<value>",
        "local u",
        "local u=<value>",
        "local -i j=<numeral>",
        "local i=$((<arithmetic>))",
        "local -a b=(<words>)",
        "local b=()",
        R"(local a=("$@" x y))",
        R"(local -A h=([k]=<string> ["$key"]=l))",
        "local -n ref=s",
        "local -n ref='a[2]'",

        "declare t=<value>",
        "local -u s=<value>",
        R"(local -n list=b; list+=("$1"); show "${list[@]}" "${!list[@]}")",
        R"(local -n table=h; table[$key]=$1; show "${#table[@]}")",
        "declare -g u=<value>",
        "local -l t=<value>",
        "local -a n=(1 2 i 4)",
        "local s=<value> t=$s"}},
      {"local", {"local s", "local -a b"}, {}, BashPlace::WithoutNounset},
      {"local", {"local IFS=<separators>"}, {}, BashPlace::WithOddIfs},
      {"functionBody",
       {"<local>\n<list>", "<local>\n<local>\n<list>\nshow \"$s\" \"${b[@]}\" \"$i\"", "<simple>\n<local>\n<list>",
        "local level<id>=$((${level<id>-0} + 1))\n<local>\n<simple>\n"
        "((level<id> > 1)) || \"$FUNCNAME\" <string> \"$@\" || :\n<print>"}},
      // No function exports t: bash would then keep the value from before the call's name.
      {"call",
       {"<function> <string> <string>", "<function> <string> <string> <words>", "t=<value> <function> \"$@\"",
        "s=$(<function> <string> y)"}},
  };
}

}  // namespace esh::test
