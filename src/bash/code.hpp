#pragma once

// `eval`, `trap` and `source`, which run other text as code.

#include "bash/words.hpp"

namespace esh::bash {

void lowerEval(Block& block, const Simple& simple);
void lowerTrap(Block& block, const Simple& simple);
void lowerSource(Block& block, const Simple& simple);

// The function that has a sourced file as its body.
Var functionOf(const Context& context, const File& file);

}  // namespace esh::bash
