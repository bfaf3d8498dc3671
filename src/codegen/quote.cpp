#include "codegen/quote.hpp"

#include <algorithm>

#include "syntax/query.hpp"

namespace esh {
namespace {

bool isAmong(char character, std::string_view characters) {
  return characters.find(character) != std::string_view::npos;
}

}  // namespace

bool isPlainWord(std::string_view text) {
  return !text.empty() &&
         std::ranges::all_of(text, [](char one) { return isNameCharacter(one) || isAmong(one, "-./:,+=@%"); });
}

std::string quoteWord(std::string_view text) {
  if (isPlainWord(text)) return std::string(text);
  std::string quoted = "'";
  for (const char character : text) {
    if (character == '\'') quoted += R"('\')";
    quoted += character;
  }
  return quoted + '\'';
}

std::string escapeInDoubleQuotes(std::string_view text) {
  std::string escaped;
  escaped.reserve(text.size());
  for (const char character : text) {
    if (isAmong(character, "$`\"\\")) escaped += '\\';
    escaped += character;
  }
  return escaped;
}

std::string escapeOperators(std::string_view text) {
  std::string escaped;
  for (const char character : text) {
    if (isAmong(character, ";&|<>()#")) escaped += '\\';
    escaped += character == '\n' ? ' ' : character;
  }
  return escaped;
}

std::string expansionOf(std::string_view name) { return "${" + std::string(name) + '}'; }

std::string quotedValueOf(std::string_view name) { return '"' + expansionOf(name) + '"'; }

std::string_view variableIn(std::string_view word) {
  if (!word.starts_with("\"$") || !word.ends_with('"')) return {};
  word = word.substr(2, word.size() - 3);
  if (word.starts_with('{') && word.ends_with('}')) word = word.substr(1, word.size() - 2);
  return isName(word) ? word : std::string_view();
}

}  // namespace esh
