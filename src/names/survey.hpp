#pragma once

// The first look at a script, and the only one at a script in plain sh.

#include "names/symbols.hpp"

namespace esh {

struct Survey {
  Routines routines;
  bool usesExtension = false;
  bool hasCalls = false;  // or anything else that takes a subject
  bool hasSelfReferences = false;
  bool sourcesFiles = false;  // at run time
};

// It also marks the paths that are arrays of the shell's own.
Survey survey(const Script& script);

}  // namespace esh
