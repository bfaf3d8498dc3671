#pragma once

// The tests of hot code, where `[` would cost more than the work that it guards.

#include "lower/block.hpp"

namespace esh {

bool isHotComparison(const Context& context, const Command& command);
// Of such a command. `words` are its own, and `original` is all of it.
std::optional<ir::Compare> asComparison(const Block& block, const Simple& simple, const std::vector<Code>& words,
                                        const Code& original);

}  // namespace esh
