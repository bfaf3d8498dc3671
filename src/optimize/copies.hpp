#pragma once

// Values that pass through a register on their way somewhere.

#include "ir/operations.hpp"

namespace esh {

// Lets an operation put its result straight into the variable that would take it: a=@(x y) is `__a_new a x y`.
void foldCopies(ir::Steps& steps);

// The step at that place copies a variable, which is certainly set, to a register. If nothing can change the
// variable before the register's last use, the uses read the variable instead, and the step goes.
void forwardCopy(ir::Ops& steps, std::size_t place);

}  // namespace esh
