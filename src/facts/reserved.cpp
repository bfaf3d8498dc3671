#include "facts/reserved.hpp"

#include <algorithm>

#include "names/variable_table.hpp"

namespace esh {

bool isAssignedFirst(const Variable& variable) {
  return std::ranges::all_of(variable.uses, [](const Use* use) {
    const bool replaces = use->role == Use::Role::Assign && use->change != "+=";
    return use->role != Use::Role::Expose && (use->assigned || replaces || use->role == Use::Role::Declare);
  });
}

std::vector<const Variable*> findReservedGlobals(const flow::Premises& premises, const flow::Flow& flow,
                                                 const Heat& heat) {
  std::vector<const Variable*> reserved;
  if (flow.computesCommands || premises.options.listsVariables || heat.hotLoops.empty()) return reserved;
  for (const Variable& variable : premises.program.symbols.variables) {
    // One that is still empty when the script ends is unset again, so it must never be given an empty value.
    const bool mayBeEmpty = (flow.graph.sorts(flow::Flow::nodeOf(variable)) & (flow::missing | flow::wild)) != 0;
    if (variable.scope == nullptr && heat.isUsedHotly[variable] && !mayBeEmpty && isAssignedFirst(variable) &&
        !isRealLocalName(variable.name))
      reserved.push_back(&variable);
  }
  return reserved;
}

}  // namespace esh
