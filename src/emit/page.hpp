#pragma once

// The text that the printer has written so far. It knows about columns, and about escaping for `eval`.

#include <string>
#include <string_view>

namespace esh {

class Page {
 public:
  static constexpr std::size_t width = 120;

  void put(std::string_view text);
  // A space, at which the line is broken if it turns out too long. `indent` is that of its command.
  void putBreakableSpace(std::string_view indent);
  // The command has ended, and its last word may have made the line too long.
  void endWords(std::string_view indent);

  // Before a generated name in the script's own text, which may make its line too long if that much is to follow.
  void makeRoomFor(std::size_t columns, std::string_view indent);

  [[nodiscard]] bool atLineStart() const { return text_.size() == lineStart_; }
  // Whether another command could well follow on this line.
  [[nodiscard]] bool hasRoom() const { return text_.size() - lineStart_ < width * 2 / 3; }

  // For trying something on the current line.
  struct Mark {
    std::size_t size;
    std::size_t lineStart;
  };
  [[nodiscard]] Mark mark() const { return {text_.size(), lineStart_}; }
  [[nodiscard]] bool fitsSince(Mark mark) const {
    return mark.lineStart == lineStart_ && text_.size() - lineStart_ <= width;
  }
  void backTo(Mark mark);

  void reserve(std::size_t size) { text_.reserve(size); }
  std::string take();

  // What the next text is inside, outermost first: " for a string that goes to `eval`, and ` for backquotes.
  std::string enclosing;
  // How many of those are open within a string that has holes, which are filled before it is read.
  std::size_t holeDepth = 0;

 private:
  void putEscaped(std::string_view text, std::string_view quotes);

  std::string text_;
  std::size_t lineStart_ = 0;
  std::size_t lastSpace_ = 0;
};

}  // namespace esh
