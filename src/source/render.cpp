#include "source/render.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "source/decode.hpp"

namespace esh {
namespace {

constexpr std::string_view replacementCharacter = "\xEF\xBF\xBD";
constexpr std::size_t contextBytes = 100;  // of a very long line, on each side of the caret

bool isControl(char byte) { return static_cast<unsigned char>(byte) < ' ' || byte == '\x7F'; }
bool isContinuation(char byte) { return (static_cast<unsigned char>(byte) & 0xC0U) == 0x80U; }

// Calls `visit` with each code point; a byte that is not UTF-8 becomes U+FFFD.
template <typename Visit>
void forEachCodePoint(std::string_view text, Visit visit) {
  while (!text.empty()) {
    const std::size_t length = utf8Length(text);
    visit(length == 0 ? replacementCharacter : text.substr(0, length));
    text.remove_prefix(std::max<std::size_t>(length, 1));
  }
}

// Source text must not drive the terminal.
std::string printable(std::string_view text) {
  std::string shown;
  forEachCodePoint(text, [&](std::string_view point) {
    shown += isControl(point[0]) && point != "\t" ? replacementCharacter : point;
  });
  return shown;
}

std::string jsonString(std::string_view text) {
  std::string json = "\"";
  forEachCodePoint(text, [&](std::string_view point) {
    if (point == "\"" || point == "\\") json += '\\';
    json += isControl(point[0]) ? fmt::format("\\u{:04x}", static_cast<int>(point[0])) : std::string(point);
  });
  return json + '"';
}

std::string paint(std::string_view text, std::string_view style, bool color) {
  return color ? fmt::format("\x1B[{}m{}\x1B[0m", style, text) : std::string(text);
}

std::string_view nameOf(Severity severity) { return severity == Severity::Error ? "error" : "warning"; }

std::string headline(std::string_view place, Severity severity, std::string_view message, bool color) {
  return fmt::format("{} {} {}\n", paint(printable(place) + ':', "1", color),
                     paint(fmt::format("{}:", nameOf(severity)), severity == Severity::Error ? "1;31" : "1;35", color),
                     printable(message));
}

std::string excerpt(const Position& start, std::size_t markedBytes, bool color) {
  const std::string_view line = start.lineText;
  std::size_t from = start.byteInLine > contextBytes ? start.byteInLine - contextBytes : 0;
  std::size_t to = std::min(line.size(), start.byteInLine + contextBytes);
  while (from > 0 && from < start.byteInLine && isContinuation(line[from])) ++from;
  while (to < line.size() && to > start.byteInLine && isContinuation(line[to])) --to;

  const std::string before = (from > 0 ? "..." : "") + printable(line.substr(from, start.byteInLine - from));
  const std::string_view rest = line.substr(start.byteInLine, to - start.byteInLine);
  std::string indent;
  forEachCodePoint(before, [&](std::string_view point) { indent += point == "\t" ? '\t' : ' '; });
  const std::size_t width = std::max<std::size_t>(countCodePoints(rest.substr(0, markedBytes)), 1);
  return fmt::format("    {}{}{}\n    {}{}\n", before, printable(rest), to < line.size() ? "..." : "", indent,
                     paint('^' + std::string(width - 1, '~'), "1;32", color));
}

}  // namespace

std::string renderText(const Diagnostic& diagnostic, const SourceMap& sources, bool color) {
  const Position start = sources.position(diagnostic.range.begin);
  const std::size_t marked = sources.inFile(diagnostic.range.end) - sources.inFile(diagnostic.range.begin);
  const std::string name = diagnostic.warning ? fmt::format(" [{}]", nameOf(*diagnostic.warning)) : "";
  std::string text = headline(fmt::format("{}:{}:{}", start.file, start.line, start.column), diagnostic.severity,
                              diagnostic.message + name, color) +
                     excerpt(start, marked, color);
  if (!diagnostic.fix.empty())
    text += fmt::format("  {} {}\n", paint("fix:", "1;36", color), printable(diagnostic.fix));
  return text;
}

std::string renderJson(const Diagnostic& diagnostic, const SourceMap& sources) {
  const Position start = sources.position(diagnostic.range.begin);
  const Position end = sources.position(diagnostic.range.end);
  return fmt::format(
      R"({{"file":{},"line":{},"column":{},"end_line":{},"end_column":{},"severity":"{}","name":{},"message":{},"fix":{}}})",
      jsonString(start.file), start.line, start.column, end.line, end.column, nameOf(diagnostic.severity),
      diagnostic.warning ? jsonString(nameOf(*diagnostic.warning)) : "null", jsonString(diagnostic.message),
      diagnostic.fix.empty() ? "null" : jsonString(diagnostic.fix));
}

std::string renderFileErrorText(std::string_view file, std::string_view message, bool color) {
  return headline(file, Severity::Error, message, color);
}

std::string renderFileErrorJson(std::string_view file, std::string_view message) {
  return fmt::format(
      R"({{"file":{},"line":1,"column":1,"end_line":1,"end_column":1,"severity":"error","name":null,"message":{},"fix":null}})",
      jsonString(file), jsonString(message));
}

}  // namespace esh
