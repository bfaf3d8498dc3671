#pragma once

// The steps that Lifetimes asks for. All do nothing where freeing is off.

#include "lower/block.hpp"

namespace esh {

// How the variable drops what it has adopted, if it does.
const Drop* dropOf(const Context& context, const Variable& variable);
// After an assignment.
void adopt(Block& block, const Use& use);
// When a local's function returns.
void abandon(Block& block, const Variable& variable);
// Before `unset` frees one level of what it has, which would leave the parts out of reach.
void disown(Block& block, const Use& use);

[[nodiscard]] bool isDropped(const Context& context, flow::Node node);
// `survivor` has what the temporary has led to.
std::optional<ir::Op> dropping(const Context& context, flow::Node node, Var value, Var survivor = {});
void dropTemporary(Block& block, const ir::Operand& operand, Var survivor = {});

// Marks the value or its elements, where they leak.
void keepIfLeaking(Block& block, const ir::Operand& operand);

// The arguments of one call that are dropped after it.
class Loans {
 public:
  // Returns what takes the place of the word's code.
  Code lend(Block& block, const Word& word, Code code);
  [[nodiscard]] ir::Ops end(const Context& context, Var survivor) const;
  [[nodiscard]] static bool isLent(const Context& context, const Word& word);

 private:
  std::vector<std::pair<flow::Node, Var>> lent_;
};

}  // namespace esh
