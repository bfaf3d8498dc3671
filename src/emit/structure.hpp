#pragma once

// Lists of operations, and the script's own structure around them.

#include "emit/writer.hpp"

namespace esh {

void emitAll(Writer& out, const ir::Ops& ops);
sh::List emitList(Emitter& emitter, const ir::Ops& ops);

}  // namespace esh
