// What is certain about a collection that only its variable holds, so that inlined code needs no guard for it:
// that it is live, dense, or starts at position 0, and that $(( )) can read its cells without `eval`.

#include "analysis/passes.hpp"
#include "analysis/values.hpp"
#include "syntax/query.hpp"
#include "syntax/walker.hpp"

namespace esh {
namespace {

// Between an assignment and a use that counts on it. A call in between could assign and delete a global.
bool mayBeDeleted(const Variable& variable) {
  return std::ranges::any_of(variable.uses, [&](const Use* use) {
    if (use->change != "delete") return false;
    return !use->endsAssignment || (variable.scope == nullptr && use->scope->function != nullptr);
  });
}

void proveShape(const Program& program, Variable& variable) {
  const auto isChangedBy = [&](std::initializer_list<std::string_view> changes) {
    return std::ranges::any_of(
        variable.uses, [&](const Use* use) { return use->role == Use::Role::Mutate && isOneOf(use->change, changes); });
  };
  const bool madePlainly = std::ranges::all_of(variable.uses, [&](const Use* use) {
    const Path* path = use->value != nullptr ? lonePath(*use->value) : nullptr;
    const LibraryFunction* maker = path != nullptr && path->steps.empty() ? program.libraryCall(*path) : nullptr;
    return path == nullptr || (maker != nullptr && !maker->keepsHoles);
  });
  const bool isHot = std::ranges::any_of(variable.uses, [](const Use* use) { return use->repeats && use->assigned; });
  variable.staysLive =
      isHot && (variable.holds == Array || variable.holds == Hash) && variable.staysSet && !mayBeDeleted(variable);
  variable.isWalked |= variable.has(Use::Role::Iterate);
  variable.startsAtZero = !isChangedBy({"shift", "unshift", "unset"});
  // The change without a name is the writing of an element.
  variable.isDense = madePlainly && !isChangedBy({"", "unset"});
}

class IntegerStores : public Walker {
 public:
  explicit IntegerStores(const Program& program) : program_(program) {}

  std::unordered_set<Offset> found;  // the names of variables that these go into

 private:
  [[nodiscard]] bool isIntegerField(const Word& word) const {
    return isInteger(program_, word) && (isOneField(word) || program_.keepsNumbersWhole);
  }

  [[nodiscard]] bool holdsIntegers(const Word& value) const {
    const auto* literal = lone<Literal>(value);
    return literal != nullptr && std::ranges::all_of(literal->entries, [&](const Entry& entry) {
             return literal->isHash ? isInteger(program_, entry.value) : isIntegerField(entry.value);
           });
  }

  void visitAssignment(const Assignment& assignment) override {
    const Path& target = assignment.target;
    const bool element = target.steps.size() == 1 && !assignment.append && isInteger(program_, assignment.value);
    if (element || (target.steps.empty() && holdsIntegers(assignment.value))) found.insert(target.name.range.begin);
    Walker::visitAssignment(assignment);
  }

  void visitSimple(Simple& simple) override {
    if (simple.library != nullptr && simple.library->role(0) == LibraryFunction::Grown && simple.words.size() > 1 &&
        std::ranges::all_of(simple.words.subspan(2), [&](const Word& word) { return isIntegerField(word); })) {
      const Path* array = lonePath(simple.words[1]);
      if (array != nullptr && array->steps.empty()) found.insert(array->name.range.begin);
    }
    for (const Word& word : commandName(simple.words) == "local" ? simple.words : std::span<Word>()) {
      const Use* use = program_.findUse({word.range, {}});
      if (use != nullptr && use->value != nullptr && holdsIntegers(*use->value)) found.insert(word.range.begin);
    }
    Walker::visitSimple(simple);
  }

  const Program& program_;
};

}  // namespace

void proveShapes(Program& program) {
  for (Variable& variable : program.variables) {
    if (variable.ownsItsValue && !program.isShared()) proveShape(program, variable);
  }
  if (std::ranges::none_of(program.variables, &Variable::staysLive)) return;
  IntegerStores stores(program);
  stores.visitList(program.script.body);
  for (Variable& variable : program.variables) {
    variable.holdsIntegers = variable.staysLive && std::ranges::all_of(variable.uses, [&](const Use* use) {
                               const bool removes = isOneOf(use->change, {"pop", "shift", "unset", "delete"});
                               const bool adds =
                                   use->role == Use::Role::Assign || (use->role == Use::Role::Mutate && !removes);
                               return !adds || stores.found.contains(use->range.begin);
                             });
  }
}

}  // namespace esh
