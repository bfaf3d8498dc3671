#include "optimize/checks.hpp"

#include "optimize/copies.hpp"

namespace esh {

void dropProvenChecks(ir::Steps& steps) {
  ir::Ops& ops = steps.steps;
  for (std::size_t at = ops.size(); at-- > 0;) {
    const auto* check = std::get_if<ir::Check>(&ops[at].node);
    if (check == nullptr || !check->isProven) continue;
    const Var checked = check->target;
    ops.erase(ops.begin() + static_cast<std::ptrdiff_t>(at));
    const auto* copy = at > 0 ? std::get_if<ir::Assign>(&ops[at - 1].node) : nullptr;
    if (copy != nullptr && copy->target == checked) forwardCopy(ops, at - 1);
  }
}

}  // namespace esh
