#include "emit/inlined_elements.hpp"

#include "emit/collections.hpp"
#include "emit/guards.hpp"
#include "emit/heap.hpp"
#include "emit/inlined_text.hpp"
#include "ir/variables.hpp"
#include "syntax/query.hpp"

namespace esh {
namespace {

using heap::computed;
using WithCell = std::function<void(Writer&, const Code& cell)>;

// How to reach the cell of one step.
class Access {
 public:
  // `spellsIdOnce`: the id is then not worth a variable.
  Access(Writer& out, const ir::Operand& operand, const ir::Subscript& step, const ir::Inlined& plan,
         bool spellsIdOnce = false)
      : operand_(operand),
        plan_(plan),
        key_(step.key),
        setsId_(!spellsIdOnce || !plan.isKnown),
        id_(setsId_ ? idIn(plan) : idFrom(operand, plan)) {
    const std::optional<Var> variable = key_.soleVariable();
    if (!plan.isHash) {
      position_ = variable ? valueOf(*variable) : syntaxOf(out.emitter().arena.keep(key_.constantText().value_or("")));
      // No cell has the position of the tail.
      if (isFromEnd(step))
        position_ = inArithmetic(id_ + " + " + position_ + " < 0 ? " + id_ + " : " + id_ + " + " + position_);
      found_ = {heap::cell(id_, position_), variable ? position_ : Code(), {}};
    } else if (std::optional<heap::KeyCell> known = heap::cellOfKey(id_, key_, out.emitter().arena)) {
      found_ = *known;
    } else {
      out.assign(rt::operand, key_);
      found_ = heap::cellOfKey(id_, valueOf(rt::operand), out.emitter().arena).value_or(found_);
    }
  }

  static bool isFromEnd(const ir::Subscript& step) { return step.key.constantText().value_or("").starts_with('-'); }

  [[nodiscard]] const Code& id() const { return id_; }
  [[nodiscard]] const Code& position() const { return position_; }
  [[nodiscard]] const heap::KeyCell& cell() const { return found_; }

  void read(Writer& out, const WithCell& use, const Fill& miss) const {
    const auto fast = [&](Writer& inner) { use(inner, found_.cell); };
    const auto odd = [&](Writer& inner) {
      cutKey(inner);
      use(inner, valueOf(rt::cell));
    };
    if (!hasComputedKey()) return guarded(out, operand_, plan_, {false, found_.checked, setsId_}, fast, miss);
    if (!plan_.hasId() || !plan_.isPresent) {
      return guarded(
          out, operand_, plan_, {false, {}, setsId_},
          [&](Writer& inner) { branch(inner, found_.checked, found_.spoilers, odd, fast); }, miss);
    }
    // One test does for the common case.
    branch(
        out, valueOf(rt::slow) + found_.checked, found_.spoilers,
        [&](Writer& inner) { guarded(inner, operand_, plan_, {}, odd, miss); }, fast);
  }

  // This takes more code than a read, so it is written only once, whatever the key.
  void change(Writer& out, const WithCell& use, const Fill& miss) const {
    const auto fast = [&](Writer& inner) {
      if (!hasComputedKey()) return use(inner, found_.cell);
      branch(
          inner, found_.checked, found_.spoilers,
          [&](Writer& odd) {
            if (!plan_.keepsCell) cutKey(odd);
          },
          [&](Writer& word) { word.assign(rt::cell, found_.cell); });
      use(inner, valueOf(rt::cell));
    };
    guarded(out, operand_, plan_, {true, hasComputedKey() ? Code() : found_.checked, setsId_}, fast, miss);
  }

 private:
  [[nodiscard]] bool hasComputedKey() const { return plan_.isHash && !found_.checked.empty(); }
  void cutKey(Writer& out) const { out.call(0, rt::cutKey, spaced({inQuotes(id_), key_})); }

  const ir::Operand& operand_;
  const ir::Inlined& plan_;
  const Code& key_;
  bool setsId_;
  Code id_;
  Code position_;
  heap::KeyCell found_;
};

// A word that is written out as the key of a record that may have been packed.
bool isField(const ir::Get& get) {
  const ir::Inlined& plan = *get.inlined;
  const std::string key = get.step.key.constantText().value_or("");
  return plan.isHash && plan.isKnown && !plan.isLive && !key.empty() && std::ranges::all_of(key, isNameCharacter);
}

// What inlined code has not found. `orElse` is for an empty field.
void askRuntime(Writer& out, Offset at, const ir::Get& get, const char* orElse = nullptr) {
  if (!isField(get) || (orElse == nullptr && !out.emitter().facts.packs)) return emitCall(out, at, get);
  Writer found = out.arm();
  found.assign(get.target, orElse != nullptr ? inBraces(rt::value + orElse) : valueOf(rt::value));
  if (get.need == ir::Need::Integer && orElse == nullptr) {
    branch(found, valueOf(get.target), notSmallInteger(), [&](Writer& odd) {
      odd.call(at, rt::checkInteger, spaced({get.target, quotedValueOf(get.target)}));
    });
  }
  Writer missed = out.arm();
  emitCall(missed, at, get);
  std::vector<sh::List> lists;
  lists.push_back(
      sh::listOf(sh::simple(spaced({rt::readField, inQuotes(valueOrNothing(get.from.var)), get.step.key}))));
  lists.push_back(found.take());
  lists.push_back(missed.take());
  out.add({sh::If{std::move(lists)}, {}, {}, true});
  out.forgetLine();
}

// A 0 may also mean that the record is not there.
void readIntegerField(Writer& out, Offset at, const ir::Get& get) {
  const Access access(out, get.from, get.step, *get.inlined, true);
  out.emitter().needs.calculatesWithHeap = true;
  const bool isPresent = get.inlined->isPresent;
  const Code value = inArithmetic(heap::inFormula(access.cell().cell));
  out.assign(get.target, inBraces(rt::strict + ":-" + (isPresent ? value : inBraces(get.from.var + ":+" + value))));
  branch(out, valueOf(get.target), isPresent ? "[-0]" : "[-0] | ''",
         [&](Writer& inner) { askRuntime(inner, at, get, ":-0"); });
}

// A write through a missing key of a live hash.
void makePart(Writer& out, Offset at, const ir::Get& get) {
  const ir::Inlined& plan = *get.inlined;
  if (!plan.isHash || !plan.isLive || !plan.isPresent) return askRuntime(out, at, get);
  const auto make = [&](Writer& inner) {
    const AllocatingSubshells& subshells = inner.emitter().facts.subshells;
    if (get.makesHash || !get.gives.startsAtZero || subshells.someAreHidden) {
      inner.run(get.makesHash ? rt::emptyHash : rt::emptyArray);
      inner.assign(get.target, valueOf(rt::reference));
    } else {
      const heap::Numbering numbering{false, !subshells.starts.empty(), false};
      inner.run(assignment(early(heap::newId(numbering)), "0"));
      inner.assign(get.target, heap::referenceToNewest(numbering));
    }
    inner.call(0, rt::writeKey, spaced({inQuotes(idFrom(get.from, plan)), get.step.key, quotedValueOf(get.target)}));
  };
  branch(out, valueOf(rt::slow), "''", make, [&](Writer& inner) { emitCall(inner, at, get); });
}

// A key that is missing from a live hash is common enough to be settled here too.
void afterRead(Writer& out, Offset at, const ir::Get& get, bool tellsMissing) {
  const bool isInteger = get.need == ir::Need::Integer;
  const auto slow = [&](Writer& inner) {
    get.need == ir::Need::Collection ? makePart(inner, at, get) : askRuntime(inner, at, get);
  };
  const auto missing = [&](Writer& inner) {
    if (get.lookup == ir::Lookup::Strict)
      branch(inner, "$-", "*u*", [&](Writer& refused) { emitCall(refused, at, get); });
    get.need == ir::Need::Presence ? inner.run(spaced({"unset -v", get.target}))
                                   : inner.assign(get.target, isInteger ? numberOf(0) : textOf(""));
  };
  std::vector<Alternative> alternatives;
  if (tellsMissing) alternatives.push_back({quotedValueOf(ir::nothing), missing});
  alternatives.push_back({isInteger ? notSmallInteger() : "''", slow});
  const auto settle = [&](Writer& inner) {
    choose(inner, isInteger ? inBraces(get.target + "#-") : valueOf(get.target), alternatives);
  };
  isInteger ? branch(out, valueOf(get.target), notSmallInteger(), settle) : settle(out);
}

// The value is stored first and asked about afterwards, which keeps the common case to one short `eval`.
void store(Writer& out, const Code& cell, const Code& value, const Fill& ifNew) {
  const Code ask = assignment(rt::state, oneIfSet(computed(cell)));
  out.run(spaced({ask, assignment(computed(cell), value)}));
  branch(out, valueOf(rt::state), "''", ifNew);
}

void writeKey(Writer& out, Offset at, const ir::Set& set, const Access& access) {
  const Code& id = access.id();
  const auto write = [&](Writer& inner, const Code& cell) {
    if (const std::optional<bool> hasKey = set.inlined->hasKey) {
      inner.run(assignment(computed(cell), set.value.code));
      if (!*hasKey) logCell(inner, id, cell);
      return;
    }
    if (set.inlined->isLive) return writeCell(inner, id, cell, set.value.code);
    store(inner, cell, set.value.code, [&](Writer& added) {
      added.call(at, rt::logCell, spaced({inQuotes(id), inQuotes(cell)}));
    });
  };
  access.change(out, write, [&](Writer& inner) { emitCall(inner, at, set); });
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
          [&](Writer& added) { branch(added, heap::numberIn(id), inQuotes(access.position()), grow, undo); });
  };
  const auto fast = [&](Writer& inner) {
    if (set.inlined->startsAtZero && set.inlined->isLive) return fromZero(inner);
    inner.run(assignment(rt::head, inBraces(computed(id) + "+" + inBraces(computed(heap::head(id)) + "-0"))));
    branch(inner, valueOf(rt::head), "0", fromZero, slow);
  };
  access.change(
      out, [&](Writer& inner, const Code& /*cell*/) { fast(inner); }, slow);
}

}  // namespace

void logCell(Writer& out, const Code& id, const Code& cell) {
  const Code log = computed(id);
  const Code length = inBraces("#" + log);
  const Code longer = assignment(log, inQuotes(inBraces(log) + " " + (log.needsEval() ? early(cell) : cell)));
  out.run(log.needsEval() ? spaced({assignment(rt::state, length), longer}) : longer);
  branch(
      out, log.needsEval() ? valueOf(rt::state) : length, heap::shortLogs(), [](Writer& /*fits*/) {},
      [&](Writer& full) {
        full.call(0, rt::logCell, spaced({inQuotes(id), textOf("")}));
      });
}

void writeCell(Writer& out, const Code& id, const Code& cell, const Code& value) {
  store(out, cell, value, [&](Writer& added) { logCell(added, id, cell); });
}

void emitInlined(Writer& out, Offset at, const ir::Get& get) {
  const ir::Inlined& plan = *get.inlined;
  if (plan.isText) return emitOnText(out, at, get);
  if (isField(get) && get.need == ir::Need::Integer && get.gives.isIntegerOrMissing && !plan.mindsMissing)
    return readIntegerField(out, at, get);
  const bool isFromEnd = !plan.isHash && Access::isFromEnd(get.step);
  const bool mayBeShifted = !plan.isHash && !plan.startsAtZero && !isFromEnd;
  // A field that the script counts on is seldom missing.
  const bool tellsMissing =
      plan.isHash && get.need != ir::Need::Collection && !(isField(get) && get.lookup == ir::Lookup::Strict);
  const Access access(out, get.from, get.step, plan, !isFromEnd && !mayBeShifted && (!tellsMissing || plan.isLive));
  const Code ifLive =
      !plan.isLive ? inBraces(computed(access.id()) + "+" + valueOf(ir::nothing)) : valueOf(ir::nothing);
  const auto fetch = [&](Writer& inner, const Code& cell) {
    const Code value = assignment(get.target, inBraces(computed(cell) + "-" + (tellsMissing ? ifLive : Code())));
    const Code head = assignment(rt::head, inBraces(computed(heap::head(access.id())) + "-0"));
    inner.run(spaced({value, mayBeShifted ? head : Code()}));
    if (mayBeShifted) branch(inner, valueOf(rt::head), "[!0]*", emptying(get.target));
  };
  access.read(out, fetch, emptying(get.target));
  afterRead(out, at, get, tellsMissing);
}

void emitInlined(Writer& out, Offset at, const ir::Set& set) {
  const Access access(out, set.into, set.step, *set.inlined);
  set.inlined->isHash ? writeKey(out, at, set, access) : writeIndex(out, at, set, access);
}

void emitInlined(Writer& out, Offset at, const ir::Remove& remove) {
  const Access access(out, remove.from, remove.step, *remove.inlined);
  const auto slow = [&](Writer& inner) { emitCall(inner, at, remove); };
  const auto take = [&](Writer& inner, const Code& cell) {
    const Code count = computed(heap::removals(access.id()));
    const auto forget = [&](Writer& found) {
      found.run(spaced({"unset -v", inQuotes(cell)}));
      found.run(assignment(count, inArithmetic(inBraces(count + "-0") + " + 1")));
    };
    if (remove.inlined->hasKey == true) return forget(inner);
    inner.run(assignment(rt::state, oneIfSet(computed(cell))));
    branch(inner, valueOf(rt::state), "1", forget, remove.inlined->isLive ? Fill() : slow);
  };
  access.change(out, take, slow);
}

void emitInlined(Writer& out, Offset at, const ir::Has& test) {
  const bool isLive = test.inlined->isLive;
  const Access access(out, test.collection, test.step, *test.inlined, isLive);
  const auto slow = [&](Writer& inner) { emitCall(inner, at, test); };
  const auto probe = [&](Writer& inner, const Code& cell) {
    inner.run(
        assignment(rt::state, (isLive ? Code() : inBraces(computed(access.id()) + "+0")) + oneIfSet(computed(cell))));
    if (isLive) answer(inner, valueOf(rt::state), "''", false);
  };
  if (isLive) return access.read(out, probe, slow);
  access.read(out, probe, emptying(rt::state));
  branch(out, valueOf(rt::state), "''", slow, [](Writer& inner) { answer(inner, valueOf(rt::state), "0", false); });
}

}  // namespace esh
