#pragma once

#include <map>
#include <string>

#include "source/source_map.hpp"

namespace esh {

// The output is the source with edits spliced in, so what is not edited stays exactly as it was.
// Inner nodes are edited before the nodes around them.
class Splicer {
 public:
  explicit Splicer(const SourceMap& sources) : sources_(sources) {}

  // Drops the edits inside the range, which is not empty.
  void replace(Range range, std::string text);
  void prepend(Range range, std::string_view text);
  void append(Range range, std::string_view text);

  [[nodiscard]] std::string text(Range range) const;
  [[nodiscard]] bool touches(Range range) const;
  [[nodiscard]] bool covers(Offset offset) const;
  // The text of the edit that covers the byte, if one does.
  [[nodiscard]] std::string_view textAround(Offset offset) const;

 private:
  struct Edit {
    Offset end;
    std::string text;
  };

  using Edits = std::map<Offset, Edit>;

  [[nodiscard]] Edits::const_iterator firstFrom(Offset offset) const;
  [[nodiscard]] const Edit* editOver(Offset offset) const;
  // The edit that holds the byte, made if there is none.
  std::string& editAt(Offset offset);

  const SourceMap& sources_;
  Edits edits_;
};

}  // namespace esh
