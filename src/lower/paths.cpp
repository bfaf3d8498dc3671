#include "lower/paths.hpp"

#include "lower/arithmetic.hpp"
#include "lower/calls.hpp"
#include "lower/drops.hpp"
#include "lower/words.hpp"
#include "names/bindings.hpp"
#include "syntax/query.hpp"

namespace esh {
namespace {

using ir::Lookup;
using ir::Operand;
using ir::Service;

ir::Subscript lowerStep(Block& block, const Step& step) {
  ir::Subscript subscript{step.kind, {}, {}, createsHash(step), step.range.begin};
  if (const std::optional<std::string> constant = constantKey(step)) {
    subscript.key = block.context().keptText(*constant);
    subscript.isInteger = isSmallInteger(*constant);
  } else if (step.kind == Step::Kind::Key) {
    subscript.key = lowerArgument(block, step.key);
  } else if (step.kind == Step::Kind::Index) {
    subscript.key = lowerIndex(block, step.index);
    subscript.isInteger = givesInteger(block.facts(), step.index);
  } else {
    subscript.key = lowerBound(block, step.index);
    subscript.end = lowerBound(block, step.end);
  }
  return subscript;
}

Operand variableOperand(const Context& context, const Use& use) {
  const Variable& variable = *use.variable;
  const VariableKinds& known = context.facts.kinds[variable];
  // Until the program has set it, a global may hold what the environment or another script gave it.
  const Kinds kinds = use.assigned || variable.scope != nullptr ? known.holds : AnyKind;
  return {varOf(variable), kinds, known.hint, &use,
          context.facts.shapes.hasId(variable) ? context.ownerOf(variable) : Var()};
}

Operand lowerRoot(Block& block, const Path& path) {
  const Context& context = block.context();
  switch (path.root) {
    case Path::Root::Call: return lowerCall(block, path, {Lookup::Lenient}, true);
    case Path::Root::Innermost:
    case Path::Root::Outermost:
      return {context.literalRegisters.at(context.facts.selfReferences.targets.at(path.range.begin)), Hash, Hash};
    case Path::Root::Variable: return variableOperand(context, *path.name.use);
    default: break;
  }
  // The runtime cannot reach a positional parameter by name.
  const Var held = block.store(inQuotes(valueOrNothing(varOf(path.name))));
  unsetUnlessSet(block, held, varOf(path.name));
  return {held};
}

Operand readStep(Block& block, Offset at, const Operand& from, const ir::Subscript& step, Reading reading) {
  block.evaluate(step.key + step.end);
  Operand result{block.newRegister()};
  if (step.kind == Step::Kind::Slice) {
    block.add({ir::Slice{result.var, from, step, reading.lookup}, at});
    result.kinds = overlaps(from.kinds, Integer) ? from.kinds | String : from.kinds;
    result.hint = from.hint;
    result.isTemporary = overlaps(from.kinds, Array | Bytes) && from.hint != String;
  } else {
    const bool passesNull = reading.passesNull && mayBeNull(block.facts(), step.at);
    const Shape gives = block.facts().shapes.at(step.at);
    block.add({ir::Get{result.var, from, step, reading.lookup, reading.need, false, gives, passesNull}, at});
    if (reading.need == ir::Need::Integer) result.kinds = Integer;
  }
  return traced(block, std::move(result), step.at);
}

}  // namespace

bool mayBeNull(const Facts& facts, Offset step) {
  const flow::Node node = facts.nodeAt(step);
  return facts.wantsJsonTypes() &&
         (node == flow::noNode || (facts.flow->graph.sorts(node) & (flow::text | flow::wild)) != 0);
}

Operand traced(Block& block, Operand operand, Offset at) {
  operand.node = block.facts().nodeAt(at);
  operand.shape = block.facts().shapes.at(at);
  operand.fixedId = block.facts().fixedIds.of(operand.node);
  if (operand.shape.kind != NoKind) operand.hint = operand.shape.kind;
  keepIfLeaking(block, operand);
  return operand;
}

void Place::pin(Block& block) const {
  Code all = variable.value_or(Code());
  for (const ir::Subscript& step : steps) all += step.key + step.end;
  block.pin(all);
}

Place locate(Block& block, const Path& path) {
  Place place;
  place.at = path.range.begin;
  std::span<const Step> steps = path.steps;
  if (isEnvironment(path) && !steps.empty()) {
    const std::optional<std::string> name = environmentName(steps[0]);
    place.variable = name ? block.context().keptText(*name) : lowerStep(block, steps[0]).key;
    steps = steps.subspan(1);
  } else {
    place.root = traced(block, lowerRoot(block, path), path.range.begin);
    place.mayBeUnfilled = block.facts().selfReferences.computed.contains(path.range.begin);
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
    block.request(place.at, Service::GetVariable, spaced({current.var, *place.variable}), Reads);
    if (reading.lookup == Lookup::Strict) {
      block.request(place.at, Service::CheckPresent, spaced({current.var, *place.variable + textOf(" is not set")}));
    }
  }
  // A root that goes with all its parts has to last until the end of the path.
  const bool dropsRoot = !place.steps.empty() && isDropped(block.context(), current.node);
  for (const ir::Subscript& step : place.steps) {
    const bool goesOn = &step != &place.steps.back();
    const Reading plain{reading.lookup, ir::Need::Presence, goesOn || reading.passesNull};
    const Operand from = current;
    current = readStep(block, place.at, from, step, goesOn || place.mayBeUnfilled ? plain : reading);
    if (!dropsRoot || &step != place.steps.data()) release(block, from);
    if (place.mayBeUnfilled)
      block.request(place.at, Service::CheckSelfReference, inQuotes(valueOrNothing(current.var)));
  }
  if (dropsRoot) release(block, place.root, false, current.var);
  return current;
}

Operand read(Block& block, const Path& path, Reading reading) {
  if (path.root == Path::Root::Call && path.steps.empty())
    return traced(block, lowerCall(block, path, reading, false), path.range.begin);
  return read(block, locate(block, path), reading);
}

Operand readSubject(Block& block, const Path& path, Reading reading) {
  if (path.root == Path::Root::Call && path.steps.empty())
    return traced(block, lowerCall(block, path, reading, true), path.range.begin);
  if (!isEnvironment(path) || !path.steps.empty()) return read(block, locate(block, path), reading);
  const Var copy = block.newRegister();
  block.request(path.range.begin, Service::ListVariables, copy, Reads);
  return {.var = copy, .kinds = Hash, .hint = Hash, .isTemporary = true};
}

void unsetUnlessSet(Block& block, Var target, const Code& name) {
  Block missing = block.nested();
  missing.add({ir::Unset{{target}}});
  block.branch(oneIfSet(name), "''", missing);
}

void release(Block& block, const Operand& operand, bool keepsStatus, Var survivor) {
  dropTemporary(block, operand, survivor);
  if (operand.isTemporary) addFree(block, {operand.var, operand.isResult, keepsStatus});
}

void addFree(Block& block, const ir::Free& free) {
  if (block.context().choices.frees) block.add({free, 0, Mutates});
}

}  // namespace esh
