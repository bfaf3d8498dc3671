#include "syntax/tested.hpp"

#include <utility>

namespace esh {

template <typename Visit>
void TestWalker::tested(bool isTested, Visit visit) {
  const bool outer = std::exchange(isTested_, isTested);
  visit();
  isTested_ = outer;
}

void TestWalker::visitList(List list) {
  for (const Statement& statement : list) {
    prefetchAfter(list, statement);
    tested(isTested_ && &statement == &list.back() && !statement.isBackground(), [&] { visitStatement(statement); });
  }
}

void TestWalker::visitStatement(const Statement& statement) {
  for (const Pipeline& pipeline : statement.pipelines) {
    const bool decides = isTested_ || pipeline.negated || &pipeline != &statement.pipelines.back();
    tested(decides && pipeline.commands.size() == 1, [&] { visitPipeline(pipeline); });
  }
}

void TestWalker::visitCommand(const Command& command) {
  const auto* branches = as<If>(command);
  if (branches == nullptr) return Walker::visitCommand(command);
  visitRedirections(command);
  for (std::size_t at = 0; at < branches->lists.size(); ++at) {
    const bool isCondition = at % 2 == 0 && at + 1 < branches->lists.size();
    tested(isTested_ || isCondition, [&] { visitList(branches->lists[at]); });
  }
}

void TestWalker::visitWhile(const While& loop) {
  tested(true, [&] { visitList(loop.condition); });
  tested(false, [&] { visitList(loop.body); });
}

void TestWalker::visitFor(For& loop) {
  tested(false, [&] { Walker::visitFor(loop); });
}

void TestWalker::visitFunction(const Function& function) {
  tested(false, [&] { Walker::visitFunction(function); });
}

void TestWalker::visitSubstitution(const Substitution& substitution) {
  tested(false, [&] { Walker::visitSubstitution(substitution); });
}

}  // namespace esh
