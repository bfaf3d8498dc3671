#include "facts/batches.hpp"

#include <algorithm>

#include "names/bindings.hpp"
#include "syntax/query.hpp"
#include "syntax/walker.hpp"

namespace esh {
namespace {

// Finds what may leave a loop around the code other than by a plain `continue`. On some shells a function can, and
// another script may replace any function.
class BreakFinder : public Walker {
 public:
  bool found = false;

 private:
  void visitSimple(Simple& simple) override {
    found |= isComputed(simple) || (!simple.words.empty() && simple.library == nullptr && !isPlainBuiltin(simple));
    if (simple.is(Builtin::Break) || simple.is(Builtin::Continue))
      found |= !simple.operands().empty() || (simple.is(Builtin::Break) && loops_ == 0);
    Walker::visitSimple(simple);
  }

  void visitPath(Path& path) override {
    found |= isUserCall(path);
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

  int loops_ = 0;
};

class RangeLoopFinder : public Walker {
 public:
  explicit RangeLoopFinder(const Heat& heat) : heat_(heat) {}

  std::unordered_set<Offset> batched;

 private:
  void visitCommand(const Command& command) override {
    const auto* loop = as<For>(command);
    if (loop != nullptr && countedRange(*loop) != nullptr && heat_.hotLoops.contains(command.range.begin)) {
      BreakFinder finder;
      finder.visitList(loop->body);
      if (!finder.found) batched.insert(command.range.begin);
    }
    Walker::visitCommand(command);
  }

  const Heat& heat_;
};

}  // namespace

std::unordered_set<Offset> findBatchedLoops(const Program& program, const Aliases& aliases, const Heat& heat) {
  // A trap's handler may be `break`.
  const bool setsTraps =
      program.symbols.unseen.setsTraps ||
      std::ranges::any_of(program.symbols.settings, [](const Simple* one) { return one->is(Builtin::Trap); });
  if (heat.hotLoops.empty() || setsTraps || !aliases.byName.empty()) return {};
  RangeLoopFinder finder(heat);
  finder.visitList(program.script.body);
  return std::move(finder.batched);
}

}  // namespace esh
