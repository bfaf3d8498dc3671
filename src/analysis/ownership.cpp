// Which collections can be freed without being asked for.

#include "analysis/passes.hpp"
#include "analysis/values.hpp"
#include "syntax/query.hpp"

namespace esh {
namespace {

using Role = Use::Role;

bool assignsNew(const Program& program, const Use& use) {
  return use.role == Role::Assign && use.value != nullptr && isNew(program, *use.value);
}

// Text that is put together, as by join(), may still spell one.
bool isNeverReference(const Program& program, const Word& word) {
  return constantText(word) || kindsOf(program, word) == Integer;
}

// Whether every collection that it ever holds was new when it got it.
bool holdsOnlyNew(const Program& program, const Variable& variable) {
  return std::ranges::all_of(variable.uses, [&](const Use* use) {
    if (use->role != Role::Assign || assignsNew(program, *use)) return true;
    return use->value != nullptr ? isNeverReference(program, *use->value) : use->kinds == Integer;
  });
}

// `for k v in h` holds the collection itself while its body runs.
bool isReassignedDuringLoop(const Variable& variable) {
  std::vector<const Use*> assignments;
  std::ranges::copy_if(variable.uses, std::back_inserter(assignments),
                       [](const Use* use) { return use->role == Role::Assign || use->role == Role::Unset; });
  return std::ranges::any_of(variable.uses, [&](const Use* loop) {
    return loop->role == Role::Iterate && std::ranges::any_of(assignments, [&](const Use* assignment) {
             const Scope& scope = *assignment->scope;
             const bool byCall = variable.scope == nullptr && scope.function != nullptr &&
                                 (&scope != loop->scope || scope.routine->isReentrant);
             // Offsets in backquotes are out of line, but what is assigned there stays in that subshell.
             return byCall || loop->loop.contains(assignment->range);
           });
  });
}

bool isVisibleElsewhere(const Program& program, const Variable& variable) {
  return variable.scope == nullptr && (program.namesAreComputed || program.isShared());
}

bool isCopiedOut(const Program& program, const Variable& variable) {
  return variable.has(Role::Read) || variable.has(Role::Expose) || isVisibleElsewhere(program, variable) ||
         isReassignedDuringLoop(variable);
}

bool returnsNew(const Program& program, const Scope& scope) {
  if (!scope.returnsValue() || scope.returnsUnseen) return false;
  bool anyNew = false;
  for (const Word* word : scope.returned) {
    if (isNeverReference(program, *word)) continue;
    const Path* path = lonePath(*word);
    const Variable* local = path != nullptr && !isExtension(*path) ? program.findVariable(path->name) : nullptr;
    const bool handedOver =
        local != nullptr && local->scope == &scope && !isCopiedOut(program, *local) && holdsOnlyNew(program, *local);
    if (!handedOver && !isNew(program, *word)) return false;
    anyNew = true;
  }
  return anyNew;
}

}  // namespace

void inferOwnership(Program& program) {
  // Decided before any of the program's own functions counts as making new collections.
  for (Variable& variable : program.variables) {
    variable.unsetFrees = !variable.isParameter &&
                          std::ranges::any_of(variable.uses, [&](const Use* use) { return assignsNew(program, *use); });
  }
  for (const Scope& scope : program.scopes) {
    if (scope.routine == nullptr || scope.routine->definitions.size() != 1 || program.isShared()) continue;
    scope.routine->returnsNew = returnsNew(program, scope);
  }
  for (Variable& variable : program.variables) {
    const auto made = std::ranges::count_if(variable.uses, [&](const Use* use) { return assignsNew(program, *use); });
    const bool written = variable.has(Role::Mutate);
    if ((made == 0 && !written) || variable.has(Role::Return) || isCopiedOut(program, variable)) continue;
    const bool repeats =
        std::ranges::any_of(variable.uses, [&](const Use* use) { return use->repeats && assignsNew(program, *use); });
    variable.isOwner = made > 1 || repeats;
    variable.ownsItsValue = holdsOnlyNew(program, variable);
    variable.takesResults = std::ranges::any_of(variable.uses, [&](const Use* use) {
      return assignsNew(program, *use) && isResultOfCall(program, *use->value);
    });
  }
}

}  // namespace esh
