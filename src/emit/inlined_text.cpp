#include "emit/inlined_text.hpp"

#include <utility>

#include "emit/collections.hpp"
#include "emit/guards.hpp"

namespace esh {
namespace {

Code notPlainText() { return "*[!" + valueOf(rt::plain) + "]*"; }

// Leaves the target empty if the text is not plain, or so short that a bound would have to be clamped.
void cutWindow(Writer& out, Var target, Var text, ir::Window window) {
  Arena& arena = out.emitter().arena;
  out.touchStatus();
  std::vector<Writer::Arm> arms;
  emptying(target)(arms.emplace_back(Writer::Arm{notPlainText(), out.arm()}).body);
  Writer& fitting = arms.emplace_back(Writer::Arm{window.fits(arena), out.arm()}).body;
  for (const Code& cut : window.cuts(text, target, arena)) fitting.run(cut);
  emptying(target)(arms.emplace_back(Writer::Arm{"*", out.arm()}).body);
  out.choose(valueOrNothing(text), std::move(arms));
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
