#include "facts/shapes.hpp"

#include <unordered_map>

#include "syntax/query.hpp"
#include "syntax/walker.hpp"

namespace esh {
namespace {

using Role = Use::Role;
using Uses = std::unordered_set<const Use*>;

// Between an assignment and a use that counts on it. A call in between could assign and delete a global.
bool mayBeDeleted(const Variable& variable) {
  return std::ranges::any_of(variable.uses, [&](const Use* use) {
    if (use->change != "delete") return false;
    return !use->endsAssignment || (variable.scope == nullptr && use->scope->function != nullptr);
  });
}

bool isChangedBy(const Variable& variable, std::initializer_list<std::string_view> changes) {
  return std::ranges::any_of(
      variable.uses, [&](const Use* use) { return use->role == Role::Mutate && isOneOf(use->change, changes); });
}

// The length that the array never falls below, as far as its literals tell.
std::size_t leastLength(const Variable& variable) {
  if (isChangedBy(variable, {"pop", "shift", "unset", "delete"})) return 0;
  std::size_t least = std::numeric_limits<std::size_t>::max();
  for (const Use* use : variable.uses) {
    if (use->role != Role::Assign) continue;
    const auto* literal = use->value != nullptr ? lone<Literal>(*use->value) : nullptr;
    least = literal == nullptr ? 0
                               : std::min(least, static_cast<std::size_t>(std::ranges::count_if(
                                                     literal->entries, isOneField, &Entry::value)));
  }
  return least;
}

// Sorts the commands that put elements into a variable's collection.
class StoreFinder : public Walker {
 public:
  StoreFinder(const ShellOptions& options, const KindTable& kinds) : options_(options), kinds_(kinds) {}

  Uses ofIntegers;
  std::unordered_map<const Use*, std::size_t> constantIndexes;

 private:
  [[nodiscard]] bool isIntegerField(const Word& word) const {
    return isInteger(kinds_, word) && (isOneField(word) || options_.keepsNumbersWhole);
  }

  [[nodiscard]] bool holdsIntegers(const Word& value) const {
    const auto* literal = lone<Literal>(value);
    return literal != nullptr && std::ranges::all_of(literal->entries, [&](const Entry& entry) {
             return literal->isHash ? isInteger(kinds_, entry.value) : isIntegerField(entry.value);
           });
  }

  void visitAssignment(const Assignment& assignment) override {
    const Path& target = assignment.target;
    const bool element = target.steps.size() == 1 && !assignment.append && isInteger(kinds_, assignment.value);
    if (element || (target.steps.empty() && holdsIntegers(assignment.value))) ofIntegers.insert(target.name.use);
    const std::string index = target.steps.empty() ? "" : constantKey(target.steps[0]).value_or("");
    if (isSmallInteger(index) && index[0] != '-') constantIndexes[target.name.use] = std::stoul(index);
    Walker::visitAssignment(assignment);
  }

  void visitSimple(Simple& simple) override {
    if (simple.library != nullptr && simple.library->role(0) == LibraryFunction::Grown && simple.words.size() > 1 &&
        std::ranges::all_of(simple.words.subspan(2), [&](const Word& word) { return isIntegerField(word); })) {
      const Path* array = lonePath(simple.words[1]);
      if (array != nullptr && array->steps.empty()) ofIntegers.insert(array->name.use);
    }
    for (const Word& word : simple.words) {
      if (word.binds != nullptr && word.binds->value != nullptr && holdsIntegers(*word.binds->value))
        ofIntegers.insert(word.binds);
    }
    Walker::visitSimple(simple);
  }

  const ShellOptions& options_;
  const KindTable& kinds_;
};

bool isDense(const Variable& variable, const StoreFinder& stores) {
  const std::size_t length = leastLength(variable);
  return !isChangedBy(variable, {"unset"}) && std::ranges::all_of(variable.uses, [&](const Use* use) {
    if (use->role == Role::Mutate && use->change.empty()) {
      const auto index = stores.constantIndexes.find(use);
      return index != stores.constantIndexes.end() && use->assigned && index->second <= length;
    }
    const Path* path = use->value != nullptr ? lonePath(*use->value) : nullptr;
    return path == nullptr || (path->steps.empty() && path->library != nullptr && !path->library->keepsHoles);
  });
}

bool holdsIntegers(const Variable& variable, const StoreFinder& stores) {
  return std::ranges::all_of(variable.uses, [&](const Use* use) {
    const bool removes = isOneOf(use->change, {"pop", "shift", "unset", "delete"});
    const bool adds = use->role == Role::Assign || (use->role == Role::Mutate && !removes);
    return !adds || stores.ofIntegers.contains(use);
  });
}

}  // namespace

ShapeTable proveShapes(const Program& program, const Sharing& sharing, const ShellOptions& options,
                       const KindTable& kinds, const Escapes& escapes) {
  ShapeTable shapes(program.symbols.variables.size());
  if (sharing.isOpen) return shapes;
  StoreFinder stores(options, kinds);
  stores.visitList(program.script.body);
  for (const Variable& variable : program.symbols.variables) {
    const auto [holds, hint, staysSet] = kinds[variable];
    if (!escapes.variables[variable].isSoleHolder || (holds != Array && holds != Hash) || !staysSet ||
        mayBeDeleted(variable))
      continue;
    shapes[variable] = {
        .staysLive = true,
        .startsAtZero = !isChangedBy(variable, {"shift", "unshift", "unset"}),
        .isDense = isDense(variable, stores),
        .isWalked = variable.has(Role::Iterate) ||
                    std::ranges::any_of(variable.uses, [](const Use* use) { return use->change == "each"; }),
        .holdsIntegers = holdsIntegers(variable, stores),
    };
  }
  return shapes;
}

}  // namespace esh
