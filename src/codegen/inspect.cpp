#include "codegen/inspect.hpp"

#include "analysis/values.hpp"
#include "syntax/query.hpp"
#include "syntax/walker.hpp"

namespace esh {
namespace {

class RunFinder : public Walker {
 public:
  explicit RunFinder(const Program& program) : program_(program) {}

  void visitList(List /*list*/) override {}
  void visitFunction(const Function& /*function*/) override {}

  void visitPart(const Part& part) override {
    if (as<Substitution>(part) != nullptr) last = lastSubstitution = part.range;
    Walker::visitPart(part);
  }

  void visitPath(Path& path) override {
    for (const Word& argument : path.arguments) visitWord(argument);
    if (program_.isUserCall(path)) {
      calls = true;
      last = path.name.range;
    }
    visitSteps(path);
  }

  bool calls = false;
  std::optional<Range> last;
  Range lastSubstitution;

 private:
  const Program& program_;
};

class EffectFinder : public Walker {
 public:
  explicit EffectFinder(const Program& program) : program_(program) {}

  void visitSubstitution(const Substitution& /*substitution*/) override { add(Reads | Forks); }

  void visitParameter(Parameter& parameter) override {
    using Operator = Parameter::Operator;
    const Path& path = parameter.path;
    if (parameter.op == Operator::Assign) add(Writes);
    // Its failure ends the script, so nothing that comes after it may be seen to run.
    if (parameter.op == Operator::Require) add(Writes | MayFail);
    const bool mayBeUnset = path.root == Path::Root::Positional ||
                            (path.root == Path::Root::Variable && !isCertainlySet(program_, path.name));
    if (mayBeUnset && (parameter.op == Operator::None || parameter.op == Operator::Trim)) add(MayFail);
    Walker::visitParameter(parameter);
  }

  // No call can change the caller's own arguments, but "$*" reads IFS too.
  void visitPath(Path& path) override {
    if (path.root == Path::Root::Variable || isOneOf(path.name.text, {"!", "-", "*"})) add(Reads);
    Walker::visitPath(path);
  }

  void visitExpression(const Expression& expression) override {
    if (!expression.terms.empty()) add(Reads);
    if (std::ranges::any_of(expression.terms, isAssigningOperator)) add(Writes);
    // An expansion may bring an assignment with it.
    const auto isUnknownText = [&](const Term& term) {
      const Part* part = std::get_if<Part>(&term.node);
      Part copy = part != nullptr ? *part : Part{};
      return part != nullptr && !isInteger(program_, {copy.range, {&copy, 1}});
    };
    if (std::ranges::any_of(expression.terms, isUnknownText)) add(Writes);
    if (mayFail(program_, expression.terms)) add(MayFail);
    Walker::visitExpression(expression);
  }

  Effects effects = Pure;

 private:
  void add(Effects more) { effects = effects | more; }

  const Program& program_;
};

class MentionFinder : public Walker {
 public:
  explicit MentionFinder(std::string_view variable) : variable_(variable) {}

  void visitPath(Path& path) override {
    found |= path.name.text == variable_ || isEnvironment(path);
    Walker::visitPath(path);
  }

  bool found = false;

 private:
  std::string_view variable_;
};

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

bool callsFunctions(const Program& program, const Command& command) {
  RunFinder finder(program);
  finder.visitCommand(command);
  return finder.calls;
}

bool callsFunctions(const Program& program, const Word& word) {
  RunFinder finder(program);
  finder.visitWord(word);
  return finder.calls;
}

bool runsCommands(const Program& program, const Word& word) {
  RunFinder finder(program);
  finder.visitWord(word);
  return finder.last.has_value();
}

bool mayFail(const Program& program, std::span<const Term> terms) {
  for (std::size_t at = 0; at < terms.size(); ++at) {
    const Term& term = terms[at];
    const Path* path = as<Path>(term);
    const Expression* group = as<Expression>(term);
    const bool divides =
        std::holds_alternative<Term::Operator>(term.node) && isOneOf(term.source, {"/", "%", "/=", "%="});
    const bool byConstant =
        at + 1 < terms.size() && isSmallInteger(terms[at + 1].source) && terms[at + 1].source != "0";
    if ((divides && !byConstant) || std::holds_alternative<Part>(term.node) ||
        (group != nullptr && mayFail(program, group->terms)) ||
        (path != nullptr && !isExtension(*path) && !isCertainlyInteger(program, path->name))) {
      return true;
    }
  }
  return false;
}

Effects effectsOf(const Program& program, const Part& part) {
  EffectFinder finder(program);
  finder.visitPart(part);
  return observesStatus(program, part) ? finder.effects | ReadsStatus : finder.effects;
}

std::optional<Range> lastStatusSource(const Program& program, std::span<const Assignment> assignments) {
  RunFinder finder(program);
  for (const Assignment& assignment : assignments) finder.visitAssignment(assignment);
  return finder.last;
}

Range lastSubstitution(const Program& program, std::span<const Word> words) {
  RunFinder finder(program);
  for (const Word& word : words) finder.visitWord(word);
  return finder.lastSubstitution;
}

bool mentions(const Word& word, std::string_view variable) {
  MentionFinder finder(variable);
  finder.visitWord(word);
  return finder.found;
}

}  // namespace esh
