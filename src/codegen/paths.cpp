#include "codegen/paths.hpp"

#include <fmt/core.h>

#include "analysis/values.hpp"
#include "codegen/arithmetic.hpp"
#include "codegen/calls.hpp"
#include "codegen/fast_paths.hpp"
#include "codegen/quote.hpp"
#include "codegen/words.hpp"
#include "syntax/query.hpp"

namespace esh {
namespace {

Subscript lowerStep(Block& block, const Step& step) {
  Subscript subscript{step.kind, {}, {}, constantKey(step), createsHash(step)};
  if (subscript.constant) {
    subscript.key = quoteWord(*subscript.constant);
    subscript.pieces = std::vector<KeyPiece>{{*subscript.constant}};
  } else if (step.kind == Step::Kind::Key) {
    subscript.key = lowerArgument(block, step.key);
    subscript.pieces = piecesOf(block.context(), step.key);
  } else if (step.kind == Step::Kind::Index) {
    subscript.key = lowerIndex(block, step.index);
  } else {
    subscript.key = lowerBound(block, step.index);
    subscript.end = lowerBound(block, step.end);
  }
  return subscript;
}

Operand lowerRoot(Block& block, const Path& path, const Path& original) {
  const Program& program = block.program();
  switch (path.root) {
    case Path::Root::Call: return lowerCall(block, path, Lookup::Lenient, true);
    case Path::Root::Innermost:
    case Path::Root::Outermost:
      return {block.context().literalRegisters.at(program.selfTargets.at(&original)), Hash, Hash};
    case Path::Root::Variable: {
      const Use& use = *program.findUse(path.name);
      const Variable& variable = *use.variable;
      // Until the program has set it, a global may hold what the environment gave it.
      const Kinds kinds = use.assigned || variable.scope != nullptr ? variable.holds : AnyKind;
      block.context().trustsKinds |= use.disturbed;
      Operand root{variable.shellName, kinds, variable.hint, false, true};
      if (block.context().keepsId(variable) && use.assigned) {
        root.id = block.context().ownerName(variable);
        root.startsAtZero = variable.startsAtZero;
        root.isDense = variable.isDense;
        root.isWalked = variable.isWalked;
        root.holdsIntegers = variable.holdsIntegers;
      }
      return root;
    }
    default: break;
  }
  // The runtime cannot reach a positional parameter by name.
  const std::string name = block.store(fmt::format("\"${{{}-}}\"", path.name.text));
  Block missing = block.nested();
  missing.unset(name);
  block.branch(fmt::format("${{{}+1}}", path.name.text), "''", missing);
  return {name};
}

Operand readStep(Block& block, Offset at, const Operand& from, const Subscript& step, Reading reading) {
  const bool strict = reading.lookup == Lookup::Strict;
  if (step.kind != Step::Kind::Key && overlaps(from.kinds, String | Integer)) block.context().indexesStrings = true;
  noteOpened(block, from);
  block.evaluate(step.key + step.end);
  const std::string target = block.newRegister();
  const std::string operands = fmt::format(" {} {} ", target, from.name);
  Operand result{target};
  if (step.kind == Step::Kind::Slice) {
    block.call(at, (strict ? "__a_slice" : "__esh_slice") + operands + step.key + " " + step.end);
    result = {target, from.kinds, from.hint, overlaps(from.kinds, Array | Bytes) && from.hint != String};
  } else {
    std::string function = std::string(step.kind == Step::Kind::Key ? "__h_" : "__a_") + (strict ? "get" : "find");
    if (reading.lookup == Lookup::InArithmetic && step.kind != Step::Kind::Key) function = "__esh_term";
    const auto slowly = [&](const Code& key) { return function + operands + key; };
    if (!readInline(block, at, target, from, step, reading, slowly)) {
      block.call(at, slowly(step.key));
    } else if (reading.need == Need::Integer) {
      result.kinds = Integer;
    }
  }
  release(block, from);
  return result;
}

bool addPieces(const Context& context, std::span<const Part> parts, std::vector<KeyPiece>& pieces) {
  return std::ranges::all_of(parts, [&](Part part) {
    if (const auto* quoted = as<DoubleQuoted>(part)) return addPieces(context, quoted->parts, pieces);
    const auto* text = std::get_if<Text>(&part.node);
    const Path* path = lonePath(part);
    if (path != nullptr && path->root == Path::Root::Variable && path->steps.empty()) {
      pieces.push_back({context.shellName(path->name), true});
      return true;
    }
    if (text != nullptr && text->kind == Text::Kind::Plain) pieces.push_back({std::string(text->source)});
    return text != nullptr && text->kind == Text::Kind::Plain;
  });
}

}  // namespace

std::optional<std::vector<KeyPiece>> piecesOf(const Context& context, const Word& key) {
  std::vector<KeyPiece> pieces;
  return addPieces(context, key.parts, pieces) ? std::optional(std::move(pieces)) : std::nullopt;
}

void Place::pin(Block& block) const {
  Code all = variable.value_or(Code());
  for (const Subscript& step : steps) all += step.key + step.end;
  block.pin(all);
}

Place locate(Block& block, const Path& path, const Path* original) {
  Place place;
  place.at = path.range.begin;
  std::span<const Step> steps = path.steps;
  if (isEnvironment(path) && !steps.empty()) {
    const std::optional<std::string> name = environmentName(steps[0]);
    place.variable = name ? Code(quoteWord(*name)) : lowerStep(block, steps[0]).key;
    steps = steps.subspan(1);
  } else {
    place.root = lowerRoot(block, path, original != nullptr ? *original : path);
    place.mayBeUnfilled = block.program().computedSelfReferences.contains(path.range.begin);
  }
  for (const Step& step : steps) {
    place.steps.push_back(lowerStep(block, step));
    // The steps of the path would otherwise come between this subscript and an earlier one.
    if (place.steps.size() > 1 || place.variable) block.settle(place.steps.back().key + place.steps.back().end);
  }
  return place;
}

Operand read(Block& block, const Place& place, Reading reading) {
  Operand current = place.root;
  if (place.variable) {
    block.settle(*place.variable);
    block.evaluate(*place.variable);
    current = {block.newRegister()};
    block.run("__esh_env_get " + current.name + " " + *place.variable, Reads);
    if (reading.lookup == Lookup::Strict) {
      block.call(place.at, "__esh_present " + current.name + " " + *place.variable + "' is not set'");
    }
  }
  for (const Subscript& step : place.steps) {
    current = readStep(block, place.at, current, step, &step == &place.steps.back() ? reading : reading.lookup);
    if (place.mayBeUnfilled) block.call(place.at, fmt::format("__esh_want_filled \"${{{}-}}\"", current.name));
  }
  return current;
}

Operand read(Block& block, const Path& path, Reading reading) {
  if (path.root == Path::Root::Call && path.steps.empty()) return lowerCall(block, path, reading.lookup, false);
  return read(block, locate(block, path), reading);
}

Operand readSubject(Block& block, const Path& path, Lookup lookup, const Path* original) {
  if (path.root == Path::Root::Call && path.steps.empty()) return lowerCall(block, path, lookup, true);
  if (!isEnvironment(path) || !path.steps.empty()) return read(block, locate(block, path, original), lookup);
  const std::string name = block.newRegister();
  block.call(path.range.begin, "__esh_env " + name, Reads);
  return {name, Hash, Hash, true};
}

void release(Block& block, const Operand& operand) {
  if (operand.isTemporary) freeValueOf(block, operand.name, operand.isResult);
}

void freeValueOf(Block& block, const std::string& name, bool ifAlone) {
  // The flag is empty, or spoils the reference.
  if (block.context().options.frees)
    block.hold(fmt::format("__esh_free \"{}${{{}-}}\"", ifAlone ? "$__esh_shared" : "", name), Mutates);
}

void noteOpened(Block& block, const Operand& operand) {
  block.context().opensAnyKind |= overlaps(operand.kinds, String | Integer);
}

}  // namespace esh
