#pragma once

#include <cstddef>
#include <stdexcept>
#include <string>
#include <string_view>

namespace esh {

inline constexpr std::size_t maxSourceBytes = std::size_t{64} << 20U;

// A file that cannot be read, decoded or written. The message names the cause.
struct FileError : std::runtime_error {
  using std::runtime_error::runtime_error;
};

// Undoes what editors do: a byte-order mark, UTF-16, CRLF on every line. Other bytes stay.
std::string decode(std::string bytes);

// U+FFFD stands for a number that is no code point.
std::string encodeUtf8(unsigned codePoint);
// The length of the UTF-8 sequence that starts `text`, or 0 if it is not valid.
std::size_t utf8Length(std::string_view text);
// A byte that is not valid UTF-8 counts as one.
std::size_t countCodePoints(std::string_view text);

}  // namespace esh
