#pragma once

// Patterns: which of them the shell can match by itself, and the commands that match.

#include "bash/words.hpp"

namespace esh::bash {

enum class Fit : unsigned char {
  Native,
  Narrowed,  // it counts characters, so the shell can match it once each is one byte
  Runtime,
};
// `trim` is #, ##, % or %%, or empty for a match of the whole text.
Fit fitOf(const Context& context, std::span<const Letter> pattern, std::string_view trim = "");

Code lowerNativePattern(Block& block, const Word& pattern);
Code lowerNativePattern(Block& block, std::span<const Letter> pattern);

// Adds a command that succeeds if the quoted subject matches one of the patterns, or with `negates` none.
void addMatch(Block& block, const Code& subject, std::span<const Letters> patterns, bool negates);

}  // namespace esh::bash
