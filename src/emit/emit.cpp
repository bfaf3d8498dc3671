#include "emit/emit.hpp"

#include <algorithm>
#include <iterator>

#include "emit/functions.hpp"
#include "emit/guards.hpp"
#include "emit/heap.hpp"
#include "emit/structure.hpp"
#include "ir/variables.hpp"

namespace esh {
namespace {

// dash finds a variable sooner the earlier it was made.
void makeEarly(Writer& out, const ir::Outline& outline) {
  Emitter& emitter = out.emitter();
  for (const ir::Activation::Entry& entry : outline.activation.entries) out.assign(entry.var, textOf(""));
  Code names;
  for (const Var var : emitter.early) names.addWord(assignment(var, {}));
  for (const FixedId id : emitter.facts.fixedIds.all()) {
    const Code header = heap::idOf(id);
    if (!id.isReused) std::ranges::move(heap::namesOf(id), std::back_inserter(emitter.needs.setByRuntime));
    if (id.isReused) names.addWord(assignment(header, {}));
    if (id.isReused && !id.isHash)
      names.addWord(spaced({assignment(heap::head(header), {}), assignment(heap::chart(header), {})}));
  }
  Code globals;
  for (const Variable* variable : emitter.facts.reserved) globals.addWord(syntaxOf(variable->name));
  if (!emitter.facts.flow || (names.empty() && globals.empty())) return;
  // In a shared shell, they may be in use already.
  branch(out, valueOf(ir::isShared), "''", [&](Writer& alone) {
    if (!names.empty()) alone.run(names);
    if (!globals.empty()) alone.call(0, rt::reserve, globals);
  });
}

sh::List emitStart(Emitter& emitter, const ir::Outline& outline) {
  const Facts& facts = emitter.facts;
  Writer::Status status;
  Writer out(emitter, status);
  if (facts.sharing.isLibrary || emitter.program.symbols.unseen.setsTraps) out.run(rt::share);
  if (facts.wantsJsonTypes()) out.run(rt::wantTypes);
  if (facts.subshells.someAreHidden) out.run(rt::watchSubshells);
  // Another script's top level, or this one's, may be in the middle of a loop.
  if (outline.leaves)
    branch(out, valueOf(ir::isShared), "?*",
           [&](Writer& inner) { inner.call(0, rt::save, namesOf(outline.activation)); });
  // What these have from the environment must not be freed.
  const bool isLong = (!facts.heat.hotLoops.empty() || !emitter.early.empty()) && !facts.options.mayExportAll;
  Code stale;
  for (const auto* list : {&outline.activation.holders, &outline.owners}) {
    for (const Var var : *list) stale.addWord(isLong ? assignment(var, {}) : var);
  }
  if (!stale.empty()) out.run(spaced({isLong ? Code() : "unset -v", stale}));
  if (isLong) makeEarly(out, outline);
  if (emitter.needs.calculatesWithHeap && facts.options.mayRefuseUnset) out.run(rt::allowUnset);
  return out.take();
}

}  // namespace

Emission::Emission(const Program& program, const Facts& facts, Arena& arena)
    : emitter_{program, facts, arena}, printer_(newPrinter(changes_, program.sources, program.script.code)) {}

void Emission::add(const ir::Stretch& stretch) {
  const sh::List commands = emitList(emitter_, stretch.body);
  for (const auto& [begin, edit] : stretch.edits) {
    const auto* body = std::get_if<ir::Ops>(&edit.replacement);
    changes_.edits[begin] = body != nullptr ? sh::Edit{edit.end, emitList(emitter_, *body)}
                                            : sh::Edit{edit.end, std::get<Code>(edit.replacement)};
  }
  for (const auto& [opener, document] : stretch.documents)
    changes_.documents[opener] = {document.written, document.body};
  printer_->add(commands);
}

Emitted Emission::finish(const ir::Outline& outline) {
  Printed text = printer_->finish(emitStart(emitter_, outline));
  return {outline.preamble, std::move(text), std::move(emitter_.needs)};
}

}  // namespace esh
