#pragma once

// All that the analyses have found. Each fills one table, from those before it.

#include <memory>

#include "facts/aliases.hpp"
#include "facts/allocation.hpp"
#include "facts/batches.hpp"
#include "facts/call_graph.hpp"
#include "facts/escapes.hpp"
#include "facts/fixed_ids.hpp"
#include "facts/heat.hpp"
#include "facts/kinds.hpp"
#include "facts/lifetimes.hpp"
#include "facts/options.hpp"
#include "facts/packing.hpp"
#include "facts/reserved.hpp"
#include "facts/self_references.hpp"
#include "facts/shapes.hpp"
#include "facts/sharing.hpp"
#include "facts/traps.hpp"

namespace esh {

struct Facts {
  Aliases aliases;
  Sharing sharing;
  ShellOptions options;
  CallGraph calls;
  Traps traps;
  Heat heat;
  AllocatingSubshells subshells;
  KindTable kinds;
  Escapes escapes;
  std::unique_ptr<const flow::Flow> flow;  // none where it has given way
  bool packs = false;
  Shapes shapes;
  Lifetimes lifetimes;
  FixedIds fixedIds;
  std::vector<const Variable*> reserved;
  std::unordered_set<Offset> batchedLoops;
  SelfReferences selfReferences;
  bool usesJson = false;
  bool keepsRanges = false;  // a range can be in a variable

  [[nodiscard]] flow::Node nodeAt(Offset at) const { return flow ? flow->nodeAt(at) : flow::noNode; }
  // Whether code may work on the heap without the runtime, which would see to `set -a` and hold back traps.
  [[nodiscard]] bool allowsInlining() const { return !options.mayExportAll && !traps.useCollections; }
  // Whether it is known at translation that some script may ask which elements are JSON numbers.
  [[nodiscard]] bool wantsJsonTypes() const { return usesJson || sharing.isOpen; }
};

// Throws FatalError.
Facts gatherFacts(const Program& program, bool isLibrary, bool mayHaveSelfReferences, bool optimizes);

}  // namespace esh
