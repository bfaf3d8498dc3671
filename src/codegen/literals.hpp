#pragma once

#include "codegen/block.hpp"

namespace esh {

// Returns the register that holds the new collection.
std::string lowerLiteral(Block& block, const Literal& literal);

}  // namespace esh
