#include "codegen/calls.hpp"

#include <fmt/core.h>

#include "analysis/signature.hpp"
#include "analysis/values.hpp"
#include "analysis/variable_table.hpp"
#include "codegen/fast_paths.hpp"
#include "codegen/quote.hpp"
#include "codegen/stores.hpp"
#include "codegen/words.hpp"
#include "syntax/query.hpp"

namespace esh {
namespace {

struct Arguments {
  Code code;
  Code last;  // of those passed by value
  std::vector<Operand> operands;
};

Arguments lowerArguments(Block& block, const LibraryFunction& function, std::span<const Word> words) {
  Arguments arguments;
  for (std::size_t at = 0; at < words.size(); ++at) {
    const LibraryFunction::Role role = function.role(at);
    arguments.code += " ";
    if (role == LibraryFunction::Variable) {
      arguments.code += block.context().splicer.text(words[at].range);
    } else if (role == LibraryFunction::Value || role == LibraryFunction::TextOf) {
      arguments.last = lowerArgument(block, words[at]);
      arguments.code += arguments.last;
    } else {
      const Lookup lookup = role == LibraryFunction::Inspected ? Lookup::Strict : Lookup::Lenient;
      arguments.code += arguments.operands.emplace_back(lowerSubject(block, words[at], lookup)).name;
      noteOpened(block, arguments.operands.back());
    }
  }
  block.context().opensAnyKind |= isOneOf(function.name, {"copy", "equal", "delete", "to_json"});
  return arguments;
}

std::string_view runtimeFunction(const Block& block, const LibraryFunction& function, const Path& call) {
  if (function.name != "split" || !block.context().inlines() || block.program().isShared()) return function.runtime;
  const std::string separator = constantText(call.arguments[0]).value_or("");
  const bool suitsIfs =
      separator.size() == 1 && std::string_view(",:;/=|.@+_-").find(separator[0]) != std::string_view::npos;
  return suitsIfs ? "__esh_split_fields" : function.runtime;
}

Operand lowerLibraryCall(Block& block, const Path& path, const LibraryFunction& function, Lookup lookup) {
  const Offset at = path.range.begin;
  if (function.name == "length") {
    return {measure(block, at, lowerSubject(block, path.arguments[0], Lookup::Strict), false), Integer};
  }
  const bool writesJson = function.name == "to_json";
  if (writesJson) expectJsonType(block, path.arguments[0]);
  Arguments arguments = lowerArguments(block, function, path.arguments);
  if (writesJson) arguments.code += " " + jsonType(block, path.arguments[0]);

  const Effects effects = function.changes() ? Mutates : Pure;
  block.pin(arguments.code, Decides);
  const std::string result = block.newRegister();
  const Code call = fmt::format("{} {}", runtimeFunction(block, function, path), result) + arguments.code;
  if (!function.changes() || !takeInline(block, at, result, arguments.operands[0], function.name == "shift", call)) {
    block.call(at, call, effects);
  }
  for (const Operand& operand : arguments.operands) release(block, operand);
  if (function.mayBeMissing && lookup == Lookup::Strict) {
    Block missing = block.nested();
    missing.call(at,
                 fmt::format("__esh_present {} {}", result, quoteWord(std::string(function.name) + " found nothing")));
    block.branch(fmt::format("${{{}+1}}", result), "''", missing);
  }
  return {result, function.returns, function.returns == AnyKind ? NoKind : function.returns, function.isNew};
}

// Whether the function could refuse these arguments, and would then blame the caller's line.
bool mayRefuse(const Routine* routine, const Path& call) {
  if (routine == nullptr || routine->definitions.size() != 1) return true;
  const Arity given = countCallArguments(call.arguments);
  return given.least != given.most ||
         std::ranges::any_of(routine->definitions[0]->parameters, [](const FormalParameter& parameter) {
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
  const Program& program = block.program();
  const Routine* routine = program.findRoutine(path.name.text);
  Code call = entryOf(path.name.text);
  if (routine == nullptr) call = "__esh_call " + call + " " + path.name.text;
  for (const Word& argument : path.arguments) call += " " + lowerCallArgument(block, argument);

  const Effects effects = Reads | Writes | Mutates | ReadsStatus;
  block.pin(call, call.needsEval() ? Forks | MayFail : Decides);
  block.evaluate(call, effects);
  if (mayRefuse(routine, path)) block.recordLine(path.range.begin);
  block.run(call.needsEval() ? runOutsideEval(call) : call, effects | call.effects());
  block.forgetLine();
  if (block.decides(path.name.range)) block.recordOutcome("${__t_status}");

  const bool isNew = routine != nullptr && routine->returnsNew;
  return {lasting ? block.store("\"${__t_result}\"") : "__t_result", AnyKind, NoKind, isNew, false, true};
}

void lowerAddition(Block& block, const LibraryFunction& function, std::span<const Word> words) {
  Place place;
  if (const auto* subject = lone<Subject>(words[0])) {
    place = locate(block, subject->path);
  } else {
    place.at = words[0].range.begin;
    place.root = lowerSubject(block, words[0], Lookup::Strict);
  }
  std::vector<Stored> items;
  for (const Word& word : words.subspan(1)) items.push_back(storedFields(block, word));
  addElements(block, place, function.runtime, std::move(items));
  release(block, place.root);
}

// Without listing the variables, which takes a fork.
bool lowerHasVariable(Block& block, std::span<const Word> words) {
  const auto* subject = lone<Subject>(words[0]);
  if (subject == nullptr || !isEnvironment(subject->path) || !subject->path.steps.empty()) return false;
  const Code key = lowerArgument(block, words[1]);
  const std::string value = block.newRegister();
  block.run("__esh_env_get " + value + " " + key);
  block.run(fmt::format("[ -n \"${{{}+1}}\" ]", value));
  return true;
}

}  // namespace

Operand lowerCall(Block& block, const Path& path, Lookup lookup, bool lasting) {
  const LibraryFunction* function = block.program().libraryCall(path);
  return function != nullptr ? lowerLibraryCall(block, path, *function, lookup) : lowerUserCall(block, path, lasting);
}

void lowerLibraryCommand(Block& block, const Simple& simple) {
  const LibraryFunction& function = *simple.library;
  const std::span<const Word> words = simple.words.subspan(1);
  const Offset at = simple.words[0].range.begin;
  if (function.role(0) == LibraryFunction::Grown) {
    lowerAddition(block, function, words);
    return;
  }
  if (function.name == "has" && lowerHasVariable(block, words)) return;

  const Arguments arguments = lowerArguments(block, function, words);
  const bool drops = function.name == "pop" || function.name == "shift";
  const std::string dropped = drops ? block.newRegister() : "";
  const Code call = Code(function.runtime) + (drops ? " " + dropped : "") + arguments.code;
  bool inlined = drops && takeInline(block, at, dropped, arguments.operands[0], function.name == "shift", call);
  if (function.name == "has") {
    const Subscript key{.key = arguments.last,
                        .end = {},
                        .constant = constantText(words[1]),
                        .pieces = piecesOf(block.context(), words[1])};
    inlined = testInline(block, at, arguments.operands[0], key);
  }
  if (!inlined) block.call(at, call, Mutates);
  for (const Operand& operand : arguments.operands) {
    if (!operand.isTemporary || !block.context().options.frees) continue;
    block.run(operand.isResult
                  ? "case $__esh_shared in ('') __esh_close " + operand.name + ";; (*) __esh_return \"$?\";; esac"
                  : "__esh_close " + operand.name);
  }
}

std::string measure(Block& block, Offset at, const Operand& operand, bool mustBeCollection) {
  if (!mustBeCollection && overlaps(operand.kinds, String | Integer)) block.context().indexesStrings = true;
  noteOpened(block, operand);
  block.evaluate({});
  std::string length = block.newRegister();
  const std::string call =
      fmt::format("{} {} {}", mustBeCollection ? "__a_length" : "__c_length", length, operand.name);
  if (!measureInline(block, at, length, operand, call)) block.call(at, call);
  release(block, operand);
  return length;
}

Operand lowerSubject(Block& block, const Word& word, Lookup lookup) {
  if (const auto* subject = lone<Subject>(word)) return readSubject(block, subject->path, lookup);
  const Code value = lowerArgument(block, word);
  block.evaluate(value);
  std::string name(variableIn(value.text()));
  if (!block.isRegister(name)) name = block.store(value);
  const Kinds kinds = kindsOf(block.program(), word);
  return {name,
          kinds,
          kinds == AnyKind ? NoKind : kinds,
          isNew(block.program(), word),
          false,
          isResultOfCall(block.program(), word)};
}

Code runOutsideEval(const Code& words) { return fmt::format("__esh_run {} ${{1+\"$@\"}}", words.asEvalWord()); }

std::string entryOf(std::string_view name) { return mangle("__f", name); }

}  // namespace esh
