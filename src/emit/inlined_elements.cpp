#include "emit/inlined_elements.hpp"

#include "emit/collections.hpp"
#include "emit/guards.hpp"
#include "emit/heap.hpp"
#include "ir/variables.hpp"

namespace esh {
namespace {

using WithCell = std::function<void(Writer&, const Code& cell)>;

// How to reach the cell of one step.
class Access {
 public:
  Access(Writer& out, const ir::Operand& operand, const ir::Subscript& step, const ir::Inlined& plan)
      : operand_(operand), plan_(plan), key_(step.key), id_(idIn(plan)) {
    const std::optional<Var> variable = key_.soleVariable();
    if (!plan.isHash) {
      position_ = variable ? valueOf(*variable) : syntaxOf(out.emitter().arena.keep(key_.constantText().value_or("")));
      const std::string constant = key_.constantText().value_or("");
      // No cell has the position of the tail.
      if (constant.starts_with('-'))
        position_ = inArithmetic(id_ + " + " + position_ + " < 0 ? " + id_ + " : " + id_ + " + " + position_);
      isFromEnd_ = constant.starts_with('-');
      found_ = {heap::cell(id_, position_), variable ? position_ : Code(), {}};
    } else if (std::optional<heap::KeyCell> known = heap::cellOfKey(id_, key_, out.emitter().arena)) {
      found_ = *known;
    } else {
      out.assign(rt::operand, key_);
      found_ = heap::cellOfKey(id_, valueOf(rt::operand), out.emitter().arena).value_or(found_);
    }
  }

  [[nodiscard]] const Code& id() const { return id_; }
  [[nodiscard]] bool isFromEnd() const { return isFromEnd_; }
  [[nodiscard]] const Code& position() const { return position_; }
  [[nodiscard]] const heap::KeyCell& cell() const { return found_; }

  // `odd` is for a key that turns out not to be a word.
  void guard(Writer& out, bool replaces, const Fill& fast, const Fill& odd, const Fill& miss) const {
    if (!plan_.isHash || found_.checked.empty())
      return guarded(out, operand_, plan_, {replaces, found_.checked}, fast, miss);
    if (plan_.id.empty() || (replaces && out.emitter().facts.wantsJsonTypes())) {
      return guarded(
          out, operand_, plan_, {replaces},
          [&](Writer& inner) { branch(inner, found_.checked, found_.spoilers, odd, fast); }, miss);
    }
    // One test does for the common case.
    branch(
        out, valueOf(rt::slow) + found_.checked, found_.spoilers,
        [&](Writer& inner) { guarded(inner, operand_, plan_, {}, odd, miss); }, fast);
  }

  void read(Writer& out, const WithCell& use, const Fill& miss) const {
    const auto odd = [&](Writer& inner) {
      if (!plan_.id.empty()) inner.assign(rt::id, id_);
      inner.call(0, rt::cutKey, key_);
      use(inner, valueOf(rt::cell));
    };
    guard(
        out, false, [&](Writer& inner) { use(inner, found_.cell); }, odd, miss);
  }

 private:
  const ir::Operand& operand_;
  const ir::Inlined& plan_;
  const Code& key_;
  Code id_;
  Code position_;
  heap::KeyCell found_;
  bool isFromEnd_ = false;
};

// `fast` if $(( )) may read or write the cell.
void inArithmeticOr(Writer& out, const ir::Operand& operand, const ir::Inlined& plan, const Access& access,
                    const Code& spoiler, const Fill& fast, const Fill& slow) {
  const heap::KeyCell& found = access.cell();
  const bool isByKey = plan.isHash && !found.checked.empty();
  const bool testsOnlyFlags = found.checked.empty() && plan.isPresent;
  Code checked = found.checked.empty() && !plan.isPresent ? Code("0") : found.checked;
  if (!plan.isPresent) checked = inBraces(operand.var + ":+" + checked);
  const Code spoilers = isByKey ? (plan.isPresent ? found.spoilers : "'' | " + found.spoilers) : notSmallInteger();
  branch(out, valueOf(rt::strict) + spoiler + checked, testsOnlyFlags ? "?*" : spoilers, slow, [&](Writer& inner) {
    if (plan.id.empty()) inner.assign(rt::id, heap::idOf(operand.var));
    fast(inner);
  });
}

// A cell that is not set counts as 0, just as a missing element does. Unless the collection is known to be live, a 0
// may also mean that it is not.
void readInteger(Writer& out, Offset at, const ir::Get& get, const Access& access) {
  const ir::Inlined& plan = *get.inlined;
  const auto slow = [&](Writer& inner) { emitCall(inner, at, get); };
  const auto fast = [&](Writer& inner) {
    inner.assign(get.target, inArithmetic(access.cell().cell));
    if (plan.isLive) return;
    branch(inner, valueOf(get.target), "0", [&](Writer& zero) {
      if (!plan.isHash) return branch(zero, inArithmetic(access.id()), "0", slow);
      zero.add(sh::eval(assignment(rt::state, oneIfSet(early(access.id())))));
      branch(zero, valueOf(rt::state), "''", slow);
    });
  };
  inArithmeticOr(out, get.from, plan, access, {}, fast, slow);
}

// A key that is missing from a live hash is common enough to be settled here too.
void afterRead(Writer& out, Offset at, const ir::Get& get, bool tellsMissing) {
  const bool isInteger = get.need == ir::Need::Integer;
  const auto slow = [&](Writer& inner) { emitCall(inner, at, get); };
  const auto settle = [&](Writer& inner) {
    std::vector<Writer::Arm> arms;
    if (tellsMissing) {
      Writer& missing = arms.emplace_back(Writer::Arm{quotedValueOf(ir::nothing), inner.arm()}).body;
      if (get.lookup == ir::Lookup::Strict) branch(missing, "$-", "*u*", slow);
      get.need == ir::Need::Presence ? missing.run(spaced({"unset -v", get.target}))
                                     : missing.assign(get.target, isInteger ? numberOf(0) : textOf(""));
    }
    slow(arms.emplace_back(Writer::Arm{isInteger ? notSmallInteger() : "''", inner.arm()}).body);
    inner.choose(isInteger ? inBraces(get.target + "#-") : valueOf(get.target), std::move(arms));
  };
  isInteger ? branch(out, valueOf(get.target), notSmallInteger(), settle) : settle(out);
}

// The value is stored first and asked about afterwards, which keeps the common case to one short `eval`.
void store(Writer& out, const Code& cell, const Code& value, const Fill& ifNew) {
  out.add(sh::eval(spaced({assignment(rt::state, oneIfSet(early(cell))), assignment(early(cell), value)})));
  branch(out, valueOf(rt::state), "''", ifNew);
}

void writeKey(Writer& out, Offset at, const ir::Set& set, const Access& access) {
  const Code& id = access.id();
  const Code cell = access.cell().hasMarks ? valueOf(rt::cell) : access.cell().cell;
  const auto log = [&](Writer& inner) {
    if (!set.inlined->isLive) return inner.call(at, rt::logCell, spaced({inQuotes(id), inQuotes(cell)}));
    const Code old = inBraces(early(id));
    inner.add(sh::eval(spaced(
        {assignment(rt::state, inBraces("#" + early(id))), assignment(early(id), inQuotes(old + " " + early(cell)))})));
    branch(
        inner, valueOf(rt::state), heap::shortLogs(), [](Writer& /*fits*/) {},
        [&](Writer& full) {
          full.call(0, rt::logCell, spaced({inQuotes(id), textOf("")}));
        });
  };
  const auto fast = [&](Writer& inner) {
    if (access.cell().hasMarks) inner.assign(rt::cell, access.cell().cell);
    store(inner, cell, set.value.code, log);
  };
  const auto odd = [&](Writer& inner) {
    inner.call(at, rt::writeKey, spaced({inQuotes(id), set.step.key, set.value.code}));
  };
  access.guard(out, true, fast, odd, [&](Writer& inner) { emitCall(inner, at, set); });
}

// Overwrites an element of an array without holes, or adds one at the end.
void writeInteger(Writer& out, Offset at, const ir::Set& set, const Access& access, const Code& value) {
  const ir::Inlined& plan = *set.inlined;
  const Code& id = access.id();
  const Code& cell = access.cell().cell;
  const Code& index = access.position();
  const auto slow = [&](Writer& inner) { emitCall(inner, at, set); };
  const auto overwrite = [&](Writer& inner) { calculate(inner, cell + " = " + value); };
  const auto append = [&](Writer& inner) { calculate(inner, "(" + cell + " = " + value + ") | (" + id + " += 1)"); };
  const auto fast = [&](Writer& inner) {
    std::vector<Writer::Arm> arms;
    // In an array with holes, a cell that counts as 0 may be one.
    Writer& within = arms.emplace_back(Writer::Arm{"-*", inner.arm()}).body;
    plan.isDense ? overwrite(within)
                 : branch(within, inArithmetic(heap::chart(id) + " && !" + cell), "0", overwrite, slow);
    // An array that seems empty may be packed or freed.
    Writer& atEnd = arms.emplace_back(Writer::Arm{"0", inner.arm()}).body;
    plan.isLive ? append(atEnd) : branch(atEnd, inArithmetic(id), "0", slow, append);
    slow(arms.emplace_back(Writer::Arm{"*", inner.arm()}).body);
    inner.choose(inArithmetic(index + " - " + id), std::move(arms));
  };
  const Code spoiler = out.emitter().facts.wantsJsonTypes() ? valueOf(rt::typed) : Code();
  const std::optional<Var> variable = set.value.code.soleVariable();
  if (!variable || set.value.shape.isPresent) return inArithmeticOr(out, set.into, plan, access, spoiler, fast, slow);
  branch(out, valueOrNothing(*variable), "''", slow,
         [&](Writer& inner) { inArithmeticOr(inner, set.into, plan, access, spoiler, fast, slow); });
}

void writeIndex(Writer& out, Offset at, const ir::Set& set, const Access& access) {
  const Code& id = access.id();
  const Code& cell = access.cell().cell;
  const auto slow = [&](Writer& inner) { emitCall(inner, at, set); };
  // A new cell is fine right after the last one. Anywhere else it is taken back.
  const auto grow = [&](Writer& inner) { calculate(inner, id + " += 1"); };
  const auto undo = [&](Writer& inner) {
    inner.run(spaced({"unset -v", inQuotes(cell)}));
    slow(inner);
  };
  const auto fromZero = [&](Writer& inner) {
    store(inner, cell, set.value.code,
          [&](Writer& added) { branch(added, inArithmetic(id), inQuotes(access.position()), grow, undo); });
  };
  const auto fast = [&](Writer& inner) {
    if (set.inlined->startsAtZero && set.inlined->isLive) return fromZero(inner);
    inner.add(sh::eval(assignment(rt::head, valueOrNothing(early(heap::head(id))))));
    branch(inner, valueOf(rt::head), "0", fromZero, slow);
  };
  access.guard(out, true, fast, {}, slow);
}

}  // namespace

void emitInlined(Writer& out, Offset at, const ir::Get& get) {
  const ir::Inlined& plan = *get.inlined;
  const Access access(out, get.from, get.step, plan);
  const bool mayBeShifted = !plan.isHash && !plan.startsAtZero && !access.isFromEnd();
  const bool givesInteger = plan.isKnown && get.gives.isIntegerOrMissing && !out.emitter().facts.options.mayRefuseUnset;
  if (get.need == ir::Need::Integer && givesInteger && !mayBeShifted) return readInteger(out, at, get, access);

  const bool tellsMissing = plan.isHash && get.need != ir::Need::Collection;
  const Code ifLive = !plan.isLive ? inBraces(early(access.id()) + "+" + valueOf(ir::nothing)) : valueOf(ir::nothing);
  const auto fetch = [&](Writer& inner, const Code& cell) {
    const Code value = assignment(get.target, inBraces(early(cell) + "-" + (tellsMissing ? ifLive : Code())));
    inner.add(sh::eval(
        spaced({value, mayBeShifted ? assignment(rt::head, valueOrNothing(early(heap::head(access.id())))) : Code()})));
    if (mayBeShifted) branch(inner, valueOf(rt::head), "'' | [!0]*", emptying(get.target));
  };
  access.read(out, fetch, emptying(get.target));
  afterRead(out, at, get, tellsMissing);
}

void emitInlined(Writer& out, Offset at, const ir::Set& set) {
  const Access access(out, set.into, set.step, *set.inlined);
  const ir::Inlined& plan = *set.inlined;
  if (plan.isHash) return writeKey(out, at, set, access);
  const std::optional<Code> number = asNumber(set.value);
  const bool storesInteger = number && plan.holdsIntegers && plan.startsAtZero;
  storesInteger ? writeInteger(out, at, set, access, *number) : writeIndex(out, at, set, access);
}

void emitInlined(Writer& out, Offset at, const ir::Remove& remove) {
  const Access access(out, remove.from, remove.step, *remove.inlined);
  const auto slow = [&](Writer& inner) { emitCall(inner, at, remove); };
  const auto take = [&](Writer& inner, const Code& cell) {
    inner.add(sh::eval(assignment(rt::state, oneIfSet(early(cell)))));
    branch(
        inner, valueOf(rt::state), "1",
        [&](Writer& found) {
          found.call(0, rt::removeCell, spaced({inQuotes(access.id()), inQuotes(cell)}));
        },
        remove.inlined->isLive ? Fill() : slow);
  };
  access.read(out, take, slow);
}

void emitInlined(Writer& out, Offset at, const ir::Has& test) {
  const Access access(out, test.collection, test.step, *test.inlined);
  const auto probe = [&](Writer& inner, const Code& cell) {
    inner.add(sh::eval(assignment(rt::state, inBraces(early(access.id()) + "+0") + oneIfSet(early(cell)))));
  };
  access.read(out, probe, emptying(rt::state));
  branch(
      out, valueOf(rt::state), "''", [&](Writer& inner) { emitCall(inner, at, test); },
      [](Writer& inner) { answer(inner, valueOf(rt::state), "0", false); });
}

}  // namespace esh
