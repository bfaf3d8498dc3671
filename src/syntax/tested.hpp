#pragma once

#include "syntax/walker.hpp"

namespace esh {

// A walker that knows whether the script tests the status of the command that it is at: with `if`, `while`, `until`,
// `!`, `&&` or `||`, in the same function.
class TestWalker : public Walker {
 public:
  void visitList(List list) override;
  void visitStatement(const Statement& statement) override;
  void visitCommand(const Command& command) override;
  void visitWhile(const While& loop) override;
  void visitFor(For& loop) override;
  void visitFunction(const Function& function) override;
  void visitSubstitution(const Substitution& substitution) override;

 protected:
  [[nodiscard]] bool isTested() const { return isTested_; }

 private:
  template <typename Visit>
  void tested(bool isTested, Visit visit);

  bool isTested_ = false;
};

}  // namespace esh
