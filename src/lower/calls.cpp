#include "lower/calls.hpp"

#include "ir/variables.hpp"
#include "lower/debugging.hpp"
#include "lower/drops.hpp"
#include "lower/effects.hpp"
#include "lower/stores.hpp"
#include "lower/words.hpp"
#include "names/signature.hpp"
#include "names/variable_table.hpp"
#include "syntax/query.hpp"

namespace esh {
namespace {

using ir::Lookup;
using ir::Operand;

// An argument that has been evaluated ahead of the call.
struct Argument {
  Code code{};
  Code typed{};
  std::optional<Operand> subject{};
};
using Ready = std::map<const Part*, Argument>;  // by their parts
constexpr Effects anyEffect = Reads | Writes | Forks | ReadsStatus | ReadsCells | MayFail | Decides;

// Each word is one argument, but for the fields of a spread.
Code lowerCallArgument(Block& block, const Word& word, const Ready& ready) {
  if (const auto given = ready.find(word.parts.data()); given != ready.end()) return given->second.code;
  if (!spreadsInCall(word)) return lowerArgument(block, word);
  Code code;
  for (Part& part : word.parts) {
    const auto* quoted = as<DoubleQuoted>(part);
    const std::span<Part> parts = quoted != nullptr ? quoted->parts : std::span<Part>(&part, 1);
    code += spreadsInCall({part.range, parts}) ? lowerQuoted(block, parts, true) : lowerArgument(block, part);
  }
  return code;
}

Reading readingFor(const LibraryFunction& function, LibraryFunction::Role role) {
  if (role == LibraryFunction::Inspected) return {Lookup::Strict};
  return function.takes == AnyKind ? Reading{Lookup::Lenient} : asCollection;
}

ir::LibraryCall lowerArguments(Block& block, const LibraryFunction& function, std::span<const Word> words,
                               const Ready& ready = {}) {
  ir::LibraryCall call{&function, {}, {}, {}};
  for (std::size_t at = 0; at < words.size(); ++at) {
    const LibraryFunction::Role role = function.role(at);
    const auto given = ready.find(words[at].parts.data());
    if (role == LibraryFunction::Variable) {
      call.arguments.emplace_back(varOf(*words[at].binds->variable));
    } else if (!function.isSubject(at) || role == LibraryFunction::TextOf) {
      const bool isOneWord = role != LibraryFunction::Words && given == ready.end();
      call.arguments.push_back(isOneWord ? lowerArgument(block, words[at])
                                         : lowerCallArgument(block, words[at], ready));
    } else {
      const Operand operand = given == ready.end()    ? lowerSubject(block, words[at], readingFor(function, role))
                              : given->second.subject ? *given->second.subject
                                                      : Operand{block.intoRegister(given->second.code)};
      call.arguments.emplace_back(call.operands.emplace_back(operand).var);
    }
    if (function.has(LibraryFunction::Typed))
      call.arguments.push_back(given != ready.end() ? given->second.typed : jsonType(block, words[at]));
  }
  return call;
}

bool takesElement(const LibraryFunction& function) { return function.name == "pop" || function.name == "shift"; }

// The functions that can be inlined have operations of their own.
void addCall(Block& block, Offset at, ir::LibraryCall call, Effects effects, Reading reading) {
  const LibraryFunction& function = *call.function;
  if (takesElement(function)) {
    const bool mustFind = reading.lookup == Lookup::Strict;
    block.add({ir::Take{call.target, call.operands[0], function.name == "shift", mustFind, reading.need}, at, effects});
  } else if (function.name == "has") {
    block.add({ir::Has{call.operands[0], {Step::Kind::Key, call.arguments[1]}}, at, effects});
  } else {
    block.add({std::move(call), at, effects});
  }
}

Operand lowerLibraryCall(Block& block, const Path& path, Reading reading, const Ready& ready) {
  const LibraryFunction& function = *path.library;
  const Offset at = path.range.begin;
  if (function.name == "length")
    return {measure(block, at, lowerSubject(block, path.arguments[0], {Lookup::Strict}), false), Integer};
  ir::LibraryCall call = lowerArguments(block, function, path.arguments, ready);
  for (const Code& argument : call.arguments) block.pin(argument, Decides);
  const Var result = call.target = block.newRegister();
  if (path.isTried) call.failure = block.rejection();
  if (function.name == "split") call.fixedId = block.facts().fixedIds.of(block.facts().nodeAt(at));
  const std::vector<Operand> operands = call.operands;
  const bool mutates = function.changes() || function.has(LibraryFunction::Packs) || call.fixedId;
  addCall(block, at, std::move(call), mutates ? Mutates : Pure, reading);
  for (const Operand& operand : operands) release(block, operand);
  if (function.has(LibraryFunction::Missing) && !takesElement(function) && reading.lookup == Lookup::Strict) {
    Block missing = block.nested();
    missing.request(at, ir::Service::CheckPresent,
                    spaced({result, block.context().keptText(std::string(function.name) + " found nothing")}));
    block.branch(oneIfSet(result), "''", missing);
  }
  return {.var = result,
          .kinds = function.returns,
          .hint = function.returns == AnyKind ? NoKind : function.returns,
          .isTemporary = function.has(LibraryFunction::New)};
}

bool mayRefuse(const Path& call) {
  if (call.routine == nullptr || call.routine->definitions.size() != 1) return true;
  const Arity given = countCallArguments(call.arguments);
  return given.least != given.most ||
         std::ranges::any_of(call.routine->definitions[0]->parameters, [](const FormalParameter& parameter) {
           return parameter.type != FormalParameter::Type::Any;
         });
}

Var isSourced(Block& block, const Path& call) {
  const Var answer = block.newRegister();
  const Code entry = syntaxOf(block.context().arena.keep(mangle("__f", call.name.text)));
  block.request(0, ir::Service::IsDefined, spaced({answer, entry}));
  return answer;
}

// A call that the library's function cannot take is a sourced script's, or else a mistake.
void explainMisfit(Block& block, const Path& call) {
  const LibraryFunction* function = findLibraryCall(call.name.text);
  if (function == nullptr) return;
  const Var answer = isSourced(block, call);
  Block missing = block.nested();
  missing.request(call.range.begin, ir::Service::Fail,
                  block.context().keptText("these arguments do not fit " + std::string(function->usage)));
  block.branch(valueOf(answer), "''", missing);
}

Operand lowerUserCall(Block& block, const Path& path, bool lasting, const Ready& ready) {
  using Target = ir::Call::Target;
  Code arguments;
  Loans loans;
  for (const Word& argument : path.arguments)
    arguments.addWord(loans.lend(block, argument, lowerCallArgument(block, argument, ready)));
  if (block.resolve(arguments).needsEval()) block.pin(arguments, Forks | MayFail);
  if (path.routine == nullptr && !path.callsByName && path.fallback == nullptr) explainMisfit(block, path);
  const bool isListed = block.context().choices.listsCalls;
  if (isListed) block.addLast(beginningOfCall(block.context(), path.range));
  const Target target = path.routine != nullptr ? Target::Own : path.callsByName ? Target::Named : Target::Elsewhere;
  block.add({ir::Call{path.name.text, arguments, target, mayRefuse(path)}, path.range.begin,
             Reads | Writes | Mutates | ReadsStatus});
  if (isListed) block.addLast(endOfCall());
  if (block.decides(path.name.range)) block.recordOutcome(ir::resultStatus);
  for (ir::Op& drop : loans.end(block.context(), ir::result)) block.add(std::move(drop));
  return {.var = lasting ? block.store(quotedValueOf(ir::result)) : ir::result,
          .isTemporary = path.routine != nullptr && block.facts().escapes.returnsNew[*path.routine],
          .isResult = true};
}

Operand lowerEitherCall(Block& block, const Path& path, Reading reading, bool lasting, const Ready& ready) {
  return path.library != nullptr ? lowerLibraryCall(block, path, reading, ready)
                                 : lowerUserCall(block, path, lasting, ready);
}

// Evaluates the arguments before `end` that only this reading of the call has.
Block lowerAhead(const Block& outer, const Path& call, Offset end, Ready& ready) {
  Block block = outer.nested();
  for (std::size_t at = 0; at < call.arguments.size() && call.arguments[at].range.begin < end; ++at) {
    const Word& word = call.arguments[at];
    if (ready.contains(word.parts.data())) continue;
    Argument argument;
    if (call.library != nullptr && call.library->role(at) != LibraryFunction::TextOf) {
      argument.subject = lowerSubject(block, word, readingFor(*call.library, call.library->role(at)));
    } else {
      block.pin(argument.code = lowerCallArgument(block, word, {}), anyEffect);
    }
    ready[word.parts.data()] = std::move(argument);
  }
  return block;
}

// The function of a sourced script if there is one, and else the library's. The words that both take are evaluated
// once.
Operand lowerWithFallback(Block& block, const Path& path, Lookup lookup) {
  const Var value = isSourced(block, path);
  const bool needsType = path.fallback->library != nullptr && path.fallback->library->has(LibraryFunction::Typed);
  Ready ready;
  for (const Word& word : path.arguments) {
    if (!hasArgument(*path.fallback, word)) continue;
    if (mayWrite(block.facts().kinds, word)) {
      Block sourced = lowerAhead(block, path, word.range.begin, ready);
      Block library = lowerAhead(block, *path.fallback, word.range.begin, ready);
      if (!sourced.empty() || !library.empty()) block.branch(valueOf(value), "1", sourced, &library);
    }
    const Code code = lowerCallArgument(block, word, {});
    ready[word.parts.data()] = {code, needsType ? jsonType(block, word) : Code()};
    block.pin(code, anyEffect);
  }
  const auto arm = [&](const Path& call) {
    Block inner = block.nested();
    inner.request(0, ir::Service::Copy, spaced({value, lowerEitherCall(inner, call, {lookup}, false, ready).var}));
    return inner;
  };
  Block sourced = arm(path);
  Block library = arm(*path.fallback);
  block.branch(valueOf(value), "1", sourced, &library);
  return {.var = value, .isResult = true};
}

void lowerAddition(Block& block, const LibraryFunction& function, std::span<const Word> words) {
  Place place;
  if (const auto* subject = lone<Subject>(words[0])) {
    place = locate(block, subject->path);
  } else {
    place.at = words[0].range.begin;
    place.root = lowerSubject(block, words[0], {Lookup::Strict});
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

Operand lowerCall(Block& block, const Path& path, Reading reading, bool lasting) {
  return path.fallback != nullptr ? lowerWithFallback(block, path, reading.lookup)
                                  : lowerEitherCall(block, path, reading, lasting, {});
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
    addCall(block, simple.words[0].range.begin, std::move(call), Mutates, {Lookup::Lenient, ir::Need::Text});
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

Operand lowerSubject(Block& block, const Word& word, Reading reading) {
  if (const auto* subject = lone<Subject>(word)) return readSubject(block, subject->path, reading);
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
