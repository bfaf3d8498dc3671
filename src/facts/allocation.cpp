#include "facts/allocation.hpp"

#include <utility>

#include "names/code_strings.hpp"
#include "names/unseen_code.hpp"
#include "syntax/query.hpp"
#include "syntax/subshells.hpp"

namespace esh {
namespace {

bool allocates(const Simple& simple) {
  return (simple.library != nullptr && simple.library->role(0) == LibraryFunction::Grown) ||
         isRuntimeApi(simple.name) || simple.is(Builtin::Dot) ||
         std::ranges::any_of(simple.assignments, [](const Assignment& one) { return !one.target.steps.empty(); });
}

bool allocates(const Part& part) {
  const auto* parameter = as<Parameter>(part);
  return as<Literal>(part) != nullptr ||
         (parameter != nullptr && parameter->op == Parameter::Operator::Assign && !parameter->path.steps.empty());
}

bool allocates(const Path& path) {
  // A step into a new collection frees it at once, but not the new ones inside it.
  const LibraryFunction* library = path.fallback != nullptr ? path.fallback->library : path.library;
  const bool lasts = library != nullptr && library->has(LibraryFunction::New) &&
                     (path.steps.empty() || library->returns != Array || library->has(LibraryFunction::Nests));
  return lasts || endsIn(path, Step::Kind::Slice);
}

class AllocationFinder : public SubshellWalker {
 public:
  explicit AllocationFinder(const Routines& routines) : allocating(routines.size()) {}

  // A call in a subshell. Without a callee it may reach any function.
  struct Call {
    Offset subshell;
    const Routine* callee;
  };

  RoutineSet allocating;
  std::unordered_set<Offset> subshells;
  std::vector<Call> calls;
  bool computesJob = false;

 private:
  void note(bool found) {
    if (found && !subshell().empty()) subshells.insert(subshell().begin);
    if (found && subshell().empty() && current_ != nullptr) allocating[*current_] = true;
  }

  void noteCall(Range subshell, const Routine* callee) {
    if (!subshell.empty()) calls.push_back({subshell.begin, callee});
  }

  void visitStatement(const Statement& statement) override {
    // Only a function: with braces around a program, $! could be another process.
    const Command* command = isBackgroundCommand(statement) ? soleCommand(statement) : nullptr;
    if (command != nullptr && as<Simple>(*command)->routine != nullptr)
      noteCall(command->range, as<Simple>(*command)->routine);
    computesJob |= command != nullptr && isComputed(*as<Simple>(*command));
    SubshellWalker::visitStatement(statement);
  }

  void visitSimple(Simple& simple) override {
    note(allocates(simple));
    const bool runsCode = isComputed(simple) || simple.builtin->has(Builtin::RunsCode) || simple.is(Builtin::Trap);
    if (simple.routine != nullptr || runsCode) noteCall(subshell(), simple.routine);
    Walker::visitSimple(simple);
  }

  void visitPart(const Part& part) override {
    note(allocates(part));
    SubshellWalker::visitPart(part);
  }

  void visitPath(Path& path) override {
    note(allocates(path));
    if (path.routine != nullptr || path.callsByName) noteCall(subshell(), path.routine);
    Walker::visitPath(path);
  }

  void visitFunction(const Function& function) override {
    const Routine* outer = std::exchange(current_, function.scope->routine);
    SubshellWalker::visitFunction(function);
    current_ = outer;
  }

  const Routine* current_ = nullptr;
};

}  // namespace

AllocatingSubshells findAllocatingSubshells(const Program& program, const Sharing& sharing, const CallGraph& graph) {
  AllocationFinder finder(program.routines);
  finder.visitList(program.script.body);
  const RoutineSet allocating = withCallers(program, graph, finder.allocating);
  const bool anyAllocates =
      std::ranges::any_of(program.routines, [&](const auto& named) { return allocating[named.second]; });
  for (const auto& [subshell, callee] : finder.calls) {
    if (callee != nullptr ? allocating[*callee] : anyAllocates) finder.subshells.insert(subshell);
  }
  const auto namesAllocator = [&](const Simple* command) {
    const CodeString code = readCodeString(*command);
    return std::ranges::any_of(code.mentions, [&](const Mention& mention) {
      const Routine* routine = findRoutine(program.routines, mention.name);
      return routine != nullptr && allocating[*routine];
    });
  };
  const bool isOutOfSight =
      sharing.isOpen || finder.computesJob || std::ranges::any_of(program.symbols.settings, namesAllocator);
  return {std::move(finder.subshells), anyAllocates && isOutOfSight};
}

}  // namespace esh
