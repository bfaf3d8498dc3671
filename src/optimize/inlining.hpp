#pragma once

// Chooses the operations that do their common case in place, and call the runtime only for the rest.

#include "facts/facts.hpp"
#include "ir/operations.hpp"
#include "syntax/arena.hpp"

namespace esh {

class Inliner {
 public:
  Inliner(const Facts& facts, Arena& arena, bool isOn);

  void choose(ir::Steps& steps);
  // An owner keeps its collection's id where inlined code may use that, and goes where nothing needs it.
  void settleOwner(ir::Op& op) const;

 private:
  [[nodiscard]] bool isReachedById(const Variable* variable) const;
  [[nodiscard]] bool isText(const ir::Operand& operand) const;
  void chooseAll(ir::Ops& ops);
  void chooseOne(ir::Op& op, bool typeIsRead, ir::Ops& before);
  std::optional<ir::Inlined> plan(const ir::Operand& operand, bool isHash);
  std::optional<ir::Inlined> planAccess(const ir::Operand& operand, ir::Subscript& step, Code* value, ir::Ops& before);
  bool prepareItems(std::vector<ir::Stored*> items, ir::Ops& before);
  void hoist(Code& word, ir::Ops& before);

  const Facts& facts_;
  Arena& arena_;
  bool isOn_;
  bool mayAllocate_;
  ir::Steps* steps_ = nullptr;
};

}  // namespace esh
