#include <doctest/doctest.h>

#include "library/library.hpp"
#include "support/cases.hpp"
#include "support/process.hpp"
#include "unit/helpers.hpp"

using namespace esh::test;

TEST_CASE("messages are rendered as their snapshots") {
  const std::vector<esh::test::Case> cases = readCases(SOURCE_DIR "/tests/unit/diagnostics.snapshots");
  REQUIRE_FALSE(cases.empty());
  for (const esh::test::Case& one : cases) {
    CAPTURE(one.title);
    CHECK(diagnosticsOf(one.source) == one.block("diagnostics"));
  }
}

TEST_CASE("every public function of the runtime is in its manual and its cases") {
  const std::string manual = readFile(SOURCE_DIR "/docs/runtime.md");
  const std::string cases = readFile(SOURCE_DIR "/tests/spec/runtime.cases");
  int count = 0;
  for (const std::string& word : splitWords(esh::vendoredRuntime())) {
    if (!word.starts_with("__") || !word.ends_with("()") || word.starts_with("__esh_") || word.starts_with("__bash_"))
      continue;
    const std::string call = word.substr(0, word.size() - 2) + ' ';
    CAPTURE(call);
    CHECK(holds(manual, '`' + call));
    CHECK(holds(cases, call));
    ++count;
  }
  CHECK(count > 40);
}

TEST_CASE("every warning and every function of the library is in the manual") {
  const std::string warnings = readFile(SOURCE_DIR "/docs/warnings.md");
  for (const esh::WarningKind& kind : esh::warningKinds()) {
    CAPTURE(kind.name);
    CHECK(holds(warnings, "| `" + std::string(kind.name) + (kind.isInWerror ? "` | Yes |" : "` | No |")));
  }
  const std::string library = readFile(SOURCE_DIR "/docs/library.md");
  for (const esh::LibraryFunction& function : esh::libraryCalls()) {
    CAPTURE(function.name);
    CHECK(holds(library, ' ' + std::string(function.name) + '('));
  }
}

TEST_CASE("an error names the invisible character behind it") {
  CHECK(holds(diagnosticsOf("a=@(x)\r\necho\n"), "ends in a carriage return"));
  CHECK(holds(diagnosticsOf("a=@(x)\necho ${join(,\u00a0a)}\n"), "no-break space"));
  const std::string unrelated = diagnosticsOf("echo\r\na=@(x)y\n");
  CHECK(unrelated.starts_with("case.esh:2:7: error"));
  CHECK_FALSE(holds(unrelated, "carriage return"));
}
