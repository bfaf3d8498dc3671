#pragma once

#include "ir/operations.hpp"

namespace esh {

// Drops the checks of what is proved to be an integer, and then the copies that were made for them.
void dropProvenChecks(ir::Steps& steps);

}  // namespace esh
