#include "emit/inlined_text.hpp"

#include <cstdlib>
#include <utility>

#include "emit/collections.hpp"
#include "emit/guards.hpp"

namespace esh {
namespace {

Code notPlainText() { return "*[!" + valueOf(rt::plain) + "]*"; }

// Leaves the target empty if the text is not plain, or so short that a bound would have to be clamped.
void cutWindow(Writer& out, Var target, Var text, ir::Window window) {
  const auto any = [&](int count) {
    return syntaxOf(out.emitter().arena.keep(std::string(static_cast<std::size_t>(std::abs(count)), '?')));
  };
  const auto cut = [&](Writer& inner) {
    Var rest = text;
    const auto remove = [&](const Code& part) {
      inner.run(assignment(target, inBraces(std::exchange(rest, target) + part)));
    };
    // %% and ## find a long rest at once. ksh93 needs the `?`, as runtime-sh/string.sh explains.
    if (window.to > 0) remove("%%?" + inQuotes(inBraces(rest + "#" + any(window.to + 1))));
    if (window.from < 0) remove("##" + inQuotes(inBraces(rest + "%" + any(window.from))));
    if (window.to < 0) remove("%" + any(window.to));
    if (window.from > 0) remove("#" + any(window.from));
  };
  const int least = window.to > 0 ? window.to + 1 : window.from < 0 ? window.from : window.from - window.to;
  out.touchStatus();
  std::vector<Writer::Arm> arms;
  emptying(target)(arms.emplace_back(Writer::Arm{notPlainText(), out.arm()}).body);
  cut(arms.emplace_back(Writer::Arm{any(least) + "*", out.arm()}).body);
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
