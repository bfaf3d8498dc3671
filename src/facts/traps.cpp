#include "facts/traps.hpp"

#include <utility>

#include "names/code_strings.hpp"
#include "names/unseen_code.hpp"
#include "syntax/query.hpp"
#include "syntax/walker.hpp"

namespace esh {
namespace {

// What one function does itself.
class TraitFinder : public Walker {
 public:
  bool usesCollections = false;
  bool splits = false;  // its meaning depends on IFS or on `set -f`

 private:
  void visitSimple(Simple& simple) override {
    usesCollections |= simple.library != nullptr;
    splits |= simple.is(Builtin::Read) ||
              !std::ranges::all_of(simple.is(Builtin::Test) ? simple.operands() : simple.words, isOneField);
    Walker::visitSimple(simple);
  }

  void visitAssignment(const Assignment& assignment) override {
    usesCollections |= assignment.append || !assignment.target.steps.empty();
    Walker::visitAssignment(assignment);
  }

  void visitPart(const Part& part) override {
    usesCollections |= as<Literal>(part) != nullptr || as<Subject>(part) != nullptr;
    Walker::visitPart(part);
  }

  void visitPath(Path& path) override {
    usesCollections |= isExtension(path);
    splits |= path.name.text == "*";
    Walker::visitPath(path);
  }

  void visitFor(For& loop) override {
    splits |= !std::ranges::all_of(loop.words, isOneField);
    Walker::visitFor(loop);
  }
};

struct Traits {
  RoutineSet usesCollections;
  RoutineSet splits;
};

Traits findTraits(const Program& program, const CallGraph& graph) {
  Traits own{RoutineSet(program.routines.size()), RoutineSet(program.routines.size())};
  for (const auto& [name, routine] : program.routines) {
    TraitFinder finder;
    for (const Function* function : routine.definitions) finder.visitFunction(*function);
    own.usesCollections[routine] = finder.usesCollections || graph[routine].callsUnknown;
    own.splits[routine] = finder.splits || graph[routine].callsUnknown;
  }
  return {withCallers(program, graph, own.usesCollections), withCallers(program, graph, own.splits)};
}

}  // namespace

Traps findTraps(const Program& program, const Sharing& sharing, const CallGraph& graph) {
  Traps traps;
  std::optional<Traits> traits;
  for (const Simple* trap : program.symbols.settings) {
    if (!trap->is(Builtin::Trap)) continue;
    if (!traits) traits = findTraits(program, graph);
    const CodeString code = readCodeString(*trap);
    // Any command but a plain builtin may be a function, if only of another script.
    bool runsFunction = std::ranges::any_of(
        code.commands, [](const std::string& name) { return !findBuiltin(name).has(Builtin::Plain); });
    bool usesCollections = code.commandIsComputed || code.isComputed || (runsFunction && sharing.isOpen);
    bool splits = code.splits;
    for (const Mention& mention : code.mentions) {
      const Routine* routine = findRoutine(program.routines, mention.name);
      runsFunction |= routine != nullptr;
      usesCollections |= isRuntimeApi(mention.name) || (routine != nullptr && traits->usesCollections[*routine]);
      splits |= routine != nullptr && traits->splits[*routine];
    }
    // Nothing runs after an EXIT trap, so all that it needs is the script's own IFS.
    const bool interrupts = !trapsNoSignal(*trap);
    if (splits || (interrupts && (runsFunction || usesCollections))) traps.shielded.insert(trap);
    traps.useCollections |= interrupts && usesCollections;
  }
  return traps;
}

}  // namespace esh
