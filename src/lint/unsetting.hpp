#pragma once

// `unset` of a variable whose collection has just gone into another.

#include "facts/facts.hpp"
#include "source/diagnostic.hpp"

namespace esh {

void warnAboutUnsetting(const Program& program, const Facts& facts, Diagnostics& diagnostics);

}  // namespace esh
