#include "emit/collections.hpp"

#include <utility>

#include "emit/guards.hpp"
#include "emit/heap.hpp"
#include "ir/traversal.hpp"
#include "syntax/query.hpp"

namespace esh {
namespace {

// The linker leaves out what only other subscripts need.
const Code& noted(Writer& out, const ir::Operand& operand, const ir::Subscript& step) {
  Needs& needs = out.emitter().needs;
  const std::string text = step.key.constantText().value_or("?");
  needs.anyKey |=
      (step.kind == Step::Kind::Key || overlaps(operand.kinds, Hash)) && !std::ranges::all_of(text, isNameCharacter);
  needs.anyIndex |= operand.kinds != Hash && (!isSmallInteger(text) || text[0] == '-');
  return step.key;
}

Var setterFor(const ir::Subscript& step) {
  return step.kind == Step::Kind::Key ? rt::setKey : step.createsHash ? rt::setQuoted : rt::setIndex;
}

// The runtime unsets what it has found nothing for. dash would make that register anew behind every cell, and be slow
// to find it from then on.
Var receiverFor(const Writer& out, Var target, ir::Need need) {
  const bool mayBeEmpty = need == ir::Need::Text || need == ir::Need::Integer;
  return mayBeEmpty && out.isHot() && out.emitter().facts.allowsInlining() ? ir::spare : target;
}

void markType(Writer& out, const ir::Stored& stored) {
  if (!stored.typed.empty()) out.call(0, rt::mark, stored.typed);
}

// Calls `first` and then `next` with the entries, in as few calls as their types allow: a mark is for the last one.
void storeAll(Writer& out, Offset at, Code first, const Code& next, std::span<const ir::New::Entry> entries) {
  out.recordLine(at);
  bool isWaiting = true;
  for (const auto& [key, value] : entries) {
    first.addWord(key).addWord(value.code);
    isWaiting = value.typed.empty();
    if (isWaiting) continue;
    out.run(std::exchange(first, next));
    markType(out, value);
  }
  if (isWaiting) out.run(std::move(first));
}

void markKeys(Writer& out, const ir::New& literal) {
  Code keys;
  Code condition;
  for (std::size_t at = 0; at < literal.entries.size(); ++at) {
    const auto& [key, value] = literal.entries[at];
    if (value.typed.empty()) continue;
    keys.addWord(literal.isHash ? key : numberOf(at));
    condition = value.typed;
  }
  if (!keys.empty()) out.call(0, rt::markKeys, spaced({condition, keys}));
}

}  // namespace

void emitCall(Writer& out, Offset /*at*/, const ir::New& literal) {
  // Inlined code calls the runtime only once it is turned off, and then nothing counts on the id.
  const Code fixing = literal.fixedId && !literal.inlined ? spaced({rt::fixed, heap::idOf(literal.fixedId)}) : Code();
  Code first = spaced({literal.isPinned ? Code(rt::pinned) : fixing,
                       literal.mayBeBornPacked ? rt::newRecord
                       : literal.isHash        ? rt::newHash
                                               : rt::newArray,
                       literal.target});
  out.emitter().needs.anyKey |= literal.isHash && !ir::hasPlainKeys(literal);
  if (!ir::marksAfterwards(literal)) {
    storeAll(out, 0, first, spaced({literal.isHash ? rt::setKey : rt::push, literal.target}), literal.entries);
    return;
  }
  for (const auto& [key, value] : literal.entries) first.addWord(key).addWord(value.code);
  out.run(std::move(first));
  markKeys(out, literal);
}

void emitCall(Writer& out, Offset at, const ir::Get& get) {
  const bool byKey = get.step.kind == Step::Kind::Key;
  const bool isWrite = get.need == ir::Need::Collection;
  const Var receiver = receiverFor(out, get.target, get.need);
  const Code operands = spaced({receiver, out.opened(get.from, !byKey && !isWrite), noted(out, get.from, get.step)});
  const Var find = byKey ? rt::findKey : rt::findIndex;
  if (isWrite) {
    out.emitter().needs.makesHoles |= !byKey;
    out.call(at, rt::descend,
             spaced({operands, find, setterFor(get.step), get.makesHash ? rt::newHash : rt::newArray}));
    return;
  }
  // Only a string, a range or bytes objects to a missing element in arithmetic.
  const bool mayObject = get.lookup == ir::Lookup::InArithmetic && !byKey && !isWithin(get.from.kinds, Array | Hash);
  const Var reader = get.lookup == ir::Lookup::Strict ? (byKey ? rt::getKey : rt::getIndex)
                     : mayObject                      ? rt::termAt
                                                      : find;
  if (get.inlined && get.inlined->isText) {
    out.call(at, rt::characterOf, spaced({inQuotes(valueOrNothing(get.from.var)), reader, operands}));
  } else {
    get.passesNull ? out.call(at, rt::through, spaced({reader, operands})) : out.call(at, reader, operands);
  }
  if (get.need == ir::Need::Integer) {
    out.call(at, rt::checkInteger, spaced({get.target, inQuotes(inBraces(receiver + ":-0"))}));
  } else if (receiver != get.target) {
    out.assign(get.target, valueOrNothing(receiver));
  }
}

void emitCall(Writer& out, Offset at, const ir::Slice& slice) {
  out.emitter().needs.allowAnySubscript();
  const Var slicer = slice.lookup == ir::Lookup::Strict ? rt::slice : rt::sliceLeniently;
  const Code operands = spaced({slice.target, out.opened(slice.from, true), slice.step.key, slice.step.end});
  if (!slice.inlined) return out.call(at, slicer, operands);
  out.call(at, rt::sliceValue, spaced({inQuotes(valueOrNothing(slice.from.var)), slicer, operands}));
}

void emitCall(Writer& out, Offset at, const ir::Set& set) {
  const Use* use = set.into.use;
  const bool staysDense = use != nullptr && !use->disturbed && set.into.shape.isDense;
  out.emitter().needs.makesHoles |= set.step.kind != Step::Kind::Key && !staysDense;
  out.call(at, setterFor(set.step), spaced({out.opened(set.into), noted(out, set.into, set.step), set.value.code}));
  markType(out, set.value);
}

void emitCall(Writer& out, Offset at, const ir::Remove& remove) {
  out.emitter().needs.allowAnySubscript();
  out.call(at, remove.step.kind == Step::Kind::Key ? rt::unsetKey : rt::unsetIndex,
           spaced({out.opened(remove.from), remove.step.key}));
}

void emitCall(Writer& out, Offset at, const ir::Iterate& loop) { out.call(at, rt::loopOver, out.opened(loop.of)); }

void emitCall(Writer& out, Offset at, const ir::Push& push) {
  const Code command = spaced({push.atFront ? rt::unshift : rt::push, push.array.name()});
  std::vector<ir::New::Entry> entries;
  for (const ir::Stored& item : push.items) entries.push_back({{}, item});
  if (!push.atFront || std::ranges::all_of(push.items, [](const ir::Stored& item) { return item.typed.empty(); })) {
    storeAll(out, at, command, command, entries);
    return;
  }
  for (auto entry = entries.rbegin(); entry != entries.rend(); ++entry)
    storeAll(out, at, command, command, {&*entry, 1});
}

void emitCall(Writer& out, Offset at, const ir::Take& take) {
  const Var receiver = receiverFor(out, take.target, take.need);
  out.call(at, take.fromFront ? rt::shift : rt::pop, spaced({receiver, out.opened(take.array)}));
  if (take.mustFind) {
    branch(out, oneIfSet(receiver), "''", [&](Writer& inner) {
      inner.call(at, rt::functionFor(ir::Service::CheckPresent),
                 spaced({receiver, textOf(take.fromFront ? "shift found nothing" : "pop found nothing")}));
    });
  }
  if (receiver != take.target) out.assign(take.target, valueOrNothing(receiver));
}

void emitCall(Writer& out, Offset at, const ir::Has& test) {
  out.call(at, rt::has, spaced({out.opened(test.collection), noted(out, test.collection, test.step)}));
}

void emitCall(Writer& out, Offset at, const ir::Length& length) {
  out.call(at, length.mustBeCollection ? rt::count : rt::length,
           spaced({length.target, out.opened(length.of, !length.mustBeCollection)}));
}

void emitCall(Writer& out, Offset at, const ir::Spread& spread) {
  const Code operands = spaced({spread.target, out.opened(spread.of), textOf(spread.isQuoted ? "\"" : "")});
  if (!spread.part) return out.call(at, spread.ofKeys ? rt::keys : rt::values, operands);
  out.emitter().needs.allowAnySubscript();
  out.call(at, rt::valuesBetween, spaced({operands, spread.part->key, spread.part->end}));
}

}  // namespace esh
