#include "bash/arithmetic.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <limits>

#include "bash/expression.hpp"
#include "bash/hazards.hpp"
#include "bash/specials.hpp"
#include "bash/variables.hpp"
#include "syntax/query.hpp"

namespace esh::bash {
namespace {

using Kind = Node::Kind;

// Code for $(( )), and how tightly its outermost operator binds.
struct Term {
  Code code;
  int rank = unaryRank;

  [[nodiscard]] Code atLeast(int least) const { return rank < least ? "(" + code + ")" : code; }
};

bool isRegister(const Term& term) {
  const std::vector<Piece>& pieces = term.code.pieces;
  return pieces.size() == 1 && pieces[0].kind == Piece::Name && pieces[0].var().isRegister();
}

Code wordOfNumber(const Code& code) {
  const bool isWritten = code.pieces.size() == 1 && code.pieces[0].kind == Piece::Syntax;
  return isWritten ? esh::textOf(code.pieces[0].text) : inQuotes(code);
}

void addUnlessZero(Block& block, const Code& number) {
  const Code value = block.resolve(number);
  block.add(choice(value, "0", sh::listOf(sh::simple("false"))), value.effects | Reads);
}

// One piece of arithmetic. Its expansions all come first, as in bash.
class Formula {
 public:
  Formula(Block& block, std::span<const Letter> letters, bool endsOnError)
      : block_(block), context_(block.context), endsOnError_(endsOnError) {
    for (std::size_t at = 0; at < letters.size();) at += read(letters.subspan(at));
    tree_ = hasHole(text_) ? std::nullopt : parseExpression(text_);
    if (tree_) inspect(*tree_, false);
  }

  // Whether the shell takes the text as it stands.
  [[nodiscard]] bool isNative() const {
    return tree_ && isNative_ && !needsEvaluator_ && checks_.empty() && !text_.empty() && !takesSteps(*tree_);
  }
  [[nodiscard]] Effects effects() const { return tree_ && !writes(*tree_) ? Reads : Reads | Writes; }

  // An expansion with the value, not quoted.
  Code lower() {
    if (!tree_ || needsEvaluator_) return valueOf(evaluate(block_.newRegister()));
    if (const std::optional<std::int64_t> number = writtenValue(*tree_))
      return context_.syntax(std::to_string(*number));
    if (checks_.empty() && !takesSteps(*tree_))
      return block_.defer(inArithmetic(compile(*tree_).code), effects(), Block::Stands::Bare);
    for (Value& value : values_) value.code = block_.settle(value.code, Forks | Writes | ReadsStatus);
    if (checks_.empty()) {
      Term value;
      for (sh::Command& step : block_.apart([&] { value = pinned(compile(*tree_)); }))
        block_.add(std::move(step), effects());
      return valueOf(value.code.pieces[0].var());
    }
    const Var result = block_.newRegister();
    const auto compute = [&] { block_.assign(result, inArithmetic(compile(*tree_).code)); };
    sh::List slow = block_.apart([&] { evaluate(result); });
    sh::List fast = block_.apart(compute);
    addGuard(std::move(slow), std::move(fast));
    return valueOf(result);
  }

  [[nodiscard]] bool needsGuard() const { return tree_ && !needsEvaluator_ && !checks_.empty(); }

  // Adds the guard, with arms that succeed unless the value is 0.
  void testGuarded() {
    for (Value& value : values_) value.code = block_.settle(value.code, Forks | Writes | ReadsStatus);
    sh::List slow = block_.apart([&] { block_.run(spaced({runtime("__bash_holds"), spell(text_, true)}), effects()); });
    sh::List fast = block_.apart([&] { addUnlessZero(block_, inArithmetic(compile(*tree_).code)); });
    addGuard(std::move(slow), std::move(fast));
  }

  // A command that fails assigns nothing.
  void noteAssignments() {
    if (!endsOnError_ && (needsEvaluator_ || !checks_.empty())) return;
    for (const Node* node = tree_ ? &*tree_ : nullptr; node != nullptr;
         node = node->text == "," ? node->operands.data() : nullptr) {
      const Node& last = node->text == "," ? node->operands[1] : *node;
      if (assigns(last) && !last.operands[0].subscript) context_.noteAssigned(last.operands[0].text);
    }
  }

 private:
  struct Value {
    std::size_t at;  // of its mark in the text
    Code code;
    bool isInteger;
  };
  struct Check {
    const Value* value;  // or else the name
    std::string_view name;
    bool mayBeSkipped;
  };

  void addValue(Code code, bool isInteger) {
    values_.push_back({text_.size(), std::move(code), isInteger});
    text_ += expansionMark;
  }

  // Reads a name or one letter, and returns its length.
  std::size_t read(std::span<const Letter> rest) {
    if (const Part* part = rest[0].expansion) {
      isNative_ &= !rest[0].isQuoted;
      addValue(lowerExpansion(block_, *part, {true, false}).code, context_.isInteger(*part));
      return 1;
    }
    const auto end = std::ranges::find_if(
        rest, [](const Letter& one) { return one.expansion != nullptr || !isNameCharacter(one.character); });
    const std::span<const Letter> word(rest.begin(), end == rest.begin() ? end + 1 : end);
    const std::string spelled = textOf(word, ' ');
    isNative_ &= !word[0].isQuoted;
    const Special* special = text_.ends_with('#') ? nullptr : findSpecial(spelled);
    const std::string after =
        textOf(rest.subspan(word.size()).first(std::min<std::size_t>(3, rest.size() - word.size())), ' ');
    const bool isAssigned = after.find('=') <= 1 && after.find("==") > 1 && after.find_first_of("<>!") != 0;
    if (special == nullptr || special->kind == Special::Kind::Initial ||
        (isAssigned && special->kind == Special::Kind::Computed)) {
      text_ += spelled == std::string(1, expansionMark) ? "?" : spelled;
      if (special != nullptr && !special->setter.empty())
        context_.refuse(rangeHint(), fmt::format("{} cannot be assigned inside arithmetic", spelled),
                        fmt::format("write {}=$((...))", spelled));
      return word.size();
    }
    const Var variable = readable(block_, {rangeHint(), special->name});
    if (special->kind == Special::Kind::Renamed) {
      text_ += variable.name;
    } else {
      addValue(valueOf(variable), true);
    }
    return word.size();
  }

  [[nodiscard]] Range rangeHint() const { return context_.where.command; }

  [[nodiscard]] std::size_t placeOf(std::string_view inText) const {
    return static_cast<std::size_t>(inText.data() - text_.data());
  }
  [[nodiscard]] const Value& valueAt(std::string_view mark) const {
    return *std::ranges::find(values_, placeOf(mark), &Value::at);
  }

  [[nodiscard]] bool isProved(std::string_view name) const {
    return context_.facts.integers.contains(name) && context_.isSet(name);
  }

  // The tree of a subscript that is certain to be arithmetic.
  [[nodiscard]] std::optional<Node> indexOf(const Node& variable) const {
    return context_.facts.isSurelyIndexed(variable.text) || variable.text.starts_with("__bash_")
               ? parseExpression(*variable.subscript)
               : std::nullopt;
  }

  // The same for one that is arithmetic if the array turns out to be indexed, as hot code expects.
  [[nodiscard]] std::optional<Node> likelyIndexOf(const Node& variable) const {
    const std::string_view text = *variable.subscript;
    const bool isLikely = context_.inlines() && !hasHole(variable.text) && findSpecial(variable.text) == nullptr &&
                          text.find(expansionMark) == std::string_view::npos &&
                          isLikelyIndexed(context_.facts, variable.text, text);
    return isLikely ? parseExpression(text) : indexOf(variable);
  }

  void inspectVariable(const Node& node, bool isRead, bool mayBeSkipped) {
    const Facts& facts = context_.facts;
    if (node.subscript) {
      if (const std::optional<Node> index = likelyIndexOf(node)) inspect(*index, mayBeSkipped || !indexOf(node));
      return;
    }
    needsEvaluator_ |= facts.isIndirect(node.text);
    if (isRead && !isProved(node.text) && std::ranges::find(checks_, node.text, &Check::name) == checks_.end())
      checks_.push_back({nullptr, node.text, mayBeSkipped});
  }

  void inspect(const Node& node, bool mayBeSkipped) {
    if (node.kind == Kind::Variable) return inspectVariable(node, true, mayBeSkipped);
    if (node.kind == Kind::Expansion && !valueAt(node.text).isInteger)
      checks_.push_back({&valueAt(node.text), {}, false});
    if (node.kind == Kind::Number)
      isNative_ &= node.text.find('#') == std::string_view::npos &&
                   node.text.size() < std::numeric_limits<std::int64_t>::digits10;
    isNative_ &= node.kind != Kind::Prefix && node.kind != Kind::Postfix;
    // A command goes on after a division by 0, which would end dash.
    needsEvaluator_ |= (mayDivideByZero(node) || node.kind == Kind::Based) && !endsOnError_ && context_.where.isTested;
    // The runtime would evaluate this subscript twice, and dash would read this variable too late.
    const bool isUpdate = assigns(node) && node.text != "=";
    needsEvaluator_ |=
        isUpdate && (node.operands[0].subscript
                         ? !indexOf(node.operands[0]) && (writes(node.operands[0]) || writes(node.operands.back()))
                         : node.operands.size() > 1 && writes(node.operands[1]));
    if (node.kind == Kind::Assignment && node.text == "=") {
      inspect(node.operands[1], mayBeSkipped);
      return inspectVariable(node.operands[0], false, mayBeSkipped);
    }
    for (const Node& operand : node.operands)
      inspect(operand, mayBeSkipped || (chooses(node) && &operand != node.operands.data()));
  }

  // The text as one quoted word. `byName`: a value in a subscript is named, so that what it holds stays a key.
  Code spell(std::string_view text, bool byName) {
    Code code;
    for (int depth = 0; !text.empty();) {
      const std::string_view plain = text.substr(0, text.find(expansionMark));
      depth += static_cast<int>(std::ranges::count(plain, '[') - std::ranges::count(plain, ']'));
      if (!plain.empty()) code += context_.text(std::string(plain));
      text.remove_prefix(plain.size());
      if (text.empty()) break;
      const Value& value = valueAt(text);
      if (byName && depth > 0 && !value.isInteger) {
        const Var held = block_.newRegister();
        block_.assign(held, inQuotes(value.code));
        code += context_.text(fmt::format("${{{}}}", held.name));
      } else {
        code += value.code;
      }
      text.remove_prefix(1);
    }
    return code.constantText() ? context_.text(*code.constantText()) : inQuotes(code);
  }

  Var evaluate(Var result) {
    block_.hasChanged = true;
    block_.run(
        spaced({runtime(endsOnError_ ? "__bash_arithmetic" : "__bash_try_arithmetic"), result, spell(text_, true)}),
        effects() | MayFail);
    return result;
  }

  // Most values are settled by a short look, and the runtime has a closer one at the rest.
  void addGuard(sh::List slow, sh::List fast) {
    Code subject;
    Code last;
    bool hasValue = false;
    for (const Check& check : checks_) {
      hasValue |= check.value != nullptr;
      const Var variable{context_.arena.keep(check.name)};
      const bool mayBeUnset = check.mayBeSkipped || context_.facts.arrays.names.contains(check.name);
      last = check.value != nullptr ? check.value->code : mayBeUnset ? valueOrNothing(variable) : valueOf(variable);
      subject += Code(" ") + last + (check.value != nullptr ? ":" : Code());
    }
    const bool isAlone = checks_.size() == 1;
    const Code doubts = isAlone ? Code(hasValue ? "'' | *[!0-9]*" : "*[!0-9]*") + (endsOnError_ ? "" : " | 0?*")
                                : Code(hasValue ? R"(*[!0-9\ :]* | *\ :* | *:[!\ ]*)" : R"(*[!0-9\ ]*)") +
                                      (endsOnError_ ? "" : R"( | *\ 0[0-9]*)");
    std::vector<sh::List> lists;
    lists.push_back(
        sh::listOf(choice(inQuotes(isAlone ? last : subject), doubts + " | ???????????????????*",
                          sh::listOf(sh::simple(spaced({runtime("__bash_are_numbers"), inQuotes(subject)}))))));
    lists.push_back(std::move(fast));
    lists.push_back(std::move(slow));
    block_.hasChanged = true;
    block_.add({sh::If{std::move(lists)}, {}, {}, true}, effects() | MayFail);
  }

  Term pinned(const Term& term) {
    if (isRegister(term)) return term;
    const Var held = block_.newRegister();
    block_.assign(held, inArithmetic(term.code));
    return {held};
  }

  Key keyOf(const Node& variable) {
    const std::optional<Node> index = likelyIndexOf(variable);
    if (!index) return {spell(*variable.subscript, false)};
    const auto compiled = [&]() -> Key {
      if (const std::optional<std::int64_t> number = writtenValue(*index))
        return {context_.text(std::to_string(*number)), true};
      const bool isName =
          context_.inlines() && index->kind == Kind::Variable && !index->subscript && isProved(index->text);
      return {inQuotes(isName ? valueOf(variableOf(*index)) : inArithmetic(compile(*index).code)), true};
    };
    if (indexOf(variable)) return compiled();
    const std::size_t known = elements_.size();
    Key key = keyByKind(block_, variableOf(variable), compiled, spell(*variable.subscript, false));
    elements_.resize(known);
    return key;
  }

  [[nodiscard]] Var variableOf(const Node& node) const { return {context_.arena.keep(node.text)}; }

  // Hot code reads an element once, unless something is assigned on the way.
  Var element(const Node& node) {
    const std::pair spelled(node.text, *node.subscript);
    const bool mayShare =
        context_.inlines() && node.subscript->find(expansionMark) == std::string_view::npos &&
        !(assigns(*tree_) ? writes(tree_->operands.back()) || writes(tree_->operands[0]) : writes(*tree_));
    const auto earlier = std::ranges::find(elements_, spelled, &Element::first);
    if (mayShare && earlier != elements_.end()) return earlier->second;
    const Var value = readElement(block_, variableOf(node), keyOf(node), Reading::Number);
    return elements_.emplace_back(spelled, value).second;
  }

  Term compileChange(const Node& node) {
    const Node& target = node.operands[0];
    const std::string sign(node.text.substr(0, node.kind == Kind::Assignment ? node.text.size() - 1 : 1));
    const auto right = [&] { return node.kind == Kind::Assignment ? compile(node.operands[1]) : Term{"1"}; };
    const auto undone = [&](const Term& changed) {
      return node.kind != Kind::Postfix
                 ? changed
                 : Term{changed.atLeast(unaryRank) + (sign == "+" ? " - 1" : " + 1"), rankOf("+")};
    };
    if (!target.subscript)
      return undone(
          {variableOf(target) + context_.syntax(" " + sign + "= ") + right().atLeast(assignmentRank), assignmentRank});
    // A plain assignment works out its value first, and any other its element.
    const std::optional<Term> first = sign.empty() ? std::optional(pinned(right())) : std::nullopt;
    Key key = keyOf(target);
    if (!first && !key.word.constantText() && !key.word.soleVariable().value_or(Var()).isRegister()) {
      const Var held = block_.newRegister();
      block_.assign(held, key.word);
      key.word = quotedValueOf(held);
    }
    if (first) {
      writeElement(block_, variableOf(target), key, quotedValueOf(first->code.pieces[0].var()), true, Writes);
      return *first;
    }
    return undone({updateElement(block_, variableOf(target), key, [&](Var old) {
      return pinned({old + context_.syntax(" " + sign + " ") + right().atLeast(unaryRank)}).code.pieces[0].var();
    })});
  }

  // A branch that has steps must not be run unless it is chosen.
  Term compileChoice(const Node& node) {
    const bool isConditional = node.kind == Kind::Conditional;
    const Term condition = compile(node.operands[0]);
    const Var result = block_.newRegister();
    const auto give = [&](const Node* branch, const char* fixed) {
      return block_.apart([&] {
        if (branch == nullptr) return block_.assign(result, fixed);
        const std::size_t known = elements_.size();
        const Term term = compile(*branch);
        elements_.resize(known);
        block_.assign(result, inArithmetic(isConditional ? term.code : term.atLeast(unaryRank) + " != 0"));
      });
    };
    sh::List onZero = give(node.text == "&&" ? nullptr : &node.operands.back(), "0");
    sh::List otherwise = give(node.text == "||" ? nullptr : &node.operands[1], "1");
    block_.add(choice(inArithmetic(condition.code), "0", std::move(onZero), std::move(otherwise)), Reads | Writes);
    return {result};
  }

  Term compileBinary(const Node& node) {
    const int rank = rankOf(node.text);
    Term left = compile(node.operands[0]);
    const bool mustPin = takesSteps(node.operands[1]) && (writes(node.operands[0]) || writes(node.operands[1]));
    if (node.text == "," || mustPin || overwritesLeftSide(node)) left = pinned(left);
    Term right = compile(node.operands[1]);
    if (node.text == ",") return right;
    if (node.text == "**")
      return {block_.compute("__bash_power",
                             spaced({inQuotes(inArithmetic(left.code)), inQuotes(inArithmetic(right.code))}))};
    return {left.atLeast(rank) + context_.syntax(fmt::format(" {} ", node.text)) + right.atLeast(rank + 1), rank};
  }

  Term compile(const Node& node) {
    if (needsBranch(node)) return compileChoice(node);
    switch (node.kind) {
      case Kind::Number:
        if (node.value == std::numeric_limits<std::int64_t>::min())
          return {context_.syntax(fmt::format("({} - 1)", node.value + 1))};
        return {context_.syntax(std::to_string(node.value))};
      case Kind::Expansion: return {valueAt(node.text).code};
      case Kind::Based:
        return {block_.compute("__bash_arithmetic",
                               inQuotes(context_.text(fmt::format("{}#", node.value)) + valueAt(node.text).code),
                               MayFail)};
      case Kind::Variable: return {node.subscript ? element(node) : variableOf(node)};
      case Kind::Unary: {
        const Node& operand = node.operands[0];
        const Term term = compile(operand);
        return {context_.syntax(std::string(node.text)) +
                (operand.kind == Kind::Number || operand.kind == Kind::Variable ? term.code : "(" + term.code + ")")};
      }
      case Kind::Binary: return compileBinary(node);
      case Kind::Conditional: {
        Code code = compile(node.operands[0]).atLeast(conditionalRank + 1);
        code += " ? " + compile(node.operands[1]).atLeast(conditionalRank + 1);
        return {code + " : " + compile(node.operands[2]).atLeast(conditionalRank), conditionalRank};
      }
      default: return compileChange(node);
    }
  }

  Block& block_;
  Context& context_;
  bool endsOnError_;
  std::string text_;
  std::vector<Value> values_;
  std::optional<Node> tree_;
  std::vector<Check> checks_;
  using Element = std::pair<std::pair<std::string_view, std::string_view>, Var>;  // by its name and its subscript
  std::vector<Element> elements_;
  bool isNative_ = true;
  bool needsEvaluator_ = false;
};

// `isCommand`: what it assigns counts as set from here on.
Code lowerFormula(Block& block, std::span<const Letter> text, bool endsOnError, bool isCommand) {
  block.hasChanged = true;
  Formula formula(block, text, endsOnError);
  Code word = wordOfNumber(formula.lower());
  if (isCommand) formula.noteAssignments();
  return word;
}

}  // namespace

Code lowerArithmetic(Block& block, const Part& part) {
  const bool outer = std::exchange(block.hasChanged, false);
  Formula formula(block, lettersOf(as<Arithmetic>(part)->text), true);
  const std::string_view source = block.context.sources.text(part.range);
  const bool staysAsItIs = formula.isNative() && !block.hasChanged && source.starts_with("$((") &&
                           source.find('"') == std::string_view::npos &&
                           source.find_first_not_of("$() \t\n") != std::string_view::npos;
  Code code = formula.lower();
  block.hasChanged |= !staysAsItIs;
  if (!block.hasChanged) code = block.defer(sourceOf(part.range), block.absorb(code).effects, Block::Stands::Bare);
  block.hasChanged |= outer;
  return code;
}

Code lowerNumber(Block& block, std::span<const Letter> text, bool endsOnError) {
  return lowerFormula(block, text, endsOnError, !endsOnError);
}

bool answersByCase(const Context& context) {
  return context.inlines() && !context.facts.functions.contains("false") && !context.facts.runsUnseenCode;
}

void addCondition(Block& block, std::span<const Letter> text) {
  if (!answersByCase(block.context)) return block.run(spaced({"[", lowerNumber(block, text, false), "!= 0 ]"}));
  block.hasChanged = true;
  Formula formula(block, text, false);
  formula.needsGuard() ? formula.testGuarded() : addUnlessZero(block, wordOfNumber(formula.lower()));
  formula.noteAssignments();
}

void addEvaluation(Block& block, std::span<const Letter> text, bool endsOnError) {
  const Code value = lowerFormula(block, text, endsOnError, true);
  if (value.soleVariable()) return;
  if (!block.context.inlines()) return block.run(spaced({":", value}));
  const Code whole = block.resolve(value);
  block.add(choice(whole, "*", {}), whole.effects | Reads);
}

}  // namespace esh::bash
