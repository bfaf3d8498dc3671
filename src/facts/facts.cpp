#include "facts/facts.hpp"

namespace esh {

Facts gatherFacts(const Program& program, bool isLibrary, bool mayHaveSelfReferences, bool optimizes) {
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
  const flow::Premises premises{program, facts.sharing, facts.options, facts.calls, facts.kinds, facts.escapes};
  if (std::optional<flow::Flow> flow = traceFlow(premises)) facts.flow = std::make_unique<flow::Flow>(std::move(*flow));
  facts.packs = gathersCollections(program, facts.kinds, facts.flow.get(), facts.heat);
  if (facts.flow) facts.shapes = {program, *facts.flow, facts.escapes, facts.packs, !facts.subshells.someAreHidden};
  // A handler may run at any time, with values of its own on their way.
  if (facts.flow && !facts.traps.useCollections) facts.lifetimes = findLifetimes(premises, *facts.flow);
  if (facts.flow && optimizes && facts.allowsInlining()) {
    if (!facts.subshells.someAreHidden)
      facts.fixedIds = {premises, *facts.flow, facts.shapes, facts.lifetimes, facts.heat};
    facts.reserved = findReservedGlobals(premises, *facts.flow, facts.heat);
    facts.batchedLoops = findBatchedLoops(program, facts.aliases, facts.heat);
  }
  if (mayHaveSelfReferences) facts.selfReferences = orderSelfReferences(program);
  for (const Path* call : program.symbols.libraryCalls) {
    facts.usesJson |= call->library->name.find("json") != std::string_view::npos;
    facts.keepsRanges |= call->library->returns == RangeKind;
  }
  return facts;
}

}  // namespace esh
