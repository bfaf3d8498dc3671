#include <doctest/doctest.h>

#include "codegen/quote.hpp"
#include "codegen/splicer.hpp"
#include "link/runtime.hpp"
#include "unit/helpers.hpp"

using namespace esh;
using namespace esh::test;

TEST_CASE("quoting") {
  CHECK(quoteWord("a/b-c.d:1") == "a/b-c.d:1");
  CHECK(quoteWord("") == "''");
  CHECK(quoteWord("it's $x") == R"('it'\''s $x')");
  CHECK(escapeInDoubleQuotes(R"("$`\')") == R"(\"\$\`\\')");
  CHECK(variableIn("\"${name}\"") == "name");
  CHECK(variableIn("\"$a$b\"").empty());
}

TEST_CASE("an outer edit takes in the inner ones") {
  SourceMap sources;
  const Range file = sources.addFile("f", "one two three");
  Splicer splicer(sources);
  splicer.replace({4, 7}, "2");
  splicer.prepend({4, 13}, "(");
  splicer.append({4, 13}, ")");
  CHECK(splicer.text(file) == "one (2 three)");
  splicer.replace({4, 13}, '<' + splicer.text({4, 13}) + '>');
  CHECK(splicer.text(file) == "one <(2 three)>");
  CHECK_FALSE(splicer.touches({0, 4}));
}

TEST_CASE("straight-line code is plain calls, and other lines keep their text") {
  CHECK(codeOf("c=@(@(zero cero) @(one uno))  # two\n\t  echo   plain\nz=${c[0]}\nunset c[1] c\n") ==
        "__a_new __r0 zero cero; __a_new __r1 one uno; __a_new __r2 \"${__r0}\" \"${__r1}\"; c=${__r2}  # two\n"
        "\t  echo   plain\n"
        "__esh_at=case.esh:3; __a_get __r0 c 0; z=${__r0}\n"
        "__esh_at=case.esh:4; __a_unset c 1; __a_delete c\n");
}

TEST_CASE("exactness is paid for only where it can be seen") {
  CHECK_FALSE(holds(codeOf("echo \"$x\" ${a[0]} $(date)"), "__esh_set"));
  CHECK(holds(codeOf("echo $(date) ${a[0]}"), "__esh_set __r0 \"$(date)\""));
  CHECK_FALSE(holds(codeOf("echo ${a[0]}"), "$?"));
  CHECK(holds(codeOf("echo ${a[0]} $?"), "__esh_return"));
  CHECK_FALSE(holds(codeOf("f(x) { echo \"$x\"; }; f 1"), "set --"));
  CHECK_FALSE(holds(codeOf("f(x) { return \"${f(1)}\"; }; f 1"), "set --"));
  CHECK(holds(codeOf("f(x) { f 1; echo \"$x\"; }; f 1"), "set --"));
  CHECK(holds(codeOf("a=@(); trap 'rm -f \"$t\"' EXIT INT"), "; trap 'rm"));
}

TEST_CASE("loops are inlined, unless -O0") {
  const std::string source = "a=@(1); for i in 0; do echo \"${a[i]}\"; done";
  CHECK(holds(codeOf(source), "eval"));
  CHECK_FALSE(holds(codeOf(source, {{}, {}, false, true}), "eval"));
}

TEST_CASE("the runtime goes after the shebang and the leading comments") {
  CHECK(translated("#!/bin/dash -e\n# Title\n\na=@()\n").starts_with("#!/bin/dash -e\n# Title\n\n# The esh runtime"));
  CHECK(translated("#!/usr/bin/env -S eshtrans run\na=@()\n").starts_with("#!/bin/sh\n# The esh runtime"));
  CHECK(translated("# Title\na=@()\n").starts_with("#!/bin/sh\n# Title\n# The esh runtime"));
}

TEST_CASE("a program carries only what it reaches") {
  const std::string script = translated("a=@(1 2 3)\na[1]=x\necho \"${a[0]}\" \"${a[@]}\"\n");
  CHECK(script.size() < 8192);
  for (const char* absent : {"__esh_new_hash() {", "__esh_scan() {", "awk", "__a_pop() {", "$( ", "`"}) {
    CAPTURE(absent);
    CHECK_FALSE(holds(script, absent));
  }
  CHECK(holds(translated("echo \"${s[0]}\""), "__esh_scan() {"));
}

TEST_CASE("every function that the runtime calls is in it") {
  const std::string whole = vendoredRuntime();
  int called = 0;
  for (const std::string_view name : generatedNamesIn(whole)) {
    const bool isCalled = holds(whole, '\t' + std::string(name) + ' ') || holds(whole, '\t' + std::string(name) + '\n');
    CAPTURE(name);
    if (isCalled) CHECK(Runtime::embedded().definesFunction(name));
    called += isCalled ? 1 : 0;
  }
  CHECK(called > 40);
}

TEST_CASE("what the runtime keeps between calls belongs to one file") {
  std::map<std::string_view, std::string_view> fileOf;
  for (const RuntimeFile& file : runtimeFiles()) {
    for (const std::string_view name : generatedNamesIn(file.text)) {
      if (name.starts_with("__t_kept_")) CHECK(fileOf.try_emplace(name, file.name).first->second == file.name);
    }
  }
  CHECK(fileOf.size() > 5);
}
