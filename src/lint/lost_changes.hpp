#pragma once

// Warnings about what a subshell takes with it when it ends.

#include "facts/facts.hpp"
#include "source/diagnostic.hpp"

namespace esh {

void warnAboutSubshells(const Program& program, const Facts& facts, Diagnostics& diagnostics);

}  // namespace esh
