#include "emit/steps.hpp"

#include "emit/guards.hpp"
#include "emit/heap.hpp"
#include "emit/inlined_collections.hpp"
#include "ir/variables.hpp"
#include "names/variable_table.hpp"
#include "syntax/query.hpp"

namespace esh {
namespace {

using Route = ir::Run::Route;

bool isAmong(ir::Service service, std::initializer_list<ir::Service> some) {
  return std::ranges::find(some, service) != some.end();
}

sh::Command forking() { return sh::tolerated(sh::simple(rt::fork)); }

void runOutsideEval(Writer& out, const Code& words, const Code& redirections) {
  passingArguments(out, [&](Writer& inner, const Code& arguments) {
    inner.add({sh::Eval{rt::run, sh::listOf(sh::simple(words)), spaced({arguments, redirections})}});
  });
}

// Everything goes inside: on `eval` itself a failed redirection would end the script, and $! would be another process.
void runInsideEval(Writer& out, const ir::Run& run, bool readsStatus) {
  sh::List code = readsStatus ? out.restoringInsideEval() : sh::List();
  sh::Command command = sh::simple(spaced({run.command, run.redirections}));
  if (run.forks) command = {sh::Group{sh::listOf(forking(), std::move(command))}, {}, {}, true};
  command.ampersand = run.ampersand;
  code.push_back(std::move(command));
  out.add({sh::Eval{"eval", std::move(code)}});
}

void runSpread(Writer& out, const ir::Run& run, bool readsStatus) {
  const auto outside = [&](Writer& inner) {
    if (readsStatus) inner.restoreStatus();
    const Code runner = quotedValueOf(run.isNoticed ? rt::runner : rt::evaluator);
    run.route == Route::Outside ? runOutsideEval(inner, run.command, run.redirections)
                                : inner.add({sh::Eval{runner, sh::listOf(sh::simple(run.command))}});
  };
  const auto inside = [&](Writer& inner) { runInsideEval(inner, run, readsStatus); };
  if (run.route == Route::Eval) return inside(out);
  const bool runtimeChooses = run.route == Route::Outside && run.isNoticed;
  runtimeChooses ? branch(out, valueOf(rt::runner), "eval", inside, outside) : outside(out);
}

// The status of its substitution is the statement's, or else must not be seen.
void assignWithSubstitution(Writer& out, const ir::Op& op, const ir::Assign& assign) {
  if (assign.savesStatus) {
    Code call = spaced({rt::set, assign.target, assign.value, out.savedStatus(), quotedValueOf(lastStatus)});
    call.effects = call.effects | ReadsStatus;
    out.run(std::move(call));
    out.noteStatusSaved();
    return;
  }
  const bool decides = has(op.effects, Decides);
  if (!decides && assign.style == ir::Assign::Style::Argument)
    return out.call(0, rt::set, spaced({assign.target, assign.value}));
  if (has(op.effects, ReadsStatus)) out.restoreStatus();
  sh::Command command = sh::simple(assign.target + "=" + assign.value);
  if (!assign.failure.empty()) {
    command = {sh::Chain{{"", "&&", "||"},
                         sh::listOf(std::move(command), sh::simple(assignment(assign.failure, {})),
                                    sh::simple(assignment(assign.failure, valueOf(lastStatus))))}};
  }
  out.add(decides ? std::move(command) : sh::both(std::move(command), "||", sh::simple(":")));
}

}  // namespace

Code entryOf(Emitter& emitter, std::string_view name) { return syntaxOf(emitter.arena.keep(mangle("__f", name))); }

void emitStep(Writer& out, const ir::Op& op, const ir::Assign& assign) {
  using Style = ir::Assign::Style;
  const bool forks = has(op.effects, Forks);
  if (assign.style == Style::Argument && !forks) return out.assign(assign.target, assign.value);
  if (forks && assign.style != Style::Script) {
    assignWithSubstitution(out, op, assign);
  } else {
    // The script's own variable is written as the script wrote it, for linters to see.
    Code words = (assign.target.kind == Var::Script ? syntaxOf(assign.target.name) : assign.target) + "=" +
                 (assign.value.empty() ? textOf("") : assign.value);
    out.run(std::move(words));
  }
  const bool wasExported =
      assign.style == Style::Unquoted || (assign.style == Style::Argument && has(op.effects, Decides));
  if (wasExported && out.emitter().facts.options.mayExportAll) out.call(0, rt::hide, assign.target);
}

void emitStep(Writer& out, const ir::Op& /*op*/, const ir::Unset& unset) {
  Code words = out.emitter().facts.options.mayExportAll ? Code(rt::unset) : "unset -v";
  for (const Var target : unset.targets) words.addWord(target);
  out.run(std::move(words));
}

void emitStep(Writer& out, const ir::Op& op, const ir::Check& check) {
  using Allows = ir::Check::Allows;
  const Code value = check.allows == Allows::IntegerOrNothing ? inBraces(check.target + ":-0") : valueOf(check.target);
  const auto call = [&](Writer& inner) {
    inner.call(op.at, check.allows == Allows::Expression ? rt::checkExpression : rt::checkInteger,
               spaced({check.target, inQuotes(value)}));
  };
  const Code signless = inBraces(check.target + "#-");
  const Code subject = check.allows == Allows::IntegerOrNothing ? inBraces(check.target + "+" + signless) : signless;
  const auto unlessNegative = [&](Writer& inner) { branch(inner, subject, notSmallInteger(), call); };
  if (check.isInlined && check.holdsAlone) return branch(out, valueOf(rt::slow), "?*", call);
  check.isInlined ? branch(out, valueOrNothing(check.target), notSmallInteger(), unlessNegative) : call(out);
}

void emitStep(Writer& out, const ir::Op& op, const ir::CheckText& check) {
  branch(out, check.word, heap::anyReference(), [&](Writer& inner) {
    inner.call(op.at, rt::checkText, spaced({Code(Piece{Piece::QuotedText, {}, "+=text"}), check.word}));
  });
}

void emitStep(Writer& out, const ir::Op& /*op*/, const ir::Own& own) {
  out.assign(own.owner, own.byId ? heap::idOf(own.holder) : quotedValueOf(own.holder));
}

void emitStep(Writer& out, const ir::Op& /*op*/, const ir::Free& free) {
  const Code value = inQuotes((free.needsSolitude ? valueOf(ir::isShared) : Code()) + valueOrNothing(free.holder));
  const auto call = [&](Writer& inner) {
    inner.call(0, free.keepsStatus ? rt::freeKeepingStatus : free.byId ? rt::freeById : rt::free, value);
  };
  const auto clear = [&](Writer& inner) {
    inner.call(0, rt::clear, clearingOf(free.fixedId));
    inner.run(assignment(heap::idOf(free.fixedId), {}));
  };
  free.fixedId ? branch(out, valueOf(rt::slow), "''", clear, call) : call(out);
}

void emitStep(Writer& out, const ir::Op& /*op*/, const ir::Drop& drop) {
  Code holders;
  for (const Var holder : drop.holders) holders += valueOrNothing(holder) + ";";
  const Code value = inQuotes(drop.value.empty() ? Code() : valueOrNothing(drop.value));
  const Code call = spaced({drop.owner.empty() ? rt::drop : rt::adopt, drop.isDeep ? "deep" : "flat", value,
                            inQuotes(holders), drop.owner.empty() ? Code() : drop.owner});
  out.add(sh::tolerated(sh::simple(call)));
}

void emitStep(Writer& out, const ir::Op& /*op*/, const ir::Keep& keep) {
  branch(out, valueOrNothing(keep.value), heap::anyReference(),
         [&](Writer& inner) { inner.call(0, rt::keep, quotedValueOf(keep.value)); });
}

void emitStep(Writer& out, const ir::Op& /*op*/, const ir::Pack& pack) {
  branch(out, heap::packingIsDue(), "1", [&](Writer& inner) {
    inner.call(0, rt::pack, pack.grown.empty() ? textOf("") : inQuotes(valueOrNothing(pack.grown)));
  });
}

void emitStep(Writer& out, const ir::Op& /*op*/, const ir::Compare& compare) {
  if (compare.areNumbers) return out.run(compare.original);
  answer(out, inQuotes(compare.left), compare.right.empty() ? "''" : inQuotes(compare.right), compare.sign == "=");
}

void emitStep(Writer& out, const ir::Op& op, const ir::Request& request) {
  using enum ir::Service;
  for (const ir::Operand& operand : request.operands) out.opened(operand);
  if (!isAmong(request.service, {StartLoop, StartLoopAndFree, KeepElements, Join, JoinByIfs, Snapshot, FailUnsetIndex}))
    out.emitter().needs.allowAnySubscript();
  out.call(op.at, rt::functionFor(request.service), request.arguments);
}

void emitStep(Writer& out, const ir::Op& op, const ir::LibraryCall& call) {
  for (const ir::Operand& operand : call.operands) out.opened(operand);
  out.emitter().needs.opensAnyKind |= call.function->has(LibraryFunction::Deep);
  out.emitter().needs.allowAnySubscript();
  Code arguments = call.target.empty() ? Code() : Code(call.target);
  for (const Code& argument : call.arguments) arguments.addWord(argument);
  if (call.fixedId) arguments.addWord(clearingOf(call.fixedId));
  const Var function = call.isInlined || call.fixedId ? rt::splitFields : rt::named(call.function->runtime);
  call.failure.empty() ? out.call(op.at, function, arguments)
                       : out.call(op.at, rt::attempt, spaced({call.failure, function, arguments}));
}

void emitStep(Writer& out, const ir::Op& op, const ir::Call& call) {
  const Code entry = entryOf(out.emitter(), call.name);
  const Code callee = call.target == ir::Call::Target::Own ? entry
                      : call.target == ir::Call::Target::Elsewhere
                          ? spaced({rt::callElsewhere, entry, textOf(call.name)})
                          : rt::callNamed;
  const Code words = spaced({callee, call.arguments});
  if (call.mayRefuse) out.recordLine(op.at);
  out.restoreStatus();
  words.needsEval() ? runOutsideEval(out, words, {}) : out.add(sh::simple(words));
  out.forgetLine();
}

void emitStep(Writer& out, const ir::Op& op, const ir::Run& run) {
  const bool readsStatus = has(op.effects, ReadsStatus);
  if (run.isShieldedTrap) {
    out.run(spaced({rt::shielded, out.emitter().facts.traps.useCollections ? "hold" : "trap", run.command}));
  } else if (run.command.needsEval()) {
    runSpread(out, run, readsStatus);
  } else {
    if (readsStatus) out.restoreStatus();
    sh::Command command = sh::simple(run.command);
    if (run.forks) command = {sh::Group{sh::listOf(forking(), std::move(command))}};
    command.ampersand = run.ampersand;
    out.add(std::move(command));
  }
}

void emitStep(Writer& out, const ir::Op& /*op*/, const ir::Notice& notice) {
  const Code call = spaced({rt::notice, notice.words});
  call.needsEval() ? out.add(sh::tolerated(sh::eval(call))) : out.addTransparent(sh::tolerated(sh::simple(call)));
}

void emitStep(Writer& out, const ir::Op& /*op*/, const ir::Conclude& conclude) {
  branch(out, valueOf(conclude.status), "[!0]*",
         [&](Writer& inner) { inner.call(0, rt::setStatus, quotedValueOf(conclude.status)); });
}

void emitStep(Writer& out, const ir::Op& op, const ir::ReturnAsStatus& exit) {
  if (has(op.effects, ReadsStatus)) out.restoreStatus();
  out.add(sh::tolerated(sh::simple(spaced({rt::wordStatus, exit.word}))));
  out.run("return");
}

void emitStep(Writer& out, const ir::Op& /*op*/, const ir::Fork& /*fork*/) { out.addTransparent(forking()); }

void emitStep(Writer& out, const ir::Op& /*op*/, const ir::Debug& debug) {
  using enum ir::Debug::Event;
  const Code call =
      debug.event == Return ? rt::called : spaced({debug.event == Call ? rt::calling : rt::trace, textOf(debug.place)});
  out.addTransparent(sh::tolerated(sh::simple(call)));
}

void emitStep(Writer& out, const ir::Op& /*op*/, const ir::Leave& leave) {
  if (!out.emitter().facts.reserved.empty()) out.addTransparent(sh::tolerated(sh::simple(rt::unreserve)));
  // Without functions, nothing of it can run later.
  const Var function = out.emitter().program.routines.empty() ? rt::unsave : rt::leave;
  out.addTransparent(sh::tolerated(sh::simple(spaced({function, syntaxOf(leave.prefix)}))));
}

}  // namespace esh
