#pragma once

// `return 1` and `return $?` where a failure is meant, and the caller gets a value.

#include "facts/facts.hpp"
#include "source/diagnostic.hpp"

namespace esh {

void warnAboutReturns(const Program& program, const Facts& facts, Diagnostics& diagnostics);

}  // namespace esh
