#pragma once

// Orders the entries of a literal that read ${self...} or ${$...}, so that each comes after what it reads.

#include <unordered_map>

#include "names/program.hpp"

namespace esh {

// An entry of a literal that waits for its self references.
struct DeferredEntry {
  const Literal* literal;
  const Entry* entry;
};

struct SelfReferences {
  std::unordered_map<Offset, const Literal*> targets;                    // by where the path begins
  std::unordered_map<const Literal*, std::vector<DeferredEntry>> order;  // by outermost literal
  std::unordered_set<const Entry*> deferred;
  std::unordered_set<Offset> computed;  // the paths whose target only the run can tell
};

// Throws FatalError at a cycle.
SelfReferences orderSelfReferences(const Program& program);

}  // namespace esh
