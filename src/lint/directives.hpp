#pragma once

// Comments that turn warnings off: # eshtrans disable=NAME,NAME

#include "names/sources.hpp"
#include "source/diagnostic.hpp"

namespace esh {

// Drops the warnings that they cover, and adds one for each name that is unknown.
void applyDirectives(const Sources& sources, std::vector<Diagnostic>& diagnostics);

}  // namespace esh
