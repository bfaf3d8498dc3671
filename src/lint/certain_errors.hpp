#pragma once

// Run-time errors that translation can foresee. They are warnings, since the code may never be reached.

#include "facts/facts.hpp"
#include "source/diagnostic.hpp"

namespace esh {

void warnAboutCertainErrors(const Program& program, const Facts& facts, Diagnostics& diagnostics);

}  // namespace esh
