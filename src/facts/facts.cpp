#include "facts/facts.hpp"

namespace esh {

Facts gatherFacts(const Program& program, bool isLibrary, bool mayHaveSelfReferences) {
  Facts facts;
  facts.aliases = findAliases(program);
  facts.sharing = findSharing(program, facts.aliases, isLibrary);
  facts.options = findShellOptions(program, facts.sharing);
  facts.calls = buildCallGraph(program, facts.sharing, facts.aliases);
  facts.traps = findTraps(program, facts.sharing, facts.calls);
  facts.heat = findHeat(program, facts.calls);
  facts.subshells = findAllocatingSubshells(program, facts.sharing, facts.calls);
  facts.kinds = inferKinds(program, facts.sharing);
  facts.escapes = findEscapes(program, facts.sharing, facts.options, facts.calls);
  facts.shapes = proveShapes(program, facts.sharing, facts.options, facts.kinds, facts.escapes);
  if (mayHaveSelfReferences) facts.selfReferences = orderSelfReferences(program);
  for (const Path* call : program.symbols.libraryCalls) {
    facts.usesJson |= call->library->name.ends_with("_json");
    facts.keepsRanges |= call->library->returns == RangeKind;
  }
  return facts;
}

}  // namespace esh
