#pragma once

// The tests of hot code, where `[` would cost more than the work that it guards.

#include "lower/block.hpp"

namespace esh {

bool isHotComparison(const Context& context, const Command& command);
// `words` are those of the command, and `original` is all of it.
std::optional<ir::Compare> asComparison(const Block& block, const Command& command, const std::vector<Code>& words,
                                        const Code& original);

}  // namespace esh
