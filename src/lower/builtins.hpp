#pragma once

// unset, local and return, where they mean something else than the shell's.

#include "lower/block.hpp"

namespace esh {

bool isRewrittenBuiltin(const Context& context, const Simple& simple);
void lowerBuiltin(Block& block, const Simple& simple);

}  // namespace esh
