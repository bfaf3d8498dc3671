#pragma once

#include "syntax/tree.hpp"

namespace esh {

// Visits a tree in source order. An override calls the base to go deeper.
class Walker {
 public:
  Walker() = default;
  Walker(const Walker&) = delete;
  Walker& operator=(const Walker&) = delete;
  virtual ~Walker() = default;

  virtual void visitList(List list);
  virtual void visitStatement(const Statement& statement);
  virtual void visitPipeline(const Pipeline& pipeline);
  virtual void visitCommand(const Command& command);
  virtual void visitSimple(Simple& simple);
  virtual void visitAssignment(const Assignment& assignment);
  virtual void visitGroup(const Group& group);
  virtual void visitWhile(const While& loop);
  virtual void visitFor(For& loop);
  virtual void visitFunction(const Function& function);
  virtual void visitTest(const Test& test);
  // The text of bash's arithmetic.
  virtual void visitFormula(const Word& text);

  virtual void visitPart(const Part& part);
  virtual void visitSubstitution(const Substitution& substitution);
  virtual void visitLiteral(const Literal& literal);
  virtual void visitParameter(Parameter& parameter);
  virtual void visitExpression(const Expression& expression);
  virtual void visitPath(Path& path);

  void visitWord(const Word& word);
  void visitRedirections(const Command& command);
  // The arguments that only the library's function takes for subjects.
  void visitFallback(const Path& path);
  void visitSteps(const Path& path);

 protected:
  static void prefetchAfter(List list, const Statement& statement);
  // Of the function that is being visited, if any.
  [[nodiscard]] const Scope* enclosingScope() const { return enclosing_; }

 private:
  const Scope* enclosing_ = nullptr;
};

}  // namespace esh
