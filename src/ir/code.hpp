#pragma once

// Shell words, as the operands of operations. A word is a row of pieces, and only the printer turns it into text.

#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "source/range.hpp"

namespace esh {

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

// A name in the generated script.
struct Var {
  enum Kind : unsigned char {
    Script,    // the script's own variable, under its own name
    Local,     // the same, under a generated name
    Register,  // only one statement changes it
    State,     // of a loop, a function or an owner; it lasts from statement to statement
    Runtime,   // a variable or a function of the runtime
    Special,   // 1, ?, # and their kin
  };
  std::string_view name;
  Kind kind = Script;

  [[nodiscard]] bool empty() const { return name.empty(); }
  [[nodiscard]] bool isRegister() const { return kind == Register; }
  bool operator==(const Var& other) const { return name == other.name; }
};

struct Piece {
  enum Kind : unsigned char {
    Text,        // data, which the printer quotes as it must
    QuotedText,  // the same, which has to look quoted even if it need not be
    Number,      // in `range.begin`
    Syntax,      // operators and patterns, printed as they are
    Space,       // between two words, where a long line may break
    Source,      // a stretch of the script, with its edits
    Name,        // of a Var
    Value,       // $name
    OpenQuote,
    CloseQuote,
    OpenBrace,
    CloseBrace,  // ${ and }
    OpenEarly,
    CloseEarly,  // inside `eval`: this is expanded before `eval` reads its text
    Hole,        // lowering's placeholder for an expansion that may yet move; numbered in `range.begin`
  };
  Kind kind = Text;
  Var::Kind varKind = Var::Script;
  std::string_view text{};
  Range range{};

  [[nodiscard]] Var var() const { return {text, varKind}; }
  [[nodiscard]] bool isVariable() const { return kind == Name || kind == Value; }
  bool operator==(const Piece&) const = default;
};

class Code {
 public:
  Code() = default;
  // NOLINTBEGIN(*-explicit-*): these two keep the code that builds code short
  Code(const char* syntax) : pieces{{Piece::Syntax, {}, syntax}} {}
  Code(Var var) : pieces{{Piece::Name, var.kind, var.name}} {}
  // NOLINTEND(*-explicit-*)
  explicit Code(const Piece& piece) : pieces{piece} {}

  Code& operator+=(const Code& more);
  // Adds it as a word of its own.
  Code& addWord(const Code& word);

  [[nodiscard]] bool empty() const { return pieces.empty(); }
  // Whether it holds the words of a spread, which only `eval` can expand.
  [[nodiscard]] bool needsEval() const;
  // The variable, if it is just "$name" or $name.
  [[nodiscard]] std::optional<Var> soleVariable() const;
  // What it stands for, if it is only text.
  [[nodiscard]] std::optional<std::string> constantText() const;

  // The word without the double quotes around all of it, if it has them.
  [[nodiscard]] Code unquoted() const;
  bool operator==(const Code& other) const { return pieces == other.pieces; }

  std::vector<Piece> pieces;
  Effects effects = Pure;
};

inline Code operator+(Code left, const Code& right) { return std::move(left += right); }

// The text has to outlive the code.
inline Code textOf(std::string_view text) { return Code(Piece{Piece::Text, {}, text}); }
inline Code syntaxOf(std::string_view syntax) { return Code(Piece{Piece::Syntax, {}, syntax}); }
inline Code numberOf(std::size_t number) {
  return Code(Piece{Piece::Number, {}, {}, {static_cast<Offset>(number), 0}});
}
inline Code sourceOf(Range range) { return Code(Piece{Piece::Source, {}, {}, range}); }
inline Code valueOf(Var var) { return Code(Piece{Piece::Value, var.kind, var.name}); }

Code inQuotes(const Code& code);
Code inBraces(const Code& code);
Code inArithmetic(const Code& code);
Code early(const Code& code);
// Words with spaces between them. Those that are empty are left out.
Code spaced(std::initializer_list<Code> words);

// "$name"
inline Code quotedValueOf(Var var) { return inQuotes(valueOf(var)); }
// ${name-}, which `set -u` does not mind.
inline Code valueOrNothing(const Code& name) { return inBraces(name + "-"); }
// ${name+1}
inline Code oneIfSet(const Code& name) { return inBraces(name + "+1"); }
// ${name+=$name}, from which a variable can be restored, or unset again.
inline Code savedValueOf(Var var) { return inBraces(var + "+=" + valueOf(var)); }

inline constexpr Var lastStatus{"?", Var::Special};

}  // namespace esh
