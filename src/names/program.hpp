#pragma once

// A program whose names have all been resolved. No later pass changes it.

#include "names/sources.hpp"
#include "names/symbols.hpp"

namespace esh {

struct Program {
  const SourceMap& sources;
  const Script& script;
  const Routines& routines;
  const Symbols& symbols;
};

}  // namespace esh
