#pragma once

// A path is read into a register that is unset when it is missing. The shell's own operator then works on that.

#include "lower/words.hpp"

namespace esh {

// Any $name or ${...}.
Code lowerParameter(Block& block, const Part& part, Setting setting);

// The collection that ${path[@]} spreads.
ir::Operand readSpreadOperand(Block& block, const Path& path);

}  // namespace esh
