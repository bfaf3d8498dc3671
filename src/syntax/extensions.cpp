#include "syntax/extensions.hpp"

#include "syntax/query.hpp"

namespace esh {
namespace {

bool anyHasExtension(std::span<const Part> parts) {
  return std::ranges::any_of(parts, [](const Part& part) { return hasExtension(part); });
}

bool anyHasExtension(const Expression& expression) {
  return std::ranges::any_of(expression.terms, [](const Term& term) { return hasExtension(term); });
}

}  // namespace

bool hasExtension(const Part& part) {
  return std::visit(
      Overloaded{
          [](const Text&) { return false; },
          [](Substitution*) { return false; },
          [](DoubleQuoted* quoted) { return anyHasExtension(quoted->parts); },
          [](Parameter* parameter) { return isExtension(*parameter) || hasExtension(parameter->operand); },
          [](Arithmetic* arithmetic) { return anyHasExtension(arithmetic->expression); },
          [](Literal*) { return true; },
          [](Subject*) { return true; },
      },
      part.node);
}

bool hasExtension(const Word& word) { return anyHasExtension(word.parts); }

bool hasExtension(std::span<const Word> words) {
  return std::ranges::any_of(words, [](const Word& word) { return hasExtension(word); });
}

bool hasExtension(const Term& term) {
  if (const Path* path = as<Path>(term)) return isExtension(*path);
  if (const Expression* group = as<Expression>(term)) return anyHasExtension(*group);
  const Part* part = std::get_if<Part>(&term.node);
  return part != nullptr && hasExtension(*part);
}

bool hasExtension(std::span<const Redirection> redirections) {
  return std::ranges::any_of(redirections, [](const Redirection& redirection) {
    return hasExtension(redirection.here != nullptr ? redirection.here->body : redirection.target);
  });
}

bool hasSpread(std::span<const Part> parts) {
  return std::ranges::any_of(parts, [](const Part& part) {
    if (const auto* quoted = as<DoubleQuoted>(part)) return hasSpread(quoted->parts);
    const auto* parameter = as<Parameter>(part);
    if (parameter == nullptr) return false;
    const bool passesWord =
        parameter->op == Parameter::Operator::Default || parameter->op == Parameter::Operator::Alternate;
    return (isExtension(*parameter) && givesFields(*parameter)) || (passesWord && hasSpread(parameter->operand.parts));
  });
}

bool hasExtension(const Assignment& assignment) {
  return assignment.append || !assignment.target.steps.empty() || hasExtension(assignment.value);
}

}  // namespace esh
