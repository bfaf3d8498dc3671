#pragma once

#include <deque>
#include <string>
#include <string_view>
#include <vector>

#include "source/range.hpp"

namespace esh {

struct Position {
  std::string_view file;
  std::size_t line = 0;    // from 1
  std::size_t column = 0;  // from 1, in code points
  std::string_view lineText;
  std::size_t byteInLine = 0;
};

// Owns every text that is parsed, and gives each its own stretch of offsets.
class SourceMap {
 public:
  Range addFile(std::string name, std::string text);
  // Text derived from other text, such as unescaped backquotes. `origins` has the offset that each byte
  // came from, and one more for the end.
  Range addDerived(std::string text, std::vector<Offset> origins);

  [[nodiscard]] std::vector<Range> files() const;
  [[nodiscard]] std::string_view text(Range range) const;
  [[nodiscard]] Position position(Offset offset) const;
  // The same without the column, which takes counting.
  struct Line {
    std::string_view file;
    std::size_t number;
    Offset begin;
  };
  [[nodiscard]] Line lineAt(Offset offset) const;
  // FILE:LINE, and then the start of any text, in about `room` bytes.
  [[nodiscard]] std::string cite(Range range, std::size_t room) const;
  // Where in a file the byte was written, for bytes of derived text too.
  [[nodiscard]] Offset inFile(Offset offset) const;

 private:
  struct Buffer {
    Offset begin = 0;
    std::string name;
    std::string text;
    std::vector<Offset> origins;
    mutable std::vector<Offset> lineStarts;  // filled on first use
  };

  Range add(Buffer buffer);
  [[nodiscard]] const Buffer& bufferAt(Offset offset) const;
  static std::size_t lineIndex(const Buffer& file, Offset offset);

  std::deque<Buffer> buffers_;
};

}  // namespace esh
