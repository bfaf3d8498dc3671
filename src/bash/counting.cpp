#include "bash/counting.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "bash/expression.hpp"
#include "bash/specials.hpp"
#include "syntax/query.hpp"

namespace esh::bash {
namespace {

bool beginsWithCounter(const Node& node, std::string_view name) {
  const Node& first = node.operands[0];
  return first.kind == Node::Kind::Variable && first.text == name && !first.subscript;
}

// Not every shell reads a variable in the order of the text.
bool mayRead(const Node& node, std::string_view name) {
  return node.text == name || node.subscript ||
         std::ranges::any_of(node.operands, [&](const Node& operand) { return mayRead(operand, name); });
}

// The test's expansions will come before the step.
bool mayRead(const Facts& facts, const Letter& letter, std::string_view name) {
  const auto* parameter = letter.expansion != nullptr ? as<Parameter>(*letter.expansion) : nullptr;
  if (parameter == nullptr) return letter.expansion != nullptr;
  const Path& path = parameter->path;
  if (parameter->prefix == Parameter::Prefix::Length && isSpread(path)) return false;
  return parameter->op != Parameter::Operator::None || parameter->prefix == Parameter::Prefix::Keys ||
         !path.steps.empty() || path.name.text == name || path.name.text == "?" || facts.isIndirect(path.name.text);
}

void insertText(Letters& letters, std::size_t at, std::string_view text) {
  for (const char character : text) letters.insert(letters.begin() + static_cast<std::ptrdiff_t>(at++), {character});
}

}  // namespace

void foldStepIntoTest(const Facts& facts, Clauses& clauses) {
  const std::array texts{textOf(clauses[0], expansionMark), textOf(clauses[1], expansionMark),
                         textOf(clauses[2], expansionMark)};
  const std::optional<Node> start = parseExpression(texts[0]);
  const std::optional<Node> test = parseExpression(texts[1]);
  const std::optional<Node> step = parseExpression(texts[2]);
  if (!start || !test || !step || start->text != "=" || !isOneOf(test->text, {"<", "<=", ">", ">=", "!="}) ||
      !isOneOf(step->text, {"++", "--", "+=", "-="}))
    return;
  const std::string_view name = start->operands[0].text;
  const bool isByOne = step->operands.size() == 1;
  // An expansion may hold a comma.
  const bool isKnown = std::ranges::all_of(
      clauses[0], [&](const Letter& one) { return one.expansion == nullptr || facts.isInteger(*one.expansion); });
  if (!beginsWithCounter(*start, name) || !beginsWithCounter(*test, name) || !beginsWithCounter(*step, name) ||
      (!isByOne && step->operands[1].kind != Node::Kind::Number) || !isKnown || mayRead(test->operands[1], name) ||
      std::ranges::any_of(clauses[1], [&](const Letter& one) { return mayRead(facts, one, name); }) ||
      facts.isGuarded(name) || findSpecial(name) != nullptr || texts[0].find('(') < texts[0].find('='))
    return;
  const std::string_view size = isByOne ? "1" : step->operands[1].text;
  const char sign = step->text[0];
  insertText(clauses[0], clauses[0].size(), fmt::format(") {} {}", sign == '+' ? '-' : '+', size));
  insertText(clauses[0], texts[0].find('=') + 1, "(");
  const std::size_t counter = texts[1].find(name);
  insertText(clauses[1], counter + name.size(), fmt::format(" {}= {})", sign, size));
  insertText(clauses[1], counter, "(");
  clauses[2].clear();
}

}  // namespace esh::bash
