#include "syntax/here_documents.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <string>

#include "source/diagnostic.hpp"
#include "syntax/query.hpp"

namespace esh {
namespace {

[[noreturn]] void failUnclosed(const HereDocument& document) {
  throw FatalError(document.opener, "this here-document is not closed",
                   fmt::format("end it with a line that holds only '{}'", document.delimiter));
}

// A delimiter is not expanded: `$x` in it is those two characters.
void appendDelimiter(const ParseContext& context, std::span<Part> parts, std::string& text) {
  for (Part& part : parts) {
    const auto* quoted = as<DoubleQuoted>(part);
    if (std::holds_alternative<Text>(part.node) || (quoted != nullptr && constantText({part.range, {&part, 1}}))) {
      text += textAround({&part, 1}, "");
    } else if (quoted != nullptr) {
      appendDelimiter(context, quoted->parts, text);
    } else {
      text += context.text(part.range);
    }
  }
}

bool isQuoting(const Part& part) {
  const auto* text = std::get_if<Text>(&part.node);
  if (text == nullptr) return as<DoubleQuoted>(part) != nullptr;
  return text->kind != Text::Kind::Plain && text->kind != Text::Kind::Continuation;
}

bool endsInContinuation(std::string_view line) {
  const std::size_t kept = line.find_last_not_of('\\') + 1;  // npos becomes 0
  return (line.size() - kept) % 2 == 1;
}

}  // namespace

HereDocument* queueHereDocument(ParseContext& context, Range opener, const Word& delimiter, bool stripsTabs) {
  std::string text;
  appendDelimiter(context, delimiter.parts, text);
  const bool quoted = std::ranges::any_of(delimiter.parts, isQuoting);
  return context.pending.emplace_back(
      context.arena.make(HereDocument{opener, context.arena.keep(text), stripsTabs, quoted, {}, {}}));
}

void findHereDocumentEnd(const ParseContext& context, HereDocument& document, Range available) {
  bool continued = false;
  for (Offset start = available.begin; start < available.end;) {
    const std::string_view rest = context.text({start, available.end});
    std::string_view line = rest.substr(0, rest.find('\n'));
    const Offset next = std::min(start + static_cast<Offset>(line.size()) + 1, available.end);
    if (document.stripsTabs) line.remove_prefix(std::min(line.find_first_not_of('\t'), line.size()));
    if (!continued && line == document.delimiter) {
      document.body.range = {available.begin, start};
      document.lines = {available.begin, next};
      return;
    }
    continued = !document.quoted && endsInContinuation(line);
    start = next;
  }
  failUnclosed(document);
}

void requireNoPendingHereDocument(const ParseContext& context) {
  if (!context.pending.empty()) failUnclosed(*context.pending.front());
}

}  // namespace esh
