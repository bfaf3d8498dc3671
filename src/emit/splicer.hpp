#pragma once

// Which text stands for a stretch of the source: the source itself, but for its edits and the here-documents that
// have moved.

#include <algorithm>

#include "emit/shell.hpp"

namespace esh {

class Splicer {
 public:
  explicit Splicer(const sh::Changes& changes) : changes_(changes) {}

  // Calls `copy` for each part of the range that stays as it is, and `edit` for each that does not.
  template <typename Copy, typename Edit>
  void splice(Range range, Copy copy, Edit edit) {
    for (Offset at = range.begin; at < range.end;) {
      const auto change = changes_.edits.lower_bound(at);
      const auto moved = moved_.lower_bound(at);
      const Offset nextChange = change != changes_.edits.end() ? change->first : range.end;
      const Offset nextMoved = moved != moved_.end() && !isPrinting(moved->first, range) ? moved->first : range.end;
      const Offset next = std::min({nextChange, nextMoved, range.end});
      copy(Range{at, next});
      detachDocuments({at, next}, range);
      if (next == range.end) return;
      if (next != nextMoved) edit(change->second);
      at = next == nextMoved ? moved->second : change->second.end;
    }
  }

  [[nodiscard]] bool opensDocument(Range range) const;

  // The here-documents whose << has been printed without their lines, which have to follow the next newline.
  std::vector<const sh::Document*> pending;

 private:
  // The document's own lines, or a part of them.
  static bool isPrinting(Offset lines, Range range) { return lines == range.begin; }
  void detachDocuments(Range copied, Range whole);

  const sh::Changes& changes_;
  std::map<Offset, Offset> moved_;
};

}  // namespace esh
