#pragma once

// Where each value has come from, and whether it leaks: goes somewhere that freeing cannot look into.

#include <cstdint>
#include <unordered_set>

#include "facts/flow.hpp"

namespace esh::flow {

using Origins = std::uint64_t;
inline constexpr Origins fresh = 1U << 0U;       // made during this call of the function, and owned by nothing
inline constexpr Origins fromLocal = 1U << 1U;   // the same, but a local may own it
inline constexpr Origins fromGlobal = 1U << 2U;  // which may own it
inline constexpr Origins removed = 1U << 3U;     // from the collection that owned it
inline constexpr Origins borrowed = 1U << 4U;    // from a collection, or from something that leaks
// The higher bits stand for the function's parameters. So what its result has is a summary of the function, which each
// call fills in with its own arguments.
inline constexpr Origins fromParameters = ~Origins{0} << 5U;

struct Provenance {
  std::vector<Origins> origins;
  std::vector<bool> leaks;
  std::unordered_set<const Variable*> handsOver;  // each value that it gets, to a collection
};

// Nothing if finding them takes too long.
std::optional<Provenance> findOrigins(const Premises& premises, const Flow& flow);

}  // namespace esh::flow
