#include "bash/parameters.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "bash/arithmetic.hpp"
#include "bash/patterns.hpp"
#include "bash/short_text.hpp"
#include "bash/specials.hpp"
#include "bash/variables.hpp"
#include "syntax/query.hpp"

namespace esh::bash {
namespace {

using Operator = Parameter::Operator;
using Prefix = Parameter::Prefix;

// A function of the runtime that makes one value of another, and the rest of its arguments.
struct Operation {
  std::string_view function;
  std::vector<Code> arguments{};
};

class ParameterLowerer {
 public:
  ParameterLowerer(Block& block, const Part& part, Place place)
      : block_(block),
        context_(block.context),
        part_(part),
        node_(*as<Parameter>(part)),
        name_(node_.path.name),
        place_(place) {}

  Expanded lower() {
    const bool outer = std::exchange(block_.hasChanged, false);
    Expanded expanded = lowerAny();
    block_.hasChanged |= outer;
    return expanded;
  }

 private:
  [[nodiscard]] bool isArguments() const { return name_.text == "@" || name_.text == "*"; }
  [[nodiscard]] bool isWhole() const { return isSpread(node_.path) || isArguments(); }
  [[nodiscard]] bool isStar() const {
    return (endsIn(node_.path, Step::Kind::Join) && !isIndirect()) || name_.text == "*" || node_.spelling == "*";
  }
  [[nodiscard]] bool isIndirect() const {
    return node_.prefix == Prefix::Keys && node_.op != Operator::Names &&
           (!isSpread(node_.path) || node_.op != Operator::None);
  }
  [[nodiscard]] bool usesOperandAsItIs() const {
    return node_.op == Operator::Default || node_.op == Operator::Alternate;
  }
  [[nodiscard]] bool isTest() const {
    return node_.op == Operator::Default || node_.op == Operator::Assign || node_.op == Operator::Require ||
           node_.op == Operator::Alternate;
  }
  [[nodiscard]] const Word* subscript() const {
    return endsIn(node_.path, Step::Kind::Key) ? &node_.path.steps[0].key : nullptr;
  }
  [[nodiscard]] std::string written() const { return std::string(context_.sources.text(node_.path.range)); }

  Expanded lowerAny() {
    const bool isBad = node_.op == Operator::Foreign ||
                       (node_.prefix == Prefix::Length && node_.op != Operator::None) ||
                       (node_.op == Operator::Names && node_.prefix != Prefix::Keys);
    if (isBad) {
      block_.hasChanged = true;
      block_.run(spaced({runtime("__bash_fail"),
                         context_.text(fmt::format("{}: bad substitution", context_.sources.text(part_.range)))}));
      return {};
    }
    if (node_.prefix == Prefix::Length) return {lowerLength()};
    if (node_.op == Operator::Names) return present(block_.compute("__bash_names", Var{name_.text}, Forks));
    if (isOneOf(node_.spelling, {"@a", "@A"})) return describe();
    if (isArguments() && node_.prefix == Prefix::None && isNativeList()) {
      block_.hasChanged = name_.text == "@" && !place_.makesFields;
      return {block_.hasChanged ? "$*" : nativeText()};
    }
    const bool mayBeList = isIndirect() && place_.makesFields;
    if ((isWhole() && !isIndirect()) || mayBeList) return lowerList();
    if (usesOperandAsItIs() && place_.makesFields && hasOwnList(node_.operand))
      return testWithLists(subjectAsList(loadScalar(true)), true);
    return {lowerScalar()};
  }

  // Whether the word has a list that the shell's own ${x-word} would not part rightly.
  [[nodiscard]] bool hasOwnList(const Word& word) const {
    const Part* lone = loneExpansion(word);
    const bool isPlainArguments = lone != nullptr && isOneOf(context_.sources.text(lone->range), {"$@", "${@}"});
    return givesList(word.parts) && !isPlainArguments;
  }

  // dash joins $@ by IFS where there are no fields, and bash by spaces.
  [[nodiscard]] bool isNativeList() const {
    return node_.op == Operator::None && (place_.makesFields || name_.text == "*" || !context_.facts.changesIfs);
  }

  [[nodiscard]] Code nativeText() const { return sourceOf(part_.range); }

  Expanded describe() {
    const Code name = isIndirect() ? reference() : isName(name_.text) ? nameArgument(block_, name_) : "''";
    const bool isOfAll = isSpread(node_.path) && !isIndirect();
    const Var text = block_.compute(
        "__bash_describe",
        spaced({name, isOfAll && node_.spelling == "@A" ? "all" : syntaxOf(node_.spelling.substr(1))}), Forks);
    if (!isOfAll || node_.spelling == "@A") return {valueOf(text)};
    const Var list = loadList();
    return present(block_.compute(
        "__bash_map", spaced({runtime("__bash_replace"), "'/#p' '*'", quotedValueOf(text), wordsOf(list)})));
  }

  // Scalars

  // Only the innermost of FUNCNAME and BASH_SOURCE can be known without a list of the calls.
  std::optional<Var> knownCall() {
    const bool isFirst = node_.path.steps.empty() || (subscript() != nullptr && bareText(*subscript()) == "0");
    if (!isFirst || context_.where.inTrap) return std::nullopt;
    block_.hasChanged |= isOneOf(name_.text, {"BASH_SOURCE", "FUNCNAME"});
    context_.usesOwnFile |= name_.text == "BASH_SOURCE";
    if (name_.text == "BASH_SOURCE") return context_.nameOf(*context_.where.file);
    if (name_.text != "FUNCNAME" || context_.where.function == nullptr) return std::nullopt;
    const Var held = block_.newRegister();
    block_.assign(held, esh::textOf(context_.where.function->function->name.text));
    return held;
  }

  // The variable that has the value of the path, and is unset if that is.
  Var loadPath(bool mayBeUnset, bool needsValue = true) {
    if (const std::optional<Var> known = knownCall()) return *known;
    if (const Word* key = subscript()) {
      const Code array = nameArgument(block_, name_);
      const bool isPlain = bareText(*key) == "0" && !context_.facts.isIndirect(name_.text);
      block_.hasChanged = true;
      if (isPlain) return array.pieces[0].var();
      const Key lowered = lowerSubscript(block_, name_.text, *key);
      key_ = lowered.word;
      if (node_.op == Operator::Assign) key_ = block_.settle(key_);
      // The runtime evaluates a subscript that comes as text.
      const std::string text = key_.constantText() ? *key_.constantText() : textAround(key->parts, "");
      const bool mayAssign = text.find('=') != std::string::npos || text.find("++") != std::string::npos ||
                             text.find("--") != std::string::npos;
      hasOnlyExistence_ = !needsValue;
      const Reading reading = !mayBeUnset               ? Reading::Bound
                              : hasOnlyExistence_       ? Reading::Existence
                              : isTest() && node_.colon ? Reading::Lenient
                                                        : Reading::Presence;
      return readElement(block_, array.pieces[0].var(), {key_, lowered.isInteger, lowered.isLinked}, reading,
                         Reads | MayFail | (mayAssign ? Writes : Pure));
    }
    if (!isName(name_.text) || !context_.facts.isIndirect(name_.text)) return readable(block_, name_);
    return block_.compute(mayBeUnset ? "__bash_dereference" : "__bash_read_through", Var{name_.text});
  }

  // What ${!x} looks up.
  Code reference() {
    if (isSpread(node_.path))
      return quotedValueOf(block_.compute(
          "__bash_join", spaced({"@", wordsOf(block_.compute("__bash_values", nameArgument(block_, name_)))})));
    if (subscript() == nullptr && context_.facts.isIndirect(name_.text))
      return quotedValueOf(block_.compute("__bash_referent", Var{name_.text}));
    const Var holder = name_.text == "#" || isArguments() ? Var{name_.text, Var::Special} : loadPath(false);
    // An array without an element 0 names nothing, which is no error.
    const Code value =
        context_.facts.arrays.names.contains(holder.name) ? inBraces(holder + "-__va_") : valueOf(holder);
    return inQuotes(block_.defer(value, holder.kind == Var::Script ? Reads : Pure, Block::Stands::InQuotes));
  }

  Var loadScalar(bool mayBeUnset) {
    if (!isIndirect()) return loadPath(mayBeUnset);
    block_.hasChanged = true;
    key_ = block_.settle(reference());
    return block_.compute(mayBeUnset ? "__bash_dereference" : "__bash_read_through", spaced({key_, "\"$@\""}),
                          Reads | MayFail);
  }

  Code deferred(const Code& code, Var variable, Effects more = Pure) {
    const bool isPinnable =
        place_.isQuoted || !place_.makesFields || node_.operand.parts.empty() || node_.op == Operator::Trim;
    const Effects effects = more | (variable.kind == Var::Script    ? Reads
                                    : variable == lastStatus        ? ReadsStatus
                                    : variable.kind == Var::Runtime ? Reads
                                                                    : Pure);
    Code chosen = block_.absorb(code);
    // Text that has not changed may hold command substitutions that have, which the printer puts in.
    // The printer sees to it that $name does not run into what follows.
    if (!block_.hasChanged && context_.sources.text(part_.range).ends_with('}')) chosen.pieces = nativeText().pieces;
    return block_.defer(chosen, effects,
                        !isPinnable       ? Block::Stands::Fixed
                        : place_.isQuoted ? Block::Stands::InQuotes
                                          : Block::Stands::Bare);
  }

  Code argumentOf(Var variable) {
    if (variable == lastStatus) return inQuotes(block_.status());
    return inQuotes(
        block_.defer(valueOf(variable), variable.kind == Var::Script ? Reads : Pure, Block::Stands::InQuotes));
  }

  // bash ends with status 1 where dash would with 2. This covers what comes from outside the script.
  void checkBound(Var variable) {
    const Facts& facts = context_.facts;
    const bool isArgument = variable.kind == Var::Special && decimalInteger(variable.name) && variable.name != "0" &&
                            context_.where.function == nullptr;
    const bool isForeign = variable.kind == Var::Script && !facts.assigned.names.contains(variable.name) &&
                           findSpecial(variable.name) == nullptr && !hasHole(variable.name) &&
                           !isOneOf(variable.name, {"PATH", "PWD", "HOME", "IFS", "PPID", "OPTIND"});
    if (!facts.mayTurnOn("nounset") || (!isArgument && !isForeign) || context_.isSet(variable.name)) return;
    const Code check = spaced(
        {runtime("__bash_unbound"), context_.text(std::string(isArgument ? "$" : "") + std::string(variable.name))});
    const bool wasChanged = block_.hasChanged;
    block_.add(choice(oneIfSet(variable), "''", sh::listOf(sh::simple(check))), MayFail);
    block_.hasChanged = wasChanged;
  }

  // What is not set has no empty text for a pattern to match, or to quote.
  [[nodiscard]] bool mindsUnset() const {
    if (node_.op != Operator::Replace) return node_.op == Operator::Transform;
    const std::string pattern = textAround(node_.operand.parts, "*");
    return pattern.empty() ? isOneOf(node_.spelling, {"/#", "/%"}) : pattern.find_first_of("*?!@+") == 0;
  }

  // bash does not expand them for a variable that is not set.
  [[nodiscard]] bool operandsMayAct() const {
    const std::string_view text = context_.sources.text({node_.path.range.end, part_.range.end});
    return node_.op == Operator::Replace && !context_.facts.mayTurnOn("nounset") &&
           std::ranges::any_of(std::array{"$(", "`", "++", "--", "="},
                               [&](const char* sign) { return text.find(sign) != std::string_view::npos; }) &&
           text.find_first_of("$`") != std::string_view::npos;
  }

  Code lowerScalar() {
    if (name_.text == "?" && node_.op == Operator::None && node_.prefix == Prefix::None) return block_.status();
    if (node_.op == Operator::Alternate && !node_.colon && !isIndirect()) return testScalar(loadPath(true, false));
    const Var variable = loadScalar(isTest() || mindsUnset() || operandsMayAct());
    if (isTest()) return testScalar(variable);
    checkBound(variable);
    if (node_.op == Operator::None) return deferred(valueOf(variable), variable);
    if (node_.op == Operator::Trim && fitOf(context_, lettersOf(node_.operand), node_.spelling) == Fit::Native)
      return deferred(inBraces(variable + syntaxOf(node_.spelling) + lowerNativePattern(block_, node_.operand)),
                      variable);
    if (const auto part = node_.op == Operator::Substring ? cutInPlace(block_, variable, node_) : std::nullopt)
      return valueOf(*part);
    Var result;
    const auto operate = [&] {
      Code arguments = argumentOf(variable);
      const Operation operation = lowerOperation();
      for (const Code& argument : operation.arguments) arguments.addWord(argument);
      result = block_.compute(operation.function, arguments, Reads | MayFail);
    };
    const bool mayBeUnset = !context_.isSet(variable.name);
    if (mayBeUnset && operandsMayAct()) {
      block_.add(choice(oneIfSet(variable), "1", block_.apart(operate)), Reads);
    } else {
      operate();
    }
    return (mindsUnset() || operandsMayAct()) && mayBeUnset ? inBraces(variable + "+" + valueOf(result))
                                                            : valueOf(result);
  }

  Code lowerLength() {
    if (isArguments()) {
      block_.hasChanged = true;
      return valueOf({"#", Var::Special});
    }
    if (isSpread(node_.path)) return valueOf(countElements(block_, readable(block_, name_)));
    // `set -u` passes over the length of a missing element.
    const bool mayBeUnset = subscript() != nullptr && context_.facts.mayTurnOn("nounset");
    Var variable = loadPath(mayBeUnset);
    if (mayBeUnset) {
      const Code value = inQuotes(valueOrNothing(variable));
      if (!variable.isRegister()) variable = block_.newRegister();
      block_.assign(variable, value);
    }
    if (context_.facts.integers.contains(variable.name) || isOneOf(variable.name, {"#", "?", "$", "-", "!"}))
      return deferred(inBraces(Code("#") + variable), variable);
    const std::optional<Var> length = measureInPlace(block_, variable);
    return valueOf(length ? *length : block_.compute("__bash_length", argumentOf(variable)));
  }

  // Empty when the operand is to be used, but for ${x+word}, where it is the other way round.
  [[nodiscard]] Code presenceOf(Var variable) const {
    return inBraces(variable + (node_.colon || hasOnlyExistence_ ? ":+1" : "+1"));
  }

  Code testScalar(Var variable) {
    const bool assignsOddly =
        node_.op == Operator::Assign && (variable.kind != Var::Script || !isPlainTarget(context_, name_.text));
    if (node_.op == Operator::Require || assignsOddly) {
      block_.hasChanged = true;
      sh::List steps = block_.apart([&] { assignsOddly ? assignDefault(variable) : failAsMissing(); });
      block_.add(choice(presenceOf(variable), "''", std::move(steps)), Reads | MayFail);
      return deferred(valueOf(variable), variable);
    }
    Code operand;
    const Place inside{place_.isQuoted, place_.makesFields && usesOperandAsItIs()};
    sh::List steps = block_.apart([&] { operand = block_.absorb(lowerParts(block_, node_.operand.parts, inside)); });
    if (!steps.empty())
      block_.add(choice(presenceOf(variable), node_.op == Operator::Alternate ? "1" : "''", std::move(steps)), Reads);
    return deferred(inBraces(variable + syntaxOf(hasOnlyExistence_ ? ":+" : node_.spelling) + operand), variable,
                    node_.op == Operator::Assign ? Writes : Pure);
  }

  // The operand as one quoted word.
  Code operandArgument() {
    if (!place_.isQuoted) return lowerArgument(block_, node_.operand);
    return operandInQuotes(false);
  }

  Code operandInQuotes(bool makesFields) {
    const Part quotes{part_.range, context_.arena.make(DoubleQuoted{node_.operand.parts})};
    return lowerParts(block_, {&quotes, 1}, {false, makesFields});
  }

  void failAsMissing() {
    const Code message = node_.operand.parts.empty()
                             ? esh::textOf(node_.colon ? "parameter null or not set" : "parameter not set")
                             : lowerArgument(block_, node_.operand);
    block_.run(spaced({runtime("__bash_fail"), context_.text(written() + ": ") + message}));
  }

  void assignDefault(Var result) {
    const Var value = block_.newRegister();
    block_.assign(value, operandArgument());
    if (isIndirect()) {
      block_.run(spaced({runtime("__bash_set"), key_, quotedValueOf(value)}), Writes);
    } else if (subscript() != nullptr) {
      block_.run(spaced({runtime("__bash_put"), Var{name_.text}, key_.empty() ? "0" : key_, quotedValueOf(value)}),
                 Writes);
    } else {
      store(block_, name_.text, quotedValueOf(value), false);
    }
    if (result.isRegister()) block_.assign(result, valueOf(value));
  }

  Operation lowerReplacement() {
    const Letters old = lettersOf(node_.operand);
    const Letters replacement = node_.second != nullptr ? lettersOf(*node_.second) : Letters();
    const auto isOpen = [&](const Letter& one) {
      return one.expansion != nullptr && !one.isQuoted && !context_.facts.isInteger(*one.expansion);
    };
    const bool isPattern = hasWildcard(old) || std::ranges::any_of(old, isOpen);
    const bool isTemplate =
        std::ranges::any_of(replacement, [&](const Letter& one) { return one.isBare("&") || isOpen(one); });
    Operation operation{
        "__bash_replace",
        {context_.text(std::string(node_.spelling) + (isPattern ? "p" : "") + (isTemplate ? "&" : ""))}};
    operation.arguments.push_back(lowerArgument(block_, old, isPattern ? Escaping::Pattern : Escaping::None));
    operation.arguments.push_back(lowerArgument(block_, replacement, isTemplate ? Escaping::Template : Escaping::None));
    return operation;
  }

  std::vector<Code> lowerBounds() {
    std::vector<Code> bounds{lowerNumber(block_, lettersOf(node_.operand))};
    if (node_.second != nullptr) bounds.push_back(lowerNumber(block_, lettersOf(*node_.second)));
    return bounds;
  }

  Operation lowerOperation() {
    const Code spelling = esh::textOf(node_.spelling);
    if (node_.op == Operator::Replace) return lowerReplacement();
    if (node_.op == Operator::Substring) return {"__bash_substring", lowerBounds()};
    if (node_.op == Operator::Trim)
      return {"__bash_trim", {spelling, lowerArgument(block_, node_.operand, Escaping::Pattern)}};
    if (node_.op == Operator::Recase && node_.operand.parts.empty()) return {"__bash_change_case", {spelling}};
    if (node_.op == Operator::Recase) {
      context_.roots.insert("__bash_match");
      return {"__bash_change_case", {spelling, lowerArgument(block_, node_.operand, Escaping::Pattern)}};
    }
    const char letter = node_.spelling[1];
    if (letter == 'E') return {"__bash_expand_escapes"};
    if (letter == 'U' || letter == 'u' || letter == 'L')
      return {"__bash_change_case", {letter == 'U' ? "^^" : letter == 'u' ? "^" : ",,"}};
    const bool quotes = letter == 'Q' || ((letter == 'K' || letter == 'k') && !isSpread(node_.path));
    if (!quotes)
      context_.refuse(part_.range, fmt::format("the operator {} cannot be translated", node_.spelling),
                      "build the text yourself, as with printf");
    return {"__bash_quote", {"single"}};
  }

  // Lists

  Var loadList() {
    if (isIndirect()) key_ = block_.settle(reference());
    if (isIndirect())
      return block_.compute(isTest() ? "__bash_indirect" : "__bash_indirect_words", spaced({key_, "\"$@\""}),
                            Reads | MayFail);
    if (isArguments()) return block_.compute("__bash_slice_arguments", "\"$#\" 1", Pure);
    return block_.compute(node_.prefix == Prefix::Keys ? "__bash_keys" : "__bash_values", nameArgument(block_, name_));
  }

  Var sliceList() {
    const Code subject = isArguments() ? Code("\"$#\"") : nameArgument(block_, name_);
    Code arguments = subject;
    for (const Code& bound : lowerBounds()) arguments.addWord(bound);
    return block_.compute(isArguments() ? "__bash_slice_arguments" : "__bash_slice", arguments, Reads | MayFail);
  }

  Expanded lowerList() {
    if (node_.op == Operator::Substring && node_.prefix == Prefix::None) return present(sliceList());
    const Var list = loadList();
    if (node_.op == Operator::None) return present(list);
    if (isTest()) return testWithLists(list, false);
    Operation operation = lowerOperation();
    operation.arguments.resize(3, esh::textOf(""));
    Code arguments = runtime(operation.function);
    for (const Code& argument : operation.arguments) arguments.addWord(argument);
    const bool slices = node_.op == Operator::Substring;
    return present(block_.compute(slices ? "__bash_slice_any" : "__bash_map",
                                  spaced({arguments,
                                          slices && !isIndirect() ? "1"
                                          : slices                ? "\"$__t_is_list\""
                                                                  : Code(),
                                          wordsOf(list)}),
                                  Reads | MayFail));
  }

  Var subjectAsList(Var variable) {
    return block_.compute("__bash_hold", inBraces(variable + "+" + quotedValueOf(variable)));
  }

  // A list as its place needs it: whole, joined, or ready to be split.
  Expanded present(Var list) {
    const bool mayHaveNoIfs = context_.facts.changesIfs;
    if (place_.makesFields && place_.isQuoted && !isStar()) return {{}, list};
    if (place_.makesFields && !place_.isQuoted && mayHaveNoIfs && node_.spelling != "*") {
      const bool isJoined = isStar() && node_.prefix == Prefix::Keys;
      return {{}, block_.compute("__bash_unquote", spaced({isJoined ? "@" : "'*'", wordsOf(list)}))};
    }
    return {valueOf(block_.compute("__bash_join", spaced({isStar() ? "'*'" : "@", wordsOf(list)})))};
  }

  // The text of an operand is split as a value is, and not as the words of a command are.
  Code splitByIfs(const Code& operand) {
    if (!place_.makesFields || !context_.facts.changesIfs) return operand;
    const Code whole = block_.absorb(operand);
    return whole.needsEval() ? whole : inBraces(runtime("__bash_pid") + "+" + whole);
  }

  // Both ways give a list that is final: split where it was not quoted.
  Expanded testWithLists(Var list, bool isScalar) {
    const Var result = block_.newRegister();
    const auto hold = [&](const Code& words) { block_.run(spaced({runtime("__bash_hold"), result, words})); };
    const auto give = [&](const Code& words) { place_.makesFields ? hold(words) : block_.assign(result, words); };
    const Var presence =
        node_.colon ? block_.compute("__bash_join", spaced({isStar() && place_.isQuoted ? "'*'" : "@", wordsOf(list)}))
                    : list;
    const auto useOperand = [&] {
      if (node_.op == Operator::Assign && isIndirect()) {
        const Var value = block_.newRegister();
        assignDefault(value);
        return give(place_.isQuoted ? quotedValueOf(value) : valueOf(value));
      }
      if (!usesOperandAsItIs()) return failAsMissing();
      if (!place_.isQuoted) return give(splitByIfs(lowerParts(block_, node_.operand.parts, place_)));
      give(operandInQuotes(place_.makesFields));
    };
    const auto useSubject = [&] {
      const Expanded subject = present(list);
      give(!subject.list.empty() ? wordsOf(subject.list) : place_.isQuoted ? inQuotes(subject.code) : subject.code);
    };
    // In quotes, a scalar that gives way still leaves an empty word.
    const auto useNothing = [&] { give(place_.isQuoted && (isScalar || isStar() || isIndirect()) ? "''" : Code()); };
    const bool isAlternate = node_.op == Operator::Alternate;
    sh::List absent = isAlternate ? block_.apart(useNothing) : block_.apart(useOperand);
    sh::List there = isAlternate ? block_.apart(useOperand) : block_.apart(useSubject);
    block_.add(choice(valueOf(presence), "''", std::move(absent), std::move(there)), Reads);
    return place_.makesFields ? Expanded{{}, result} : Expanded{valueOf(result)};
  }

  Block& block_;
  Context& context_;
  const Part& part_;
  const Parameter& node_;
  const Name& name_;
  Place place_;
  Code key_;                       // the subscript or the reference, for ${x=word} to use again
  bool hasOnlyExistence_ = false;  // of the element has been read, and not its value
};

}  // namespace

Expanded lowerParameter(Block& block, const Part& part, Place place) {
  return ParameterLowerer(block, part, place).lower();
}

}  // namespace esh::bash
