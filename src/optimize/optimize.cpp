#include "optimize/optimize.hpp"

#include "ir/traversal.hpp"
#include "optimize/checks.hpp"
#include "optimize/copies.hpp"
#include "optimize/fusion.hpp"
#include "optimize/repeats.hpp"
#include "optimize/status.hpp"
#include "optimize/tested_keys.hpp"

namespace esh {

void Optimizer::rewrite(ir::Stretch& stretch) {
  bool hasHotSteps = false;
  ir::forEachOp(stretch, [&](ir::Op& op) {
    inliner_.settleOwner(op);
    if (auto* define = std::get_if<ir::Define>(&op.node); define != nullptr && inlines_) dropLastReturn(*define);
    if (auto* steps = std::get_if<ir::Steps>(&op.node)) {
      hasHotSteps |= steps->isHot;
      if (inlines_) dropProvenChecks(*steps);
      if (inlines_ && steps->isHot) shareRepeatedReads(*steps);
      inliner_.choose(*steps);
      foldCopies(*steps);
      dropUnreadStatuses(*steps);
      if (inlines_ && steps->isHot) fuseIntegers(*steps, facts_);
    }
  });
  if (hasHotSteps) ir::forEachOp(stretch, shareKeyTests);
  statusIsZero_ = findKnownStatuses(stretch.body, statusIsZero_);
}

}  // namespace esh
