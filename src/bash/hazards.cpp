#include "bash/hazards.hpp"

#include <algorithm>

#include "syntax/query.hpp"

namespace esh::bash {
namespace {

bool any(const Node& node, auto test) {
  return test(node) || std::ranges::any_of(node.operands, [&](const Node& operand) { return any(operand, test); });
}

bool isStep(const Node& node) {
  return node.subscript || overwritesLeftSide(node) || node.kind == Node::Kind::Based ||
         (node.kind == Node::Kind::Binary && isOneOf(node.text, {"**", ","}));
}

}  // namespace

bool assigns(const Node& node) {
  return node.kind == Node::Kind::Assignment || node.kind == Node::Kind::Prefix || node.kind == Node::Kind::Postfix;
}

bool writes(const Node& node) {
  return any(node, [](const Node& one) {
    const auto subscriptHas = [&](std::string_view sign) { return one.subscript.value_or("").find(sign) != sign.npos; };
    const bool signMayBeDoubled = subscriptHas({&expansionMark, 1}) && (subscriptHas("+") || subscriptHas("-"));
    return assigns(one) || subscriptHas("=") || subscriptHas("++") || subscriptHas("--") || signMayBeDoubled;
  });
}

bool chooses(const Node& node) {
  return node.kind == Node::Kind::Conditional || (node.kind == Node::Kind::Binary && isOneOf(node.text, {"&&", "||"}));
}

bool mayDivideByZero(const Node& node) {
  return isOneOf(node.text, {"/", "%", "/=", "%="}) &&
         (node.operands[1].kind != Node::Kind::Number || node.operands[1].value == 0);
}

bool overwritesLeftSide(const Node& node) {
  return node.kind == Node::Kind::Binary && node.operands[0].kind == Node::Kind::Variable &&
         any(node.operands[1],
             [&](const Node& one) { return assigns(one) && one.operands[0].text == node.operands[0].text; });
}

bool needsBranch(const Node& node) {
  const auto matters = [](const Node& branch) {
    return any(branch, [](const Node& one) { return isStep(one) || assigns(one) || mayDivideByZero(one); });
  };
  return chooses(node) && (matters(node.operands[1]) || matters(node.operands.back()) ||
                           node.operands[1].kind == Node::Kind::Conditional);
}

bool takesSteps(const Node& node) {
  return any(node, [](const Node& one) { return isStep(one) || needsBranch(one); });
}

}  // namespace esh::bash
