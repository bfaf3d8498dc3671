#include "lower/calls.hpp"

#include "ir/variables.hpp"
#include "lower/drops.hpp"
#include "lower/stores.hpp"
#include "lower/words.hpp"
#include "names/signature.hpp"
#include "syntax/query.hpp"

namespace esh {
namespace {

using ir::Lookup;
using ir::Operand;

ir::LibraryCall lowerArguments(Block& block, const LibraryFunction& function, std::span<const Word> words) {
  ir::LibraryCall call{&function, {}, {}, {}};
  for (std::size_t at = 0; at < words.size(); ++at) {
    const LibraryFunction::Role role = function.role(at);
    if (role == LibraryFunction::Variable) {
      call.arguments.emplace_back(varOf(*words[at].binds->variable));
    } else if (role == LibraryFunction::Value || role == LibraryFunction::TextOf) {
      call.arguments.push_back(lowerArgument(block, words[at]));
    } else {
      const Lookup lookup = role == LibraryFunction::Inspected ? Lookup::Strict : Lookup::Lenient;
      call.arguments.emplace_back(call.operands.emplace_back(lowerSubject(block, words[at], lookup)).var);
    }
  }
  return call;
}

bool takesElement(const LibraryFunction& function) { return function.name == "pop" || function.name == "shift"; }

// The functions that can be inlined have operations of their own.
void addCall(Block& block, Offset at, ir::LibraryCall call, Effects effects, bool mustFind = false) {
  const LibraryFunction& function = *call.function;
  if (takesElement(function)) {
    block.add({ir::Take{call.target, call.operands[0], function.name == "shift", mustFind}, at, effects});
  } else if (function.name == "has") {
    block.add({ir::Has{call.operands[0], {Step::Kind::Key, call.arguments[1]}}, at, effects});
  } else {
    block.add({std::move(call), at, effects});
  }
}

Operand lowerLibraryCall(Block& block, const Path& path, Lookup lookup) {
  const LibraryFunction& function = *path.library;
  const Offset at = path.range.begin;
  if (function.name == "length")
    return {measure(block, at, lowerSubject(block, path.arguments[0], Lookup::Strict), false), Integer};
  ir::LibraryCall call = lowerArguments(block, function, path.arguments);
  if (function.name == "to_json") call.arguments.push_back(jsonType(block, path.arguments[0]));
  for (const Code& argument : call.arguments) block.pin(argument, Decides);
  const Var result = call.target = block.newRegister();
  const std::vector<Operand> operands = call.operands;
  addCall(block, at, std::move(call), function.changes() || function.packs() ? Mutates : Pure,
          lookup == Lookup::Strict);
  for (const Operand& operand : operands) release(block, operand);
  if (function.mayBeMissing && !takesElement(function) && lookup == Lookup::Strict) {
    Block missing = block.nested();
    missing.request(at, ir::Service::CheckPresent,
                    spaced({result, block.context().keptText(std::string(function.name) + " found nothing")}));
    block.branch(oneIfSet(result), "''", missing);
  }
  return {.var = result,
          .kinds = function.returns,
          .hint = function.returns == AnyKind ? NoKind : function.returns,
          .isTemporary = function.isNew};
}

bool mayRefuse(const Path& call) {
  if (call.routine == nullptr || call.routine->definitions.size() != 1) return true;
  const Arity given = countCallArguments(call.arguments);
  return given.least != given.most ||
         std::ranges::any_of(call.routine->definitions[0]->parameters, [](const FormalParameter& parameter) {
           return parameter.type != FormalParameter::Type::Any;
         });
}

// Each word is one argument, but for the fields of a spread.
Code lowerCallArgument(Block& block, const Word& word) {
  if (!spreadsInCall(word)) return lowerArgument(block, word);
  Code code;
  for (Part& part : word.parts) {
    const auto* quoted = as<DoubleQuoted>(part);
    const std::span<Part> parts = quoted != nullptr ? quoted->parts : std::span<Part>(&part, 1);
    code += spreadsInCall({part.range, parts}) ? lowerQuoted(block, parts, true) : lowerArgument(block, part);
  }
  return code;
}

Operand lowerUserCall(Block& block, const Path& path, bool lasting) {
  Code arguments;
  Loans loans;
  for (const Word& argument : path.arguments)
    arguments.addWord(loans.lend(block, argument, lowerCallArgument(block, argument)));
  if (block.resolve(arguments).needsEval()) block.pin(arguments, Forks | MayFail);
  block.add({ir::Call{path.name.text, arguments, path.routine == nullptr, mayRefuse(path)}, path.range.begin,
             Reads | Writes | Mutates | ReadsStatus});
  if (block.decides(path.name.range)) block.recordOutcome(ir::resultStatus);
  for (ir::Op& drop : loans.end(block.context(), ir::result)) block.add(std::move(drop));
  return {.var = lasting ? block.store(quotedValueOf(ir::result)) : ir::result,
          .isTemporary = path.routine != nullptr && block.facts().escapes.returnsNew[*path.routine],
          .isResult = true};
}

void lowerAddition(Block& block, const LibraryFunction& function, std::span<const Word> words) {
  Place place;
  if (const auto* subject = lone<Subject>(words[0])) {
    place = locate(block, subject->path);
  } else {
    place.at = words[0].range.begin;
    place.root = lowerSubject(block, words[0], Lookup::Strict);
  }
  std::vector<ir::Stored> items;
  for (const Word& word : words.subspan(1)) items.push_back(storedFields(block, word));
  addElements(block, place, std::move(items), function.name == "unshift");
  release(block, place.root);
}

// Without listing the variables, which takes a fork.
bool lowerHasVariable(Block& block, std::span<const Word> words) {
  const auto* subject = lone<Subject>(words[0]);
  if (subject == nullptr || !isEnvironment(subject->path) || !subject->path.steps.empty()) return false;
  const Code key = lowerArgument(block, words[1]);
  const Var value = block.newRegister();
  block.request(0, ir::Service::GetVariable, spaced({value, key}));
  block.add({ir::Run{spaced({"[ -n", inQuotes(oneIfSet(value)), "]"})}});
  return true;
}

}  // namespace

Operand lowerCall(Block& block, const Path& path, Lookup lookup, bool lasting) {
  return path.library != nullptr ? lowerLibraryCall(block, path, lookup) : lowerUserCall(block, path, lasting);
}

void lowerLibraryCommand(Block& block, const Simple& simple) {
  const LibraryFunction& function = *simple.library;
  const std::span<const Word> words = simple.words.subspan(1);
  if (function.role(0) == LibraryFunction::Grown) {
    lowerAddition(block, function, words);
  } else if (function.name != "has" || !lowerHasVariable(block, words)) {
    ir::LibraryCall call = lowerArguments(block, function, words);
    if (takesElement(function)) call.target = block.newRegister();
    const std::vector<Operand> operands = call.operands;
    const Operand taken{.var = call.target, .node = block.facts().nodeAt(simple.words[0].range.begin)};
    addCall(block, simple.words[0].range.begin, std::move(call), Mutates);
    dropTemporary(block, taken);
    for (const Operand& operand : operands) release(block, operand, true);
  }
}

Var measure(Block& block, Offset at, const Operand& operand, bool mustBeCollection) {
  block.evaluate({});
  const Var length = block.newRegister();
  block.add({ir::Length{length, operand, mustBeCollection}, at});
  release(block, operand);
  return length;
}

Operand lowerSubject(Block& block, const Word& word, Lookup lookup) {
  if (const auto* subject = lone<Subject>(word)) return readSubject(block, subject->path, lookup);
  const Kinds kinds = kindsOf(word);
  Operand operand{.var = block.intoRegister(lowerArgument(block, word)),
                  .kinds = kinds,
                  .hint = kinds == AnyKind ? NoKind : kinds,
                  .isTemporary = block.facts().escapes.isNew(word),
                  .isResult = isResultOfCall(word),
                  .node = block.facts().flow ? block.facts().flow->nodeOf(word) : flow::noNode};
  keepIfLeaking(block, operand);
  return operand;
}

}  // namespace esh
