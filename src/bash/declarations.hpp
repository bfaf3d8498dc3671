#pragma once

// `declare`, `typeset`, `local`, `export`, `readonly` and `unset`.

#include "bash/words.hpp"

namespace esh::bash {

void lowerDeclaration(Block& block, const Simple& simple);
// The words of the command.
Code lowerUnset(Block& block, const Simple& simple);

}  // namespace esh::bash
