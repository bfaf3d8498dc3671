#pragma once

// Definitions of functions: their parameters, their locals, and how they leave.

#include "lower/block.hpp"

namespace esh {

// Nothing if it stays as it is.
std::optional<ir::Op> lowerFunction(Context& context, const Command& command);

// Keeps the outer value of a local such as IFS, for the function to restore.
void localize(Block& block, Var var);
// The function succeeds with the value. Without one, it has the status of its last command.
void setResult(Block& block, const Code& value);
// For a function that `eval` could leave too: this `return` is a translated one.
void noteReturn(Block& block);

}  // namespace esh
