#include "facts/escapes.hpp"

#include "facts/kinds.hpp"
#include "syntax/query.hpp"

namespace esh {
namespace {

using Role = Use::Role;

// Text that is put together, as by join(), may still spell one.
bool isNeverReference(const Word& word) { return constantText(word) || kindsOf(word) == Integer; }

class EscapeFinder {
 public:
  EscapeFinder(const Program& program, const Sharing& sharing, const ShellOptions& options, const CallGraph& graph)
      : program_(program),
        sharing_(sharing),
        graph_(graph),
        exposesGlobals_(sharing.exposesGlobals || options.mayExportAll),
        found_{TableOf<Variable, Ownership>(program.symbols.variables.size()), RoutineSet(program.routines.size())} {}

  Escapes find() {
    // Decided before any of the program's own functions counts as making new collections.
    for (const Variable& variable : program_.symbols.variables) {
      found_.variables[variable].unsetFrees =
          !variable.isParameter && countNew(variable, [](const Use&) { return true; }) > 0;
    }
    for (const Scope& scope : program_.symbols.scopes) {
      if (scope.routine == nullptr || scope.routine->definitions.size() != 1 || sharing_.isOpen) continue;
      found_.returnsNew[*scope.routine] = returnsNew(scope);
    }
    for (const Variable& variable : program_.symbols.variables) findOwnership(variable, found_.variables[variable]);
    return std::move(found_);
  }

 private:
  [[nodiscard]] bool assignsNew(const Use& use) const {
    return use.role == Role::Assign && use.value != nullptr && found_.isNew(*use.value);
  }

  template <typename Counts>
  [[nodiscard]] std::ptrdiff_t countNew(const Variable& variable, Counts counts) const {
    return std::ranges::count_if(variable.uses, [&](const Use* use) { return assignsNew(*use) && counts(*use); });
  }

  // Whether every collection that it ever holds was new when it got it.
  [[nodiscard]] bool holdsOnlyNew(const Variable& variable) const {
    return std::ranges::all_of(variable.uses, [&](const Use* use) {
      if (use->role != Role::Assign || assignsNew(*use)) return true;
      return use->value != nullptr ? isNeverReference(*use->value) : use->kinds == Integer;
    });
  }

  // `for k v in h` holds the collection itself while its body runs.
  [[nodiscard]] bool isReassignedDuringLoop(const Variable& variable) const {
    if (!variable.has(Role::Iterate)) return false;
    std::vector<const Use*> assignments;
    std::ranges::copy_if(variable.uses, std::back_inserter(assignments),
                         [](const Use* use) { return use->role == Role::Assign || use->role == Role::Unset; });
    return std::ranges::any_of(variable.uses, [&](const Use* loop) {
      return loop->role == Role::Iterate && std::ranges::any_of(assignments, [&](const Use* assignment) {
               const Scope& scope = *assignment->scope;
               const bool byCall = variable.scope == nullptr && scope.function != nullptr &&
                                   (&scope != loop->scope || !graph_[*scope.routine].isLeaf || hasTraps_);
               // Offsets in backquotes are out of line, but what is assigned there stays in that subshell.
               return byCall || loop->loop.contains(assignment->range);
             });
    });
  }

  [[nodiscard]] bool isCopiedOut(const Variable& variable) const {
    return variable.has(Role::Read) || variable.has(Role::Expose) || (variable.scope == nullptr && exposesGlobals_) ||
           isReassignedDuringLoop(variable);
  }

  [[nodiscard]] bool returnsNew(const Scope& scope) const {
    if (!scope.returnsValue() || scope.returnsUnseen) return false;
    bool anyNew = false;
    for (const Word* word : scope.returned) {
      if (isNeverReference(*word)) continue;
      const Path* path = lonePath(*word);
      const Variable* local = path != nullptr && !isExtension(*path) ? variableOf(path->name) : nullptr;
      const bool handedOver =
          local != nullptr && local->scope == &scope && !isCopiedOut(*local) && holdsOnlyNew(*local);
      if (!handedOver && !found_.isNew(*word)) return false;
      anyNew = true;
    }
    return anyNew;
  }

  void findOwnership(const Variable& variable, Ownership& ownership) const {
    if (variable.has(Role::Return) || isCopiedOut(variable)) return;
    const std::ptrdiff_t made = countNew(variable, [](const Use&) { return true; });
    if (made == 0 && !variable.has(Role::Mutate)) return;
    ownership.freesPrevious = made > 1 || countNew(variable, [](const Use& use) { return use.repeats; }) > 0;
    ownership.isSoleHolder = holdsOnlyNew(variable);
    ownership.needsSolitude =
        variable.scope == nullptr || countNew(variable, [](const Use& use) { return isResultOfCall(*use.value); }) > 0;
  }

  const Program& program_;
  const Sharing& sharing_;
  const CallGraph& graph_;
  bool exposesGlobals_;
  Escapes found_;
  bool hasTraps_ =
      std::ranges::any_of(program_.symbols.settings, [](const Simple* one) { return one->is(Builtin::Trap); });
};

}  // namespace

bool Escapes::isNew(const Word& word) const {
  const Path* path = lonePath(word);
  if (path == nullptr) return lone<Literal>(word) != nullptr;
  if (!path->steps.empty()) return endsIn(*path, Step::Kind::Slice);
  return path->library != nullptr ? path->library->has(LibraryFunction::New)
                                  : path->routine != nullptr && returnsNew[*path->routine];
}

bool isResultOfCall(const Word& word) {
  const Path* path = lonePath(word);
  return path != nullptr && path->steps.empty() && isUserCall(*path);
}

Escapes findEscapes(const Program& program, const Sharing& sharing, const ShellOptions& options,
                    const CallGraph& graph) {
  return EscapeFinder(program, sharing, options, graph).find();
}

}  // namespace esh
