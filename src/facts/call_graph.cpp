#include "facts/call_graph.hpp"

#include <utility>

#include "names/code_strings.hpp"
#include "syntax/query.hpp"
#include "syntax/walker.hpp"

namespace esh {
namespace {

using Edges = std::vector<std::vector<std::size_t>>;

class CallFinder : public Walker {
 public:
  explicit CallFinder(const Routines& routines)
      : graph(routines.size()), isNamed(routines.size()), awaited(routines.size()), routines_(routines) {}

  CallGraph graph;
  RoutineSet isNamed;                                     // outside itself
  TableOf<Routine, std::vector<const Routine*>> awaited;  // what it calls other than in `return "${f()}"`

 private:
  void mention(std::string_view name) {
    if (const Routine* routine = findRoutine(routines_, name)) graph[*routine].isPassedAround = true;
  }

  void call(const Routine* callee, bool isLast) {
    if (current_ != nullptr) graph[*current_].isLeaf = false;
    if (callee == nullptr) return;
    isNamed[*callee] |= callee != current_;
    graph[*callee].isCalledInLoop |= loops_ > 0;
    if (current_ != nullptr) graph[*current_].callees.push_back(callee);
    if (current_ != nullptr && !isLast) awaited[*current_].push_back(callee);
  }

  void visitSimple(Simple& simple) override {
    if (!simple.words.empty() && simple.library == nullptr && !isPlainBuiltin(simple)) call(simple.routine, false);
    if (current_ != nullptr)
      graph[*current_].callsUnknown |= isComputed(simple) || simple.builtin->has(Builtin::RunsCode);
    if (simple.is(Builtin::Return) && simple.operands().size() == 1) returned_ = lonePath(simple.words.back());
    for (const Assignment& assignment : simple.assignments) visitAssignment(assignment);
    for (const Word& word : simple.name.empty() ? simple.words : simple.operands()) visitWord(word);
  }

  void visitPart(const Part& part) override {
    if (const auto* text = std::get_if<Text>(&part.node)) mention(text->source);
    Walker::visitPart(part);
  }

  void visitPath(Path& path) override {
    if (path.callsByName && current_ != nullptr) graph[*current_].callsUnknown = true;
    if (isUserCall(path)) call(path.routine, &path == returned_ && path.steps.empty());
    Walker::visitPath(path);
  }

  void visitWhile(const While& loop) override {
    ++loops_;
    Walker::visitWhile(loop);
    --loops_;
  }

  void visitFor(For& loop) override {
    ++loops_;
    Walker::visitFor(loop);
    --loops_;
  }

  void visitFunction(const Function& function) override {
    const Routine* outer = std::exchange(current_, function.scope->routine);
    Walker::visitFunction(function);
    current_ = outer;
  }

  const Routines& routines_;
  const Routine* current_ = nullptr;
  const Path* returned_ = nullptr;
  int loops_ = 0;
};

// Peels off the nodes that lead to nothing left, and those that nothing left leads to. What remains is on a cycle
// or between two, which errs on the safe side and takes linear time.
std::vector<bool> findCycles(const Edges& successors) {
  Edges predecessors(successors.size());
  for (std::size_t node = 0; node < successors.size(); ++node) {
    for (const std::size_t next : successors[node]) predecessors[next].push_back(node);
  }
  std::vector<bool> remains(successors.size(), true);
  const auto peel = [&](const Edges& before, const Edges& after) {
    std::vector<std::size_t> waiting;
    std::vector<std::size_t> ready;
    for (const auto& edges : before) {
      if (edges.empty()) ready.push_back(waiting.size());
      waiting.push_back(edges.size());
    }
    while (!ready.empty()) {
      const std::size_t node = ready.back();
      ready.pop_back();
      remains[node] = false;
      for (const std::size_t next : after[node]) {
        if (--waiting[next] == 0) ready.push_back(next);
      }
    }
  };
  peel(successors, predecessors);
  peel(predecessors, successors);
  return remains;
}

void findRecursion(const Routines& routines, CallGraph& graph) {
  const std::size_t anyFunction = routines.size();
  Edges edges(routines.size() + 1);
  for (const auto& [name, routine] : routines) {
    for (const Routine* callee : graph[routine].callees) edges[routine.index].push_back(callee->index);
  }
  const std::vector<bool> recurses = findCycles(edges);
  for (const auto& [name, routine] : routines) {
    edges[anyFunction].push_back(routine.index);
    if (graph[routine].callsUnknown) edges[routine.index].push_back(anyFunction);
  }
  const std::vector<bool> isReentrant = findCycles(edges);
  for (const auto& [name, routine] : routines) {
    graph[routine].recurses = recurses[routine.index];
    graph[routine].isReentrant = isReentrant[routine.index];
  }
}

}  // namespace

CallGraph buildCallGraph(const Program& program, const Sharing& sharing, const Aliases& aliases) {
  CallFinder finder(program.routines);
  if (program.routines.empty()) return finder.graph;
  finder.visitList(program.script.body);
  for (const Simple* simple : program.symbols.settings) {
    for (const Mention& mention : readCodeString(*simple).mentions) {
      if (const Routine* routine = findRoutine(program.routines, mention.name)) finder.isNamed[*routine] = true;
    }
  }
  CallGraph& graph = finder.graph;
  for (const auto& [name, routine] : program.routines) {
    graph[routine].isPassedAround |= !finder.isNamed[routine];
    // Here any command may lead back to any function. Where that turns out only at run time, the runtime sees to it.
    graph[routine].callsUnknown |= !graph[routine].isLeaf && (sharing.isOpen || !aliases.byName.empty());
  }
  findRecursion(program.routines, graph);
  for (const auto& [name, routine] : program.routines) {
    const auto isReentrant = [&](const Routine* callee) { return graph[*callee].isReentrant; };
    Calls& calls = graph[routine];
    calls.resumes =
        calls.isReentrant && (calls.callsUnknown || std::ranges::any_of(finder.awaited[routine], isReentrant));
  }
  return std::move(graph);
}

RoutineSet withCallees(const Program& program, const CallGraph& graph, RoutineSet set) {
  std::vector<const Routine*> ready;
  for (const auto& [name, routine] : program.routines) {
    if (set[routine]) ready.push_back(&routine);
  }
  while (!ready.empty()) {
    const Routine* caller = ready.back();
    ready.pop_back();
    for (const Routine* callee : graph[*caller].callees) {
      if (!std::exchange(set[*callee], true)) ready.push_back(callee);
    }
  }
  return set;
}

RoutineSet withCallers(const Program& program, const CallGraph& graph, RoutineSet set) {
  TableOf<Routine, std::vector<const Routine*>> callers(program.routines.size());
  const bool isEmpty = std::ranges::none_of(program.routines, [&](const auto& named) { return set[named.second]; });
  std::vector<const Routine*> ready;
  for (const auto& [name, routine] : program.routines) {
    for (const Routine* callee : graph[routine].callees) callers[*callee].push_back(&routine);
    set[routine] |= graph[routine].callsUnknown && !isEmpty;
    if (set[routine]) ready.push_back(&routine);
  }
  while (!ready.empty()) {
    const Routine* callee = ready.back();
    ready.pop_back();
    for (const Routine* caller : callers[*callee]) {
      if (!std::exchange(set[*caller], true)) ready.push_back(caller);
    }
  }
  return set;
}

}  // namespace esh
