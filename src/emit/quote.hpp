#pragma once

// Quoting, for the printer and the linker.

#include <string>
#include <string_view>

namespace esh {

// Whether the text means only itself as an unquoted word.
bool isPlainWord(std::string_view text);
std::string inSingleQuotes(std::string_view text);
// A word that stands for the text.
std::string quoteWord(std::string_view text);
// The text, ready to stand between double quotes.
std::string escapeInDoubleQuotes(std::string_view text);
std::string escapeInBackquotes(std::string_view text);

// How much of the text comes before a byte that a plain text file should not hold.
std::size_t plainLength(std::string_view text);
// For a comment: with `?` for each such byte, and for a newline.
std::string harmless(std::string_view text);

}  // namespace esh
