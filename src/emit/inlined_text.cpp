#include "emit/inlined_text.hpp"

#include "emit/collections.hpp"
#include "emit/guards.hpp"

namespace esh {
namespace {

Code notPlainText() { return "*[!" + valueOf(rt::plain) + "]*"; }

// Leaves the target empty if the text is not plain, or so short that a bound would have to be clamped.
void cutWindow(Writer& out, Var target, Var text, ir::Window window) {
  Arena& arena = out.emitter().arena;
  const auto cut = [&](Writer& inner) {
    for (const Code& step : window.cuts(text, target, arena)) inner.run(step);
  };
  choose(out, valueOrNothing(text),
         {{notPlainText(), emptying(target)}, {window.fits(arena), cut}, {"*", emptying(target)}});
}

template <typename Operation>
void cutOrCall(Writer& out, Offset at, const Operation& operation) {
  const Fill call = [&](Writer& inner) { emitCall(inner, at, operation); };
  if (!operation.inlined->window) return call(out);
  cutWindow(out, operation.target, operation.from.var, *operation.inlined->window);
  branch(out, valueOf(operation.target), "''", call);
}

}  // namespace

void emitOnText(Writer& out, Offset at, const ir::Length& length) {
  branch(
      out, valueOrNothing(length.of.var) + "0", "0 | " + notPlainText(),
      [&](Writer& inner) { emitCall(inner, at, length); },
      [&](Writer& inner) { inner.assign(length.target, inBraces("#" + Code(length.of.var))); });
}

void emitOnText(Writer& out, Offset at, const ir::Get& get) { cutOrCall(out, at, get); }

void emitInlined(Writer& out, Offset at, const ir::Slice& slice) { cutOrCall(out, at, slice); }

}  // namespace esh
