#include "facts/fixed_ids.hpp"

#include <algorithm>
#include <utility>

#include "syntax/extensions.hpp"
#include "syntax/query.hpp"

namespace esh {
namespace {

// Longer numbers belong to subshells.
constexpr std::size_t maxFixedIds = 999;

// Such a split can fail only before the runtime has touched the last fields.
bool isSplitByIfs(const Word& value) {
  const Path* path = lonePath(value);
  return path != nullptr && path->steps.empty() && path->library != nullptr && path->library->name == "split" &&
         path->arguments.size() == 2 && isFieldSeparator(constantText(path->arguments[0]).value_or("")) &&
         !hasSpread(path->arguments[1].parts);
}

// The last collection goes before the next is filled, so no entry may still have to read it.
bool isSelfContained(const Word* value) {
  if (value != nullptr && isSplitByIfs(*value)) return true;
  const auto* literal = value != nullptr ? lone<Literal>(*value) : nullptr;
  return literal != nullptr &&
         std::ranges::none_of(literal->entries, [](const Entry& entry) { return hasSpread(entry.value.parts); });
}

bool replacesItsOwn(const Variable& variable, const flow::Premises& premises) {
  const Ownership& ownership = premises.escapes.variables[variable];
  if (!ownership.isSoleHolder || !ownership.freesPrevious || variable.has(Use::Role::Unset)) return false;
  if (variable.scope != nullptr && premises.calls[*variable.scope->routine].isReentrant) return false;
  return std::ranges::all_of(variable.uses, [](const Use* use) {
    return use->role == Use::Role::Assign ? isSelfContained(use->value) : use->change != "delete";
  });
}

}  // namespace

FixedIds::FixedIds(const flow::Premises& premises, const flow::Flow& flow, const Shapes& shapes,
                   const Lifetimes& lifetimes, const Heat& heat)
    : flow_(&flow) {
  numberMadeOnce(premises.program, shapes, heat);
  for (const Variable& variable : premises.program.symbols.variables) {
    if (!heat.isUsedHotly[variable] || !shapes.hasId(variable)) continue;
    const flow::Node node = flow::Flow::nodeOf(variable);
    if (!lifetimes.owners.contains(&variable)) {
      if (replacesItsOwn(variable, premises)) numberReused(variable, shapes.of(node).kind);
    } else if (lendsItsOwn(variable, lifetimes)) {
      families_[flow.graph.head(node)] = add(shapes.of(node).kind, true);
    }
  }
  for (const flow::Flow::Value& value : flow.values) {
    const FixedId id = value.use != nullptr ? of(*value.use->variable) : FixedId();
    if (id.isReused && shapes.of(value.node).isPresent) reused_[value.node] = id;
  }
}

FixedId FixedIds::add(Kinds kind, bool isReused) {
  return all_.size() < maxFixedIds ? all_.emplace_back(FixedId{all_.size() + 1, kind == Hash, isReused}) : FixedId();
}

// A family whose one member comes from a literal that runs once.
void FixedIds::numberMadeOnce(const Program& program, const Shapes& shapes, const Heat& heat) {
  const flow::Graph& graph = flow_->graph;
  std::unordered_map<flow::Node, const flow::Flow::Value*> soleMakers;
  for (const flow::Flow::Value& value : flow_->values) {
    if (value.source != flow::Flow::Value::Source::New) continue;
    const auto [maker, isFirst] = soleMakers.try_emplace(graph.head(value.node), &value);
    if (!isFirst || value.place.scope->function != nullptr || value.place.loop != 0) maker->second = nullptr;
  }
  for (const Variable& variable : program.symbols.variables) {
    const flow::Node family = graph.head(flow::Flow::nodeOf(variable));
    const auto maker = soleMakers.find(family);
    if (!heat.isUsedHotly[variable] || maker == soleMakers.end() || maker->second == nullptr) continue;
    const Shape shape = shapes.of(std::exchange(maker->second, nullptr)->node);
    if (shape.staysLive && (graph.family(family).traits & flow::isMadeByCall) == 0)
      families_[family] = add(shape.kind, false);
  }
}

// Whether a global makes all of its family, and only lends each member to calls that are over before it makes the next.
bool FixedIds::lendsItsOwn(const Variable& variable, const Lifetimes& lifetimes) const {
  const flow::Graph& graph = flow_->graph;
  const flow::Node family = graph.head(flow::Flow::nodeOf(variable));
  const Drop& drop = lifetimes.owners.at(&variable);
  constexpr flow::Traits spoilers = flow::isMadeByCall | flow::isPart | flow::isDeleted;
  if (variable.scope != nullptr || drop.isDeep || drop.holders.size() != 1 ||
      (graph.family(family).traits & spoilers) != 0)
    return false;
  const auto isAdopted = [&](const Use* use) {
    return lifetimes.adoptions.contains(use) && isSelfContained(use->value);
  };
  const auto isMade = [&](const flow::Flow::Value& value) {
    return value.source == flow::Flow::Value::Source::New && graph.head(value.node) == family;
  };
  return std::ranges::count_if(variable.uses, isAdopted) == std::ranges::count_if(flow_->values, isMade);
}

void FixedIds::numberReused(const Variable& variable, Kinds kind) {
  const FixedId id = add(kind, true);
  reused_[flow::Flow::nodeOf(variable)] = id;
  for (const Use* use : variable.uses) {
    if (use->role == Use::Role::Assign) reused_[flow_->nodeOf(*use->value)] = id;
  }
}

FixedId FixedIds::of(flow::Node node) const {
  if (flow_ == nullptr || node == flow::noNode) return {};
  if (const auto found = reused_.find(node); found != reused_.end()) return found->second;
  const auto found = families_.find(flow_->graph.head(node));
  return found != families_.end() ? found->second : FixedId();
}

}  // namespace esh
