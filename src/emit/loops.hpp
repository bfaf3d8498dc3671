#pragma once

#include "emit/writer.hpp"

namespace esh {

void emitStep(Writer& out, const ir::Op& op, const ir::For& loop);

}  // namespace esh
