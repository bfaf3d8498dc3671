#pragma once

// Calls of the library and of the program's own functions.

#include "lower/paths.hpp"

namespace esh {

// The call at the root of a path. `lasting`: its result has to survive later calls.
ir::Operand lowerCall(Block& block, const Path& path, Reading reading, bool lasting);
void lowerLibraryCommand(Block& block, const Simple& simple);

// Returns the register with the length, and releases the operand.
Var measure(Block& block, Offset at, const ir::Operand& operand, bool mustBeCollection);

// The operand of a word where a bare name or path means a variable.
ir::Operand lowerSubject(Block& block, const Word& word, Reading reading);

}  // namespace esh
