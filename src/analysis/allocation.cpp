#include "analysis/allocation.hpp"

#include "analysis/values.hpp"
#include "syntax/query.hpp"
#include "syntax/subshells.hpp"

namespace esh {
namespace {

class SubshellFinder : public SubshellWalker {
 public:
  explicit SubshellFinder(Program& program)
      : program_(program),
        anyFunctionAllocates_(
            std::ranges::any_of(program.routines, [](const auto& one) { return one.second.allocates; })) {}

 private:
  void note(bool allocating, Range range) {
    if (allocating && !range.empty()) program_.allocatingSubshells.insert(range.begin);
  }

  [[nodiscard]] bool callAllocates(std::string_view name) const {
    if (const Routine* routine = program_.findRoutine(name)) return routine->allocates;
    return isRuntimeApi(name) || (anyFunctionAllocates_ && isOneOf(name, {"", "eval", "time"})) || name == ".";
  }

  void visitStatement(const Statement& statement) override {
    // With a computed name, wrapping the command could make $! another process.
    if (isBackgroundCommand(statement)) {
      const Command& command = *soleCommand(statement);
      const Routine* routine = program_.findRoutine(commandName(as<Simple>(command)->words));
      note(routine != nullptr && routine->allocates, command.range);
    }
    SubshellWalker::visitStatement(statement);
  }

  void visitSimple(Simple& simple) override {
    note(allocates(simple) || (!simple.words.empty() && callAllocates(commandName(effectiveWords(simple)))),
         subshell());
    Walker::visitSimple(simple);
  }

  void visitPart(const Part& part) override {
    note(allocates(part), subshell());
    SubshellWalker::visitPart(part);
  }

  void visitPath(Path& path) override {
    note(allocates(program_, path) || (program_.isUserCall(path) && callAllocates(path.name.text)), subshell());
    Walker::visitPath(path);
  }

  Program& program_;
  bool anyFunctionAllocates_;
};

}  // namespace

bool allocates(const Simple& simple) {
  return (simple.library != nullptr && simple.library->role(0) == LibraryFunction::Grown) ||
         std::ranges::any_of(simple.assignments, [](const Assignment& one) { return !one.target.steps.empty(); });
}

bool allocates(const Part& part) {
  const auto* parameter = as<Parameter>(part);
  return as<Literal>(part) != nullptr ||
         (parameter != nullptr && parameter->op == Parameter::Operator::Assign && !parameter->path.steps.empty());
}

bool allocates(const Program& program, const Path& path) {
  // A step into a new collection frees it at once.
  const LibraryFunction* library = path.steps.empty() || path.name.text == "copy" || path.name.text == "from_json"
                                       ? program.libraryCall(path)
                                       : nullptr;
  return endsIn(path, Step::Kind::Slice) || (library != nullptr && library->isNew);
}

void findAllocatingSubshells(Program& program) { SubshellFinder(program).visitList(program.script.body); }

}  // namespace esh
