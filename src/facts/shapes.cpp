#include "facts/shapes.hpp"

#include "syntax/extensions.hpp"
#include "syntax/query.hpp"

namespace esh {
namespace {

// Between an assignment and a use that counts on it. A call in between could assign and delete a global.
bool mayBeDeleted(const Variable& variable) {
  return std::ranges::any_of(variable.uses, [&](const Use* use) {
    if (use->change != "delete")
      return use->role == Use::Role::Unset || (!use->assigned && use->role != Use::Role::Assign);
    return !use->endsAssignment || (variable.scope == nullptr && use->scope->function != nullptr);
  });
}

bool isAssignedInSight(const Variable& variable, const Ownership& ownership) {
  if (ownership.freesPrevious && !ownership.isSoleHolder) return false;
  return std::ranges::all_of(variable.uses, [&](const Use* use) {
    if (use->role != Use::Role::Assign || (variable.isParameter && use == variable.uses[0])) return true;
    return use->value != nullptr && hasExtension({use->value, 1});
  });
}

bool areWithin(flow::Sorts sorts, flow::Sorts allowed) { return (sorts & ~allowed) == 0; }

Elements describeElements(flow::Sorts sorts) {
  if (areWithin(sorts, flow::positive)) return Elements::NonzeroIntegers;
  if (areWithin(sorts, flow::integer)) return Elements::Integers;
  return areWithin(sorts, flow::integer | flow::missing) ? Elements::IntegersOrEmpty : Elements::Any;
}

}  // namespace

Shapes::Shapes(const Program& program, const flow::Flow& flow, const Escapes& escapes, bool packs, bool canPin)
    : flow_(&flow), packs_(packs), canPin_(canPin) {
  std::unordered_map<flow::Node, std::size_t> holders;
  for (const Variable& variable : program.symbols.variables) ++holders[flow.graph.head(flow::Flow::nodeOf(variable))];
  for (const Variable& variable : program.symbols.variables) {
    const flow::Node node = flow::Flow::nodeOf(variable);
    const Ownership& ownership = escapes.variables[variable];
    const bool isAlone = holders[flow.graph.head(node)] == 1 && (flow.graph.family(node).traits & flow::isPart) == 0;
    if (isAlone && ownership.isSoleHolder && !mayBeDeleted(variable)) deletedInSight_.insert(flow.graph.head(node));
    const Shape shape = of(node);
    if (shape.staysLive && shape.isPresent && isAssignedInSight(variable, ownership)) withIds_.insert(&variable);
  }
}

Shape Shapes::of(flow::Node node) const {
  if (node == flow::noNode) return {};
  const flow::Graph& graph = flow_->graph;
  const flow::Sorts sorts = graph.sorts(node) & ~flow::missing;
  const flow::Family& family = graph.family(node);
  const auto lacks = [&](flow::Traits traits) { return (family.traits & traits) == 0; };
  Shape shape{.isPresent = sorts == graph.sorts(node),
              .isIntegerOrMissing = sorts != 0 && areWithin(sorts, flow::integer)};
  if ((sorts != flow::array && sorts != flow::hash) || !lacks(flow::isLost)) return shape;
  shape.kind = sorts == flow::array ? Array : Hash;
  shape.staysLive = (lacks(flow::isDeleted | flow::isEmptied) || deletedInSight_.contains(graph.head(node))) &&
                    (!packs_ || (canPin_ && lacks(flow::isPart | flow::isMadeByCall)));
  shape.startsAtZero = lacks(flow::isShifted);
  shape.isDense = lacks(flow::hasHoles) && family.highestIndex <= (lacks(flow::shrinks) ? family.leastLength : 0);
  shape.isWalked = !lacks(flow::isWalked);
  shape.elements = describeElements(graph.elementSorts(node));
  return shape;
}

Shape Shapes::at(Offset offset) const { return flow_ != nullptr ? of(flow_->nodeAt(offset)) : Shape(); }

Shape Shapes::of(const Word& word) const {
  if (kindsOf(word) == Integer) return {.isPresent = true, .isIntegerOrMissing = true};
  return flow_ != nullptr ? of(flow_->nodeOf(word)) : Shape();
}

Shape Shapes::givenFor(const FormalParameter& parameter) const {
  return flow_ != nullptr ? of(flow_->arguments.at(parameter.name.use)) : Shape();
}

}  // namespace esh
