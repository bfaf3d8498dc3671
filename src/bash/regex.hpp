#pragma once

// [[ text =~ regex ]].

#include "bash/words.hpp"

namespace esh::bash {

// Adds a command that succeeds if the quoted subject matches.
void addRegexMatch(Block& block, const Code& subject, const Word& regex);

}  // namespace esh::bash
