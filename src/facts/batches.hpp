#pragma once

// Hot loops over a range that may take their numbers in batches. Such a loop becomes two, one inside the other, so
// nothing that it runs may break out of it or count the loops around it.

#include "facts/aliases.hpp"
#include "facts/heat.hpp"

namespace esh {

// By where each begins.
std::unordered_set<Offset> findBatchedLoops(const Program& program, const Aliases& aliases, const Heat& heat);

}  // namespace esh
