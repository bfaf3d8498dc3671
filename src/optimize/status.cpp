#include "optimize/status.hpp"

#include "ir/traversal.hpp"

namespace esh {
namespace {

// Each of these takes whether $? is known to be 0 before the operations, and returns the same for after them.
bool follow(ir::Op& op, bool isZero);

bool follow(ir::Ops& ops, bool isZero) {
  for (ir::Op& op : ops) isZero = follow(op, isZero);
  return isZero;
}

bool followChain(ir::Chain& chain, bool isZero) {
  for (std::size_t at = 0; at < chain.commands.size(); ++at) {
    follow(chain.commands[at], at == 0 ? isZero : chain.operators[at] == "&&");
  }
  return false;
}

bool followIf(ir::If& branches, bool isZero) {
  for (std::size_t at = 0; at < branches.lists.size(); ++at) follow(branches.lists[at], at == 0 ? isZero : at % 2 == 1);
  return false;
}

bool follow(ir::Op& op, bool isZero) {
  const auto succeeds = [&] { return !has(op.effects, Decides); };
  return std::visit(Overloaded{
                        [&](ir::Steps& steps) {
                          steps.startsWithSuccess = isZero;
                          return follow(steps.steps, false);
                        },
                        [&](ir::Fused& fused) { return follow(fused.general, false); },
                        [&](ir::Statement& statement) { return follow(statement.body, isZero); },
                        [&](ir::Sequence& sequence) { return follow(sequence.body, isZero); },
                        [&](ir::Group& group) { return follow(group.body, isZero); },
                        [&](ir::Chain& chain) { return followChain(chain, isZero); },
                        [&](ir::If& branches) { return followIf(branches, isZero); },
                        [&](ir::While& loop) {
                          follow(loop.condition, false);
                          follow(loop.body, !loop.isUntil);
                          return false;
                        },
                        [&](ir::Verbatim& text) { return text.succeeds; },
                        [&](ir::Note&) { return isZero; },
                        [&](ir::Assign&) { return succeeds(); },
                        [&](ir::New&) { return true; },
                        [&](ir::Set&) { return true; },
                        [&](ir::Push&) { return true; },
                        [&](ir::Own&) { return true; },
                        [&](auto& other) {
                          ir::forEachList(op, [](ir::Ops& inner) { follow(inner, false); });
                          return std::is_same_v<decltype(other), ir::Define&>;
                        },
                    },
                    op.node);
}

}  // namespace

bool findKnownStatuses(ir::Ops& ops, bool isZero) { return follow(ops, isZero); }

void dropLastReturn(ir::Define& define) {
  auto* statement = define.body.empty() ? nullptr : std::get_if<ir::Statement>(&define.body.back().node);
  auto* steps = statement != nullptr ? std::get_if<ir::Steps>(&statement->body.back().node) : nullptr;
  if (steps == nullptr || steps->steps.size() < 2 || !define.epilogue.empty()) return;
  const auto* run = std::get_if<ir::Run>(&steps->steps.back().node);
  const ir::Op& before = steps->steps[steps->steps.size() - 2];
  if (run != nullptr && run->command == Code("return 0") && std::holds_alternative<ir::Assign>(before.node) &&
      !has(before.effects, Forks))
    steps->steps.pop_back();
}

void dropUnreadStatuses(ir::Steps& steps) {
  for (auto op = steps.steps.rbegin(); op != steps.steps.rend(); ++op) {
    auto* assign = std::get_if<ir::Assign>(&op->node);
    if (assign != nullptr && assign->savesStatus) {
      assign->savesStatus = false;
      op->effects = assign->value.effects;
    }
    if (has(op->effects, ReadsStatus)) return;
  }
}

}  // namespace esh
