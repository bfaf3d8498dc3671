#pragma once

// Lays lists out as operations.

#include "lower/context.hpp"
#include "syntax/layout.hpp"

namespace esh {

using LoweredList = ChangedList<ir::Op>;

struct LayoutOps {
  static ir::Op note(Range range) { return {ir::Note{range}}; }
  static ir::Op verbatim(Range range, bool endsInComment, const Statement& last);
  static Range extent(const ir::Op& op, const Statement& /*statement*/) {
    return std::get<ir::Statement>(op.node).range;
  }
};

struct Layout : BasicLayout<ir::Op, LayoutOps> {
  Layout(const Context& context, Range text) : BasicLayout(context.program.sources, context.documentLines, text) {}
};

}  // namespace esh
