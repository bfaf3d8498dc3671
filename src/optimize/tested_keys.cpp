#include "optimize/tested_keys.hpp"

#include <algorithm>

#include "ir/traversal.hpp"

namespace esh {
namespace {

struct KeyTest {
  const ir::Has* has = nullptr;
  bool isFused = false;
  bool isNegated = false;
};

bool isLiveHash(const std::optional<ir::Inlined>& plan) {
  return plan && plan->isHash && plan->isLive && plan->isPresent && plan->hasId();
}

bool isNote(const ir::Op& op) { return std::holds_alternative<ir::Note>(op.node); }

// The list that an operation only wraps.
ir::Ops* wrappedBy(ir::Op& op) {
  if (auto* statement = std::get_if<ir::Statement>(&op.node)) return &statement->body;
  if (auto* steps = std::get_if<ir::Steps>(&op.node)) return &steps->steps;
  auto* group = std::get_if<ir::Group>(&op.node);
  return group != nullptr && !group->isSubshell ? &group->body : nullptr;
}

// If the list is nothing but that test.
std::optional<KeyTest> findTest(std::span<ir::Op> ops, KeyTest found = {}) {
  if (ops.size() != 1) return std::nullopt;
  if (ir::Ops* inner = wrappedBy(ops[0])) return findTest(*inner, found);
  if (auto* fused = std::get_if<ir::Fused>(&ops[0].node))
    return findTest(fused->quick, {.isFused = true, .isNegated = found.isNegated});
  if (auto* chain = std::get_if<ir::Chain>(&ops[0].node); chain != nullptr && chain->ampersand.empty())
    return findTest(chain->commands, {.isNegated = found.isNegated != (chain->operators[0] == "!")});
  found.has = std::get_if<ir::Has>(&ops[0].node);
  const bool isExact = found.has != nullptr && isLiveHash(found.has->inlined) && ir::isPlain(found.has->step.key);
  return isExact ? std::optional(found) : std::nullopt;
}

bool changesNothing(const ir::Op& op) {
  const auto* assign = std::get_if<ir::Assign>(&op.node);
  const auto* get = std::get_if<ir::Get>(&op.node);
  const bool setsRegister = (assign != nullptr && assign->target.isRegister()) ||
                            (get != nullptr && get->need != ir::Need::Collection) ||
                            std::holds_alternative<ir::Check>(op.node);
  return isNote(op) || (setsRegister && !has(op.effects, Writes | Forks | Mutates));
}

bool usesRegister(const Code& key) {
  return std::ranges::any_of(key.pieces, [](const Piece& one) { return one.isVariable() && one.var().isRegister(); });
}

// `keepsCell`: the name of the cell, if the test had to work it out, is still in its variable.
void inform(std::span<ir::Op> ops, const ir::Has& test, bool hasKey, bool keepsCell) {
  const auto first = std::ranges::find_if_not(ops, changesNothing);
  if (first == ops.end()) return;
  keepsCell &= std::all_of(ops.begin(), first,
                           [](const ir::Op& op) { return isNote(op) || std::holds_alternative<ir::Assign>(op.node); });
  if (ir::Ops* inner = wrappedBy(*first)) return inform(*inner, test, hasKey, keepsCell);
  if (auto* fused = std::get_if<ir::Fused>(&first->node)) return inform(fused->quick, test, hasKey, false);
  const auto tell = [&](auto* change) {
    if (change == nullptr || !isLiveHash(change->inlined) || ir::subjectOf(*first)->var != test.collection.var ||
        change->step.key != test.step.key || usesRegister(test.step.key))
      return;
    change->inlined->hasKey = hasKey;
    change->inlined->keepsCell = keepsCell;
  };
  tell(std::get_if<ir::Set>(&first->node));
  tell(std::get_if<ir::Remove>(&first->node));
}

void follow(std::span<ir::Op> condition, std::span<ir::Op> next, bool hasSucceeded) {
  if (const std::optional<KeyTest> test = findTest(condition))
    inform(next, *test->has, hasSucceeded != test->isNegated, !test->isFused);
}

}  // namespace

void shareKeyTests(ir::Op& op) {
  if (auto* branches = std::get_if<ir::If>(&op.node)) {
    std::vector<ir::Ops>& lists = branches->lists;
    for (std::size_t at = 0; at + 1 < lists.size(); at += 2) follow(lists[at], lists[at + 1], true);
    if (lists.size() % 2 == 1) follow(lists[lists.size() - 3], lists.back(), false);
  } else if (auto* chain = std::get_if<ir::Chain>(&op.node); chain != nullptr && chain->commands.size() > 1) {
    const std::span<ir::Op> commands = chain->commands;
    if (chain->operators[1] != "|") follow(commands.first(1), commands.subspan(1, 1), chain->operators[1] == "&&");
  }
}

}  // namespace esh
