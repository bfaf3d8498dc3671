#pragma once

#include "codegen/block.hpp"

namespace esh {

// A whole $(( )) that holds extensions.
Code lowerArithmetic(Block& block, const Expression& expression);

// These give one argument. The subscript of [index] is its text if it is a lone operand, which may be a key.
Code lowerIndex(Block& block, const Expression& expression);
// A bound of a slice, which is empty only if it is left out.
Code lowerBound(Block& block, const Expression& expression);
// The word as a checked integer: a number, or the name of a register.
std::string lowerInteger(Block& block, const Word& word);

}  // namespace esh
