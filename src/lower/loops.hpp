#pragma once

// `for` loops. The body never goes through `eval`, so `break`, `continue` and `return` stay the shell's.

#include "lower/context.hpp"

namespace esh {

// Nothing if it stays as it is. The command's redirections are left alone.
std::optional<ir::Op> lowerFor(Context& context, const Command& command);

}  // namespace esh
