#include "lower/drops.hpp"

#include "ir/variables.hpp"

namespace esh {
namespace {

template <typename Table, typename Key>
const Drop* findDrop(const Context& context, const Table& table, Key key) {
  const auto found = table.find(key);
  return context.choices.frees && found != table.end() ? &found->second : nullptr;
}

template <typename Holds>
ir::Drop operationFor(const Drop& drop, Holds holds) {
  ir::Drop op{.value = {}, .isDeep = drop.isDeep};
  for (const Variable* holder : drop.holders) {
    if (holds(*holder)) op.holders.push_back(varOf(*holder));
  }
  return op;
}

}  // namespace

const Drop* dropOf(const Context& context, const Variable& variable) {
  return findDrop(context, context.facts.lifetimes.owners, &variable);
}

void adopt(Block& block, const Use& use) {
  const Drop* drop = dropOf(block.context(), *use.variable);
  if (drop == nullptr || !block.facts().lifetimes.adoptions.contains(&use)) return;
  ir::Drop op = operationFor(*drop, [&](const Variable& holder) { return &holder != use.variable; });
  op.value = varOf(*use.variable);
  op.owner = block.context().adopteesOf(*use.variable);
  if (!block.facts().fixedIds.of(*use.variable).isReused) return block.add({std::move(op), 0, Reads | Mutates});
  Block slow = block.nested();
  slow.add({std::move(op), 0, Reads | Mutates});
  block.branch(valueOf(ir::isSlow), "?*", slow);
}

void disown(Block& block, const Use& use) {
  const Drop* drop = findDrop(block.context(), block.facts().lifetimes.unsettings, &use);
  if (drop == nullptr) return;
  ir::Drop op = operationFor(*drop, [&](const Variable& holder) { return &holder != use.variable; });
  op.owner = block.context().adopteesOf(*use.variable);
  block.add({std::move(op), 0, Reads | Mutates});
}

void abandon(Block& block, const Variable& variable) {
  const Drop* drop = dropOf(block.context(), variable);
  if (drop == nullptr) return;
  ir::Drop op =
      operationFor(*drop, [](const Variable& holder) { return holder.scope == nullptr || holder.isParameter; });
  op.holders.push_back(ir::result);
  op.owner = block.context().adopteesOf(variable);
  block.add({std::move(op), 0, Reads | Mutates});
}

bool isDropped(const Context& context, flow::Node node) {
  return findDrop(context, context.facts.lifetimes.temporaries, node) != nullptr;
}

std::optional<ir::Op> dropping(const Context& context, flow::Node node, Var value, Var survivor) {
  const Drop* drop = findDrop(context, context.facts.lifetimes.temporaries, node);
  if (drop == nullptr) return std::nullopt;
  ir::Drop op = operationFor(*drop, [](const Variable&) { return true; });
  op.value = value;
  if (!survivor.empty()) op.holders.push_back(survivor);
  return ir::Op{std::move(op), 0, Reads | Mutates};
}

void dropTemporary(Block& block, const ir::Operand& operand, Var survivor) {
  if (std::optional<ir::Op> op = dropping(block.context(), operand.node, operand.var, survivor))
    block.add(std::move(*op));
}

void keepIfLeaking(Block& block, const ir::Operand& operand) {
  if (!block.context().choices.frees) return;
  const Lifetimes& lifetimes = block.facts().lifetimes;
  if (lifetimes.kept.contains(operand.node)) block.add({ir::Keep{operand.var}});
  if (lifetimes.keptElements.contains(operand.node))
    block.request(0, ir::Service::KeepElements, inQuotes(valueOrNothing(operand.var)), Reads);
}

bool Loans::isLent(const Context& context, const Word& word) {
  return context.facts.flow && isDropped(context, context.facts.flow->nodeOf(word));
}

Code Loans::lend(Block& block, const Word& word, Code code) {
  Context& context = block.context();
  if (!isLent(context, word)) return code;
  const Var slot = context.frame().newSlot(context.arena);
  block.assign(slot, code);
  lent_.emplace_back(context.facts.flow->nodeOf(word), slot);
  return quotedValueOf(slot);
}

ir::Ops Loans::end(const Context& context, Var survivor) const {
  ir::Ops ops;
  for (const auto& [node, slot] : lent_) {
    if (std::optional<ir::Op> op = dropping(context, node, slot, survivor)) ops.push_back(std::move(*op));
  }
  return ops;
}

}  // namespace esh
