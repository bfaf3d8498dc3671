#include "bash/expression.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "syntax/query.hpp"

namespace esh::bash {
namespace {

// The tree is as deep as the text is long, and is walked by recursion.
constexpr std::size_t maxLength = 1000;

struct NoExpression {};

std::int64_t valueOfDigits(std::string_view digits, std::uint64_t base) {
  constexpr std::string_view all = "0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ@_";
  constexpr std::uint64_t letters = 26;
  constexpr std::uint64_t caseless = 36;
  std::uint64_t value = 0;
  for (const char character : digits) {
    std::uint64_t digit = all.find(character);
    if (base <= caseless && digit >= caseless && digit < caseless + letters) digit -= letters;
    if (digit >= base || base > all.size() || base < 2) throw NoExpression();
    value = value * base + digit;
  }
  return static_cast<std::int64_t>(value);
}

class Parser {
 public:
  explicit Parser(std::string_view text) : rest_(text) { advance(); }

  Node whole() {
    if (token_.empty()) return {Node::Kind::Number, "", 0, {}, {}};
    Node node = binary(1);
    if (!token_.empty()) throw NoExpression();
    return node;
  }

 private:
  static bool isWordCharacter(char one) {
    return isNameCharacter(one) || one == expansionMark || one == '#' || one == '@';
  }

  std::string_view advance() {
    rest_.remove_prefix(std::min(rest_.find_first_not_of(" \t\n"), rest_.size()));
    auto length = static_cast<std::size_t>(std::ranges::find_if_not(rest_, isWordCharacter) - rest_.begin());
    for (const std::string_view op : {"<<=", ">>=", "**", "<<", ">>", "&&", "||", "++", "--"}) {
      if (length == 0 && rest_.starts_with(op)) length = op.size();
    }
    if (length == 0) length = rest_.size() > 1 && rest_[1] == '=' && rest_.find_first_of("+-*/%&^|<>=!") == 0 ? 2 : 1;
    const std::string_view next = rest_.substr(0, length);
    rest_.remove_prefix(next.size());
    return std::exchange(token_, next);
  }

  void expect(std::string_view token) {
    if (advance() != token) throw NoExpression();
  }

  static Node of(Node::Kind kind, std::string_view text, auto&&... operands) {
    Node node{kind, text, 0, {}, {}};
    (node.operands.push_back(std::forward<decltype(operands)>(operands)), ...);
    return node;
  }

  Node binary(int least) {
    Node left = operand(least);
    while (true) {
      const int rank = token_ == "?" ? conditionalRank : rankOf(token_);
      if (rank < least) return left;
      const std::string_view op = advance();
      if (op != "?") {
        left = of(Node::Kind::Binary, op, std::move(left), binary(op == "**" ? rank : rank + 1));
        continue;
      }
      Node chosen = binary(1);
      expect(":");
      left = of(Node::Kind::Conditional, op, std::move(left), std::move(chosen), binary(conditionalRank));
    }
  }

  Node operand(int least) {
    if (isName(token_)) return variableOperand(least);
    const std::string_view first = advance();
    if (first == "(") {
      Node inside = binary(1);
      expect(")");
      return inside;
    }
    if (isOneOf(first, {"++", "--"}) && isName(token_)) return of(Node::Kind::Prefix, first, variable());
    if (isOneOf(first, {"+", "-", "!", "~"})) return of(Node::Kind::Unary, first, operand(unaryRank));
    return literal(first);
  }

  static Node literal(std::string_view text) {
    if (text.size() == 1 && text[0] == expansionMark) return of(Node::Kind::Expansion, text);
    if (text.empty() || text[0] < '0' || text[0] > '9') throw NoExpression();
    Node node = of(Node::Kind::Number, text);
    const std::size_t sign = text.find('#');
    if (sign == std::string_view::npos) {
      const bool isHex = text.starts_with("0x") || text.starts_with("0X");
      node.value = valueOfDigits(text.substr(isHex ? 2 : 0), isHex ? 16 : text[0] == '0' ? 8 : 10);
      return node;
    }
    const std::string_view digits = text.substr(sign + 1);
    if (text[0] == '0' || digits.empty()) throw NoExpression();
    node.value = valueOfDigits(text.substr(0, sign), 10);
    if (digits.size() == 1 && digits[0] == expansionMark) return {Node::Kind::Based, digits, node.value, {}, {}};
    node.value = valueOfDigits(digits, static_cast<std::uint64_t>(node.value));
    return node;
  }

  Node variable() {
    Node node = of(Node::Kind::Variable, token_);
    if (rest_.starts_with('[')) {
      std::size_t end = 1;
      for (int depth = 1; (depth += rest_[std::min(end, rest_.size() - 1)] == '['   ? 1
                                    : rest_[std::min(end, rest_.size() - 1)] == ']' ? -1
                                                                                    : 0) != 0;) {
        if (++end >= rest_.size()) throw NoExpression();
      }
      node.subscript = rest_.substr(1, end - 1);
      rest_.remove_prefix(end + 1);
    }
    advance();
    return node;
  }

  Node variableOperand(int least) {
    Node target = variable();
    if (isOneOf(token_, {"++", "--"})) return of(Node::Kind::Postfix, advance(), std::move(target));
    if (!token_.ends_with('=') || rankOf(token_) != 0 || least > assignmentRank) return target;
    const std::string_view op = advance();
    return of(Node::Kind::Assignment, op, std::move(target), binary(assignmentRank));
  }

  std::string_view rest_;
  std::string_view token_;
};

}  // namespace

int rankOf(std::string_view op) {
  constexpr std::array<std::string_view, unaryRank> ranks{
      "",        " , ",         "",        "",      " || ",    " && ", " | ", " ^ ", " & ",
      " == != ", " < > <= >= ", " << >> ", " + - ", " * / % ", " ** "};
  const std::string spaced = ' ' + std::string(op) + ' ';
  const auto* const found =
      std::ranges::find_if(ranks, [&](std::string_view ops) { return ops.find(spaced) != ops.npos; });
  return found == ranks.end() ? 0 : static_cast<int>(found - ranks.begin());
}

std::optional<Node> parseExpression(std::string_view text) try {
  if (text.size() > maxLength) return std::nullopt;
  return Parser(text).whole();
} catch (const NoExpression&) {
  return std::nullopt;
}

std::optional<std::int64_t> writtenValue(const Node& node) {
  if (node.kind == Node::Kind::Number) return node.value;
  const bool isNegated =
      node.kind == Node::Kind::Unary && node.text == "-" && node.operands[0].kind == Node::Kind::Number;
  return isNegated && node.operands[0].value > 0 ? std::optional(-node.operands[0].value) : std::nullopt;
}

}  // namespace esh::bash
