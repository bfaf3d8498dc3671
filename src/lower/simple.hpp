#pragma once

#include "lower/context.hpp"

namespace esh {

// Nothing if the command stays as it is. `ampersand` is the statement's, if this command is all of it.
std::optional<ir::Op> lowerSimple(Context& context, const Command& command, const Code& ampersand);

}  // namespace esh
