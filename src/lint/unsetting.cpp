#include "lint/unsetting.hpp"

#include <fmt/core.h>

#include <utility>

#include "names/bindings.hpp"
#include "syntax/query.hpp"
#include "syntax/walker.hpp"

namespace esh {
namespace {

class StoreFinder : public Walker {
 public:
  StoreFinder(const Facts& facts, Diagnostics& diagnostics) : facts_(facts), diagnostics_(diagnostics) {}

 private:
  struct Store {
    const Variable* container;
    Offset end;  // of the command
  };

  void noteStored(const Word& value, const Variable* container, Offset end) {
    if (const auto* literal = lone<Literal>(value)) {
      for (const Entry& entry : literal->entries) noteStored(entry.value, container, end);
    }
    const Path* path = lonePath(value);
    const Variable* stored = path != nullptr && path->steps.empty() ? variableOf(path->name) : nullptr;
    if (stored != nullptr && container != nullptr && stored != container) stores_[stored] = {container, end};
  }

  // If the container has been used since, and is not afterwards, this is the script tidying up.
  static bool isStillWanted(const Store& store, Offset at) {
    bool wasUsed = false;
    for (const Use* use : store.container->uses) {
      const bool ends = use->role == Use::Role::Unset || use->change == "delete";
      if (use->range.begin > at) return !ends;
      if (use->range.begin > store.end && ends) return false;
      wasUsed |= use->range.begin > store.end;
    }
    return !wasUsed;
  }

  void checkFreed(const Variable* variable, Range range, std::string_view command) {
    const auto store = stores_.find(variable);
    if (store == stores_.end() || !isStillWanted(store->second, range.begin)) return;
    diagnostics_.warning(
        Warning::UnsetStored, range,
        fmt::format("{} frees this collection, which '{}' still holds", command, store->second.container->name),
        fmt::format("to forget only the variable, write unset -v {}", variable->name));
  }

  void visitSimple(Simple& simple) override {
    Walker::visitSimple(simple);
    for (const Assignment& one : simple.words.empty() ? simple.assignments : std::span<Assignment>()) {
      if (one.target.steps.empty() && !one.append) stores_.erase(variableOf(one.target.name));
      noteStored(one.value, variableOf(one.target.name), one.range.end);
    }
    const Path* subject = simple.library != nullptr && simple.words.size() > 1 ? lonePath(simple.words[1]) : nullptr;
    if (subject != nullptr && simple.library->role(0) == LibraryFunction::Grown) {
      for (const Word& word : simple.words.subspan(2))
        noteStored(word, variableOf(subject->name), simple.words.back().range.end);
    }
    if (subject != nullptr && simple.name == "delete" && subject->steps.empty())
      checkFreed(variableOf(subject->name), subject->range, "delete");
    for (const Word& word : simple.operands()) {
      if (word.binds == nullptr) continue;
      const Variable& variable = *word.binds->variable;
      if (simple.is(Builtin::Unset) && !hasOption(simple.fromName(), 'v') &&
          facts_.escapes.variables[variable].unsetFrees)
        checkFreed(&variable, word.range, "unset");
      stores_.erase(&variable);
    }
  }

  // What one branch stores, the other may free instead.
  void visitCommand(const Command& command) override {
    const auto* branches = as<If>(command);
    const auto* choice = as<Case>(command);
    if (branches == nullptr && choice == nullptr) return Walker::visitCommand(command);
    std::vector<List> lists;
    if (branches != nullptr) lists.assign(branches->lists.begin(), branches->lists.end());
    if (choice != nullptr) std::ranges::transform(choice->arms, std::back_inserter(lists), &CaseArm::body);
    Stores after = stores_;
    for (const List list : lists) {
      Stores before = stores_;
      visitList(list);
      if (!leaves(list)) after.merge(stores_);
      stores_ = std::move(before);
    }
    stores_ = std::move(after);
  }

  static bool leaves(List list) {
    const Command* last = list.empty() ? nullptr : soleCommand(list.back());
    const Simple* simple = last != nullptr ? as<Simple>(*last) : nullptr;
    return simple != nullptr && isOneOf(simple->name, {"break", "continue", "return", "exit"});
  }

  void visitGroup(const Group& group) override {
    Stores before = leaves(group.body) ? stores_ : Stores();
    Walker::visitGroup(group);
    if (leaves(group.body)) stores_ = std::move(before);
  }

  void visitFunction(const Function& function) override {
    Stores outer = std::exchange(stores_, {});
    Walker::visitFunction(function);
    stores_ = std::move(outer);
  }

  using Stores = std::map<const Variable*, Store>;

  const Facts& facts_;
  Diagnostics& diagnostics_;
  Stores stores_;  // by the variable whose value went there
};

}  // namespace

void warnAboutUnsetting(const Program& program, const Facts& facts, Diagnostics& diagnostics) {
  const bool freesAny = std::ranges::any_of(program.symbols.uses, [&](const Use& use) {
    return use.change == "delete" ||
           (use.role == Use::Role::Unset && facts.escapes.variables[*use.variable].unsetFrees);
  });
  if (freesAny) StoreFinder(facts, diagnostics).visitList(program.script.body);
}

}  // namespace esh
