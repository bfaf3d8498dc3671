#include "lower/arithmetic.hpp"

#include <fmt/core.h>

#include "lower/edits.hpp"
#include "lower/effects.hpp"
#include "lower/paths.hpp"
#include "lower/words.hpp"
#include "names/variable_table.hpp"
#include "source/diagnostic.hpp"
#include "syntax/extensions.hpp"
#include "syntax/faults.hpp"
#include "syntax/query.hpp"

namespace esh {
namespace {

using Row = std::span<const Term>;
using Allows = ir::Check::Allows;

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
  const Var var = varOf(name);
  if (!isCertainlySet(block.facts().kinds, name)) {
    Block unset = block.nested();
    unset.request(name.range.begin, ir::Service::FailUnsetIndex, textOf(name.text), Reads);
    block.branch(oneIfSet(var), "''", unset);
  }
  // A path may be accessed more than once, and each reading of RANDOM gives another value.
  return isRealLocalName(name.text) ? quotedValueOf(block.store(readLater(block, var))) : readLater(block, var);
}

Code operandText(Block& block, Row operand) {
  Code text;
  for (const Term& term : operand) {
    Path* path = as<Path>(term);
    if (const Part* part = std::get_if<Part>(&term.node)) {
      text += lowerArgument(block, *part);
    } else if (path == nullptr) {
      text += textOf(term.source);
    } else if (path->foreign) {
      editWithin(block.context(), *path);
      text += inQuotes(block.deferValue(inBraces(sourceOf(path->range)), Reads));
    } else {
      text += isExtension(*path) ? readLater(block, read(block, *path, {ir::Lookup::Strict}).var)
                                 : readBareName(block, path->name);
    }
  }
  return text;
}

bool isTracedInteger(const Facts& facts, const Path& path) {
  return facts.flow && !isSpread(path) && facts.shapes.of(facts.flow->nodeOf(path)).isInteger();
}

// Returns a register that is safe in $(( )).
Var checked(Block& block, Offset at, const Code& word, Allows allows, bool isProven = false, bool holdsAlone = false) {
  const Var held = block.intoRegister(word);
  block.add({ir::Check{held, allows, isProven, holdsAlone}, at});
  return held;
}

Var element(Block& block, const Path& path, ir::Lookup lookup = ir::Lookup::InArithmetic) {
  const ir::Operand operand = read(block, path, {lookup, ir::Need::Integer});
  if (operand.kinds == Integer && operand.var.isRegister()) return operand.var;
  return checked(block, path.range.begin, readLater(block, operand.var), Allows::IntegerOrNothing);
}

// An expansion that stands in $(( )).
Code expansion(Block& block, Row row, std::size_t at) {
  const Term& term = row[at];
  const Part& part = std::get<Part>(term.node);
  Part copy = part;
  if (!hasExtension(part) || kindsOf({part.range, {&copy, 1}}) == Integer)
    return lowerParts(block, {&part, 1}, {true, false});
  const auto glues = [](const Term& other) { return isOperand(other) || isOperator(other, "#"); };
  const bool afterSign = at > 0 && touches(row[at - 1], term);
  if ((afterSign && glues(row[at - 1])) || (at + 1 < row.size() && touches(term, row[at + 1]) && glues(row[at + 1]))) {
    const Code word = lowerArgument(block, part);
    block.evaluate(word);
    const Var digits = block.newRegister();
    block.request(term.range.begin, ir::Service::CheckDigits, spaced({digits, word}));
    return valueOf(digits);
  }
  const Path* path = lonePath(part);
  const bool isNumber = path != nullptr && (endsIn(*path, Step::Kind::Key) || endsIn(*path, Step::Kind::Index)) &&
                        block.facts().shapes.at(path->steps.back().range.begin).isIntegerOrMissing;
  const bool holdsAlone = path != nullptr && isTracedInteger(block.facts(), *path);
  const Var held =
      isNumber ? element(block, *path, ir::Lookup::Strict)
               : checked(block, term.range.begin, lowerArgument(block, part), Allows::Expression, false, holdsAlone);
  // The space keeps 1-${x} from becoming a decrement.
  return afterSign ? " " + valueOf(held) : valueOf(held);
}

// An operand of a subscript's arithmetic.
Code checkedOperand(Block& block, Row operand) {
  const Term& first = operand[0];
  const Path* path = operand.size() == 1 ? as<Path>(first) : nullptr;
  if (path != nullptr && isExtension(*path)) return element(block, *path);
  if (operand.size() == 1 && std::holds_alternative<Term::Number>(first.node)) {
    const std::optional<std::string> number = decimalInteger(first.source);
    if (!number)
      throw FatalError(first.range, fmt::format("'{}' is not a decimal integer", first.source),
                       "a key goes in braces: h{key}");
    return syntaxOf(block.context().arena.keep(*number));
  }
  const bool isProven = path != nullptr && !path->foreign && isCertainlyInteger(block.facts().kinds, path->name);
  const bool holdsAlone = path != nullptr && block.facts().shapes.at(path->range.begin).isInteger();
  return checked(block, first.range.begin, operandText(block, operand), Allows::Integer, isProven, holdsAlone);
}

class Lowerer {
 public:
  // In a subscript every operand is checked; in $(( )) the script's own stay the shell's business.
  explicit Lowerer(bool isSubscript) : isSubscript_(isSubscript) {}

  Code lower(Block& block, Row row) {
    if (!isSubscript_) expand(block, row, false);
    return block.deferValue(inArithmetic(expression(block, row)),
                            mayFail(block.facts().kinds, row) ? effectsOf(row) | MayFail : effectsOf(row));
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
      block.add({ir::Run{spaced({":", value(block, row.first(comma))})}, 0, effectsOf(row)});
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

  Code value(Block& block, Row row) { return inQuotes(inArithmetic(expression(block, row))); }
  Code truth(Block& block, Row row) { return inQuotes(inArithmetic(" (" + expression(block, row) + ") != 0")); }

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
    const Var result = block.newRegister();
    block.assign(result, condition, effectsOf(row));
    Block whenTrue = block.nested();
    whenTrue.assign(result, value(whenTrue, row.subspan(question + 1, colon - question - 1)), effectsOf(row));
    Block whenFalse = block.nested();
    whenFalse.assign(result, value(whenFalse, row.subspan(colon + 1)), effectsOf(row));
    block.branch(valueOf(result), "0", whenFalse, &whenTrue);
    return result;
  }

  Code shortCircuit(Block& block, Row row, std::string_view spelling) {
    std::size_t end = find(row, spelling);
    if (!hasWork(row.subspan(end))) {
      const Code first = expression(block, row.first(end));
      return first + " " + flat(block, row.subspan(end));
    }
    block.pin(allExpanded_);
    const Code first = truth(block, row.first(end));
    const Var result = block.newRegister();
    block.assign(result, first, effectsOf(row.first(end)));
    while (end < row.size()) {
      row = row.subspan(end + 1);
      end = find(row, spelling);
      Block undecided = block.nested();
      undecided.assign(result, truth(undecided, row.first(end)), effectsOf(row.first(end)));
      block.branch(valueOf(result), spelling == "||" ? "0" : "1", undecided);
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
      editWithin(block.context(), *path);
      return sourceOf(term.range);
    }
    // Between two operands these are two signs, which not every shell sees.
    const bool twoSigns = isOneOf(term.source, {"--", "++"}) && at > 0 && at + 1 < row.size() &&
                          (isSubscript_ || hasExtension(row[at - 1]) || hasExtension(row[at + 1]));
    return syntaxOf(!twoSigns ? term.source : term.source == "--" ? "- -" : "+ +");
  }

  // An assignment in parentheses comes before the paths to its right.
  Code parenthesized(Block& block, Row row, bool workFollows) {
    if (!workFollows || !assigns(row)) return "(" + expression(block, row) + ")";
    block.pin(allExpanded_);
    const Code inside = value(block, row);
    const Var held = block.newRegister();
    block.assign(held, inside, Reads | Writes);
    return held;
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
  return inQuotes(Lowerer(true).lower(block, expression.terms));
}

bool givesInteger(const Facts& facts, const Expression& index) {
  if (operandLength(index.terms) != index.terms.size()) return true;
  if (index.terms.size() != 1) return false;
  const Part* part = std::get_if<Part>(&index.terms[0].node);
  if (part != nullptr && as<Arithmetic>(*part) != nullptr) return true;
  const Path* path = part != nullptr ? lonePath(*part) : as<Path>(index.terms[0]);
  return path != nullptr && isTracedInteger(facts, *path);
}

Code lowerBound(Block& block, const Expression& expression) {
  if (expression.terms.empty()) return textOf("");
  const std::string_view source =
      block.context().source({expression.terms.front().range.begin, expression.terms.back().range.end});
  if (const std::optional<std::string> number = decimalInteger(source)) return block.context().keptText(*number);
  return inQuotes(Lowerer(true).lower(block, expression.terms));
}

Code lowerInteger(Block& block, const Word& word) {
  const std::optional<std::string> text = constantText(word);
  if (text && isSmallInteger(*text)) return syntaxOf(block.context().arena.keep(*text));
  return checked(block, word.range.begin, lowerArgument(block, word), Allows::Integer,
                 isInteger(block.facts().kinds, word));
}

}  // namespace esh
