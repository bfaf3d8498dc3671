#pragma once

#include "lower/block.hpp"

namespace esh {

void lowerAssignments(Block& block, std::span<const Assignment> assignments);
// Those before a command's name.
std::vector<Code> lowerPrefixAssignments(Block& block, std::span<const Assignment> assignments);

// Once a variable has been given the word: frees the collection that it owned, if this is a new one.
void transferOwnership(Block& block, const Use& use);
void releaseOwned(Block& block, const Variable& variable);

}  // namespace esh
