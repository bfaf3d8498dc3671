#pragma once

// What a trap handler could disturb. It runs between any two commands, also those of the runtime.

#include "facts/call_graph.hpp"

namespace esh {

struct Traps {
  std::unordered_set<const Simple*> shielded;  // the `trap` commands whose handlers save what is in use
  bool useCollections = false;                 // so handlers wait for the runtime, and nothing is inlined
};

Traps findTraps(const Program& program, const Sharing& sharing, const CallGraph& graph);

}  // namespace esh
