#include "facts/flow.hpp"

#include <utility>

#include "facts/tracer.hpp"
#include "names/bindings.hpp"
#include "syntax/query.hpp"

namespace esh::flow {

Tracer::Tracer(const Premises& premises) : premises_(premises), scope_(&premises.program.symbols.scopes.front()) {
  flow_.isCalledUnseen = flow_.isCalledInSubshell = RoutineSet(premises.program.routines.size());
  for (std::size_t count = premises.program.symbols.variables.size(); count > 0; --count) graph_.add();
}

Flow Tracer::trace() {
  flow_.computesCommands = premises_.program.symbols.callsByName;
  visitList(premises_.program.script.body);
  findUnseenCalls();
  traceTheRest();
  flow_.copiesWithinScopes = graph_.copies().size();
  for (const auto& [from, to, passes] : flow_.bindings) graph_.copy(from, to, passes);
  return std::move(flow_);
}

bool Tracer::isExposed(const Variable& variable) const {
  return premises_.kinds[variable].isExposed || (variable.scope == nullptr && premises_.options.mayExportAll);
}

void Tracer::traceTheRest() {
  for (const Use& use : premises_.program.symbols.uses) {
    const Node node = Flow::nodeOf(*use.variable);
    const bool isDeleting = use.role == Use::Role::Unset && premises_.escapes.variables[*use.variable].unsetFrees;
    if (isDeleting) graph_.note(node, isDeleted);
    if (understood_.contains(&use) || use.role == Use::Role::Unset || use.role == Use::Role::Declare) continue;
    if (use.role == Use::Role::Assign) graph_.include(node, use.kinds == Integer ? integer : wild | missing);
    if (use.role != Use::Role::Assign) graph_.lose(node);
  }
  for (const Variable& variable : premises_.program.symbols.variables) {
    if (!isExposed(variable)) continue;
    graph_.include(Flow::nodeOf(variable), wild | missing);
    graph_.lose(Flow::nodeOf(variable));
  }
  // A function runs only after it is defined, and after the top level has first called some function.
  for (const auto& [node, variable, defined] : earlyUses_) {
    const auto first = firstAssignments_.find(variable);
    if (first == firstAssignments_.end() || first->second >= std::max(defined, firstCall_))
      graph_.include(node, missing | text);
  }
}

void Tracer::assign(const Use& use, Node value) {
  understood_.insert(&use);
  graph_.copy(value, Flow::nodeOf(*use.variable));
  flow_.assignments.push_back({&use, value, here()});
}

void Tracer::visitStatement(const Statement& statement) {
  if (depth_ == 0) ++statement_;
  const Command* sole = statement.isBackground() ? nullptr : soleCommand(statement);
  const Simple* simple = depth_ == 0 && sole != nullptr && sole->redirections.empty() ? as<Simple>(*sole) : nullptr;
  for (const Assignment& one :
       simple != nullptr && simple->words.empty() ? simple->assignments : std::span<Assignment>()) {
    if (one.target.steps.empty() && !one.append) firstAssignments_.try_emplace(variableOf(one.target.name), statement_);
  }
  // An included file's statements are the top level's.
  const int nesting = sole != nullptr && as<Include>(*sole) != nullptr ? 0 : 1;
  const bool outer = std::exchange(isInBackground_, statement.isBackground());
  depth_ += nesting;
  SubshellWalker::visitStatement(statement);
  depth_ -= nesting;
  isInBackground_ = outer;
}

void Tracer::visitCommand(const Command& command) {
  std::vector<Node> outer = std::exchange(inFlight_, {});
  if (const auto* choice = as<Case>(command)) {
    visitRedirections(command);
    argument(choice->subject);
    for (const CaseArm& arm : choice->arms) {
      for (const Word& pattern : arm.patterns) visitWord(pattern);
      visitList(arm.body);
    }
  } else {
    SubshellWalker::visitCommand(command);
  }
  inFlight_ = std::move(outer);
}

void Tracer::traceAssignment(const Assignment& assignment) {
  const Path& target = assignment.target;
  const auto* literal = lone<Literal>(assignment.value);
  if (assignment.append && literal != nullptr) {
    const Node extended = descend(target, target.steps.size());
    for (const Entry& entry : literal->entries) graph_.store(extended, {}, fields(entry.value));
  } else if (assignment.append) {
    visitWord(assignment.value);
    if (!target.steps.empty()) write(target, graph_.add(wild));
  } else if (target.steps.empty()) {
    assign(*target.name.use, argument(assignment.value));
  } else {
    write(target, argument(assignment.value));
    flow_.passings.push_back({flow_.nodeOf(target), here(), true});
  }
  inFlight_.clear();
}

void Tracer::traceWords(Simple& simple) {
  const bool returnsValue = std::ranges::find(scope_->returned, &simple.words.back()) != scope_->returned.end();
  if (simple.is(Builtin::Return) && scope_->function != nullptr) {
    if (returnsValue) return graph_.copy(argument(simple.words.back()), resultOf(*scope_));
    graph_.include(resultOf(*scope_), missing);
  }
  for (const Word& word : simple.words) {
    const auto* subject = lone<Subject>(word);
    if (simple.is(Builtin::Unset) && word.binds != nullptr) flow_.unsettings.emplace(word.binds, here());
    if (simple.is(Builtin::Unset) && subject != nullptr) {
      remove(subject->path);
      flow_.passings.push_back({flow_.nodeOf(subject->path), here(), true});
    } else if (word.binds != nullptr && word.binds->value != nullptr) {
      assign(*word.binds, argument(*word.binds->value));
      inFlight_.clear();
    } else if (simple.is(Builtin::Test)) {
      argument(word);
    } else {
      visitWord(word);
    }
  }
}

void Tracer::visitSimple(Simple& simple) {
  const bool runsCode = isComputed(simple) || simple.builtin->has(Builtin::RunsCode);
  flow_.computesCommands |= isComputed(simple) || simple.is(Builtin::Time) || simple.is(Builtin::Alias);
  if (scope_->function == nullptr && (runsCode || simple.is(Builtin::Trap)))
    firstCall_ = std::min(firstCall_, statement_);
  if (simple.library != nullptr) {
    const Node result = callLibrary(*simple.library, simple.words.subspan(1));
    flow_.nodes[simple.words[0].range.begin] = result;
    flow_.passings.push_back({result, here(), true});
  } else if (simple.routine != nullptr) {
    call(simple.routine, simple.words.subspan(1), true);
  } else if (!simple.words.empty()) {
    traceWords(simple);
  }
  for (const Assignment& assignment : simple.assignments)
    simple.words.empty() ? traceAssignment(assignment) : visitAssignment(assignment);
}

void Tracer::visitWhile(const While& loop) {
  const std::size_t outer = std::exchange(loop_, flow_.loops.size());
  flow_.loops.push_back({outer});
  Walker::visitWhile(loop);
  loop_ = outer;
}

void Tracer::visitFor(For& loop) {
  std::vector<Node> carried;
  std::vector<std::pair<const Use*, Node>> given;
  if (!loop.valueName.text.empty() && !loop.words.empty()) {
    const Node collection = carried.emplace_back(argument(loop.words[0]));
    graph_.note(collection, isWalked);
    given = {{loop.name.use, graph_.keys(collection)}, {loop.valueName.use, elementsOf(collection)}};
  } else {
    for (const Word& word : loop.words) given.emplace_back(loop.name.use, fields(word));
  }
  for (const auto& [use, value] : given) carried.push_back(value);
  for (const Node value : carried) flow_.carried.emplace_back(scope_, value);
  const std::size_t outer = std::exchange(loop_, flow_.loops.size());
  flow_.loops.push_back({outer, std::move(carried)});
  for (const auto& [use, value] : given) assign(*use, value);
  visitList(loop.body);
  loop_ = outer;
}

void Tracer::visitFunction(const Function& function) {
  const Scope* outerScope = std::exchange(scope_, function.scope);
  const std::size_t outerLoop = std::exchange(loop_, 0);
  bindParameters(function);
  if (!endsInReturn(function)) graph_.include(resultOf(*scope_), missing);
  visitFunctionBody(function);
  scope_ = outerScope;
  loop_ = outerLoop;
}

Node Flow::nodeOf(const Word& word) const {
  if (const auto* literal = lone<Literal>(word)) return nodeAt(literal->range.begin);
  const Path* path = lonePath(word);
  return path != nullptr && !isSpread(*path) ? nodeOf(*path) : noNode;
}

std::optional<Flow> traceFlow(const Premises& premises) {
  if (premises.sharing.isOpen) return std::nullopt;
  Flow flow = Tracer(premises).trace();
  return flow.graph.solve() ? std::optional(std::move(flow)) : std::nullopt;
}

}  // namespace esh::flow
