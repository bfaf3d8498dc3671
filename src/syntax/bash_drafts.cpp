#include "syntax/bash_drafts.hpp"

#include <algorithm>

namespace esh {

bool isDoubleParenthesis(std::string_view text) {
  int depth = 0;
  for (std::size_t at = 1; at < text.size(); ++at) {
    const char character = text[at];
    if (character == '\\') ++at;
    if (character == '\'' || character == '"') at = std::min(text.find(character, at + 1), text.size());
    if (character == '(' && ++depth > maxNesting) break;
    if (character == ')' && --depth == 0) return text.substr(at + 1).starts_with(')');
  }
  return true;
}

}  // namespace esh
