#include "syntax/faults.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <string>

#include "source/diagnostic.hpp"
#include "syntax/query.hpp"

namespace esh {
namespace {

constexpr std::size_t maxShown = 24;

Range tokenAt(const ParseContext& context, Offset at) {
  const std::string_view rest = context.text({at, context.whole.end}).substr(0, maxShown);
  for (const std::string_view token : {"$((", "$(", "${", "$'", "@(", "%(", ";;", ";&", "&&", "||"}) {
    if (rest.starts_with(token)) return {at, at + static_cast<Offset>(token.size())};
  }
  const auto word = static_cast<std::size_t>(std::ranges::find_if_not(rest, isNameCharacter) - rest.begin());
  return {at, at + static_cast<Offset>(std::min(std::max<std::size_t>(word, 1), rest.size()))};
}

std::string describe(const ParseContext& context, Range token) {
  const std::string_view text = context.text(token);
  if (text.empty()) return "the end of the text";
  if (text == "\n") return "the end of the line";
  if (text == "\r") return "a carriage return";
  return text == "'" ? "\"'\"" : fmt::format("'{}'", text);
}

// A stray CR is invisible, and is the usual reason why `then` or `do` goes unrecognised.
std::string lineEndHint(const ParseContext& context, Range range) {
  if (context.text(range).find("\r\n") == std::string_view::npos) return {};
  return "some lines end in CRLF and some in LF; convert them all to LF";
}

}  // namespace

void failExpected(const ParseContext& context, Offset at, std::string_view wanted) {
  const Range token = tokenAt(context, at);
  throw FatalError(token, fmt::format("expected {}, but found {}", wanted, describe(context, token)),
                   lineEndHint(context, {context.whole.begin, std::min(token.end + 2, context.whole.end)}));
}

void failUnexpected(const ParseContext& context, Offset at) {
  const Range token = tokenAt(context, at);
  std::string fix = lineEndHint(context, {context.whole.begin, std::min(token.end + 2, context.whole.end)});
  const std::string_view before = context.text({context.whole.begin, at});
  if (context.text(token) == "(") {
    if (before.ends_with('@') || before.ends_with('%')) {
      fix = "a literal must be a whole argument or a whole assigned value";
    } else if (before.substr(before.rfind('\n') + 1).find("[[ ") != std::string_view::npos) {
      fix = orFromBash("[[ ]] is not POSIX; write [ ], `case`, or `grep -E` for a regular expression");
    } else {
      fix = "quote the parenthesis if it is text; a function is called as `f a b` or ${f(a b)}";
    }
  }
  throw FatalError(token, "unexpected " + describe(context, token), fix);
}

void failUnclosed(const ParseContext& context, Offset opener, Offset at, std::string_view closer) {
  const Range start = tokenAt(context, opener);
  const Range found = tokenAt(context, at);
  std::string message = fmt::format("this {} lacks its {}", describe(context, start),
                                    closer == "'" ? "closing \"'\"" : fmt::format("'{}'", closer));
  if (!found.empty()) {
    message += fmt::format("; found {} on line {}", describe(context, found), context.sources.position(at).line);
  }
  std::string fix = lineEndHint(context, {opener, found.end});
  if (context.text(start) == "$((") fix = "for a subshell inside a substitution, write `$( (` with a space";
  if (isOneOf(context.text(start), {"@(", "%("}) && !found.empty()) fix = "quote it if it is part of a word";
  throw FatalError(start, message, fix);
}

void failTooDeep(Offset at) {
  throw FatalError({at, at}, fmt::format("nesting is deeper than {} levels", maxNesting),
                   "move the inner part into a function or a variable");
}

}  // namespace esh
