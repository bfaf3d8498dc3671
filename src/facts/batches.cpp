#include "facts/batches.hpp"

#include <algorithm>

#include "names/bindings.hpp"
#include "syntax/query.hpp"
#include "syntax/walker.hpp"

namespace esh {
namespace {

// Finds what may leave a loop around the code other than by a plain `continue`.
class BreakFinder : public Walker {
 public:
  explicit BreakFinder(const RoutineSet& breaking) : breaking_(breaking) {}

  bool found = false;

 private:
  void visitSimple(Simple& simple) override {
    if (simple.routine != nullptr) {
      found |= breaking_[*simple.routine];
    } else if (simple.is(Builtin::Break) || simple.is(Builtin::Continue)) {
      found |= !simple.operands().empty() || (simple.is(Builtin::Break) && loops_ == 0);
    } else {
      found |= isComputed(simple) || (!simple.words.empty() && simple.library == nullptr && !isPlainBuiltin(simple));
    }
    Walker::visitSimple(simple);
  }

  void visitPath(Path& path) override {
    found |= isUserCall(path) && (path.routine == nullptr || breaking_[*path.routine]);
    Walker::visitPath(path);
  }

  void visitWhile(const While& loop) override {
    ++loops_;
    Walker::visitWhile(loop);
    --loops_;
  }

  void visitFor(For& loop) override {
    for (const Word& word : loop.words) visitWord(word);
    ++loops_;
    visitList(loop.body);
    --loops_;
  }

  const RoutineSet& breaking_;
  int loops_ = 0;
};

// Some shells let a function end its caller's loop.
RoutineSet findBreakingFunctions(const Program& program, const CallGraph& calls) {
  const RoutineSet none(program.routines.size());
  RoutineSet breaking = none;
  for (const auto& [name, routine] : program.routines) {
    BreakFinder finder(none);
    for (const Function* function : routine.definitions) finder.visitFunction(*function);
    breaking[routine] = finder.found;
  }
  return withCallers(program, calls, std::move(breaking));
}

class RangeLoopFinder : public Walker {
 public:
  RangeLoopFinder(const Heat& heat, const RoutineSet& breaking) : heat_(heat), breaking_(breaking) {}

  std::unordered_set<Offset> batched;

 private:
  void visitCommand(const Command& command) override {
    const auto* loop = as<For>(command);
    if (loop != nullptr && countedRange(*loop) != nullptr && heat_.hotLoops.contains(command.range.begin)) {
      BreakFinder finder(breaking_);
      finder.visitList(loop->body);
      if (!finder.found) batched.insert(command.range.begin);
    }
    Walker::visitCommand(command);
  }

  const Heat& heat_;
  const RoutineSet& breaking_;
};

}  // namespace

std::unordered_set<Offset> findBatchedLoops(const flow::Premises& premises, const Aliases& aliases, const Heat& heat) {
  const Program& program = premises.program;
  // A trap's handler may be `break`.
  const bool setsTraps =
      program.symbols.unseen.setsTraps ||
      std::ranges::any_of(program.symbols.settings, [](const Simple* one) { return one->is(Builtin::Trap); });
  if (heat.hotLoops.empty() || setsTraps || !aliases.byName.empty()) return {};
  const RoutineSet breaking = findBreakingFunctions(program, premises.calls);
  RangeLoopFinder finder(heat, breaking);
  finder.visitList(program.script.body);
  return std::move(finder.batched);
}

}  // namespace esh
