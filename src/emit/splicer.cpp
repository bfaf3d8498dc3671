#include "emit/splicer.hpp"

namespace esh {

bool Splicer::opensDocument(Range range) const {
  const auto found = changes_.documents.lower_bound(range.begin);
  return found != changes_.documents.end() && found->first < range.end;
}

void Splicer::detachDocuments(Range copied, Range whole) {
  for (auto found = changes_.documents.lower_bound(copied.begin);
       found != changes_.documents.end() && found->first < copied.end; ++found) {
    const Range lines = found->second.written->lines;
    if (whole.contains(lines)) continue;
    pending.push_back(&found->second);
    moved_[lines.begin] = lines.end;
  }
}

}  // namespace esh
