#pragma once

// Habits from sh and other languages that mean something else in esh.

#include "facts/facts.hpp"
#include "source/diagnostic.hpp"

namespace esh {

void warnAboutHabits(const Program& program, const Facts& facts, Diagnostics& diagnostics);

}  // namespace esh
