#pragma once

#include "syntax/walker.hpp"

namespace esh {

// Whether the statement is a simple command with `&`, whose words are evaluated before the fork.
bool isBackgroundCommand(const Statement& statement);

// A walker that knows the innermost subshell around it, within the current function.
class SubshellWalker : public Walker {
 public:
  void visitStatement(const Statement& statement) override;
  void visitPipeline(const Pipeline& pipeline) override;
  void visitCommand(const Command& command) override;
  void visitPart(const Part& part) override;
  void visitFunction(const Function& function) override;

 protected:
  [[nodiscard]] Range subshell() const { return subshell_; }
  virtual void subshellChanged(Range /*range*/) {}
  void visitFunctionBody(const Function& function);

 private:
  template <typename Visit>
  void within(Range range, Visit visit);

  Range subshell_;
};

}  // namespace esh
