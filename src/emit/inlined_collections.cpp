#include "emit/inlined_collections.hpp"

#include <algorithm>

#include "emit/collections.hpp"
#include "emit/guards.hpp"
#include "emit/heap.hpp"
#include "emit/inlined_text.hpp"
#include "syntax/query.hpp"

namespace esh {
namespace {

using heap::computed;

template <typename Operation>
Fill calling(Offset at, const Operation& operation) {
  return [at, &operation](Writer& out) { emitCall(out, at, operation); };
}

// `probe` leaves the target empty unless it has the answer.
void probeOrCall(Writer& out, const ir::Operand& operand, const ir::Inlined& plan, const Guard& guard, Var target,
                 const Fill& probe, const Fill& slow) {
  guarded(out, operand, plan, guard, probe, emptying(target));
  branch(out, valueOf(target), "''", slow);
}

// Leaves the head and the tail side by side in the target, unless there are holes.
void probeBounds(Writer& out, const ir::Operand& array, const ir::Inlined& plan, Var target) {
  if (plan.isKnown && plan.startsAtZero && plan.isDense) {
    const auto measure = [&](Writer& inner) { inner.assign(target, "0" + heap::numberIn(idIn(plan))); };
    return guarded(out, array, plan, {.calculates = !plan.isLive}, measure, emptying(target));
  }
  const Code id = idIn(plan);
  const Code bounds = inBraces(computed(heap::chart(id)) + ":+-") + inBraces(computed(heap::head(id)) + "-0") +
                      valueOrNothing(computed(id));
  guarded(
      out, array, plan, {}, [&](Writer& inner) { inner.run(assignment(target, bounds)); }, emptying(target));
}

// The head of a live array is a position, which needs no test.
void shiftLive(Writer& out, Offset at, const ir::Take& take) {
  const Code id = idIn(*take.inlined);
  const Code head = heap::head(id);
  const Code first = assignment(take.target, valueOrNothing(early(heap::cell(id, heap::numberIn(head)))));
  guarded(
      out, take.array, *take.inlined, {.replaces = true}, [&](Writer& inner) { inner.run(first); },
      emptying(take.target));
  branch(
      out, valueOf(take.target), "?*",
      [&](Writer& found) {
        found.run(spaced({"unset -v", inQuotes(heap::cell(id, inArithmetic("(" + head + " += 1) - 1")))}));
      },
      calling(at, take));
}

// The new cells may simply take the places of the old.
void makeRoom(Writer& out, const ir::New& literal) {
  constexpr std::size_t maxDigit = 9;
  const auto clear = [&](Writer& inner) { inner.call(0, rt::clear, clearingOf(literal.fixedId)); };
  if (literal.isHash || literal.entries.size() < 2) return clear(out);
  const Code id = heap::idOf(literal.fixedId);
  const Code state = valueOf(rt::typed) + valueOf(rt::cursors) + inBraces(id) + valueOrNothing(heap::chart(id));
  branch(
      out, state, "[0-" + numberOf(std::min(literal.entries.size(), maxDigit)) + "]", [](Writer& /*fits*/) {}, clear);
}

}  // namespace

Code clearingOf(FixedId fixed) {
  const Code id = heap::idOf(fixed);
  const Code state = fixed.isHash ? inBraces(id + ":+.") : valueOrNothing(id) + valueOrNothing(heap::chart(id));
  return spaced({id, inQuotes(state)});
}

void emitInlined(Writer& out, Offset at, const ir::New& literal) {
  const Code id = literal.fixedId ? heap::idOf(literal.fixedId) : early(valueOf(rt::id));
  std::vector<Code> cells;
  Code stores;
  for (const auto& [key, value] : literal.entries) {
    const Code name =
        literal.isHash ? syntaxOf(out.emitter().arena.keep(key.constantText().value_or(""))) : numberOf(cells.size());
    stores.addWord(assignment(cells.emplace_back(heap::cell(id, name)), value.code));
  }
  const Code header =
      literal.isHash ? assignment(id, heap::newLog(cells))
                     : spaced({assignment(id, numberOf(cells.size())),
                               literal.startsAtZero && !literal.fixedId ? Code() : assignment(heap::head(id), "0")});
  const heap::Numbering numbering{literal.isHash, !out.emitter().facts.subshells.starts.empty(), literal.isPinned};
  const auto fast = [&](Writer& inner) {
    if (literal.fixedId.isReused) makeRoom(inner, literal);
    if (!literal.fixedId) inner.assign(rt::id, heap::newId(numbering));
    inner.run(spaced({header, stores}));
    inner.assign(literal.target,
                 literal.fixedId ? heap::referenceTo(literal.fixedId) : heap::referenceToNewest(numbering));
  };
  branch(out, valueOf(rt::slow) + (literal.mayBeBornPacked ? valueOf(rt::packed) : Code()), "''", fast,
         calling(at, literal));
}

void emitInlined(Writer& out, Offset at, const ir::Push& push) {
  const ir::Inlined& plan = *push.inlined;
  const Code id = idIn(plan);
  const Code cell = heap::cell(id, inArithmetic("(" + id + " += 1) - 1"));
  const auto fast = [&](Writer& inner) {
    Code stores;
    for (const ir::Stored& item : push.items) stores.addWord(assignment(early(cell), item.code));
    inner.run(stores);
  };
  if (plan.isLive) return guarded(out, push.array, plan, {}, fast, calling(at, push));
  guarded(
      out, push.array, plan, {},
      [&](Writer& inner) { inner.add(sh::eval(assignment(rt::tail, valueOrNothing(early(id))))); }, emptying(rt::tail));
  branch(out, valueOf(rt::tail), "''", calling(at, push), fast);
}

// After a pop, an array with holes needs a search for its new end, and a cursor has to be told.
void emitInlined(Writer& out, Offset at, const ir::Take& take) {
  const ir::Inlined& plan = *take.inlined;
  const Code id = idIn(plan);
  const Code end = take.fromFront ? heap::head(id) : id;
  if (plan.isLive && take.fromFront) return shiftLive(out, at, take);
  const auto remove = [&](Writer& inner) {
    inner.add(sh::eval(assignment(take.target, valueOrNothing(early(heap::cell(id, valueOf(rt::at)))))));
    // The $(( )) moves the end, and adds nothing to the name.
    const Code position = inArithmetic("0 * (" + end + (take.fromFront ? " += 1) + " : " -= 1) + ") + rt::at);
    branch(inner, valueOf(take.target), "?*", [&](Writer& found) {
      found.run(spaced({"unset -v", inQuotes(heap::cell(id, position))}));
    });
  };
  const auto probe = [&](Writer& inner) {
    const bool isKnown = plan.isLive && plan.isDense;
    const Code obstacles = inBraces(early(heap::chart(id)) + ":+-") + inBraces(early(heap::cursors(id)) + "+-");
    if (isKnown) {
      inner.assign(rt::at, inArithmetic(end + " - 1"));
    } else {
      inner.add(sh::eval(assignment(
          rt::at, take.fromFront ? valueOrNothing(early(end))
                                 : inBraces(early(id) + "+" + inArithmetic(early(id) + " - 1")) + obstacles)));
    }
    branch(inner, valueOf(rt::at), "'' | *-*", emptying(take.target), remove);
  };
  probeOrCall(out, take.array, plan, {.replaces = true}, take.target, probe, calling(at, take));
}

void emitInlined(Writer& out, Offset at, const ir::Length& length) {
  const ir::Inlined& plan = *length.inlined;
  if (plan.isText) return emitOnText(out, at, length);
  const Code id = idIn(plan);
  if (!plan.isHash && plan.isLive) {
    const auto fast = [&](Writer& inner) {
      inner.assign(length.target, plan.startsAtZero ? heap::numberIn(id) : inArithmetic(id + " - " + heap::head(id)));
    };
    return guarded(out, length.of, plan, {}, fast, calling(at, length));
  }
  const auto probe = [&](Writer& inner) {
    if (!plan.isHash)
      return inner.add(sh::eval(assignment(
          length.target,
          inBraces(early(id) + "+" + inArithmetic(early(id) + " - " + inBraces(early(heap::head(id)) + "-0"))))));
    const Code numbers = inBraces(early(heap::removals(id)) + "-0") + " " + inBraces(early(id));
    inner.add(sh::eval(assignment(length.target, inBraces(early(id) + "+" + inQuotes(numbers)))));
    branch(inner, valueOf(length.target), "?*", [&](Writer& live) {
      live.call(0, rt::countKeys, early(valueOf(length.target)));
      live.assign(length.target, valueOf(rt::size));
    });
  };
  probeOrCall(out, length.of, plan, {}, length.target, probe, calling(at, length));
}

void emitInlined(Writer& out, Offset at, const ir::Spread& spread) {
  const ir::Inlined& plan = *spread.inlined;
  const Code id = idIn(plan);
  const auto few = [&](Writer& inner) {
    inner.call(0, rt::fewValues, spaced({inQuotes(id), quotedValueOf(spread.target)}));
    inner.assign(spread.target, valueOf(rt::list));
  };
  probeBounds(out, spread.of, plan, spread.target);
  branch(out, valueOf(spread.target), "0[12345678]", few, calling(at, spread));
}

void emitInlined(Writer& out, Offset at, const ir::Iterate& loop) {
  const ir::Inlined& plan = *loop.inlined;
  const auto few = [&](Writer& inner) {
    inner.call(0, rt::fewItems, spaced({inQuotes(idIn(plan)), quotedValueOf(rt::state)}));
  };
  probeBounds(out, loop.of, plan, rt::state);
  branch(out, valueOf(rt::state), "0[12345678]", few, calling(at, loop));
}

}  // namespace esh
