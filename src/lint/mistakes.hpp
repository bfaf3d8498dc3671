#pragma once

// Warnings about code that is valid, but unlikely to be what was meant.

#include "facts/facts.hpp"
#include "source/diagnostic.hpp"

namespace esh {

void warnAboutMistakes(const Program& program, const Facts& facts, Diagnostics& diagnostics);

}  // namespace esh
