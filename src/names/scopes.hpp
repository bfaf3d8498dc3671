#pragma once

// Which variable each name means, and what is done with it.

#include "names/sources.hpp"
#include "names/symbols.hpp"
#include "source/diagnostic.hpp"

namespace esh {

// It also makes the names in the tree refer to their symbols.
Symbols resolveScopes(Sources& sources, const Routines& routines, Diagnostics& diagnostics);

}  // namespace esh
