#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

namespace esh {

class Block;
struct Fragment;

// What evaluating some code does or depends on, as a set.
enum Effects : unsigned char {
  Pure = 0,
  Reads = 1U << 0U,        // variables
  Writes = 1U << 1U,       // variables
  Forks = 1U << 2U,        // runs a command substitution
  ReadsStatus = 1U << 3U,  // $?
  ReadsCells = 1U << 4U,   // elements, through the words of a spread
  Mutates = 1U << 5U,      // collections
  Decides = 1U << 6U,      // its status becomes that of the assignment statement
  MayFail = 1U << 7U,      // and so end the script, which inside `eval` it would not on ksh93 and zsh
};

constexpr Effects operator|(Effects left, Effects right) {
  return static_cast<Effects>(unsigned{left} | unsigned{right});
}
constexpr bool has(Effects effects, Effects any) { return (unsigned{effects} & unsigned{any}) != 0; }

// Shell text with holes. A hole is either a Fragment, or a register whose value is itself code.
class Code {
 public:
  Code() = default;
  // NOLINTBEGIN(*-explicit-*): text is code
  Code(std::string text) : text_(std::move(text)) {}
  Code(std::string_view text) : text_(text) {}
  Code(const char* text) : text_(text) {}
  // NOLINTEND(*-explicit-*)
  explicit Code(Fragment& fragment) : holes_{{0, 0, &fragment}} {}
  // The words that the register spells. Code that holds these has to go through `eval`.
  static Code wordsIn(std::string_view name);

  Code& operator+=(const Code& more);
  friend Code operator+(Code left, const Code& right) { return std::move(left += right); }

  [[nodiscard]] bool empty() const { return text_.empty() && holes_.empty(); }
  [[nodiscard]] bool needsEval() const;
  // Of the fragments that are still to be evaluated.
  [[nodiscard]] Effects effects() const;
  [[nodiscard]] std::vector<Fragment*> fragments() const;

  [[nodiscard]] std::string text() const;
  // A word in double quotes whose value is this code.
  [[nodiscard]] std::string asEvalWord() const;
  // As a command, through `eval` if it must.
  [[nodiscard]] std::string command(bool readsStatus) const;

 private:
  struct Hole {
    std::size_t at;
    std::size_t size;    // of a register's expansion in the text
    Fragment* fragment;  // owned by the statement's Block
  };

  void render(std::string& text, bool forEval) const;

  std::string text_;
  std::vector<Hole> holes_;
};

// An expansion that stays where it was written, unless later work has to move ahead of its command.
// Then it is pinned: evaluated first, and replaced by code that gives the same result.
struct Fragment {
  using Pinner = std::function<Code(Block&, const Fragment&)>;

  Code code;
  Effects effects = Pure;
  Pinner pin;
  bool isPending = true;
};

}  // namespace esh
