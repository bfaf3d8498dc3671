#pragma once

// A variable's name where its value is meant.

#include "facts/facts.hpp"
#include "source/diagnostic.hpp"

namespace esh {

void warnAboutBareNames(const Program& program, const Facts& facts, Diagnostics& diagnostics);

}  // namespace esh
