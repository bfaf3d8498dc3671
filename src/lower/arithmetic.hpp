#pragma once

// Arithmetic is lowered in the shell's two phases: first the expansions, left to right, then the expression.
// Only what && || and ?: may skip is taken apart; the shell evaluates the rest.

#include "lower/block.hpp"

namespace esh {

// A whole $(( )) that holds extensions.
Code lowerArithmetic(Block& block, const Expression& expression);

// These give one argument. The subscript of [index] is its text if it is a lone operand, which may be a key.
Code lowerIndex(Block& block, const Expression& expression);
// Whether that is an integer, while the script has the shell to itself.
bool givesInteger(const Facts& facts, const Expression& index);
// A bound of a slice, which is empty only if it is left out.
Code lowerBound(Block& block, const Expression& expression);
// The word as a checked integer, for use inside $(( )): a number, or the name of a register.
Code lowerInteger(Block& block, const Word& word);

}  // namespace esh
