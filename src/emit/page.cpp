#include "emit/page.hpp"

#include <algorithm>
#include <utility>

#include "emit/quote.hpp"
#include "emit/shell.hpp"

namespace esh {

void Page::put(std::string_view text) {
  constexpr std::size_t holeSize = sh::holePrefix.size() + 2;
  for (std::size_t at = 0; holeDepth != 0 && (at = text.find(sh::holePrefix)) != std::string_view::npos;) {
    putEscaped(text.substr(0, at), enclosing);
    putEscaped("${" + std::string(text.substr(at, holeSize)) + "}",
               std::string_view(enclosing).substr(0, holeDepth - 1));
    text.remove_prefix(std::min(at + holeSize, text.size()));
  }
  putEscaped(text, enclosing);
}

void Page::putEscaped(std::string_view text, std::string_view quotes) {
  const std::size_t before = text_.size();
  if (quotes.empty()) {
    text_ += text;
  } else {
    std::string escaped(text);
    for (auto quote = quotes.rbegin(); quote != quotes.rend(); ++quote) {
      escaped = *quote == '"' ? escapeInDoubleQuotes(escaped) : escapeInBackquotes(escaped);
    }
    text_ += escaped;
  }
  const std::size_t newline = std::string_view(text_).substr(before).rfind('\n');
  if (newline != std::string_view::npos) lineStart_ = before + newline + 1;
}

void Page::putBreakableSpace(std::string_view indent) {
  endWords(indent);
  // In double quotes too the shell joins the lines, but a second level would get the backslash.
  if (enclosing.size() <= 1) lastSpace_ = text_.size();
  text_ += ' ';
}

void Page::endWords(std::string_view indent) {
  constexpr std::size_t leastWorthKeeping = 24;
  const std::size_t space = std::exchange(lastSpace_, 0);
  if (text_.size() - lineStart_ <= width || space < lineStart_ + indent.size() + leastWorthKeeping) return;
  text_.insert(space + 1, "\\\n" + std::string(indent) + "    ");
  lineStart_ = space + 3;
}

void Page::makeRoomFor(std::size_t columns, std::string_view indent) {
  constexpr std::size_t tolerated = width + 20;
  if (!enclosing.empty() || text_.size() - lineStart_ + columns <= tolerated) return;
  // With only these between it and the name, a space is not in single quotes. It may be in double ones.
  const std::size_t space = text_.find_last_not_of("${#\"");
  if (space == std::string::npos || space < lineStart_ + (width / 3) || text_[space] != ' ' || text_[space - 1] == '\\')
    return;
  const bool mayBeQuoted = space + 1 < text_.size();
  text_.insert(space + 1, mayBeQuoted ? "\\\n" : "\\\n" + std::string(indent) + "    ");
  lineStart_ = space + 3;
  lastSpace_ = 0;
}

void Page::backTo(Mark mark) {
  text_.resize(mark.size);
  lineStart_ = mark.lineStart;
  lastSpace_ = 0;
}

std::string Page::take() {
  lineStart_ = lastSpace_ = 0;
  return std::exchange(text_, {});
}

}  // namespace esh
