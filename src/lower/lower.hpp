#pragma once

// From the tree to operations, in the shell's order of evaluation.

#include <functional>

#include "facts/facts.hpp"
#include "ir/operations.hpp"
#include "syntax/arena.hpp"

namespace esh {

struct Choices {
  bool frees;  // collections, without being asked to
  bool inlines;
  bool listsCalls;  // in a run-time error
  bool traces;
};

// Hands the script to `take`, one stretch after another. The arena takes the names that it makes. Throws FatalError.
ir::Outline lower(const Program& program, const Facts& facts, Arena& arena, Choices choices,
                  const std::function<void(ir::Stretch&)>& take);

}  // namespace esh
