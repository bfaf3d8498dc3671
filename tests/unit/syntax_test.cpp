#include <doctest/doctest.h>

#include "syntax/parser.hpp"
#include "syntax/query.hpp"
#include "unit/helpers.hpp"

using namespace esh;
using namespace esh::test;

TEST_CASE("plain scripts come out byte for byte") {
  for (const std::string source : {
           "",
           "# only a comment",
           "cat <<A <<-'B' | cat <<\"\"\n$x\nA\n\t${a[0]}\n\tB\nbody\n\n",
           "cat <<E \"two\nlines\" $(echo\n)\nE\n",
           "cat <<E\nnot the end \\\nE\nE\n",
           "i\\\nf tr\\\nue &\\\n& :; th\\\nen echo $\\\nx ${y\\\n:\\\n-z}; f\\\ni\n",
           "echo $(case x in x) echo ')';; esac # )\n)",
           "echo \"${u-'a'}\" \"${x#'}'}\" ${#} ${##} ${#-x} ${#-} ${$} ${!} ${self##*/}",
           "for do in do done; do :; done; for x do :; done; for x\nin a\ndo :; done",
           "case x in esac; case in in (in|esac) ;; x) : ;& *) esac",
           "if (true) then { :; } fi; while ! :; do :; done >/dev/null 2>&1",
           "echo a#b 2 >f $ \"$\" '${a[0]}' \\${a[0]} $((7%(4))) $((1.5)) $((sqrt(2))) $'a\\'b'",
           "f() ( : ) >&1; a-b.c() { :; }; g () \n{ do=1; }",
           "echo `echo \\`echo \\\\$x\\``; echo \\",
           "push a; pop a; has x y; shift n; unset x",
           "echo ${BASH_SOURCE[0]%/*} $((BASH_VERSINFO[0] > 3)) ${pipestatus[1]} ${(%):-%x} ${${x}#y}",
           "exit 0\na=@(not read ${x[\n",
           "exec cat\n\x01\xFF (",
       }) {
    CAPTURE(source);
    CHECK(translated(source) == source);
  }
}

TEST_CASE("only an exit that is certain starts a payload") {
  for (const std::string start :
       {"true && exit\n", "(exit)\n", "exit &\n", "exec >log\n", "exec \"$@\"\n", "f() { exit; }\n"}) {
    CAPTURE(start);
    CHECK(holds(translated(start + "a=@(1)\n"), "__a_new a 1"));
  }
  CHECK(translated("a=@(1)\nexit\n${a[0]} (").ends_with("exit\n${a[0]} ("));
}

TEST_CASE("the tree has the parts and ranges of its source") {
  SourceMap sources;
  Arena arena;
  const Script script = parseScript(sources, arena, sources.addFile("f", "x=1 echo \"${t.a[i + 1]{k}[1:]:-d}\" >out"));
  const Command& command = *soleCommand(script.body[0]);
  const Simple& simple = *as<Simple>(command);
  CHECK(simple.assignments[0].target.name.text == "x");
  CHECK(sources.text(command.redirections[0].range) == ">out");
  const Parameter& parameter = *lone<Parameter>(simple.words[1]);
  CHECK(parameter.spelling == ":-");
  REQUIRE(parameter.path.steps.size() == 4);
  CHECK(sources.text(parameter.path.steps[1].index.range) == "i + 1");
  CHECK(constantKey(parameter.path.steps[2]) == "k");
  CHECK(parameter.path.steps[3].kind == Step::Kind::Slice);
}

TEST_CASE("deep nesting is refused") {
  for (const std::string opener :
       {"@(", "%(k=", "$(", "( ", "{ ", "${x:-", "\"$(", "${a[", "${a{", "${f(", "if ", "f() ", "a[$("}) {
    CAPTURE(opener);
    const bool inWord = opener[0] == '@' || opener[0] == '%';
    CHECK(holds(diagnosticsOf((inWord ? "x=" : "") + repeated(opener, 100000)), "deeper than 200"));
  }
  CHECK(holds(diagnosticsOf("echo $((" + repeated("(", 100000)), "deeper than 200"));
  CHECK(holds(diagnosticsOf("echo $((" + repeated("a[0] ? 1 : ", 5000) + "0))"), "deeper than 200"));
}

TEST_CASE("nesting up to the limit is not") {
  CHECK(diagnosticsOf("x=" + repeated("@(", 200) + repeated(")", 200)).empty());
  CHECK(diagnosticsOf(repeated("echo $(", 190) + "echo ${a[0]}" + repeated(")", 190)).empty());
}

TEST_CASE("long chains take no stack") {
  CHECK(holds(translated("a=@(1)\n" + repeated(": ${a[0]} && ", 50000) + "last"), "&& last"));
  CHECK(holds(translated("if :; then :; " + repeated("elif : ${a[0]}; then :; ", 20000) + "fi"), "__a_get"));
  CHECK(holds(translated("echo $((" + repeated("a[0] && ", 5000) + "1))"), "__a_get"));
}
