#include "lower/effects.hpp"

#include <utility>

#include "facts/status.hpp"
#include "syntax/query.hpp"
#include "syntax/walker.hpp"

namespace esh {
namespace {

class RunFinder : public Walker {
 public:
  void visitList(List /*list*/) override {}
  void visitFunction(const Function& /*function*/) override {}

  void visitPart(const Part& part) override {
    if (as<Substitution>(part) != nullptr) note(lastSubstitution = part.range, true);
    Walker::visitPart(part);
  }

  void visitParameter(Parameter& parameter) override {
    visitPath(parameter.path);
    perhaps([&] { visitWord(parameter.operand); });
  }

  void visitExpression(const Expression& expression) override {
    const auto skips = [](const Term& term) { return isOneOf(term.source, {"&&", "||", "?"}); };
    const auto visit = [&] { Walker::visitExpression(expression); };
    std::ranges::any_of(expression.terms, skips) ? perhaps(visit) : visit();
  }

  void visitPath(Path& path) override {
    readsArguments |= path.root == Path::Root::Positional || isOneOf(path.name.text, {"@", "*", "#"});
    for (const Word& argument : path.arguments) visitWord(argument);
    if (isUserCall(path)) {
      calls = true;
      note(path.name.range, path.fallback == nullptr || path.fallback->callsByName);
    }
    visitSteps(path);
  }

  bool calls = false;
  bool readsArguments = false;
  std::vector<Range> sources;  // of a status: the last that is certain to run, and those after it
  Range lastSubstitution;

 private:
  void note(Range source, bool isCertain) {
    if (isCertain && !maySkip_) sources.clear();
    sources.push_back(source);
  }

  void perhaps(const auto& visit) {
    const bool outer = std::exchange(maySkip_, true);
    visit();
    maySkip_ = outer;
  }

  bool maySkip_ = false;
};

class EffectFinder : public Walker {
 public:
  explicit EffectFinder(const KindTable& kinds) : kinds_(kinds) {}

  void visitSubstitution(const Substitution& /*substitution*/) override { add(Reads | Forks); }

  void visitParameter(Parameter& parameter) override {
    using Operator = Parameter::Operator;
    const Path& path = parameter.path;
    if (parameter.op == Operator::Assign) add(Writes);
    // Its failure ends the script, so nothing that comes after it may be seen to run.
    if (parameter.op == Operator::Require) add(Writes | MayFail);
    const bool mayBeUnset = path.root == Path::Root::Positional ||
                            (path.root == Path::Root::Variable && !isCertainlySet(kinds_, path.name));
    if (mayBeUnset && (parameter.op == Operator::None || parameter.op == Operator::Trim)) add(MayFail);
    Walker::visitParameter(parameter);
  }

  // No call can change the caller's own arguments, but "$*" reads IFS too.
  void visitPath(Path& path) override {
    if (isUserCall(path) || (path.library != nullptr && path.library->changes())) add(Writes);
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
      return part != nullptr && !isInteger(kinds_, {copy.range, {&copy, 1}});
    };
    if (std::ranges::any_of(expression.terms, isUnknownText)) add(Writes);
    if (mayFail(kinds_, expression.terms)) add(MayFail);
    Walker::visitExpression(expression);
  }

  Effects effects = Pure;

 private:
  void add(Effects more) { effects = effects | more; }

  const KindTable& kinds_;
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

}  // namespace

bool callsFunctions(const Command& command) {
  RunFinder finder;
  finder.visitCommand(command);
  return finder.calls;
}

bool callsFunctions(const Word& word) {
  RunFinder finder;
  finder.visitWord(word);
  return finder.calls;
}

bool runsCommands(const Word& word) {
  RunFinder finder;
  finder.visitWord(word);
  return !finder.sources.empty();
}

bool readsArguments(std::span<const Word> words) {
  RunFinder finder;
  for (const Word& word : words) finder.visitWord(word);
  return finder.readsArguments || !finder.lastSubstitution.empty();
}

bool mayFail(const KindTable& kinds, std::span<const Term> terms) {
  for (std::size_t at = 0; at < terms.size(); ++at) {
    const Term& term = terms[at];
    const Path* path = as<Path>(term);
    const Expression* group = as<Expression>(term);
    const bool divides =
        std::holds_alternative<Term::Operator>(term.node) && isOneOf(term.source, {"/", "%", "/=", "%="});
    const bool byConstant =
        at + 1 < terms.size() && isSmallInteger(terms[at + 1].source) && terms[at + 1].source != "0";
    if ((divides && !byConstant) || std::holds_alternative<Part>(term.node) ||
        (group != nullptr && mayFail(kinds, group->terms)) ||
        (path != nullptr && !isExtension(*path) && !isCertainlyInteger(kinds, path->name))) {
      return true;
    }
  }
  return false;
}

bool mayWrite(const KindTable& kinds, const Word& word) {
  EffectFinder finder(kinds);
  finder.visitWord(word);
  return has(finder.effects, Writes);
}

Effects effectsOf(const KindTable& kinds, const Part& part) {
  EffectFinder finder(kinds);
  finder.visitPart(part);
  return observesStatus(part) ? finder.effects | ReadsStatus : finder.effects;
}

std::vector<Range> statusSources(std::span<const Assignment> assignments) {
  RunFinder finder;
  for (const Assignment& assignment : assignments) finder.visitAssignment(assignment);
  return std::move(finder.sources);
}

std::optional<Range> substitutionOfNamelessCommand(const Simple& simple) {
  if (std::ranges::any_of(simple.words, givesSomeField)) return std::nullopt;
  RunFinder finder;
  for (const Word& word : simple.words) finder.visitWord(word);
  for (const Assignment& assignment : simple.assignments) finder.visitAssignment(assignment);
  return finder.lastSubstitution.empty() ? std::nullopt : std::optional(finder.lastSubstitution);
}

bool mentions(const Word& word, std::string_view variable) {
  MentionFinder finder(variable);
  finder.visitWord(word);
  return finder.found;
}

}  // namespace esh
