#pragma once

// Pieces of a script's start that both languages have.

#include <set>
#include <string>

#include "library/runtime.hpp"

namespace esh {

// Sets the variables that stand for these bytes. A plain text file cannot hold them, and not every shell has $'...'.
std::string spellBytes(const std::set<unsigned char>& bytes);
// Loads the runtime from a file, and checks its version.
std::string sourceRuntime(const std::string& path);
// Adds to what a trap handler of a bash script keeps for itself: those of the names that are scratch or registers.
std::string listBashScratch(const Names& names);

}  // namespace esh
