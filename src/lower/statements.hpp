#pragma once

// Lists, statements and compound commands. Each function gives nothing for a node that stays as it is.

#include "lower/layout.hpp"

namespace esh {

LoweredList lowerList(Context& context, List list);
// The statements of a file, from that offset on.
ir::Ops lowerScript(Context& context, const Script& script, Offset from);
std::optional<ir::Op> lowerCommand(Context& context, const Command& command);

}  // namespace esh
