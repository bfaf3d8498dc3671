#pragma once

// A parser of the library ends the script on bad input, unless the script tests the assignment that holds its call.

#include "syntax/tree.hpp"

namespace esh {

// Marks those calls and their commands.
void markTriedCalls(const Script& script);

}  // namespace esh
