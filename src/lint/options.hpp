#pragma once

// Reads of what parse_options gives that do not fit the options which it was told of.

#include "facts/facts.hpp"
#include "source/diagnostic.hpp"

namespace esh {

void warnAboutOptions(const Program& program, const Facts& facts, Diagnostics& diagnostics);

}  // namespace esh
