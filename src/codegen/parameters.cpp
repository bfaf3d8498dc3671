// A path is read into a register that is unset when it is missing. The shell's own operator then works on that.

#include "codegen/parameters.hpp"

#include <fmt/core.h>

#include "codegen/calls.hpp"
#include "codegen/fast_paths.hpp"
#include "codegen/inspect.hpp"
#include "codegen/quote.hpp"
#include "codegen/stores.hpp"
#include "syntax/query.hpp"

namespace esh {
namespace {

using Operator = Parameter::Operator;

// Whether later work in the statement could change it.
bool isVolatile(const Block& block, const std::string& name) { return isName(name) && !block.isRegister(name); }

Effects effectsOfName(const Block& block, const std::string& name) {
  return name == "?" ? ReadsStatus : isVolatile(block, name) ? Reads : Pure;
}

// Adds steps that run only if the operator takes its word.
void whenTaken(Block& block, const Parameter& parameter, const std::string& name, const Block& taken,
               const Block* otherwise = nullptr) {
  const Code test =
      block.deferValue(fmt::format("${{{}{}+1}}", name, parameter.colon ? ":" : ""), effectsOfName(block, name));
  block.branch(test, parameter.op == Operator::Alternate ? "1" : "''", taken, otherwise);
}

Code withOperator(const Parameter& parameter, const std::string& name, const Code& operand) {
  return "${" + name + std::string(parameter.spelling) + operand + "}";
}

// ${name-word} and ${name+word}. The word keeps its place, since how it splits depends on how it is written.
Code lowerChoice(Block& block, const Parameter& parameter, std::string name, Setting setting) {
  Block taken = block.nested();
  const Code operand = lowerParts(taken, parameter.operand.parts, {setting.quoted, false});
  if (!taken.empty()) {
    if (isVolatile(block, name) && has(taken.effects(), Writes)) name = block.copy(name);
    whenTaken(block, parameter, name, taken);
  }
  const auto pin = [&parameter, name, operand](Block& into, const Fragment& /*fragment*/) {
    std::string tested = name;
    if (name == "?") tested = into.store(into.deferValue("$?", ReadsStatus));
    if (isVolatile(into, name)) tested = into.copy(name);
    Block word = into.nested();
    word.pin(operand);
    if (!word.empty()) whenTaken(into, parameter, tested, word);
    return withOperator(parameter, tested, operand);
  };
  return block.defer(withOperator(parameter, name, operand), effectsOfName(block, name), pin);
}

// ${name+"${a[@]}"}: each outcome is expanded ahead, to words.
Code lowerChoiceOfWords(Block& block, const Parameter& parameter, const std::string& name, Setting setting) {
  const std::string words = block.newRegister();
  Block taken = block.nested();
  Code fields;
  if (setting.quoted) fields = lowerQuoted(taken, parameter.operand.parts, true);
  for (const Part& part : setting.quoted ? std::span<Part>() : parameter.operand.parts) {
    const auto* text = std::get_if<Text>(&part.node);
    fields += text != nullptr && text->kind == Text::Kind::Plain ? escapeOperators(text->source)
                                                                 : lowerParts(taken, {&part, 1}, {false, true});
  }
  const Offset at = parameter.path.range.begin;
  taken.call(at, "__esh_snapshot " + words + " " + fields);

  Block otherwise = block.nested();
  const std::string value = parameter.op == Operator::Default ? expansionOf(name) : "";
  otherwise.call(at, "__esh_snapshot " + words + " " + (setting.quoted ? '"' + value + '"' : value),
                 effectsOfName(block, name));
  whenTaken(block, parameter, name, taken, &otherwise);
  return Code::wordsIn(words);
}

// Shells differ on whether they expand the pattern for an empty or unset value, so this one is asked.
void whenPatternIsExpanded(Block& block, const std::string& name, const Block& taken) {
  const std::string asked = block.store("0");
  block.run(fmt::format(R"sh(: "${{{}#$(({} = 1))}}")sh", name, asked), Reads);
  block.branch(expansionOf(asked), "1", taken);
}

// Operators that give one string. The word of = and ? is expanded only when needed.
Code lowerOperation(Block& block, const Part& part, std::string name, Setting setting) {
  const Parameter& parameter = *as<Parameter>(part);
  const bool lazy = parameter.op == Operator::Assign || parameter.op == Operator::Require;
  const bool trims = parameter.op == Operator::Trim;
  const bool conditional = lazy || (trims && runsCommands(block.program(), parameter.operand));
  if (!lazy && isVolatile(block, name) && callsFunctions(block.program(), parameter.operand)) name = block.copy(name);
  Block taken = block.nested();
  const Code operand =
      lowerParts(conditional ? taken : block, parameter.operand.parts, {setting.quoted && !trims, false});
  if (!taken.empty()) trims ? whenPatternIsExpanded(block, name, taken) : whenTaken(block, parameter, name, taken);
  const std::string prefix = parameter.prefix == Parameter::Prefix::Keys ? "!" : "";
  Code code = withOperator(parameter, prefix + name, operand);
  if (givesFields(parameter)) return code;
  const Effects effects = effectsOfName(block, name) | (lazy ? Writes : Pure);
  return setting.quoted || !resistsQuotes(part) ? block.deferValue(code, effects) : block.deferUnquoted(code, effects);
}

// The operand of ${path=word} or ${path?word}, as one argument.
Code operandValue(Block& block, const Parameter& parameter, Setting setting) {
  if (setting.quoted) return "\"" + lowerParts(block, parameter.operand.parts, {true, false}) + "\"";
  return lowerArgument(block, parameter.operand);
}

Code lowerAssigning(Block& block, const Parameter& parameter, Setting setting) {
  Place place = locate(block, parameter.path);
  place.pin(block);
  const std::string name = read(block, place, Lookup::Lenient).name;
  Block taken = block.nested();
  expectJsonType(taken, parameter.operand);
  const Code word = operandValue(taken, parameter, setting);
  const std::string typed = jsonType(taken, parameter.operand);
  taken.assign(name, word);
  write(taken, place, {quotedValueOf(name), typed}, Writes);
  whenTaken(block, parameter, name, taken);
  return expansionOf(name);
}

Code lowerRequired(Block& block, const Parameter& parameter, Setting setting) {
  const std::string name = read(block, parameter.path, Lookup::Lenient).name;
  Block taken = block.nested();
  Code complaint = quoteWord(parameter.colon ? "is empty or not set" : "is not set");
  if (!parameter.operand.parts.empty()) complaint = operandValue(taken, parameter, setting);
  const std::string label = quoteWord(std::string(block.program().sources.text(parameter.path.range)) + ": ");
  taken.call(parameter.path.range.begin, "__esh_fail " + label + complaint, Writes);
  whenTaken(block, parameter, name, taken);
  return block.deferValue(expansionOf(name), effectsOfName(block, name));
}

Code lowerSpread(Block& block, const Parameter& parameter, Setting setting) {
  const Offset at = parameter.path.range.begin;
  const Operand operand = readSpreadOperand(block, parameter.path);
  const std::string words = block.newRegister();
  const bool joinsByIfs = endsIn(parameter.path, Step::Kind::Join);
  const bool makesFields = setting.makesFields && !(joinsByIfs && setting.quoted);
  const std::string quote = makesFields && !setting.quoted ? "''" : "'\"'";
  const std::string list = parameter.prefix == Parameter::Prefix::Keys
                               ? fmt::format("__esh_keys {} {} {}", words, operand.name, quote)
                               : fmt::format("__esh_values {} {} {}", words, operand.name, quote);
  const bool quotedValues = parameter.prefix == Parameter::Prefix::None && (setting.quoted || !makesFields);
  if (!quotedValues || !spreadInline(block, at, words, operand, list)) block.call(at, list);

  Code result;
  if (makesFields) {
    result = block.defer(Code::wordsIn(words), setting.quoted ? ReadsCells : ReadsCells | Reads,
                         [words, at](Block& into, const Fragment& fragment) {
                           into.call(at, "__esh_snapshot " + words + " " + fragment.code);
                           return fragment.code;
                         });
  } else {
    block.call(
        at, (joinsByIfs ? "__esh_join_by_ifs " + words + " " : "__esh_join " + words + " ' ' ") + Code::wordsIn(words));
    result = expansionOf(words);
  }
  release(block, operand);
  return result;
}

Code lowerLength(Block& block, const Path& path) {
  const bool ofCollection = isSpread(path);
  const Operand operand = ofCollection ? readSpreadOperand(block, path) : read(block, path, Lookup::Strict);
  return expansionOf(measure(block, path.range.begin, operand, ofCollection));
}

}  // namespace

Operand readSpreadOperand(Block& block, const Path& path) {
  Path collection = path;
  collection.steps = path.steps.first(path.steps.size() - 1);
  Operand operand = readSubject(block, collection, Lookup::Lenient, &path);
  noteOpened(block, operand);
  return operand;
}

Code lowerParameter(Block& block, const Part& part, Setting setting) {
  const Parameter& parameter = *as<Parameter>(part);
  const Path& path = parameter.path;
  const bool extended = isExtension(path);
  const bool chooses = parameter.op == Operator::Default || parameter.op == Operator::Alternate;
  if (parameter.prefix == Parameter::Prefix::Address) return block.context().shellName(path.name);
  if (!hasExtension(part) && !(chooses && parameter.prefix == Parameter::Prefix::None && path.steps.empty())) {
    return lowerPlain(block, part, setting);
  }
  if (extended && parameter.prefix == Parameter::Prefix::Length) return lowerLength(block, path);
  if (extended && isSpread(path)) return lowerSpread(block, parameter, setting);
  if (extended && parameter.op == Operator::Assign) return lowerAssigning(block, parameter, setting);
  if (extended && parameter.op == Operator::Require) return lowerRequired(block, parameter, setting);

  const Reading reading(chooses ? Lookup::Lenient : Lookup::Strict,
                        chooses && !parameter.colon ? Need::Presence : Need::Text);
  const std::string name = extended ? read(block, path, reading).name : block.context().splicer.text(path.range);
  if (parameter.op == Operator::None) return block.deferValue(expansionOf(name), effectsOfName(block, name));
  if (!chooses) return lowerOperation(block, part, name, setting);
  if (setting.makesFields && hasSpread(parameter.operand.parts))
    return lowerChoiceOfWords(block, parameter, name, setting);
  return lowerChoice(block, parameter, name, setting);
}

}  // namespace esh
