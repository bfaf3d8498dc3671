#pragma once

// All quoting of generated text.

#include <string>
#include <string_view>

namespace esh {

// Whether the text means only itself as an unquoted word.
bool isPlainWord(std::string_view text);
// A word that stands for the text.
std::string quoteWord(std::string_view text);
// The text, ready to stand between double quotes.
std::string escapeInDoubleQuotes(std::string_view text);
// The text of an unquoted ${x+word}, as command words: its blanks separate, and its operators are text.
std::string escapeOperators(std::string_view text);

// ${name} and "${name}".
std::string expansionOf(std::string_view name);
std::string quotedValueOf(std::string_view name);
// The NAME of "${NAME}" or "$NAME"; else empty.
std::string_view variableIn(std::string_view word);

}  // namespace esh
