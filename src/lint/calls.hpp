#pragma once

// Calls and definitions whose fault is evident before they run.

#include "facts/facts.hpp"
#include "source/diagnostic.hpp"

namespace esh {

void checkCalls(const Program& program, const Facts& facts, Diagnostics& diagnostics);

}  // namespace esh
