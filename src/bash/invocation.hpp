#pragma once

// The words of a builtin, read as far as their text allows.

#include <optional>
#include <string>
#include <vector>

#include "bash/letters.hpp"

namespace esh::bash {

bool isBuiltinName(std::string_view name);
// `declare`, `local`, `export` and their kin.
bool declares(std::string_view name);

struct Flags {
  std::string on;   // the letters after -
  std::string off;  // after +
  std::vector<std::pair<char, Word>> values;
  std::span<Word> operands;
  bool areKnown = true;  // no computed word may be one more

  [[nodiscard]] bool has(std::string_view letters) const { return on.find_first_of(letters) != std::string::npos; }
  [[nodiscard]] bool hasOnly(std::string_view letters) const {
    return areKnown && off.empty() && on.find_first_not_of(letters) == std::string::npos;
  }
  [[nodiscard]] const Word* valueOf(char letter) const;
};
// Each of `valued` takes a value.
Flags flagsOf(Arena& arena, std::span<Word> words, std::string_view valued = "");

// An operand of `declare`, or a word that names a variable to another builtin.
struct Declared {
  std::string name;      // empty if it is computed
  bool isPlain = false;  // it is written out as name, name=value or name+=value
  bool isElement = false;
  bool appends = false;
  std::optional<Word> value{};  // of a plain one
  bool mayAssign = false;

  [[nodiscard]] const Literal* literal() const { return value ? arrayLiteral(*value) : nullptr; }
  static const Literal* arrayLiteral(const Word& word) {
    return word.parts.size() == 1 ? as<Literal>(word.parts[0]) : nullptr;
  }
};
Declared declaredBy(Arena& arena, const Word& word);

// The operator of a redirection, and the descriptor or {name} before it.
struct Redirecting {
  std::string descriptor;
  std::string op;
};
Redirecting redirectingOf(std::string_view textBeforeTarget);

}  // namespace esh::bash
