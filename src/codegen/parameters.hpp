#pragma once

#include "codegen/paths.hpp"
#include "codegen/words.hpp"

namespace esh {

// Any $name or ${...}.
Code lowerParameter(Block& block, const Part& part, Setting setting);

// The collection that ${path[@]} spreads.
Operand readSpreadOperand(Block& block, const Path& path);

}  // namespace esh
