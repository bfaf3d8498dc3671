#pragma once

// A program of loops that change what they walk. loops.cpp makes one up, loop_source.cpp spells it in esh, and
// loop_model.cpp says what it must print.

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace esh::test::loops {

// Two globals, an element of a hash, and a function's parameter.
enum Name : std::uint8_t { A, B, Nested, Parameter };
inline constexpr std::array<const char*, 4> spellings{"a", "b", "t.list", "c"};

// The passes and calls that a program may make. That ends each recursion, and each `each` that starts over.
inline constexpr int fuel = 60;

struct Statement {
  enum class Kind : std::uint8_t {
    // Changes
    Push,
    Unshift,
    Pop,
    Shift,
    Unset,
    Store,
    Splice,
    Replace,
    Slice,
    Alias,
    // Loops
    Pairs,
    Each,
    Values,
    // Control
    Sometimes,
    Call,
    Break,
    Continue,
    Return,
  };

  Kind kind = Kind::Push;
  Name name = A;
  Name other = A;           // what Alias copies
  int number = 0;           // an index; the period of Sometimes; the function to call; the loops to leave
  int count = 0;            // of the elements that Splice removes
  bool isRelative = false;  // the index counts from that of the innermost loop
  bool isVariant = false;   // spelled the other way, if there are two
  std::vector<std::string> values{};
  std::vector<Statement> body{};
};

using Body = std::vector<Statement>;

struct Function {
  bool isLexical = false;  // only then has it the parameter
  std::optional<std::string> localIfs{};
  Body body{};
};

struct Program {
  bool usesHashes = false;  // in place of arrays; these have no model
  bool isStrict = false;
  bool keepsRange = false;  // so that a loop may have to expect one
  std::optional<std::string> ifs{};
  std::vector<Function> functions{};
  Body body{};
};

std::string sourceOf(const Program& program);
std::string outputOf(const Program& program);

}  // namespace esh::test::loops
