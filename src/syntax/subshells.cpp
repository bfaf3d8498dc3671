#include "syntax/subshells.hpp"

#include <utility>

#include "syntax/query.hpp"

namespace esh {

bool isBackgroundCommand(const Statement& statement) {
  const Command* command = statement.isBackground() ? soleCommand(statement) : nullptr;
  const Simple* simple = command != nullptr ? as<Simple>(*command) : nullptr;
  return simple != nullptr && !simple->words.empty() && simple->library == nullptr && !simple->is(Builtin::Unset) &&
         !simple->is(Builtin::Local) && !simple->is(Builtin::Return);
}

template <typename Visit>
void SubshellWalker::within(Range range, Visit visit) {
  const Range outer = std::exchange(subshell_, range);
  subshellChanged(range);
  visit();
  subshell_ = outer;
  subshellChanged(outer);
}

void SubshellWalker::visitStatement(const Statement& statement) {
  const bool forks = statement.isBackground() && !isBackgroundCommand(statement);
  const Range whole{statement.pipelines[0].range.begin, statement.ampersand.end};
  within(forks ? whole : subshell_, [&] { Walker::visitStatement(statement); });
}

void SubshellWalker::visitPipeline(const Pipeline& pipeline) {
  for (const Command& command : pipeline.commands) {
    within(pipeline.commands.size() > 1 ? command.range : subshell_, [&] { visitCommand(command); });
  }
}

void SubshellWalker::visitCommand(const Command& command) {
  const auto* group = as<Group>(command);
  if (group == nullptr || !group->subshell) {
    Walker::visitCommand(command);
    return;
  }
  visitRedirections(command);
  within(command.core, [&] { visitGroup(*group); });
}

void SubshellWalker::visitPart(const Part& part) {
  if (as<Substitution>(part) == nullptr) {
    Walker::visitPart(part);
    return;
  }
  within(part.range, [&] { Walker::visitPart(part); });
}

void SubshellWalker::visitFunction(const Function& function) {
  within({}, [&] { Walker::visitFunction(function); });
}

void SubshellWalker::visitFunctionBody(const Function& function) {
  within({}, [&] { visitCommand(*function.body); });
}

}  // namespace esh
