#include "lower/parameters.hpp"

#include "lower/calls.hpp"
#include "lower/edits.hpp"
#include "lower/effects.hpp"
#include "lower/stores.hpp"
#include "syntax/extensions.hpp"
#include "syntax/query.hpp"

namespace esh {
namespace {

using ir::Lookup;
using ir::Service;
using Operator = Parameter::Operator;

// Whether later work in the statement could change it.
bool isVolatile(Var var) { return var.kind != Var::Special && !var.isRegister(); }

Effects effectsOfName(Var var) { return var == lastStatus ? ReadsStatus : isVolatile(var) ? Reads : Pure; }

// Adds steps that run only if the operator takes its word.
void whenTaken(Block& block, const Parameter& parameter, Var var, Block& taken, Block* otherwise = nullptr) {
  const Code test = block.deferValue(inBraces(var + (parameter.colon ? ":+1" : "+1")), effectsOfName(var));
  block.branch(test, parameter.op == Operator::Alternate ? "1" : "''", taken, otherwise);
}

Code withOperator(const Parameter& parameter, const Code& name, const Code& operand) {
  return inBraces(name + syntaxOf(parameter.spelling) + operand);
}

// ${name-word} and ${name+word}. The word keeps its place, since how it splits depends on how it is written.
Code lowerChoice(Block& block, const Parameter& parameter, Var var, Setting setting) {
  Block taken = block.nested();
  const Code operand = lowerParts(taken, parameter.operand.parts, {setting.quoted, false});
  if (!taken.empty()) {
    if (isVolatile(var) && has(taken.effects(), Writes)) var = block.copy(var);
    whenTaken(block, parameter, var, taken);
  }
  const auto pin = [&parameter, var, operand](Block& into, const Code& /*code*/, Effects /*effects*/) {
    Var tested = var;
    if (var == lastStatus) tested = into.store(into.deferValue(valueOf(lastStatus), ReadsStatus));
    if (isVolatile(var)) tested = into.copy(var);
    Block word = into.nested();
    word.pin(operand);
    if (!word.empty()) whenTaken(into, parameter, tested, word);
    return withOperator(parameter, tested, operand);
  };
  return block.defer(withOperator(parameter, var, operand), effectsOfName(var), pin);
}

// The unquoted text of ${x+word}, as command words: its blanks separate, and its operators are text.
Code asCommandWords(std::string_view text) {
  Code code;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const std::string_view character = text.substr(at, 1);
    const bool isOperator = character.find_first_of(";&|<>()#") == 0;
    code += isOperator ? textOf(character) : character == "\n" ? " " : syntaxOf(character);
  }
  return code;
}

// ${name+"${a[@]}"}: each outcome is expanded ahead, to words.
Code lowerChoiceOfWords(Block& block, const Parameter& parameter, Var var, Setting setting) {
  const Var words = block.newRegister();
  Block taken = block.nested();
  Code fields;
  if (setting.quoted) fields = lowerQuoted(taken, parameter.operand.parts, true);
  for (const Part& part : setting.quoted ? std::span<Part>() : parameter.operand.parts) {
    const auto* text = std::get_if<Text>(&part.node);
    fields += text != nullptr && text->kind == Text::Kind::Plain ? asCommandWords(text->source)
                                                                 : lowerParts(taken, {&part, 1}, {false, true});
  }
  const Offset at = parameter.path.range.begin;
  taken.request(at, Service::Snapshot, spaced({words, fields}));

  Block otherwise = block.nested();
  Code value = parameter.op == Operator::Default ? valueOf(var) : Code();
  value.effects = effectsOfName(var);
  otherwise.request(at, Service::Snapshot, spaced({words, setting.quoted ? inQuotes(value) : value}));
  whenTaken(block, parameter, var, taken, &otherwise);
  return early(valueOf(words));
}

// Shells differ on whether they expand the pattern for an empty or unset value, so this one is asked.
void whenPatternIsExpanded(Block& block, Var var, Block& taken) {
  const Var asked = block.store(numberOf(0));
  block.add({ir::Run{spaced({":", inQuotes(inBraces(var + "#" + inArithmetic(asked + " = 1")))})}, 0, Reads});
  block.branch(valueOf(asked), "1", taken);
}

// Operators that give one string. The word of = and ? is expanded only when needed.
Code lowerOperation(Block& block, const Part& part, Var var, Setting setting) {
  const Parameter& parameter = *as<Parameter>(part);
  const bool lazy = parameter.op == Operator::Assign || parameter.op == Operator::Require;
  const bool trims = parameter.op == Operator::Trim;
  const bool conditional = lazy || (trims && runsCommands(parameter.operand));
  if (!lazy && isVolatile(var) && callsFunctions(parameter.operand)) var = block.copy(var);
  Block taken = block.nested();
  const Code operand =
      lowerParts(conditional ? taken : block, parameter.operand.parts, {setting.quoted && !trims, false});
  if (!taken.empty()) trims ? whenPatternIsExpanded(block, var, taken) : whenTaken(block, parameter, var, taken);
  Code code = withOperator(parameter, parameter.prefix == Parameter::Prefix::Keys ? Code("!") + var : var, operand);
  if (givesFields(parameter)) return code;
  const Effects effects = effectsOfName(var) | (lazy ? Writes : Pure);
  return setting.quoted || !resistsQuotes(part) ? block.deferValue(code, effects) : block.deferUnquoted(code, effects);
}

// The operand of ${path=word} or ${path?word}, as one argument.
Code operandValue(Block& block, const Parameter& parameter, Setting setting) {
  return setting.quoted ? inQuotes(lowerParts(block, parameter.operand.parts, {true, false}))
                        : lowerArgument(block, parameter.operand);
}

Code lowerAssigning(Block& block, const Parameter& parameter, Setting setting) {
  const Place place = locate(block, parameter.path);
  place.pin(block);
  const Var value = read(block, place, {Lookup::Lenient}).var;
  Block taken = block.nested();
  const Code word = operandValue(taken, parameter, setting);
  const Code typed = jsonType(taken, parameter.operand);
  taken.assign(value, word);
  write(taken, place, {quotedValueOf(value), typed}, Writes);
  whenTaken(block, parameter, value, taken);
  return valueOf(value);
}

Code lowerRequired(Block& block, const Parameter& parameter, Setting setting) {
  const Var value = read(block, parameter.path, {Lookup::Lenient}).var;
  Block taken = block.nested();
  Code complaint = textOf(parameter.colon ? "is empty or not set" : "is not set");
  if (!parameter.operand.parts.empty()) complaint = operandValue(taken, parameter, setting);
  // The place in the message names any other path.
  const bool isBareCall = parameter.path.steps.empty() && parameter.path.library == nullptr;
  const Code label = block.context().keptText(std::string(block.context().source(parameter.path.range)) + ": ");
  taken.request(parameter.path.range.begin, Service::Fail, isBareCall ? label + complaint : complaint, Writes);
  whenTaken(block, parameter, value, taken);
  return block.deferValue(valueOf(value), effectsOfName(value));
}

Path withoutLastStep(Path path) {
  path.steps = path.steps.first(path.steps.size() - 1);
  return path;
}

// Whether it is name[from:to][@] of an array, and nothing needs the slice itself.
bool spreadsPartOfArray(const Facts& facts, const Parameter& parameter) {
  const Path& path = parameter.path;
  if (parameter.prefix != Parameter::Prefix::None || path.root != Path::Root::Variable || isEnvironment(path) ||
      path.steps.size() != 2 || path.steps[0].kind != Step::Kind::Slice)
    return false;
  return facts.shapes.at(path.range.begin).kind == Array &&
         !facts.lifetimes.keptElements.contains(facts.nodeAt(path.steps[0].range.begin));
}

ir::Spread planSpread(Block& block, const Parameter& parameter) {
  if (!spreadsPartOfArray(block.facts(), parameter))
    return {{}, readSpreadOperand(block, parameter.path), parameter.prefix == Parameter::Prefix::Keys};
  const Place place = locate(block, withoutLastStep(parameter.path));
  block.evaluate(place.steps[0].key + place.steps[0].end);
  return {.target = {}, .of = place.root, .part = place.steps[0]};
}

Code lowerSpread(Block& block, const Parameter& parameter, Setting setting) {
  const Offset at = parameter.path.range.begin;
  ir::Spread spread = planSpread(block, parameter);
  const Var words = spread.target = block.newRegister();
  const bool joinsByIfs = endsIn(parameter.path, Step::Kind::Join);
  const bool makesFields = setting.makesFields && !(joinsByIfs && setting.quoted);
  spread.isQuoted = !makesFields || setting.quoted;
  block.add({spread, at});

  Code result = valueOf(words);
  if (makesFields) {
    const auto snapshot = [words, at](Block& into, const Code& code, Effects /*effects*/) {
      into.request(at, Service::Snapshot, spaced({words, code}));
      return code;
    };
    result = block.defer(early(result), setting.quoted ? ReadsCells : ReadsCells | Reads, snapshot);
  } else {
    block.request(at, joinsByIfs ? Service::JoinByIfs : Service::Join,
                  spaced({words, joinsByIfs ? Code() : textOf(" "), early(result)}));
  }
  release(block, spread.of);
  return result;
}

Code lowerLength(Block& block, const Path& path) {
  const bool ofCollection = isSpread(path);
  const ir::Operand operand = ofCollection ? readSpreadOperand(block, path) : read(block, path, {Lookup::Strict});
  return valueOf(measure(block, path.range.begin, operand, ofCollection));
}

// What stands before the operator of an expansion whose path is the shell's own.
Var plainRoot(Block& block, Path& path) {
  if (!path.foreign) return varOf(path.name);
  // An element of one of the shell's own arrays, whose subscript may name locals.
  editWithin(block.context(), path);
  const Var held = block.store(inQuotes(valueOrNothing(sourceOf(path.range))));
  unsetUnlessSet(block, held, sourceOf(path.range));
  return held;
}

}  // namespace

ir::Operand readSpreadOperand(Block& block, const Path& path) {
  return readSubject(block, withoutLastStep(path), asCollection);
}

Code lowerParameter(Block& block, const Part& part, Setting setting) {
  Parameter& parameter = *as<Parameter>(part);
  const Path& path = parameter.path;
  const bool extended = isExtension(path);
  const bool chooses = parameter.op == Operator::Default || parameter.op == Operator::Alternate;
  if (parameter.prefix == Parameter::Prefix::Address) return varOf(path.name);
  if (!hasExtension(part) && !(chooses && parameter.prefix == Parameter::Prefix::None && path.steps.empty())) {
    return lowerPlain(block, part, setting);
  }
  if (extended && parameter.prefix == Parameter::Prefix::Length) return lowerLength(block, path);
  if (extended && isSpread(path)) return lowerSpread(block, parameter, setting);
  if (extended && parameter.op == Operator::Assign) return lowerAssigning(block, parameter, setting);
  if (extended && parameter.op == Operator::Require) return lowerRequired(block, parameter, setting);

  const Reading reading{chooses ? Lookup::Lenient : Lookup::Strict,
                        chooses && !parameter.colon ? ir::Need::Presence : ir::Need::Text};
  const Var var = extended ? read(block, path, reading).var : plainRoot(block, parameter.path);
  if (parameter.op == Operator::None) return block.deferValue(valueOf(var), effectsOfName(var));
  if (!chooses) return lowerOperation(block, part, var, setting);
  if (setting.makesFields && hasSpread(parameter.operand.parts))
    return lowerChoiceOfWords(block, parameter, var, setting);
  return lowerChoice(block, parameter, var, setting);
}

}  // namespace esh
