#pragma once

#include "lower/context.hpp"

namespace esh {

// Nothing if it stays as it is. The command's redirections are left alone.
std::optional<ir::Op> lowerCase(Context& context, const Command& command);

}  // namespace esh
