#include "lint/lost_changes.hpp"

#include <fmt/core.h>

#include <set>
#include <utility>

#include "syntax/query.hpp"
#include "syntax/subshells.hpp"

namespace esh {
namespace {

constexpr const char* subshellFix =
    "stay in this shell: loop over \"${lines(\"$(command)\")[@]}\" or redirect from a file, and call functions as "
    "${f()}";

class LossFinder : public SubshellWalker {
 public:
  LossFinder(const Program& program, const Facts& facts, Diagnostics& diagnostics)
      : program_(program), facts_(facts), diagnostics_(diagnostics) {
    for (const Use& use : program.symbols.uses) {
      if (use.role == Use::Role::Mutate) noteChange(use);
      if (use.role == Use::Role::Assign && use.scope->routine != nullptr)
        assignedBy_.emplace(use.scope->routine, use.variable);
    }
  }

 private:
  [[nodiscard]] bool isInside(Range subshell, Range range) const {
    const Offset at = program_.sources.inFile(range.begin);
    return program_.sources.inFile(subshell.begin) <= at && at < program_.sources.inFile(subshell.end);
  }

  // Whether the collection is known outside, and is not one that the subshell has made for itself.
  [[nodiscard]] bool comesFromOutside(const Variable& variable, Range subshell) const {
    const auto inside = [&](const Use* use) { return isInside(subshell, use->range); };
    const auto makes = [&](const Use* use) {
      return inside(use) &&
             (use->role == Use::Role::Assign || use->role == Use::Role::Declare || use->role == Use::Role::Unset);
    };
    return !std::ranges::all_of(variable.uses, inside) && std::ranges::none_of(variable.uses, makes);
  }

  void warnOnce(const Variable& variable, Range subshell, Range where, std::string_view by) {
    if (!reported_.emplace(&variable, subshell.begin).second || !comesFromOutside(variable, subshell)) return;
    diagnostics_.warning(Warning::LostChange, where,
                         fmt::format("{} '{}' is lost when the subshell ends", by, variable.name), subshellFix);
  }

  void noteChange(const Use& use) {
    const Variable& variable = *use.variable;
    if (!use.subshell.empty()) {
      warnOnce(variable, use.subshell, use.range, "this change to");
    } else if (use.scope->routine != nullptr && variable.scope == nullptr && !use.assigned) {
      changedBy_[use.scope->routine].push_back(&variable);
    } else if (variable.isParameter) {
      changedParameters_.insert(&variable);
    }
  }

  // By it or what it calls, but for those that one of them also assigns. A bound keeps this linear.
  std::vector<const Variable*> globalsChangedBy(const Routine& routine) {
    constexpr std::size_t maxFollowed = 32;
    std::vector<const Routine*> reached{&routine};
    std::vector<const Variable*> changed;
    for (std::size_t at = 0; at < reached.size(); ++at) {
      std::ranges::copy(changedBy_[reached[at]], std::back_inserter(changed));
      for (const Routine* callee : facts_.calls[*reached[at]].callees) {
        if (reached.size() < maxFollowed && std::ranges::find(reached, callee) == reached.end())
          reached.push_back(callee);
      }
    }
    std::erase_if(changed, [&](const Variable* variable) {
      return std::ranges::any_of(reached, [&](const Routine* one) { return assignedBy_.contains({one, variable}); });
    });
    return changed;
  }

  void checkCallInSubshell(const Name& name, const Routine& routine, std::span<const Word> arguments, Range where) {
    if (where.empty()) return;
    const std::string by = fmt::format("the change that {} makes to", name.text);
    for (const Variable* variable : globalsChangedBy(routine)) warnOnce(*variable, where, name.range, by);
    const std::span<const FormalParameter> parameters = routine.definitions[0]->parameters;
    for (std::size_t at = 0; at < std::min(parameters.size(), arguments.size()); ++at) {
      const Path* path = lonePath(arguments[at]);
      const Variable* passed = path != nullptr ? variableOf(path->name) : nullptr;
      if (passed != nullptr && changedParameters_.contains(variableOf(parameters[at].name))) {
        warnOnce(*passed, where, name.range, by);
      }
    }
  }

  void visitStatement(const Statement& statement) override {
    if (isBackgroundCommand(statement)) background_ = as<Simple>(*soleCommand(statement));
    SubshellWalker::visitStatement(statement);
  }

  void visitSimple(Simple& simple) override {
    const std::string_view name = simple.name;
    if (const Routine* routine = simple.routine) {
      const Range whole{simple.words.front().range.begin, simple.words.back().range.end};
      checkCallInSubshell({simple.words[0].range, name}, *routine, simple.words.subspan(1),
                          &simple == background_ ? whole : subshell());
    }
    if (current_ != nullptr && simple.is(Builtin::Print)) {
      prints_.insert(current_);
      if (std::ranges::any_of(simple.words, [&](const Word& word) { return isMadeHere(word); }))
        printsNew_.insert(current_);
    }
    Walker::visitSimple(simple);
  }

  void visitPath(Path& path) override {
    const Routine* routine = path.routine;
    if (routine != nullptr) checkCallInSubshell(path.name, *routine, path.arguments, subshell());
    Walker::visitPath(path);
  }

  [[nodiscard]] bool isNewCollection(const Word& word) const {
    return facts_.escapes.isNew(word) && !overlaps(kindsOf(word), String);
  }

  [[nodiscard]] bool isMadeHere(const Word& word) const {
    const Path* path = lonePath(word);
    const Variable* variable = path != nullptr && !isExtension(*path) ? variableOf(path->name) : nullptr;
    if (variable == nullptr) return isNewCollection(word);
    return std::ranges::any_of(variable->uses, [&](const Use* use) {
      return use->scope->routine == current_ && use->value != nullptr && isNewCollection(*use->value);
    });
  }

  void visitFunction(const Function& function) override {
    const Routine* outer = std::exchange(current_, function.scope->routine);
    SubshellWalker::visitFunction(function);
    current_ = outer;
  }

  void visitSubstitution(const Substitution& substitution) override {
    const Command* command = substitution.body.size() == 1 ? soleCommand(substitution.body[0]) : nullptr;
    const Simple* simple = command != nullptr ? as<Simple>(*command) : nullptr;
    if (simple != nullptr && simple->routine != nullptr) captured_.push_back(simple);
    Walker::visitSubstitution(substitution);
  }

  // `return 1` and `return "$status"` are how a function that prints its result has always failed.
  [[nodiscard]] bool returnsData(const Routine& routine) const {
    const Scope& scope = *routine.definitions[0]->scope;
    return scope.returnsValue() && std::ranges::any_of(scope.returned, [&](const Word* word) {
             const Path* path = lonePath(*word);
             if (decimalInteger(bareText(*word)) || (path != nullptr && path->name.text == "?")) return false;
             return !prints_.contains(&routine) || !overlaps(kindsOf(*word), Integer);
           });
  }

 public:
  // After the walk, since a function may be defined below its use.
  void checkCaptures() {
    for (const Simple* simple : captured_) {
      const std::string_view name = simple->name;
      const Routine& routine = *simple->routine;
      if (printsNew_.contains(&routine)) {
        diagnostics_.warning(
            Warning::CapturedValue, simple->words[0].range,
            fmt::format("{} prints a reference to a collection that ends with the subshell of $( )", name),
            fmt::format("return the collection, and call it as ${{{}(...)}}", name));
      } else if (returnsData(routine)) {
        diagnostics_.warning(
            Warning::CapturedValue, simple->words[0].range,
            fmt::format("$( ) takes what {} prints in a subshell, not the value that it returns", name),
            fmt::format("write ${{{}(...)}}", name));
      }
    }
  }

 private:
  const Program& program_;
  const Facts& facts_;
  Diagnostics& diagnostics_;
  const Routine* current_ = nullptr;
  const Simple* background_ = nullptr;
  std::unordered_map<const Routine*, std::vector<const Variable*>> changedBy_;
  std::set<std::pair<const Routine*, const Variable*>> assignedBy_;
  std::unordered_set<const Variable*> changedParameters_;
  std::unordered_set<const Routine*> prints_;
  std::unordered_set<const Routine*> printsNew_;
  std::vector<const Simple*> captured_;
  std::set<std::pair<const Variable*, Offset>> reported_;
};

}  // namespace

void warnAboutSubshells(const Program& program, const Facts& facts, Diagnostics& diagnostics) {
  LossFinder finder(program, facts, diagnostics);
  finder.visitList(program.script.body);
  finder.checkCaptures();
}

}  // namespace esh
