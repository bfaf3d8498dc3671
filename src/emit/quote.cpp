#include "emit/quote.hpp"

#include <algorithm>

#include "source/decode.hpp"
#include "syntax/query.hpp"

namespace esh {
namespace {

bool isAmong(char character, std::string_view characters) {
  return characters.find(character) != std::string_view::npos;
}

std::string withBackslashes(std::string_view text, std::string_view special) {
  std::string escaped;
  escaped.reserve(text.size());
  for (const char character : text) {
    if (isAmong(character, special)) escaped += '\\';
    escaped += character;
  }
  return escaped;
}

}  // namespace

bool isPlainWord(std::string_view text) {
  return !text.empty() &&
         std::ranges::all_of(text, [](char one) { return isNameCharacter(one) || isAmong(one, "-./:,+=@%"); });
}

std::string inSingleQuotes(std::string_view text) {
  std::string quoted = "'";
  for (const char character : text) {
    if (character == '\'') quoted += R"('\')";
    quoted += character;
  }
  return quoted + '\'';
}

std::string quoteWord(std::string_view text) { return isPlainWord(text) ? std::string(text) : inSingleQuotes(text); }

std::string escapeInDoubleQuotes(std::string_view text) { return withBackslashes(text, "$`\"\\"); }
std::string escapeInBackquotes(std::string_view text) { return withBackslashes(text, "`\\"); }

std::size_t plainLength(std::string_view text) {
  std::size_t length = 0;
  while (length < text.size()) {
    const auto byte = static_cast<unsigned char>(text[length]);
    const bool isControl = (byte < ' ' && byte != '\t' && byte != '\n') || byte == 0x7F;
    const std::size_t size = isControl ? 0 : byte < 0x80 ? 1 : utf8Length(text.substr(length));
    if (size == 0) break;
    length += size;
  }
  return length;
}

std::string harmless(std::string_view text) {
  std::string shown(text);
  for (std::size_t at = 0; (at += plainLength(text.substr(at))) < text.size();) shown[at++] = '?';
  std::ranges::replace(shown, '\n', '?');
  return shown;
}

}  // namespace esh
