#pragma once

#include <cstdint>

namespace esh {

// A byte in the one address space that all texts of a translation share (see SourceMap). 0 is nowhere.
using Offset = std::uint32_t;

struct Range {
  Offset begin = 0;
  Offset end = 0;

  [[nodiscard]] Offset size() const { return end - begin; }
  [[nodiscard]] bool empty() const { return begin == end; }
  [[nodiscard]] bool contains(Range inner) const { return begin <= inner.begin && inner.end <= end; }
  bool operator==(const Range&) const = default;
};

}  // namespace esh
