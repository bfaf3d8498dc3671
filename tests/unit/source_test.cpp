#include <doctest/doctest.h>

#include "source/decode.hpp"
#include "unit/helpers.hpp"

using namespace esh;
using namespace esh::test;
using namespace std::string_literals;

TEST_CASE("what editors add is taken away") {
  CHECK(decode("\xEF\xBB\xBF"
               "a\n") == "a\n");
  CHECK(decode("a\r\nb\r\nc") == "a\nb\nc");
  CHECK(decode("#!/bin/sh\ra\rb") == "#!/bin/sh\na\nb");
  CHECK(decode("a\rb\r") == "a\nb\n");
  CHECK(decode("\xFF\xFE"
               "a\0\xE9\0\r\0\n\0\x3D\xD8\x00\xDE"s) == "aé\n😀");
  CHECK(decode("\xFE\xFF\0a\0\n"s) == "a\n");
}

TEST_CASE("other bytes stay") {
  CHECK(decode("a\r\nb\n") == "a\r\nb\n");
  CHECK(decode("echo 'a\rb'") == "echo 'a\rb'");
  CHECK(decode("a\rb\r\n") == "a\rb\n");
  CHECK(decode("caf\xE9\n") == "caf\xE9\n");
  CHECK(decode("").empty());
}

TEST_CASE("text that cannot be decoded is refused") {
  CHECK_THROWS_AS(decode("\xFF\xFE"
                         "a\0\x3D\xD8"s),
                  FileError);
  CHECK_THROWS_AS(decode("\xFF\xFE"
                         "a"s),
                  FileError);
  CHECK_THROWS_AS(decode("a\0b\0"s), FileError);
  CHECK_THROWS_AS(decode("\xFF\xFE\0\0a\0\0\0"s), FileError);
}

TEST_CASE("positions count lines and code points in the right file") {
  SourceMap sources;
  sources.addFile("first", "x\n");
  const Range second = sources.addFile("second", "a\né b\n");
  const Position position = sources.position(second.begin + 5);
  CHECK(position.file == "second");
  CHECK(position.line == 2);
  CHECK(position.column == 3);
  CHECK(position.lineText == "é b");
}

TEST_CASE("an error inside backquotes points into the file") {
  CHECK(diagnosticsOf("echo `echo \\$x \\`echo ${a[}\\``\n").starts_with("case.esh:1:26: error"));
}

TEST_CASE("diagnostics are safe to show and to parse") {
  SourceMap sources;
  const Range file = sources.addFile("a\"b", "\x1B[2J \xFF x");
  const Diagnostic diagnostic{Severity::Warning, {file.begin + 7, file.end}, "say \"\\\"", ""};
  CHECK(renderText(diagnostic, sources, false) == "a\"b:1:8: warning: say \"\\\"\n    �[2J � x\n           ^\n");
  CHECK(
      renderJson(diagnostic, sources) ==
      R"({"file":"a\"b","line":1,"column":8,"end_line":1,"end_column":9,"severity":"warning","name":null,"message":"say \"\\\"","fix":null})");
  CHECK(holds(renderText(diagnostic, sources, true), "\x1B[1;35mwarning:"));
}

TEST_CASE("a very long line is shown around the caret") {
  const std::string said = diagnosticsOf(repeated("x ", 5000) + ") " + repeated("y ", 5000));
  CHECK(said.starts_with("case.esh:1:10001: error"));
  CHECK(said.size() < 500);
}
