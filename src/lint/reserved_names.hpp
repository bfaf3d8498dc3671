#pragma once

// Names that the generated code needs for itself.

#include "names/program.hpp"
#include "source/diagnostic.hpp"

namespace esh {

void checkNames(const Program& program, Diagnostics& diagnostics);

}  // namespace esh
