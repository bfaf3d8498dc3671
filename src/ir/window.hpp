#pragma once

// A part of a text whose bounds are written out, so that patterns of `?` can cut it.

#include <optional>
#include <vector>

#include "ir/code.hpp"
#include "syntax/arena.hpp"

namespace esh::ir {

// A negative bound counts from the end, and `to` is 0 for the end itself.
struct Window {
  int from = 0;
  int to = 0;

  // Matches text that is long enough for no bound to be clamped.
  [[nodiscard]] Code fits(Arena& arena) const;
  // The assignments that leave this part of such a text in the target, in order.
  [[nodiscard]] std::vector<Code> cuts(Var text, Var target, Arena& arena) const;
};

// The number that the word spells, if a pattern of that length is short enough.
std::optional<int> nearBound(const Code& bound);
// Nothing if the length of the text decides whether `to` comes after `from`, or if nothing is cut off.
std::optional<Window> windowBetween(int from, std::optional<int> to);

}  // namespace esh::ir
