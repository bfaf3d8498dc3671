#pragma once

// An element that one command reads twice, as the key does in totals{${row.city}}=$((totals{${row.city}} + 1)).

#include "ir/operations.hpp"

namespace esh {

void shareRepeatedReads(ir::Steps& steps);

}  // namespace esh
