#pragma once

#include "lower/block.hpp"

namespace esh {

// Returns the register that holds the new collection.
Var lowerLiteral(Block& block, const Literal& literal);

}  // namespace esh
