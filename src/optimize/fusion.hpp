#pragma once

// Gathers the steps of a command that work on proved integers, so that `row[j]=$((prev[j - 1] + 1))` takes one guard
// and one $(( )).

#include "facts/facts.hpp"
#include "ir/operations.hpp"

namespace esh {

void fuseIntegers(ir::Steps& steps, const Facts& facts);

}  // namespace esh
