#pragma once

// From operations to operations that do the same for less.

#include "optimize/inlining.hpp"

namespace esh {

class Optimizer {
 public:
  // Without `inlines`, as at -O0, every operation on a collection stays a call into the runtime.
  Optimizer(const Facts& facts, Arena& arena, bool inlines)
      : facts_(facts), inliner_(facts, arena, inlines), inlines_(inlines) {}

  // The stretches of a script come in their order.
  void rewrite(ir::Stretch& stretch);

 private:
  const Facts& facts_;
  Inliner inliner_;
  bool inlines_;
  bool statusIsZero_ = true;
};

}  // namespace esh
