#include "syntax/walker.hpp"

#include <algorithm>
#include <cstdint>
#include <utility>

#include "syntax/query.hpp"

namespace esh {

void Walker::visitList(List list) {
  for (const Statement& statement : list) {
    prefetchAfter(list, statement);
    visitStatement(statement);
  }
}

// A statement's nodes lie between its pipelines and those of the one before. A walk reads them backwards, which
// the processor does not foresee, and on a large script the waiting would be most of the work.
void Walker::prefetchAfter(List list, const Statement& statement) {
  constexpr std::size_t longList = 64;
  constexpr std::uintptr_t cacheLine = 64;
  constexpr std::uintptr_t maxBytes = 1U << 15U;
  if (list.size() < longList || &statement == &list.back()) return;
  const auto address = [](const Statement& one) { return reinterpret_cast<std::uintptr_t>(one.pipelines.data()); };
  const std::uintptr_t end = address(*(&statement + 1)) + cacheLine;
  for (std::uintptr_t at = std::max(address(statement), end - maxBytes); at < end; at += cacheLine) {
    __builtin_prefetch(reinterpret_cast<const void*>(at));  // NOLINT(performance-no-int-to-ptr): only a hint
  }
  asm volatile("");  // or GCC drops the call, as having no effect
}

void Walker::visitStatement(const Statement& statement) {
  for (const Pipeline& pipeline : statement.pipelines) visitPipeline(pipeline);
}

void Walker::visitPipeline(const Pipeline& pipeline) {
  for (const Command& command : pipeline.commands) visitCommand(command);
}

void Walker::visitCommand(const Command& command) {
  visitRedirections(command);
  std::visit(Overloaded{
                 [&](Simple* simple) { visitSimple(*simple); },
                 [&](Group* group) { visitGroup(*group); },
                 [&](If* branch) {
                   for (const List list : branch->lists) visitList(list);
                 },
                 [&](While* loop) { visitWhile(*loop); },
                 [&](For* loop) { visitFor(*loop); },
                 [&](Case* choice) {
                   visitWord(choice->subject);
                   for (const CaseArm& arm : choice->arms) {
                     for (const Word& pattern : arm.patterns) visitWord(pattern);
                     visitList(arm.body);
                   }
                 },
                 [&](Function* function) { visitFunction(*function); },
                 [&](Include* include) {
                   if (include->script != nullptr) visitList(include->script->body);
                 },
                 [&](Test* test) { visitTest(*test); },
                 [&](Calculation* calculation) { visitFormula(calculation->text); },
                 [&](CountedFor* loop) {
                   for (const Word& clause : loop->clauses) visitFormula(clause);
                   visitList(loop->body);
                 },
             },
             command.node);
}

void Walker::visitRedirections(const Command& command) {
  for (const Redirection& redirection : command.redirections) {
    visitWord(redirection.here != nullptr ? redirection.here->body : redirection.target);
  }
}

void Walker::visitSimple(Simple& simple) {
  for (const Assignment& assignment : simple.assignments) visitAssignment(assignment);
  for (const Word& word : simple.words) visitWord(word);
}

void Walker::visitAssignment(const Assignment& assignment) {
  visitSteps(assignment.target);
  visitWord(assignment.value);
}

void Walker::visitGroup(const Group& group) { visitList(group.body); }

void Walker::visitWhile(const While& loop) {
  visitList(loop.condition);
  visitList(loop.body);
}

void Walker::visitFor(For& loop) {
  for (const Word& word : loop.words) visitWord(word);
  visitList(loop.body);
}

void Walker::visitFunction(const Function& function) {
  const Scope* outer = std::exchange(enclosing_, function.scope);
  for (const FormalParameter& parameter : function.parameters) {
    if (parameter.fallback != nullptr) visitWord(*parameter.fallback);
  }
  visitCommand(*function.body);
  enclosing_ = outer;
}

void Walker::visitTest(const Test& test) {
  for (const Word& word : test.words) visitWord(word);
  for (const Test& operand : test.operands) visitTest(operand);
}

void Walker::visitFormula(const Word& text) { visitWord(text); }

void Walker::visitWord(const Word& word) {
  for (const Part& part : word.parts) visitPart(part);
}

void Walker::visitPart(const Part& part) {
  std::visit(Overloaded{
                 [](const Text&) {},
                 [&](DoubleQuoted* quoted) {
                   for (const Part& inner : quoted->parts) visitPart(inner);
                 },
                 [&](Parameter* parameter) { visitParameter(*parameter); },
                 [&](Substitution* substitution) { visitSubstitution(*substitution); },
                 [&](Arithmetic* arithmetic) {
                   visitExpression(arithmetic->expression);
                   if (!arithmetic->text.parts.empty()) visitFormula(arithmetic->text);
                 },
                 [&](Literal* literal) { visitLiteral(*literal); },
                 [&](Subject* subject) { visitPath(subject->path); },
             },
             part.node);
}

void Walker::visitSubstitution(const Substitution& substitution) { visitList(substitution.body); }

void Walker::visitLiteral(const Literal& literal) {
  for (const Entry& entry : literal.entries) {
    visitWord(entry.key);
    visitWord(entry.value);
  }
}

void Walker::visitParameter(Parameter& parameter) {
  visitPath(parameter.path);
  visitWord(parameter.operand);
  if (parameter.second != nullptr) visitWord(*parameter.second);
}

void Walker::visitExpression(const Expression& expression) {
  for (const Term& term : expression.terms) {
    if (Path* path = as<Path>(term)) visitPath(*path);
    if (const Expression* group = as<Expression>(term)) visitExpression(*group);
    if (const Part* part = std::get_if<Part>(&term.node)) visitPart(*part);
  }
}

void Walker::visitPath(Path& path) {
  for (const Word& argument : path.arguments) visitWord(argument);
  visitFallback(path);
  visitSteps(path);
}

void Walker::visitFallback(const Path& path) {
  for (const Word& argument : path.fallback != nullptr ? path.fallback->arguments : std::span<Word>()) {
    if (!hasArgument(path, argument)) visitWord(argument);
  }
}

void Walker::visitSteps(const Path& path) {
  for (const Step& step : path.steps) {
    visitWord(step.key);
    visitExpression(step.index);
    visitExpression(step.end);
  }
}

}  // namespace esh
