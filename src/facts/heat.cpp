#include "facts/heat.hpp"

#include <utility>

#include "syntax/query.hpp"
#include "syntax/walker.hpp"

namespace esh {
namespace {

class SkipFinder : public Walker {
 public:
  bool found = false;

 private:
  void visitSimple(Simple& simple) override { found |= simple.is(Builtin::Continue) || simple.is(Builtin::Return); }
  void visitWhile(const While& /*loop*/) override {}
  void visitFor(For& /*loop*/) override {}
};

// Tells whether code certainly starts a program.
class ProgramFinder {
 public:
  explicit ProgramFinder(const Routines& routines) : known_(routines.size()) {}

  bool starts(List list) {
    for (const Statement& statement : list) {
      const Pipeline& first = statement.pipelines[0];
      if (statement.isBackground() || first.commands.size() > 1 || starts(first.commands[0])) return true;
      SkipFinder skips;
      skips.visitStatement(statement);
      if (skips.found) return false;
    }
    return false;
  }

  bool starts(const Routine& routine) {
    std::optional<bool>& known = known_[routine];
    if (!known && depth_ < maxNesting) {
      ++depth_;
      known = false;  // for recursion
      known = std::ranges::all_of(routine.definitions, [&](const Function* one) { return starts(*one->body); });
      --depth_;
    }
    return known.value_or(false);
  }

 private:
  bool starts(const Command& command) {
    if (const auto* simple = as<Simple>(command)) return starts(*simple);
    if (const auto* group = as<Group>(command)) return group->subshell || starts(group->body);
    if (const auto* loop = as<While>(command)) return starts(loop->condition);
    if (const auto* branch = as<If>(command)) {
      bool all = branch->lists.size() % 2 == 1 && starts(branch->lists.back());
      for (std::size_t at = 1; all && at < branch->lists.size(); at += 2) all = starts(branch->lists[at]);
      return all || starts(branch->lists[0]);
    }
    const auto* choice = as<Case>(command);
    return choice != nullptr && !choice->arms.empty() && bareText(choice->arms.back().patterns[0]) == "*" &&
           std::ranges::all_of(choice->arms, [&](const CaseArm& arm) { return starts(arm.body); });
  }

  bool starts(const Simple& simple) {
    const auto inWord = [&](const Word& word) { return starts(word.parts); };
    if (std::ranges::any_of(simple.words, inWord) ||
        std::ranges::any_of(simple.assignments, inWord, &Assignment::value))
      return true;
    if (simple.routine != nullptr) return starts(*simple.routine);
    return !simple.name.empty() && simple.is(Builtin::None) && simple.library == nullptr;
  }

  bool starts(std::span<const Part> parts) {
    return std::ranges::any_of(parts, [&](const Part& part) {
      if (const auto* quoted = as<DoubleQuoted>(part)) return starts(quoted->parts);
      const auto* parameter = as<Parameter>(part);
      if (parameter == nullptr) return as<Substitution>(part) != nullptr;
      const Path& path = parameter->path;
      return (path.routine != nullptr && starts(*path.routine)) ||
             std::ranges::any_of(path.arguments, [&](const Word& word) { return starts(word.parts); });
    });
  }

  TableOf<Routine, std::optional<bool>> known_;
  int depth_ = 0;
};

class LoopFinder : public Walker {
 public:
  LoopFinder(const Program& program, ProgramFinder& programs)
      : calledInHotLoop(program.routines.size()),
        usedInHotLoop(program.symbols.variables.size()),
        programs_(programs) {}

  std::unordered_set<Offset> hotLoops;
  RoutineSet calledInHotLoop;
  TableOf<Variable, bool> usedInHotLoop;

 private:
  void visitCommand(const Command& command) override {
    const auto* conditional = as<While>(command);
    const auto* listed = as<For>(command);
    const bool outer = isHot_;
    if (conditional != nullptr)
      isHot_ = !programs_.starts(conditional->condition) && !programs_.starts(conditional->body);
    if (listed != nullptr) {
      for (const Word& word : listed->words) visitWord(word);
      isHot_ = !programs_.starts(listed->body);
    }
    if (as<Function>(command) != nullptr) isHot_ = false;
    if (isHot_ && (conditional != nullptr || listed != nullptr)) hotLoops.insert(command.range.begin);
    Walker::visitCommand(command);
    isHot_ = outer;
  }

  // Its words run once, and have been visited.
  void visitFor(For& loop) override { visitList(loop.body); }

  void visitAssignment(const Assignment& assignment) override {
    note(assignment.target.name);
    Walker::visitAssignment(assignment);
  }

  void note(const Name& name) {
    if (isHot_ && name.use != nullptr) usedInHotLoop[*name.use->variable] = true;
  }

  void visitSimple(Simple& simple) override {
    if (simple.routine != nullptr) calledInHotLoop[*simple.routine] |= isHot_;
    Walker::visitSimple(simple);
  }

  void visitPath(Path& path) override {
    if (path.routine != nullptr) calledInHotLoop[*path.routine] |= isHot_;
    note(path.name);
    Walker::visitPath(path);
  }

  ProgramFinder& programs_;
  bool isHot_ = false;
};

// The functions that `isRoot` picks and all that they call, without going through those that `isExcluded` picks.
template <typename IsRoot, typename IsExcluded>
RoutineSet withCallees(const Routines& routines, const CallGraph& graph, IsRoot isRoot, IsExcluded isExcluded) {
  RoutineSet set(routines.size());
  std::vector<const Routine*> ready;
  for (const auto& [name, routine] : routines) {
    if (isRoot(routine) || graph[routine].recurses || graph[routine].isPassedAround) ready.push_back(&routine);
  }
  while (!ready.empty()) {
    const Routine& routine = *ready.back();
    ready.pop_back();
    if (isExcluded(routine) || std::exchange(set[routine], true)) continue;
    std::ranges::copy(graph[routine].callees, std::back_inserter(ready));
  }
  return set;
}

}  // namespace

Heat findHeat(const Program& program, const CallGraph& graph) {
  ProgramFinder programs(program.routines);
  LoopFinder loops(program, programs);
  loops.visitList(program.script.body);
  const auto isInLoop = [&](const Routine& routine) { return graph[routine].isCalledInLoop; };
  const auto isInHotLoop = [&](const Routine& routine) { return loops.calledInHotLoop[routine]; };
  const auto startsProgram = [&](const Routine& routine) { return programs.starts(routine); };
  Heat heat{std::move(loops.hotLoops),
            withCallees(program.routines, graph, isInLoop, [](const Routine&) { return false; }),
            withCallees(program.routines, graph, isInHotLoop, startsProgram), std::move(loops.usedInHotLoop)};
  for (const Use& use : program.symbols.uses) {
    if (use.scope->routine != nullptr && heat.isHot[*use.scope->routine]) heat.isUsedHotly[*use.variable] = true;
  }
  return heat;
}

}  // namespace esh
