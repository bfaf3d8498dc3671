#include "facts/packing.hpp"

#include <utility>

#include "syntax/query.hpp"
#include "syntax/walker.hpp"

namespace esh {
namespace {

class GatheringFinder : public Walker {
 public:
  GatheringFinder(const KindTable& kinds, const flow::Flow* flow, const Heat& heat)
      : kinds_(kinds), flow_(flow), heat_(heat) {}

  bool found = false;

 private:
  void note(const Word& stored) { found |= repeats_ && mayBeCollection(kinds_, flow_, stored); }

  void visitCommand(const Command& command) override {
    const auto* function = as<Function>(command);
    const bool isLoop = as<While>(command) != nullptr || as<For>(command) != nullptr;
    const bool outer =
        std::exchange(repeats_, function != nullptr ? heat_.repeats[*function->scope->routine] : repeats_ || isLoop);
    Walker::visitCommand(command);
    repeats_ = outer;
  }

  void visitAssignment(const Assignment& assignment) override {
    const auto* added = assignment.append ? lone<Literal>(assignment.value) : nullptr;
    found |= repeats_ && assignment.target.steps.size() > (added != nullptr ? 0 : 1);
    for (const Entry& entry : added != nullptr ? added->entries : std::span<Entry>()) note(entry.value);
    if (!assignment.target.steps.empty()) note(assignment.value);
    Walker::visitAssignment(assignment);
  }

  void visitSimple(Simple& simple) override {
    if (simple.library != nullptr && simple.library->role(0) == LibraryFunction::Grown && simple.words.size() > 1) {
      const Path* array = lonePath(simple.words[1]);
      found |= repeats_ && array != nullptr && !array->steps.empty();
      for (const Word& word : simple.words.subspan(2)) note(word);
    }
    Walker::visitSimple(simple);
  }

  const KindTable& kinds_;
  const flow::Flow* flow_;
  const Heat& heat_;
  bool repeats_ = false;
};

}  // namespace

bool mayBeCollection(const KindTable& kinds, const flow::Flow* flow, const Word& word) {
  const flow::Node node = flow != nullptr ? flow->nodeOf(word) : flow::noNode;
  if (node != flow::noNode) return flow->graph.mayBeOnHeap(node);
  const Path* path = lonePath(word);
  const Variable* variable = path != nullptr && path->steps.empty() ? variableOf(path->name) : nullptr;
  const Kinds likely = variable != nullptr ? kinds[*variable].hint : kindsOf(word);
  return (path != nullptr && isUserCall(*path)) || (likely != AnyKind && overlaps(likely, Array | Hash));
}

bool gathersCollections(const Program& program, const KindTable& kinds, const flow::Flow* flow, const Heat& heat) {
  if (std::ranges::any_of(program.symbols.libraryCalls,
                          [](const Path* call) { return call->library->has(LibraryFunction::Packs); }))
    return true;
  const auto repeatsChange = [](const Use& use) { return use.role == Use::Role::Mutate && use.repeats; };
  if (std::ranges::none_of(program.symbols.uses, repeatsChange)) return false;
  GatheringFinder finder(kinds, flow, heat);
  finder.visitList(program.script.body);
  return finder.found;
}

}  // namespace esh
