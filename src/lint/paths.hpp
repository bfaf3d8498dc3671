#pragma once

// Paths and literals that parse but have no meaning where they stand.

#include "names/program.hpp"
#include "source/diagnostic.hpp"

namespace esh {

void checkPaths(const Program& program, Diagnostics& diagnostics);

}  // namespace esh
