#pragma once

#include "ir/operations.hpp"

namespace esh {

// Marks the commands that start with a $? of 0, which then need not be saved and restored around their steps.
// `isZero` says that of the first one, and the result of what comes after the last.
bool findKnownStatuses(ir::Ops& ops, bool isZero);

// A function that ends in an assignment succeeds without a `return 0`.
void dropLastReturn(ir::Define& define);

// A substitution need not hand on its $? if no later step reads that.
void dropUnreadStatuses(ir::Steps& steps);

}  // namespace esh
