#pragma once

// Calls of the library and of the program's own functions.

#include "codegen/paths.hpp"

namespace esh {

// The call at the root of a path. `lasting`: its result has to survive later calls.
Operand lowerCall(Block& block, const Path& path, Lookup lookup, bool lasting);
void lowerLibraryCommand(Block& block, const Simple& simple);

// Returns the register with the length, and releases the operand.
std::string measure(Block& block, Offset at, const Operand& operand, bool mustBeCollection);

// The operand of a word where a bare name or path means a variable.
Operand lowerSubject(Block& block, const Word& word, Lookup lookup);

// A command that holds a spread and may be a function.
Code runOutsideEval(const Code& words);

// The shell function that ${name()} calls.
std::string entryOf(std::string_view name);

}  // namespace esh
