#include "syntax/dollar_quotes.hpp"

#include <charconv>

namespace esh {
namespace {

// Takes the escape after a backslash. 0 stands for one that cannot be decoded.
unsigned takeEscape(std::string_view& rest) {
  constexpr std::string_view letters = "abefnrtv\\'\"";
  constexpr std::string_view meanings = "\a\b\x1B\f\n\r\t\v\\'\"";
  const char first = rest[0];
  if (const std::size_t at = letters.find(first); at != std::string_view::npos) {
    rest.remove_prefix(1);
    return static_cast<unsigned char>(meanings[at]);
  }
  if (first == 'c' && rest.size() > 1 && rest[1] != '\\') {
    const auto letter = static_cast<unsigned char>(rest[1]);
    rest.remove_prefix(2);
    return letter == '?' ? 0x7FU : letter & 0x1FU;
  }
  if (first == 'x') rest.remove_prefix(1);
  const std::string_view digits = rest.substr(0, first == 'x' ? 2 : 3);
  unsigned code = 0;
  const char* end = std::from_chars(digits.data(), digits.data() + digits.size(), code, first == 'x' ? 16 : 8).ptr;
  rest.remove_prefix(static_cast<std::size_t>(end - digits.data()));
  return code <= 0xFFU ? code : 0;
}

}  // namespace

std::optional<std::string> decodeDollarQuotes(std::string_view source) {
  std::string text;
  for (std::string_view rest = source.substr(2, source.size() - 3); !rest.empty();) {
    const auto byte = static_cast<unsigned char>(rest[0]);
    rest.remove_prefix(1);
    const unsigned code = byte == '\\' && !rest.empty() ? takeEscape(rest) : byte;
    if (code == 0) return std::nullopt;
    text += static_cast<char>(code);
  }
  return text;
}

}  // namespace esh
