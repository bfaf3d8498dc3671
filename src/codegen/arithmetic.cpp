// Arithmetic is lowered in the shell's two phases: first the expansions, left to right, then the expression.
// Only what && || and ?: may skip is taken apart; the shell evaluates the rest.

#include "codegen/arithmetic.hpp"

#include <fmt/core.h>

#include "analysis/values.hpp"
#include "analysis/variable_table.hpp"
#include "codegen/guards.hpp"
#include "codegen/inspect.hpp"
#include "codegen/paths.hpp"
#include "codegen/quote.hpp"
#include "codegen/words.hpp"
#include "syntax/faults.hpp"
#include "syntax/query.hpp"

namespace esh {
namespace {

using Row = std::span<const Term>;

bool isOperand(const Term& term) {
  return !std::holds_alternative<Term::Operator>(term.node) && as<Expression>(term) == nullptr;
}

bool touches(const Term& left, const Term& right) { return left.range.end == right.range.begin; }

// How many terms at the start of the row make one operand, as in 0x$digits.
std::size_t operandLength(Row row) {
  std::size_t length = isOperand(row[0]) ? 1 : 0;
  while (length > 0 && length < row.size() && isOperand(row[length]) && touches(row[length - 1], row[length])) ++length;
  return length;
}

std::size_t find(Row row, std::string_view spelling) {
  return static_cast<std::size_t>(
      std::ranges::find_if(row, [&](const Term& term) { return isOperator(term, spelling); }) - row.begin());
}

bool assigns(Row row) {
  return std::ranges::any_of(row, [](const Term& term) {
    const Expression* group = as<Expression>(term);
    return group != nullptr ? assigns(group->terms) : isAssigningOperator(term);
  });
}

// A bare name in brackets is often a key by mistake, so an unset one says so.
Code readBareName(Block& block, const Name& name) {
  const std::string shellName = block.context().shellName(name);
  if (!isCertainlySet(block.program(), name)) {
    Block unset = block.nested();
    unset.call(name.range.begin, fmt::format("__esh_unset_index {}", name.text), Reads);
    block.branch(fmt::format("${{{}+1}}", shellName), "''", unset);
  }
  // Inlined code repeats its subscript, and each reading of RANDOM gives another value.
  return isRealLocalName(name.text) ? Code(quotedValueOf(block.store(valueOf(block, shellName))))
                                    : valueOf(block, shellName);
}

Code operandText(Block& block, Row operand) {
  Code text;
  for (const Term& term : operand) {
    const Path* path = as<Path>(term);
    if (const Part* part = std::get_if<Part>(&term.node)) {
      text += lowerArgument(block, *part);
    } else if (path == nullptr) {
      text += quoteWord(term.source);
    } else if (path->foreign) {
      text += valueOf(block, block.context().splicer.text(path->range));
    } else {
      text += isExtension(*path) ? valueOf(block, read(block, *path, Lookup::Strict).name)
                                 : readBareName(block, path->name);
    }
  }
  return text;
}

// Returns a register that `check`, a function of the runtime, has made safe for $(( )).
std::string checked(Block& block, Offset at, const Code& word, std::string_view check,
                    std::string_view whenEmpty = "") {
  block.evaluate(word);
  std::string name(variableIn(word.text()));
  if (!block.isRegister(name)) name = block.store(word);
  const std::string value = whenEmpty.empty() ? quotedValueOf(name) : fmt::format("\"${{{}:-{}}}\"", name, whenEmpty);
  callUnlessInteger(block, at, name, fmt::format("{} {} {}", check, name, value));
  return name;
}

class Lowerer {
 public:
  // In a subscript every operand is checked; in $(( )) the script's own stay the shell's business.
  explicit Lowerer(bool isSubscript) : isSubscript_(isSubscript) {}

  Code lower(Block& block, Row row) {
    if (!isSubscript_) expand(block, row, false);
    return block.deferValue("$((" + expression(block, row) + "))",
                            mayFail(block.program(), row) ? effectsOf(row) | MayFail : effectsOf(row));
  }

 private:
  static Effects effectsOf(Row row) { return assigns(row) ? Reads | Writes : Reads; }

  // The first phase. What stands where it may be skipped waits for the second.
  void expand(Block& block, Row row, bool mayBeSkipped) {
    for (std::size_t at = 0; at < row.size(); ++at) {
      const Term& term = row[at];
      mayBeSkipped |= isOperator(term, "&&") || isOperator(term, "||") || isOperator(term, "?");
      if (const Expression* group = as<Expression>(term)) expand(block, group->terms, mayBeSkipped);
      const Part* part = std::get_if<Part>(&term.node);
      if (part == nullptr || (mayBeSkipped && hasExtension(*part))) continue;
      expanded_[&term] = expansion(block, row, at);
      allExpanded_ += expanded_[&term];
    }
  }

  static Code expansion(Block& block, Row row, std::size_t at) {
    const Term& term = row[at];
    Part part = std::get<Part>(term.node);
    if (!hasExtension(part) || kindsOf(block.program(), {part.range, {&part, 1}}) == Integer) {
      return lowerParts(block, {&std::get<Part>(term.node), 1}, {true, false});
    }
    const auto glues = [](const Term& other) { return isOperand(other) || isOperator(other, "#"); };
    const bool afterSign = at > 0 && touches(row[at - 1], term);
    if ((afterSign && glues(row[at - 1])) ||
        (at + 1 < row.size() && touches(term, row[at + 1]) && glues(row[at + 1]))) {
      const Code word = lowerArgument(block, part);
      block.evaluate(word);
      const std::string name = block.newRegister();
      block.call(term.range.begin, "__esh_digits " + name + " " + word);
      return expansionOf(name);
    }
    const Path* path = lonePath(part);
    const Variable* root =
        path != nullptr && path->steps.size() == 1 ? block.program().findVariable(path->name) : nullptr;
    const bool isNumber =
        root != nullptr && root->holdsIntegers && path->steps[0].kind != Step::Kind::Slice && !isSpread(*path);
    const std::string name = isNumber
                                 ? element(block, *path, Lookup::Strict)
                                 : checked(block, term.range.begin, lowerArgument(block, part), "__esh_arithmetic");
    // The space keeps 1-${x} from becoming a decrement.
    return (afterSign ? " " : "") + expansionOf(name);
  }

  [[nodiscard]] bool hasWork(Row row) const {
    return std::ranges::any_of(row, [&](const Term& term) {
      if (const Expression* group = as<Expression>(term)) return hasWork(group->terms);
      if (isSubscript_) return isOperand(term) && !std::holds_alternative<Term::Number>(term.node);
      return hasExtension(term) && !expanded_.contains(&term);
    });
  }

  Code expression(Block& block, Row row) {
    if (!hasWork(row)) return flat(block, row);
    if (++depth_ > 2 * maxNesting) failTooDeep(row[0].range.begin);
    Code code = split(block, row);
    --depth_;
    return code;
  }

  // At the operator that binds least.
  Code split(Block& block, Row row) {
    for (std::size_t comma = find(row, ","); comma < row.size(); comma = find(row, ",")) {
      block.pin(allExpanded_);
      block.run(": " + value(block, row.first(comma)), effectsOf(row));
      row = row.subspan(comma + 1);
    }
    const std::size_t question = find(row, "?");
    const Row head = row.first(question);
    const auto assignment = std::ranges::find_if(
        head, [](const Term& term) { return isAssigningOperator(term) && term.source.ends_with('='); });
    if (assignment != head.end()) {
      const auto length = static_cast<std::size_t>(assignment - head.begin()) + 1;
      const Code target = flat(block, row.first(length));
      return target + " " + expression(block, row.subspan(length));
    }
    if (question < row.size()) return conditional(block, row, question);
    if (find(row, "||") < row.size()) return shortCircuit(block, row, "||");
    if (find(row, "&&") < row.size()) return shortCircuit(block, row, "&&");
    return flat(block, row);
  }

  Code value(Block& block, Row row, std::string_view before = "", std::string_view after = "") {
    const Code inside = expression(block, row);
    return "\"$((" + std::string(before) + inside + std::string(after) + "))\"";
  }

  Code conditional(Block& block, Row row, std::size_t question) {
    std::size_t colon = question + 1;
    for (int open = 0; colon < row.size() && !(isOperator(row[colon], ":") && open-- == 0); ++colon) {
      if (isOperator(row[colon], "?")) ++open;
    }
    if (colon == row.size()) throw FatalError(row[question].range, "this '?' has no ':'");
    if (!hasWork(row.subspan(question))) {
      const Code condition = expression(block, row.first(question));
      return condition + " " + flat(block, row.subspan(question));
    }
    block.pin(allExpanded_);
    const Code condition = value(block, row.first(question));
    const std::string result = block.newRegister();
    block.assign(result, condition, effectsOf(row));
    Block whenTrue = block.nested();
    whenTrue.assign(result, value(whenTrue, row.subspan(question + 1, colon - question - 1)), effectsOf(row));
    Block whenFalse = block.nested();
    whenFalse.assign(result, value(whenFalse, row.subspan(colon + 1)), effectsOf(row));
    block.branch(expansionOf(result), "0", whenFalse, &whenTrue);
    return result;
  }

  Code shortCircuit(Block& block, Row row, std::string_view spelling) {
    std::size_t end = find(row, spelling);
    if (!hasWork(row.subspan(end))) {
      const Code first = expression(block, row.first(end));
      return first + " " + flat(block, row.subspan(end));
    }
    block.pin(allExpanded_);
    const Code first = value(block, row.first(end), " (", ") != 0");
    const std::string result = block.newRegister();
    block.assign(result, first, effectsOf(row.first(end)));
    while (end < row.size()) {
      row = row.subspan(end + 1);
      end = find(row, spelling);
      Block undecided = block.nested();
      undecided.assign(result, value(undecided, row.first(end), " (", ") != 0"), effectsOf(row.first(end)));
      block.branch(expansionOf(result), spelling == "||" ? "0" : "1", undecided);
    }
    return result;
  }

  Code flat(Block& block, Row row) {
    Code code;
    for (std::size_t at = 0; at < row.size();) {
      if (at > 0 && (isSubscript_ || !touches(row[at - 1], row[at]))) code += " ";
      const std::size_t length = isSubscript_ ? operandLength(row.subspan(at)) : 0;
      code += length > 0 ? checkedOperand(block, row.subspan(at, length)) : term(block, row, at);
      at += std::max<std::size_t>(length, 1);
    }
    return code;
  }

  Code term(Block& block, Row row, std::size_t at) {
    const Term& term = row[at];
    if (const auto done = expanded_.find(&term); done != expanded_.end()) return done->second;
    if (std::holds_alternative<Part>(term.node)) return expansion(block, row, at);
    if (const Expression* group = as<Expression>(term))
      return parenthesized(block, group->terms, hasWork(row.subspan(at + 1)));
    Path* path = as<Path>(term);
    if (path != nullptr && isExtension(*path)) return element(block, *path);
    if (path != nullptr) {
      block.context().statements.visitPath(*path);
      return block.context().splicer.text(term.range);
    }
    // Between two operands these are two signs, which not every shell sees.
    const bool twoSigns = isOneOf(term.source, {"--", "++"}) && at > 0 && at + 1 < row.size() &&
                          (isSubscript_ || hasExtension(row[at - 1]) || hasExtension(row[at + 1]));
    return twoSigns ? fmt::format("{0} {0}", term.source[0]) : std::string(term.source);
  }

  // An assignment in parentheses comes before the paths to its right.
  Code parenthesized(Block& block, Row row, bool workFollows) {
    if (!workFollows || !assigns(row)) return "(" + expression(block, row) + ")";
    block.pin(allExpanded_);
    const Code inside = value(block, row);
    std::string name = block.newRegister();
    block.assign(name, inside, Reads | Writes);
    return name;
  }

  static std::string element(Block& block, const Path& path, Lookup lookup = Lookup::InArithmetic) {
    const Operand operand = read(block, path, {lookup, Need::Integer});
    if (operand.kinds == Integer && block.isRegister(operand.name)) return operand.name;
    return checked(block, path.range.begin, valueOf(block, operand.name), "__esh_int", "0");
  }

  static Code checkedOperand(Block& block, Row operand) {
    const Term& first = operand[0];
    const Path* path = operand.size() == 1 ? as<Path>(first) : nullptr;
    if (path != nullptr && isExtension(*path)) return element(block, *path);
    if (path != nullptr && !path->foreign && block.context().options.optimize &&
        isCertainlyInteger(block.program(), path->name)) {
      const std::string name = block.context().shellName(path->name);
      return block.defer(name, Reads,
                         [name](Block& into, const Fragment& /*fragment*/) { return into.store(quotedValueOf(name)); });
    }
    if (operand.size() == 1 && std::holds_alternative<Term::Number>(first.node)) {
      const std::optional<std::string> number = decimalInteger(first.source);
      if (!number)
        throw FatalError(first.range, fmt::format("'{}' is not a decimal integer", first.source),
                         "a key goes in braces: h{key}");
      return *number;
    }
    return checked(block, first.range.begin, operandText(block, operand), "__esh_int");
  }

  bool isSubscript_;
  std::unordered_map<const Term*, Code> expanded_;
  Code allExpanded_;
  int depth_ = 0;
};

}  // namespace

Code lowerArithmetic(Block& block, const Expression& expression) {
  return Lowerer(false).lower(block, expression.terms);
}

Code lowerIndex(Block& block, const Expression& expression) {
  if (operandLength(expression.terms) == expression.terms.size()) return operandText(block, expression.terms);
  return "\"" + Lowerer(true).lower(block, expression.terms) + "\"";
}

Code lowerBound(Block& block, const Expression& expression) {
  if (expression.terms.empty()) return "''";
  const std::string_view source =
      block.program().sources.text({expression.terms.front().range.begin, expression.terms.back().range.end});
  if (const std::optional<std::string> number = decimalInteger(source)) return *number;
  return "\"" + Lowerer(true).lower(block, expression.terms) + "\"";
}

std::string lowerInteger(Block& block, const Word& word) {
  const std::optional<std::string> text = constantText(word);
  if (text && isSmallInteger(*text)) return *text;
  const Code argument = lowerArgument(block, word);
  if (isInteger(block.program(), word)) return block.store(argument);
  return checked(block, word.range.begin, argument, "__esh_int");
}

}  // namespace esh
