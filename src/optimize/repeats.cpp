#include "optimize/repeats.hpp"

#include <algorithm>

#include "ir/traversal.hpp"
#include "optimize/copies.hpp"

namespace esh {
namespace {

constexpr std::size_t maxStepsApart = 8;

// Its register is then set, or may as well be empty.
const ir::Get* asPlainRead(const ir::Op& op) {
  const auto* get = std::get_if<ir::Get>(&op.node);
  const bool isPlain = get != nullptr && (get->need == ir::Need::Text || get->need == ir::Need::Integer) &&
                       !get->from.var.empty() && ir::isPlain(get->step.key);
  return isPlain ? get : nullptr;
}

bool areAlike(const ir::Get& one, const ir::Get& other) {
  return one.from.var == other.from.var && one.step.kind == other.step.kind && one.step.key == other.step.key &&
         one.lookup == other.lookup && one.need == other.need && one.passesNull == other.passesNull;
}

// Nothing between them sets a register twice, or changes anything.
const ir::Get* findEarlier(const ir::Ops& ops, std::size_t place, const ir::Get& later) {
  for (std::size_t at = place; at-- > 0 && place - at <= maxStepsApart;) {
    const auto* get = std::get_if<ir::Get>(&ops[at].node);
    if (get == nullptr || has(ops[at].effects, Writes | Forks | Mutates)) return nullptr;
    if (asPlainRead(ops[at]) != nullptr && areAlike(*get, later)) return get;
  }
  return nullptr;
}

bool hasAsKey(const ir::Op& op, Var key) {
  return std::visit(
      [&](const auto& node) {
        if constexpr (requires { node.step.key; }) return node.step.key.soleVariable() == key;
        return false;
      },
      op.node);
}

}  // namespace

void shareRepeatedReads(ir::Steps& steps) {
  ir::Ops& ops = steps.steps;
  for (std::size_t at = 1; at + 1 < ops.size(); ++at) {
    const ir::Get* later = asPlainRead(ops[at]);
    const ir::Get* earlier = later != nullptr ? findEarlier(ops, at, *later) : nullptr;
    // A key is only ever read, and only as a word.
    if (earlier == nullptr || !hasAsKey(ops[at + 1], later->target)) continue;
    ops[at] = {ir::Assign{later->target, quotedValueOf(earlier->target)}};
    forwardCopy(ops, at);
  }
}

}  // namespace esh
