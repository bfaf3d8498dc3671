#include "emit/guards.hpp"

#include "emit/heap.hpp"
#include "syntax/query.hpp"

namespace esh {
namespace {

void addCase(Writer& out, Code subject, const std::vector<Alternative>& alternatives) {
  std::vector<Writer::Arm> arms;
  for (const auto& [patterns, fill] : alternatives) {
    Writer& body = arms.emplace_back(Writer::Arm{patterns, out.arm()}).body;
    if (fill) fill(body);
  }
  out.choose(std::move(subject), std::move(arms));
}

void unlessMalformed(Writer& out, Code subject, const ir::Operand& operand, const ir::Inlined& plan, const Fill& fast,
                     const Fill& miss) {
  const auto opened = [&](Writer& inner) {
    inner.assign(rt::id, heap::idOf(operand.var));
    fast(inner);
  };
  choose(out, std::move(subject),
         {{heap::malformedReferences(), miss}, {heap::references(plan.isHash), opened}, {"*", miss}});
}

}  // namespace

void choose(Writer& out, Code subject, const std::vector<Alternative>& alternatives) {
  out.touchStatus();
  addCase(out, std::move(subject), alternatives);
}

void branch(Writer& out, Code subject, Code pattern, const Fill& taken, const Fill& otherwise) {
  if (has(subject.effects | pattern.effects, ReadsStatus)) out.restoreStatus();
  std::vector<Alternative> alternatives{{std::move(pattern), taken}};
  if (otherwise) alternatives.push_back({"*", otherwise});
  choose(out, std::move(subject), alternatives);
}

void passingArguments(Writer& out, const std::function<void(Writer&, const Code&)>& fill) {
  if (!out.emitter().facts.options.mayRefuseUnset) return fill(out, allArguments());
  addCase(out, valueOf({"#", Var::Special}),
          {{"0", [&](Writer& inner) { fill(inner, {}); }}, {"*", [&](Writer& inner) { fill(inner, allArguments()); }}});
}

void guarded(Writer& out, const ir::Operand& operand, const ir::Inlined& plan, const Guard& guard, const Fill& fast,
             const Fill& miss) {
  const Facts& facts = out.emitter().facts;
  // Each of these is empty, or spoils the match.
  Code subject = facts.sharing.isOpen ? Code() : valueOf(guard.calculates ? rt::strict : rt::slow);
  out.emitter().needs.calculatesWithHeap |= guard.calculates;
  if (guard.replaces && facts.wantsJsonTypes()) subject += valueOf(rt::typed);
  if (plan.isKnown) {
    const auto opened = [&](Writer& inner) {
      if (!plan.hasId() && guard.setsId) inner.assign(rt::id, heap::idOf(operand.var));
      fast(inner);
    };
    if (!plan.isPresent && guard.digits.empty())
      return branch(out, subject + inBraces(operand.var + ":+0"), "0", opened, miss);
    if (!plan.isPresent)
      return branch(out, subject + inBraces(operand.var + ":+0" + guard.digits), "'' | *[!0123456789]*", miss, opened);
    guard.digits.empty() ? branch(out, subject, "''", opened, miss)
                         : branch(out, subject + guard.digits, "*[!0123456789]*", miss, opened);
    return;
  }
  subject += valueOrNothing(operand.var);
  // The 0 keeps the digits from completing a reference.
  if (!guard.digits.empty()) subject += "0" + guard.digits;
  const auto test = [&](Writer& inner) { unlessMalformed(inner, subject, operand, plan, fast, miss); };
  out.touchStatus();
  // Code from elsewhere may have turned `set -a` on, or set a trap.
  facts.sharing.isOpen ? branch(out, "$-" + valueOf(rt::gate), "*a*", miss, test) : test(out);
}

Code idIn(const ir::Inlined& plan) {
  return plan.fixedId ? heap::idOf(plan.fixedId) : valueOf(plan.id.empty() ? rt::id : plan.id);
}

Code idFrom(const ir::Operand& operand, const ir::Inlined& plan) {
  return plan.hasId() ? idIn(plan) : heap::idOf(operand.var);
}

void calculate(Writer& out, const Code& expression) {
  branch(out, inArithmetic(expression), "*", [](Writer& /*nothing*/) {});
}

void answer(Writer& out, Code subject, Code pattern, bool taken) {
  const Fill fails = [](Writer& inner) { inner.run("false"); };
  const Fill succeeds = [](Writer& /*nothing*/) {};
  branch(out, std::move(subject), std::move(pattern), taken ? succeeds : fails, taken ? fails : Fill());
}

Fill emptying(Var var) {
  return [var](Writer& out) { out.assign(var, textOf("")); };
}

}  // namespace esh
