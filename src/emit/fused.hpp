#pragma once

// Steps on integers as one calculation. Cells are read and written by $(( )), without `eval`.

#include "emit/writer.hpp"

namespace esh {

void emitStep(Writer& out, const ir::Op& op, const ir::Fused& fused);

}  // namespace esh
