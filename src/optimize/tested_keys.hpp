#pragma once

#include "ir/operations.hpp"

namespace esh {

// Where `has` decides what runs next, as in `has seen "$k" || seen{$k}=1`, tells a write or a removal of the same key
// what the test has found. The operation is an `if` or an and-or list, whose commands have been inlined.
void shareKeyTests(ir::Op& op);

}  // namespace esh
