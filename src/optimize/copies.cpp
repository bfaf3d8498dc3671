#include "optimize/copies.hpp"

#include <algorithm>

#include "ir/traversal.hpp"
#include "ir/variables.hpp"

namespace esh {
namespace {

// Further on, a use is rare and looking for one would take quadratic time.
constexpr std::size_t maxDistance = 64;

bool holdsTypes(const ir::New& literal) {
  return std::ranges::any_of(literal.entries, [](const ir::New::Entry& entry) { return !entry.value.typed.empty(); });
}

// The operation's target, if it sets that once, last of all, and whatever happens. A variable of the script's own
// takes only a reference this way: the runtime works outside `set -a`, which another script may have turned on.
Var* foldableTarget(ir::Op& op, Var into) {
  const bool takesText = into.kind != Var::Script;
  if (auto* literal = std::get_if<ir::New>(&op.node))
    return !holdsTypes(*literal) || ir::marksAfterwards(*literal) ? &literal->target : nullptr;
  if (auto* length = std::get_if<ir::Length>(&op.node))
    return takesText && !length->inlined ? &length->target : nullptr;
  auto* call = std::get_if<ir::LibraryCall>(&op.node);
  if (call == nullptr || call->function->has(LibraryFunction::Missing) || !call->failure.empty()) return nullptr;
  return takesText || isWithin(call->function->returns, Array | Bytes | RangeKind) ? &call->target : nullptr;
}

// `to` is empty for only asking.
bool replaceUses(ir::Op& op, Var from, Var to) {
  bool found = false;
  ir::forEachWord(op, [&](Code& word) {
    for (Piece& piece : word.pieces) {
      if ((piece.kind != Piece::Name && piece.kind != Piece::Value) || piece.var() != from) continue;
      found = true;
      if (!to.empty()) piece = {piece.kind, to.kind, to.name};
    }
  });
  if (std::holds_alternative<ir::Branch>(op.node)) {
    ir::forEachList(op, [&](ir::Ops& steps) {
      for (ir::Op& step : steps) found |= replaceUses(step, from, to);
    });
  }
  return found;
}

// The type of a copied element needs no register when the copy is the very next call.
void forwardType(ir::Ops& steps, std::size_t place) {
  const auto isStore = [](const ir::Op& op) {
    const auto* push = std::get_if<ir::Push>(&op.node);
    return std::holds_alternative<ir::Set>(op.node) || (push != nullptr && push->items.size() == 1 && !push->atFront);
  };
  const auto next = std::find_if(steps.begin() + static_cast<std::ptrdiff_t>(place), steps.end(), [](const ir::Op& op) {
    return !std::holds_alternative<ir::Assign>(op.node) || has(op.effects, Forks);
  });
  if (next == steps.end() || !isStore(*next)) return;
  if (replaceUses(*next, std::get<ir::Assign>(steps[place].node).target, ir::typeJustRead))
    steps.erase(steps.begin() + static_cast<std::ptrdiff_t>(place));
}

}  // namespace

void foldCopies(ir::Steps& steps) {
  ir::Ops& ops = steps.steps;
  for (std::size_t at = ops.size(); at-- > 0;) {
    const auto* copy = std::get_if<ir::Assign>(&ops[at].node);
    const std::optional<Var> source = copy != nullptr ? copy->value.soleVariable() : std::nullopt;
    if (!source) continue;
    Var* produced =
        at > 0 && copy->isOrdinary && source->isRegister() ? foldableTarget(ops[at - 1], copy->target) : nullptr;
    const bool folds = produced != nullptr && *produced == *source;
    if (folds) *produced = copy->target;
    if (folds || (*source == ir::result && copy->target == ir::result)) {
      ops.erase(ops.begin() + static_cast<std::ptrdiff_t>(at));
    } else if (*source == ir::typeJustRead) {
      forwardType(ops, at);
    }
  }
}

void forwardCopy(ir::Ops& steps, std::size_t place) {
  const ir::Assign& copy = std::get<ir::Assign>(steps[place].node);
  const Var target = copy.target;
  const std::optional<Var> source = copy.value.soleVariable();
  const std::span<ir::Op> later = std::span(steps).subspan(place + 1);
  if (!source || later.size() > maxDistance) return;
  bool mayHaveChanged = false;
  for (ir::Op& op : later) {
    // A step's own words are expanded before it writes, unless they or the steps inside it are what writes.
    bool writesFirst = std::holds_alternative<ir::Branch>(op.node) && has(op.effects, Writes);
    ir::forEachWord(op, [&](const Code& word) { writesFirst |= has(word.effects, Writes); });
    if ((mayHaveChanged || writesFirst) && replaceUses(op, target, {})) return;
    mayHaveChanged |= has(op.effects, Writes);
  }
  // A here-document's body is not among the words.
  if (std::ranges::none_of(later, [&](ir::Op& op) { return replaceUses(op, target, {}); })) return;
  for (ir::Op& op : later) replaceUses(op, target, *source);
  steps.erase(steps.begin() + static_cast<std::ptrdiff_t>(place));
}

}  // namespace esh
