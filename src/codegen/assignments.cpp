#include <fmt/core.h>

#include "analysis/values.hpp"
#include "codegen/commands.hpp"
#include "codegen/guards.hpp"
#include "codegen/inspect.hpp"
#include "codegen/literals.hpp"
#include "codegen/quote.hpp"
#include "codegen/stores.hpp"
#include "codegen/words.hpp"
#include "syntax/query.hpp"

namespace esh {
namespace {

void extendArray(Block& block, const Path& target, const Literal& literal) {
  const Place place = locate(block, target);
  std::vector<Stored> items;
  if (!block.program().deferredOrder.contains(&literal)) {
    for (const Entry& entry : literal.entries) items.push_back(storedFields(block, entry.value));
    addElements(block, place, "__a_push", std::move(items));
    return;
  }
  // Self references are filled in through the literal's own array.
  const std::string array = lowerLiteral(block, literal);
  const std::string words = block.newRegister();
  block.hold(fmt::format("__esh_values {} {} '\"'", words, array));
  addElements(block, place, "__a_push", {{Code::wordsIn(words), {}, false}});
  freeValueOf(block, array);
}

// The value that name+=text gives the variable.
Code extendedText(Block& block, const Assignment& assignment, const std::string& name) {
  const Code text = lowerArgument(block, assignment.value);
  const Variable* variable = block.program().findVariable(assignment.target.name);
  const Use* use = block.program().findUse(assignment.target.name);
  if (!isWithin(variable->holds, String | Integer) ||
      (variable->scope == nullptr && (!use->assigned || use->disturbed)))
    wantText(block, assignment.range.begin, fmt::format("\"${{{}-}}\"", name));
  return block.deferValue(fmt::format("${{{}-}}", name), Reads) + text;
}

void lowerAssignment(Block& block, const Assignment& assignment) {
  const Path& target = assignment.target;
  if (const auto* literal = lone<Literal>(assignment.value); literal != nullptr && assignment.append) {
    extendArray(block, target, *literal);
  } else if (target.steps.empty()) {
    const std::string name = block.context().shellName(target.name);
    block.assignVariable(
        name, assignment.append ? extendedText(block, assignment, name) : lowerValue(block, assignment.value));
    if (!assignment.append) transferOwnership(block, target.name, assignment.value);
  } else if (const Place place = locate(block, target); assignment.append) {
    appendText(block, place, lowerArgument(block, assignment.value));
  } else {
    const Stored value = storedArgument(block, assignment.value);
    const bool spliced = endsIn(target, Step::Kind::Slice) && isNew(block.program(), assignment.value) &&
                         block.context().options.frees && !isResultOfCall(block.program(), assignment.value);
    if (spliced) block.pin(value.code);
    write(block, place, value);
    if (spliced) block.hold("__esh_free " + value.code, Mutates);
  }
}

// In `i=1 x=${a[i]} command` the path sees the new i, although it is read before the command.
std::size_t countSeenEarly(const Program& program, std::span<const Assignment> assignments) {
  std::size_t hoisted = assignments.size();
  while (hoisted > 0 && !hasExtension(assignments[hoisted - 1])) --hoisted;
  std::size_t seen = 0;
  for (std::size_t later = 1; later < hoisted; ++later) {
    const Word& value = assignments[later].value;
    const auto isRead = [&](const Assignment& earlier) { return mentions(value, earlier.target.name.text); };
    if (callsFunctions(program, value) || std::ranges::any_of(assignments.first(later), isRead)) seen = later;
  }
  return seen;
}

}  // namespace

bool hasExtension(const Assignment& assignment) {
  return assignment.append || !assignment.target.steps.empty() || hasExtension(assignment.value);
}

void lowerAssignments(Block& block, std::span<const Assignment> assignments) {
  if (const std::optional<Range> decider = lastStatusSource(block.program(), assignments)) block.trackOutcome(*decider);
  for (const Assignment& assignment : assignments) lowerAssignment(block, assignment);
}

std::vector<Code> lowerPrefixAssignments(Block& block, std::span<const Assignment> assignments) {
  const std::size_t seenEarly = countSeenEarly(block.program(), assignments);
  std::vector<Code> lowered;
  std::vector<std::string> restores;
  for (const Assignment& assignment : assignments) {
    const std::string name(assignment.target.name.text);
    Code value = assignment.append ? extendedText(block, assignment, name) : lowerValue(block, assignment.value);
    if (lowered.size() < seenEarly) {
      const std::string held = block.newRegister();
      block.assignUnquoted(held, value);
      value = expansionOf(held);
      restores.push_back(fmt::format("__esh_restore {} {}", name,
                                     quotedValueOf(block.store(fmt::format("\"${{{0}+=${0}}}\"", name)))));
      block.assign(name, quotedValueOf(held), Writes);
    }
    lowered.push_back(name + "=" + value);
  }
  for (auto restore = restores.rbegin(); restore != restores.rend(); ++restore) block.run(*restore, Writes);
  return lowered;
}

void transferOwnership(Block& block, const Name& name, const Word& value) {
  const Variable* variable = block.program().findVariable(name);
  if (variable == nullptr || !isNew(block.program(), value)) return;
  const std::string owner = block.context().ownerName(*variable);
  if (variable->isOwner) releaseOwned(block, *variable);
  if (block.context().keepsId(*variable)) {
    block.assign(owner, fmt::format("__${{{}#???????}}", variable->shellName));
  } else if (variable->isOwner) {
    block.assign(owner, quotedValueOf(variable->shellName));
  }
}

void releaseOwned(Block& block, const Variable& variable) {
  const std::string owner = block.context().ownerName(variable);
  const bool ifAlone = variable.scope == nullptr || variable.takesResults;
  if (!block.context().keepsId(variable)) {
    freeValueOf(block, owner, ifAlone);
  } else if (block.context().options.frees) {
    block.run(fmt::format("__esh_free_id \"{}${{{}-}}\"", ifAlone ? "$__esh_shared" : "", owner), Mutates);
  }
}

}  // namespace esh
