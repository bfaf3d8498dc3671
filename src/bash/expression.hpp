#pragma once

// The tree of an arithmetic expression.

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace esh::bash {

// Stands in the text for an expansion.
inline constexpr char expansionMark = '\x01';

struct Node {
  enum class Kind : unsigned char {
    Number,
    Expansion,    // `text` is its mark
    Based,        // the same, after BASE#, with the base in `value`
    Variable,     // name or name[subscript]
    Unary,        // + - ! ~
    Binary,       // also the comma
    Conditional,  // ?:
    Assignment,   // =, += and their kin; the variable, then the value
    Prefix,       // ++ or --
    Postfix,
  };
  Kind kind = Kind::Number;
  std::string_view text;  // the operator, the name or the digits; all point into the parsed text
  std::int64_t value = 0;
  std::optional<std::string_view> subscript;
  std::vector<Node> operands;
};

// Nothing if the text is no expression as it stands. It may still become one when it is expanded.
std::optional<Node> parseExpression(std::string_view text);

// Of a number, with or without a minus.
std::optional<std::int64_t> writtenValue(const Node& node);

// How tightly a binary operator binds, from 1 for the comma; 0 for any other text.
int rankOf(std::string_view op);
inline constexpr int assignmentRank = 2;
inline constexpr int conditionalRank = 3;
inline constexpr int unaryRank = 15;

}  // namespace esh::bash
