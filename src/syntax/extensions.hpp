#pragma once

// Whether a node holds anything of esh's. None of this looks inside $( ), whose commands are translated on their own.

#include "syntax/tree.hpp"

namespace esh {

bool hasExtension(const Part& part);
bool hasExtension(const Word& word);
bool hasExtension(std::span<const Word> words);
bool hasExtension(const Term& term);
bool hasExtension(const Assignment& assignment);
bool hasExtension(std::span<const Redirection> redirections);
// Whether a spread of a collection makes fields of these parts.
bool hasSpread(std::span<const Part> parts);

}  // namespace esh
