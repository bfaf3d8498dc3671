#include "lower/assignments.hpp"

#include "ir/variables.hpp"
#include "lower/drops.hpp"
#include "lower/effects.hpp"
#include "lower/literals.hpp"
#include "lower/stores.hpp"
#include "lower/words.hpp"
#include "syntax/extensions.hpp"
#include "syntax/query.hpp"

namespace esh {
namespace {

void extendArray(Block& block, const Path& target, const Literal& literal) {
  const Place place = locate(block, target);
  if (!block.facts().selfReferences.order.contains(&literal)) {
    std::vector<ir::Stored> items;
    for (const Entry& entry : literal.entries) items.push_back(storedFields(block, entry.value));
    addElements(block, place, std::move(items));
    return;
  }
  // Self references are filled in through the literal's own array.
  const ir::Operand array{.var = lowerLiteral(block, literal), .kinds = Array, .hint = Array, .isTemporary = true};
  const Var words = block.newRegister();
  block.add({ir::Spread{words, array}, place.at});
  addElements(block, place, {{early(valueOf(words)), {}, false, false}});
  release(block, array);
}

// The value that name+=text gives the variable.
Code extendedText(Block& block, const Assignment& assignment, Var var) {
  const Code text = lowerArgument(block, assignment.value);
  const Use& use = *assignment.target.name.use;
  const bool isInSight = use.variable->scope != nullptr || (use.assigned && !use.disturbed);
  if (!isInSight || !isWithin(block.facts().kinds[*use.variable].holds, String | Integer)) {
    block.add({ir::CheckText{inQuotes(valueOrNothing(var))}, assignment.range.begin});
  }
  return block.deferValue(valueOrNothing(var), Reads) + text;
}

void assignVariable(Block& block, const Assignment& assignment) {
  const Variable& variable = *variableOf(assignment.target.name);
  const Var var = varOf(variable);
  const Code value = assignment.append ? extendedText(block, assignment, var) : lowerValue(block, assignment.value);
  const bool isOrdinary =
      !variable.has(Use::Role::Expose) && !block.facts().options.mayExportAll && !block.facts().sharing.exposesGlobals;
  block.assign({var, value, ir::Assign::Style::Script, isOrdinary || variable.scope != nullptr}, Writes);
  if (!assignment.append) transferOwnership(block, *assignment.target.name.use);
}

void assignElement(Block& block, const Assignment& assignment) {
  const Place place = locate(block, assignment.target);
  if (assignment.append) {
    appendText(block, place, lowerArgument(block, assignment.value));
    return;
  }
  ir::Stored value = storedArgument(block, assignment.value);
  ir::Operand spliced;
  if (endsIn(assignment.target, Step::Kind::Slice) && block.facts().escapes.isNew(assignment.value)) {
    spliced = {
        .var = block.intoRegister(value.code), .isTemporary = true, .isResult = isResultOfCall(assignment.value)};
    value.code = quotedValueOf(spliced.var);
  }
  write(block, place, value);
  release(block, spliced);
}

ir::Free freeingOwned(const Context& context, const Variable& variable) {
  return {.holder = context.ownerOf(variable),
          .needsSolitude = context.ownership(variable).needsSolitude,
          .owned = &variable};
}

// In `i=1 x=${a[i]} command` the path sees the new i, although it is read before the command.
std::size_t countSeenEarly(std::span<const Assignment> assignments) {
  std::size_t hoisted = assignments.size();
  while (hoisted > 0 && !hasExtension(assignments[hoisted - 1])) --hoisted;
  std::size_t seen = 0;
  for (std::size_t later = 1; later < hoisted; ++later) {
    const Word& value = assignments[later].value;
    const auto isRead = [&](const Assignment& earlier) { return mentions(value, earlier.target.name.text); };
    if (callsFunctions(value) || std::ranges::any_of(assignments.first(later), isRead)) seen = later;
  }
  return seen;
}

}  // namespace

void lowerAssignments(Block& block, std::span<const Assignment> assignments) {
  block.trackOutcome(statusSources(assignments));
  for (const Assignment& assignment : assignments) {
    if (const auto* literal = lone<Literal>(assignment.value); literal != nullptr && assignment.append) {
      extendArray(block, assignment.target, *literal);
    } else {
      assignment.target.steps.empty() ? assignVariable(block, assignment) : assignElement(block, assignment);
    }
  }
}

std::vector<Code> lowerPrefixAssignments(Block& block, std::span<const Assignment> assignments) {
  const std::size_t seenEarly = countSeenEarly(assignments);
  std::vector<Code> lowered;
  std::vector<Code> restores;
  for (const Assignment& assignment : assignments) {
    const Var var = varOf(assignment.target.name);
    Code value = assignment.append ? extendedText(block, assignment, var) : lowerValue(block, assignment.value);
    if (lowered.size() < seenEarly) {
      const Var held = block.newRegister();
      block.assign({held, value, ir::Assign::Style::Unquoted});
      value = valueOf(held);
      restores.push_back(spaced({var, quotedValueOf(block.store(inQuotes(savedValueOf(var))))}));
      block.assign(var, quotedValueOf(held), Writes);
    }
    lowered.push_back(syntaxOf(var.name) + "=" + value);
  }
  for (auto restore = restores.rbegin(); restore != restores.rend(); ++restore)
    block.request(0, ir::Service::Restore, *restore, Writes);
  return lowered;
}

void transferOwnership(Block& block, const Use& use) {
  const Context& context = block.context();
  const Variable& variable = *use.variable;
  adopt(block, use);
  const bool freesPrevious =
      context.ownership(variable).freesPrevious && use.value != nullptr && context.facts.escapes.isNew(*use.value);
  const FixedId id = context.facts.fixedIds.of(variable);
  if (!freesPrevious && (id || !context.facts.shapes.hasId(variable))) return;
  const auto own = [&](Block& into) {
    if (freesPrevious) addFree(into, freeingOwned(context, variable));
    into.add({ir::Own{context.ownerOf(variable), &variable, varOf(variable)}});
  };
  if (!id.isReused) return own(block);
  // Only with inlined code turned off does it get collections with numbers of their own.
  Block slow = block.nested();
  own(slow);
  block.branch(valueOf(ir::isSlow), "?*", slow);
}

void releaseOwned(Block& block, const Variable& variable) {
  ir::Free free = freeingOwned(block.context(), variable);
  if (const FixedId id = block.facts().fixedIds.of(variable); id.isReused) free.fixedId = id;
  addFree(block, free);
}

}  // namespace esh
