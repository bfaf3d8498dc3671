#pragma once

// The subshells that may make a collection. Each has to number its collections apart from its parent's.

#include "facts/call_graph.hpp"

namespace esh {

struct AllocatingSubshells {
  std::unordered_set<Offset> starts;
  bool someAreHidden = false;  // in a string or another script, so the runtime has to look out for them
};

AllocatingSubshells findAllocatingSubshells(const Program& program, const Sharing& sharing, const CallGraph& graph);

}  // namespace esh
