#include "lint/paths.hpp"

#include <fmt/core.h>

#include "facts/kinds.hpp"
#include "lint/foreign_forms.hpp"
#include "names/bindings.hpp"
#include "syntax/extensions.hpp"
#include "syntax/query.hpp"
#include "syntax/walker.hpp"

namespace esh {
namespace {

constexpr const char* keyFix = "[ ] holds an index or [from:to]; a key goes in braces, as in h{a-b} or h{\"$key\"}";

class PathChecker : public Walker {
 public:
  PathChecker(const Program& program, Diagnostics& diagnostics) : program_(program), diagnostics_(diagnostics) {}

 private:
  void error(Range range, std::string message, std::string fix = {}) {
    diagnostics_.error(range, std::move(message), std::move(fix));
  }
  [[nodiscard]] std::string_view source(Range range) const { return program_.sources.text(range); }

  void checkSubscript(const Expression& expression) {
    bool wantsOperand = true;
    int conditionals = 0;
    for (std::size_t at = 0; at < expression.terms.size(); ++at) {
      const Term& term = expression.terms[at];
      if (const Expression* group = as<Expression>(term)) checkSubscript(*group);
      const bool isSign = std::holds_alternative<Term::Operator>(term.node);
      const bool glued = !isSign && at > 0 && !wantsOperand && expression.terms[at - 1].range.end == term.range.begin &&
                         as<Expression>(term) == nullptr && as<Expression>(expression.terms[at - 1]) == nullptr;
      // 1--1 is 1 - -1, but i++ and --i assign.
      const bool doubledSign = isOneOf(term.source, {"--", "++"}) && !wantsOperand &&
                               at + 1 < expression.terms.size() &&
                               !std::holds_alternative<Term::Operator>(expression.terms[at + 1].node);
      if (isAssigningOperator(term) && !doubledSign) {
        error(term.range, "a subscript cannot assign", "write the assignment as $((i += 1)), or before the statement");
        return;
      }
      const bool unary = isOneOf(term.source, {"-", "+", "!", "~"});
      const bool binary =
          doubledSign || isOneOf(term.source, {"-",  "+",  "*",  "/", "%", "<<", ">>", "<",  "<=", ">",
                                               ">=", "==", "!=", "&", "^", "|",  "&&", "||", "?",  ":"});
      conditionals += isOperator(term, "?") ? 1 : isOperator(term, ":") ? -1 : 0;
      if (conditionals < 0 || (isSign ? !(wantsOperand ? unary : binary) : !wantsOperand && !glued)) {
        error(term.range, fmt::format("unexpected '{}' in a subscript", term.source), keyFix);
        return;
      }
      wantsOperand = isSign;
    }
    if (wantsOperand || conditionals > 0) error(expression.range, "this subscript is not complete", keyFix);
  }

  void visitPath(Path& path) override {
    checkPath(path, false);
    visitInside(path);
  }

  // To a sourced function a malformed subject is only text, so then the call can be no other's.
  void visitInside(Path& path) {
    Diagnostics faults;
    PathChecker(program_, faults).visitFallback(path);
    if (faults.hasErrors()) path.fallback = nullptr;
    for (const Word& argument : path.arguments) visitWord(argument);
    visitSteps(path);
  }

  void checkPath(const Path& path, bool maySpread) {
    if (path.foreign) {
      const auto holdsPath = [](const Step& step) {
        const auto extended = [](const Term& term) { return hasExtension(term); };
        return hasExtension(step.key) || std::ranges::any_of(step.index.terms, extended) ||
               std::ranges::any_of(step.end.terms, extended);
      };
      if (std::ranges::any_of(path.steps, holdsPath))
        error(path.range, "a subscript of the shell's own array cannot hold a path", "put it in a variable first");
      return;
    }
    if (path.root == Path::Root::Special && !path.steps.empty()) {
      error(path.range, "'$' starts a path only inside a hash literal", "start the path with a variable's name");
    }
    for (const Step& step : path.steps) {
      const bool spreads = step.kind == Step::Kind::Spread || step.kind == Step::Kind::Join;
      if (spreads && (&step != &path.steps.back() || !maySpread)) {
        error(step.range, "a spread can only end a ${...} expansion", "for the key, write {\"@\"} or {\"*\"}");
      }
      if (step.kind == Step::Kind::Index && step.index.terms.empty()) {
        error(step.range, "this subscript is empty", "to append, write name+=@(value)");
      } else if (!step.index.terms.empty()) {
        checkSubscript(step.index);
      }
      if (!step.end.terms.empty()) checkSubscript(step.end);
    }
    if (isEnvironment(path) && !path.steps.empty() && path.steps[0].kind == Step::Kind::Slice) {
      error(path.steps[0].range, "ENV is a hash, and has no slices");
    }
  }

  void checkWritten(const Path& path, bool maySplice) {
    if (path.root == Path::Root::Call && path.steps.empty()) error(path.range, "a call cannot be assigned to");
    for (const Step& step : path.steps) {
      if (step.kind == Step::Kind::Slice && !(maySplice && &step == &path.steps.back())) {
        error(step.range, "a slice is a copy, so this change would be lost",
              "to replace or remove a run, write a[from:to]=@(...)");
      }
    }
  }

  void visitPart(const Part& part) override {
    const auto* text = std::get_if<Text>(&part.node);
    if (text != nullptr && text->kind == Text::Kind::Bracketed) {
      error(part.range, "this word has an unquoted parenthesis",
            fmt::format("to read the element, write \"${{{}}}\"", text->source));
    }
    if (const auto* parameter = as<Parameter>(part); parameter != nullptr && isExtension(*parameter))
      check(*parameter, part.range);
    Walker::visitPart(part);
  }

  void visitParameter(Parameter& parameter) override {
    checkPath(parameter.path, true);
    visitInside(parameter.path);
    visitWord(parameter.operand);
  }

  void check(const Parameter& parameter, Range range) {
    using Operator = Parameter::Operator;
    using Prefix = Parameter::Prefix;
    const Path& path = parameter.path;
    if (parameter.prefix == Prefix::Address) {
      if (isExtension(path) || parameter.op != Operator::None) error(range, "${&name} takes only a variable's name");
    } else if (parameter.op == Operator::Foreign) {
      error(parameter.operand.range, "this is not a step or a POSIX operator",
            portableSpelling(parameter, program_.sources));
    } else if (parameter.prefix == Prefix::Keys && !isSpread(path)) {
      error(range, "${!path} needs [@] or {@} at its end",
            "for the variable that an element names, write ${ENV{${path}}}");
    } else if (parameter.op != Operator::None && isSpread(path)) {
      error(range, "an operator cannot follow a spread",
            "an empty spread gives no words, also under set -u; test ${#name[@]}, or change each value in a loop");
    } else if (parameter.op != Operator::None && parameter.prefix == Prefix::Length) {
      error(range, "an operator cannot follow a length");
    } else if (parameter.op == Operator::Assign) {
      checkWritten(path, false);
    }
  }

  void visitExpression(const Expression& expression) override {
    const std::span<const Term> terms = expression.terms;
    for (std::size_t at = 0; at < terms.size(); ++at) {
      const Path* path = as<Path>(terms[at]);
      if (path == nullptr) continue;
      const Term* next = at + 1 < terms.size() ? &terms[at + 1] : nullptr;
      if (isExtension(*path) && isAssigned(terms, at)) {
        error(path->range, "an element cannot be assigned inside $(( ))",
              fmt::format("write {0}=$(({0} + 1)) as a statement of its own", source(path->range)));
      } else if (next != nullptr && as<Expression>(*next) != nullptr &&
                 findRoutine(program_.routines, path->name.text) != nullptr) {
        error(path->range, "a function of the program's own is called with ${ } here",
              fmt::format("write ${{{}(\"$argument\")}}", path->name.text));
      }
    }
    Walker::visitExpression(expression);
  }

  // a[0]--1 subtracts a negative number; a[0]-- and --a[0] assign.
  static bool isAssigned(std::span<const Term> terms, std::size_t at) {
    const auto isSign = [&](std::size_t index) {
      return index >= terms.size() || std::holds_alternative<Term::Operator>(terms[index].node);
    };
    const auto isStep = [&](std::size_t index) {
      return index < terms.size() && isOneOf(terms[index].source, {"++", "--"});
    };
    if (isStep(at + 1)) return isSign(at + 2);
    if (at + 1 < terms.size() && isAssigningOperator(terms[at + 1])) return true;
    return at > 0 && isStep(at - 1) && (at == 1 || isSign(at - 2));
  }

  void checkAssignment(const Assignment& assignment, bool isPrefix) {
    const Path& target = assignment.target;
    const auto* literal = lone<Literal>(assignment.value);
    checkPath(target, false);
    checkWritten(target, !assignment.append);
    if (isPrefix && (!target.steps.empty() || (assignment.append && literal != nullptr))) {
      error(assignment.range, "an element assignment cannot be a command's prefix",
            "put a ';' after it, or quote the value if it has spaces");
    }
    if (assignment.append && literal != nullptr && literal->isHash) {
      error(literal->range, "+= cannot take a hash", "write each entry as name{key}=value");
    }
    if (endsIn(target, Step::Kind::Slice) && !overlaps(kindsOf(assignment.value), Array)) {
      error(assignment.value.range, "a splice takes an array", "write a[from:to]=@(words)");
    }
  }

  void checkLiteralWords(const Simple& simple) {
    const bool declares = simple.builtin->has(Builtin::Declares);
    for (const Word& word : simple.words) {
      const bool hasLiteral = word.parts.size() > 1 && as<Literal>(word.parts.back()) != nullptr;
      const std::string text = declares ? textAround(word.parts, "?") : "";
      const std::string_view name = std::string_view(text).substr(0, text.find('='));
      if (hasLiteral && !declares) {
        error(word.range, "a literal must be a whole argument or a whole assigned value", "quote it if it is text");
      } else if (name.size() < text.size() && (name.ends_with('+') || (looksLikeElement(word) && !isName(name)))) {
        error(word.range, fmt::format("'{}' takes only NAME or NAME=value", simple.name),
              "make this a statement of its own");
      }
    }
  }

  void visitSimple(Simple& simple) override {
    for (const Assignment& assignment : simple.assignments) checkAssignment(assignment, !simple.words.empty());
    const std::span<const Word> words = simple.fromName();
    checkLiteralWords(simple);
    const bool changes = simple.is(Builtin::Unset) || (simple.library != nullptr && simple.library->changes());
    for (const Word& word : changes ? words : std::span<const Word>()) {
      const auto* subject = lone<Subject>(word);
      if (subject != nullptr && !subject->path.steps.empty()) checkWritten(subject->path, false);
    }
    // The parser took the && or || inside [[ ]] for the shell's, so there is no place for work ahead of this half.
    if (!words.empty() && bareText(words.back()) == "]]" && bareText(words[0]) != "[[") checkHalfTest(words);
    Walker::visitSimple(simple);
  }

  void visitStatement(const Statement& statement) override {
    bool inTest = false;
    for (const Pipeline& pipeline : statement.pipelines) {
      const auto* simple = as<Simple>(pipeline.commands[0]);
      if (simple == nullptr || simple->words.empty()) continue;
      const bool wasInTest = inTest || bareText(simple->words[0]) == "[[";
      inTest = wasInTest && bareText(simple->words.back()) != "]]";
      if (inTest) checkHalfTest(simple->words);
    }
    Walker::visitStatement(statement);
  }

  void checkHalfTest(std::span<const Word> words) {
    if (hasExtension(words)) {
      error(words[0].range, "a path cannot stand in a [[ ]] that holds && or ||", "write [ ... ] && [ ... ]");
    }
  }

  void visitFor(For& loop) override {
    const bool pairs = !loop.valueName.text.empty();
    const auto* spread = pairs && loop.words.size() == 1 ? lone<Parameter>(loop.words[0]) : nullptr;
    if (pairs && (loop.words.size() != 1 || (spread != nullptr && isSpread(spread->path)))) {
      error(loop.valueName.range, "a loop with two names takes one collection", "write for key value in name; do");
    }
    for (const Word& word : loop.words) {
      if (!pairs && lone<Subject>(word) != nullptr) {
        error(word.range, "a loop with one name takes words", fmt::format("write \"${{{}[@]}}\"", source(word.range)));
      }
    }
    Walker::visitFor(loop);
  }

  const Program& program_;
  Diagnostics& diagnostics_;
};

}  // namespace

void checkPaths(const Program& program, Diagnostics& diagnostics) {
  PathChecker(program, diagnostics).visitList(program.script.body);
}

}  // namespace esh
