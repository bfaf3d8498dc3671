#include "source/decode.hpp"

#include <algorithm>
#include <tao/pegtl.hpp>
#include <tao/pegtl/contrib/unescape.hpp>
#include <tao/pegtl/contrib/utf16.hpp>

namespace esh {
namespace {

namespace pegtl = tao::pegtl;
using Input = pegtl::memory_input<pegtl::tracking_mode::lazy, pegtl::eol::lf, const char*>;

template <typename Peek>
std::string fromUtf16(std::string_view bytes) {
  std::string text;
  for (Input input(bytes.data(), bytes.size(), ""); !input.empty();) {
    const auto unit = Peek::peek(input);
    if (!unit || !pegtl::unescape::utf8_append_utf32(text, unit.data)) {
      throw FileError("the file has a UTF-16 mark, but line " + std::to_string(std::ranges::count(text, '\n') + 1) +
                      " is not valid UTF-16; save it as UTF-8");
    }
    input.bump(unit.size);
  }
  return text;
}

bool hasCrlfThroughout(std::string_view text) {
  auto at = text.find('\n');
  if (at == std::string_view::npos) return false;
  for (; at != std::string_view::npos; at = text.find('\n', at + 1)) {
    if (at == 0 || text[at - 1] != '\r') return false;
  }
  return true;
}

// To a shell such a file would be one line, and often one comment.
bool hasCarriageReturnsAlone(std::string_view text) {
  return text.find('\n') == std::string_view::npos && (text.starts_with('#') || text.ends_with('\r'));
}

std::string withoutCarriageReturns(std::string_view text) {
  std::string clean;
  clean.reserve(text.size());
  for (const char byte : text) {
    if (byte == '\n') clean.pop_back();
    clean += byte;
  }
  return clean;
}

}  // namespace

std::string encodeUtf8(unsigned codePoint) {
  std::string text;
  return pegtl::unescape::utf8_append_utf32(text, codePoint) ? text : "\uFFFD";
}

std::string decode(std::string bytes) {
  if (bytes.starts_with("\xEF\xBB\xBF")) {
    bytes.erase(0, 3);
  } else if (bytes.starts_with(std::string_view("\xFF\xFE\0\0", 4)) ||
             bytes.starts_with(std::string_view("\0\0\xFE\xFF", 4))) {
    throw FileError("the file is UTF-32; save it as UTF-8");
  } else if (bytes.starts_with("\xFF\xFE")) {
    bytes = fromUtf16<pegtl::internal::peek_utf16_le>(std::string_view(bytes).substr(2));
  } else if (bytes.starts_with("\xFE\xFF")) {
    bytes = fromUtf16<pegtl::internal::peek_utf16_be>(std::string_view(bytes).substr(2));
  } else if (bytes.size() >= 4 && ((bytes[0] == 0 && bytes[2] == 0) || (bytes[1] == 0 && bytes[3] == 0))) {
    throw FileError("the file looks like UTF-16 without a byte-order mark, or is not text; save it as UTF-8");
  }
  if (hasCarriageReturnsAlone(bytes)) std::ranges::replace(bytes, '\r', '\n');
  if (hasCrlfThroughout(bytes)) return withoutCarriageReturns(bytes);
  return bytes;
}

std::size_t utf8Length(std::string_view text) {
  Input input(text.data(), text.size(), "");
  return pegtl::internal::peek_utf8::peek(input).size;
}

std::size_t countCodePoints(std::string_view text) {
  std::size_t count = 0;
  for (; !text.empty(); ++count) text.remove_prefix(std::max<std::size_t>(utf8Length(text), 1));
  return count;
}

}  // namespace esh
