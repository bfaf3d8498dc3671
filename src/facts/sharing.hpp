#pragma once

// What is known at translation about other code in the same shell.

#include "facts/aliases.hpp"
#include "names/program.hpp"

namespace esh {

struct Sharing {
  // Other code is known to run here. If not, that may still turn out at run time, and then a flag says so.
  bool isOpen = false;
  bool isLibrary = false;       // a script in plain sh may source it
  bool sourcesFiles = false;    // at run time
  bool exposesGlobals = false;  // any of them may be read or changed without its name being written
};

inline Sharing findSharing(const Program& program, const Aliases& aliases, bool isLibrary) {
  const UnseenCode& unseen = program.symbols.unseen;
  // Behind an alias for a reserved word, the script is not what its tree says.
  const bool isOpen = isLibrary || unseen.sourcesFiles || unseen.runsOpaqueCode || aliases.anyHidesSyntax();
  return {isOpen, isLibrary, unseen.sourcesFiles, isOpen || unseen.computesNames};
}

}  // namespace esh
