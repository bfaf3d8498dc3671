#include "emit/loops.hpp"

#include "emit/guards.hpp"
#include "emit/heap.hpp"
#include "emit/structure.hpp"

namespace esh {
namespace {

using Over = ir::For::Over;

void takePair(Writer& out, const ir::Op& op, const ir::For& loop) {
  const auto slow = [&](Writer& inner) {
    // The body may have freed the collection, and moved the recorded line.
    inner.recordLine(op.at);
    const Code fetch = loop.over == Over::Pairs ? spaced({rt::pair, quotedValueOf(loop.item)})
                                                : spaced({rt::valueOfKey, loop.collection});
    inner.add(sh::both(sh::simple(fetch), "||", sh::simple("continue")));
    inner.run(spaced({assignment(loop.name, valueOf(rt::key)), assignment(loop.valueName, valueOf(rt::value))}));
  };
  if (!loop.isInlined) return slow(out);
  const auto fetch = [&](Writer& inner) {
    inner.add(sh::eval(assignment(rt::value, valueOrNothing(early(valueOf(loop.item))))));
  };
  const auto fast = [&](Writer& inner) {
    inner.run(spaced(
        {assignment(loop.name, heap::keyOfWordCell(loop.item)), assignment(loop.valueName, valueOf(rt::value))}));
  };
  branch(out, valueOf(loop.item), heap::wordCells(), fetch, emptying(rt::value));
  branch(out, valueOf(rt::value), "''", slow, fast);
}

// Sets the loop's variables, where the shell's own `for` has not.
void beginPass(Writer& out, const ir::Op& op, const ir::For& loop) {
  const bool hides = out.emitter().facts.options.mayExportAll;
  if (loop.over == Over::Pairs && hides) out.call(0, rt::hide, loop.item);
  if (!loop.valueName.empty()) {
    takePair(out, op, loop);
  } else if (loop.over == Over::Items) {
    branch(out, valueOf(loop.name), "*" + quotedValueOf(rt::escape) + "*", [&](Writer& inner) {
      inner.call(0, rt::item, quotedValueOf(loop.name));
      inner.run(assignment(loop.name, valueOf(rt::text)));
    });
  } else if (loop.over == Over::Cursor || loop.over == Over::Numbers) {
    out.run(assignment(loop.name, loop.over == Over::Cursor ? valueOf(rt::key) : loop.value));
  }
  for (const Var hidden : hides ? loop.hidden : std::vector<Var>()) out.call(0, rt::hide, hidden);
}

void addTest(Writer& out, const ir::For& loop) {
  if (loop.over == Over::Cursor) return out.call(0, rt::advance, loop.cursor);
  if (loop.over == Over::Batches) return out.call(0, rt::countOn, spaced({loop.cursor, loop.words}));
  // `case` takes half the time of `[`.
  branch(out, inArithmetic(" " + loop.words + " "), "0", [](Writer& inner) { inner.run("false"); });
  if (out.emitter().facts.options.mayExportAll) out.call(0, rt::hide, loop.cursor);
}

Code headOf(const ir::For& loop) {
  const Code variable = loop.over == Over::Pairs        ? loop.item
                        : loop.name.kind == Var::Script ? syntaxOf(loop.name.name)
                                                        : loop.name;
  const Code first = loop.over == Over::Batches ? quotedValueOf(rt::first) : Code();
  return spaced({"for", variable, loop.over == Over::Words ? loop.words : spaced({"in", first, valueOf(rt::items)})});
}

}  // namespace

void emitStep(Writer& out, const ir::Op& op, const ir::For& loop) {
  if (has(op.effects, ReadsStatus)) out.restoreStatus();
  const bool isWhile = loop.over == Over::Cursor || loop.over == Over::Numbers || loop.over == Over::Batches;
  const bool keepsStatus = loop.bodyReadsStatus && loop.over != Over::Words;
  Writer::Status status{.saved = rt::before, .isHot = loop.isHot, .isUntouched = false};
  Writer condition(out.emitter(), status);
  Writer pass(out.emitter(), status);
  if (keepsStatus) (isWhile ? condition : pass).assign(rt::before, quotedValueOf(lastStatus));
  if (isWhile) addTest(condition, loop);
  beginPass(pass, op, loop);
  if (keepsStatus) pass.restoreStatus();
  if (loop.over == Over::Batches) {
    pass.add({sh::Loop{headOf(loop), {}, emitList(out.emitter(), loop.body)}});
  } else {
    emitAll(pass, loop.body);
  }
  out.add({sh::Loop{isWhile ? "while" : headOf(loop), condition.take(), pass.take()}});
  for (const Var holder : loop.holders) out.add(sh::tolerated(sh::simple(spaced({rt::close, holder}))));
}

}  // namespace esh
