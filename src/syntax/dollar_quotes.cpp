#include "syntax/dollar_quotes.hpp"

#include <charconv>
#include <optional>

#include "source/decode.hpp"

namespace esh {
namespace {

std::optional<unsigned> takeNumber(std::string_view& rest, std::size_t skipped, std::size_t maxDigits, int base) {
  const std::string_view digits = rest.substr(skipped, maxDigits);
  unsigned code = 0;
  const char* end = std::from_chars(digits.data(), digits.data() + digits.size(), code, base).ptr;
  if (end == digits.data()) return std::nullopt;
  rest.remove_prefix(skipped + static_cast<std::size_t>(end - digits.data()));
  return code;
}

// Takes the escape after a backslash.
std::string takeEscape(std::string_view& rest) {
  constexpr std::string_view letters = "abeEfnrtv\\'\"?";
  constexpr std::string_view meanings = "\a\b\x1B\x1B\f\n\r\t\v\\'\"?";
  const auto byte = [](unsigned code) { return std::string(1, static_cast<char>(code & 0xFFU)); };
  const char first = rest[0];
  if (const std::size_t at = letters.find(first); at != std::string_view::npos) {
    rest.remove_prefix(1);
    return {meanings[at]};
  }
  if (first == 'c' && rest.size() > 1) {
    const auto letter = static_cast<unsigned char>(rest[1]);
    rest.remove_prefix(rest.starts_with("c\\\\") ? 3 : 2);
    return byte(letter == '?' ? 0x7FU : letter & 0x1FU);
  }
  if (first == 'u' || first == 'U') {
    const std::optional<unsigned> code = takeNumber(rest, 1, first == 'u' ? 4 : 8, 16);
    return code ? encodeUtf8(*code) : "\\";
  }
  const std::optional<unsigned> code = first == 'x' ? takeNumber(rest, 1, 2, 16) : takeNumber(rest, 0, 3, 8);
  return code ? byte(*code) : "\\";
}

}  // namespace

std::string decodeDollarQuotes(std::string_view source) {
  std::string text;
  for (std::string_view rest = source.substr(2, source.size() - 3); !rest.empty();) {
    const char character = rest[0];
    rest.remove_prefix(1);
    text += character == '\\' && !rest.empty() ? takeEscape(rest) : std::string(1, character);
  }
  return text.substr(0, text.find('\0'));
}

}  // namespace esh
