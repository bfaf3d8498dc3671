#pragma once

// A list in which some statement has changed is laid out anew. This keeps the others, and the comments, as they were.

#include "lower/context.hpp"

namespace esh {

struct LoweredList {
  List statements;
  std::vector<std::pair<std::size_t, ir::Op>> changed{};  // each with its place among them
  bool hasChanged = false;
};

// Goes once through the text of a compound command, whose lists it is given in their order.
class Layout {
 public:
  Layout(const Context& context, Range text) : context_(context), at_(text.begin), end_(text.end) {}

  // With the comments before the list, and those after it up to the next keyword.
  ir::Ops of(LoweredList&& list);
  // The comments before a stretch of text, which it then skips.
  ir::Ops notesBefore(Range skipped);

 private:
  void takeNotes(Offset limit, bool stopsAtWord, ir::Ops& into);
  std::optional<Range> takeTrailingComment();
  void addUnchanged(List statements, ir::Ops& into);

  const Context& context_;
  Offset at_;
  Offset end_;
};

Range rangeOf(const Statement& statement);

}  // namespace esh
