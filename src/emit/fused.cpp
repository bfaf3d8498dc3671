#include "emit/fused.hpp"

#include <algorithm>
#include <iterator>
#include <map>
#include <stdexcept>
#include <utility>

#include "emit/guards.hpp"
#include "emit/heap.hpp"
#include "emit/inlined_elements.hpp"
#include "emit/steps.hpp"
#include "emit/structure.hpp"
#include "syntax/query.hpp"

namespace esh {
namespace {

// A part of an expression for $(( )).
struct Formula {
  Code code;
  bool isAtom = true;

  [[nodiscard]] Code operand() const { return isAtom ? code : "(" + code + ")"; }
  // After an `=`. The script's own text may hold a comma.
  [[nodiscard]] Code assigned() const {
    return std::ranges::find(code.pieces, Piece::Source, &Piece::kind) != code.pieces.end() ? operand() : code;
  }
  [[nodiscard]] bool isName() const { return code.pieces.size() == 1 && code.pieces[0].kind == Piece::Name; }
  [[nodiscard]] bool isConstant() const { return code.constantText().has_value(); }
  // Its value as a part of a word.
  [[nodiscard]] Code expansion() const {
    return isConstant() ? code : isName() ? valueOf(code.pieces[0].var()) : inArithmetic(code);
  }
};

// Of an expression, since $(( )) cannot be broken into lines.
constexpr std::size_t maxWidth = 115;

std::size_t widthOf(const Code& code) {
  std::size_t width = 0;
  for (const Piece& piece : code.pieces)
    width += piece.range.end > 0 ? piece.range.size()
                                 : piece.text.size() + (piece.kind == Piece::Value || piece.text.empty() ? 2 : 0);
  return width;
}

template <typename Item>
void addOnce(std::vector<Item>& items, const Item& item) {
  if (std::ranges::find(items, item) == items.end()) items.push_back(item);
}

// What has to hold for the quick way.
struct Conditions {
  std::vector<Var> unproven;  // each is a small integer without a sign
  std::vector<Var> present;   // none is empty
  std::vector<Code> signs;    // none is negative
  bool replaces = false;      // no value has a JSON type, which would be stale

  void test(Writer& out, const Fill& quick, const Fill& general) const {
    const Code typed = replaces && out.emitter().facts.wantsJsonTypes() ? valueOf(rt::typed) : Code();
    if (unproven.size() == 1 && present.empty() && signs.empty())
      return branch(out, typed + valueOf(rt::strict) + valueOrNothing(unproven[0]), notSmallInteger(), general, quick);
    const Fill refuse = [](Writer& inner) { inner.assign(rt::state, "-"); };
    for (const Var& var : unproven) {
      const bool isFirst = &var == unproven.data();
      branch(out, (isFirst ? valueOf(rt::strict) : Code()) + valueOrNothing(var), notSmallInteger(), refuse,
             isFirst ? emptying(rt::state) : Fill());
    }
    const Var refusal = unproven.empty() ? rt::strict : rt::state;
    if (present.empty() && signs.empty()) return branch(out, typed + valueOf(refusal), "''", quick, general);
    const std::vector<Code> lines = signsByLine();
    Code first = lines[0];
    for (const Var var : present) first = inBraces(var + ":+" + first);
    // Only ${ :- } keeps $(( )) from what the proofs no longer cover.
    Code verdict = typed + inBraces(refusal + ":-" + first);
    for (const Code& line : std::span(lines).subspan(1)) {
      branch(
          out, std::exchange(verdict, valueOf(rt::state)), "[!-]*",
          [&](Writer& inner) { inner.assign(rt::state, line); }, refuse);
    }
    branch(out, verdict, "[!-]*", quick, general);
  }

  [[nodiscard]] bool areOnlyOfGlobal() const {
    return unproven.size() == 1 && unproven[0].kind == Var::Script && present.empty() && signs.empty();
  }
  [[nodiscard]] bool areNone() const { return unproven.empty() && present.empty() && signs.empty() && !replaces; }

 private:
  [[nodiscard]] std::vector<Code> signsByLine() const {
    std::vector<Code> lines;
    for (const Code& sign : signs) {
      const bool fits = !lines.empty() && widthOf(lines.back()) + widthOf(sign) <
                                              maxWidth - (lines.size() == 1 ? 20 * present.size() : 0);
      fits ? lines.back() += " | " + sign : lines.emplace_back(sign);
    }
    for (Code& line : lines) line = Formula{line}.expansion();
    return lines.empty() ? std::vector<Code>{"0"} : lines;
  }
};

class Fusion {
 public:
  // A value that is wider than `room` goes to its register, as that makes for shorter lines.
  // `expectsWord`: a key that is computed has been found to be a word.
  Fusion(Arena& arena, const ir::Ops& ops, std::size_t room, bool expectsWord = false)
      : arena_(arena), room_(room), expectsWord_(expectsWord), store_(std::get_if<ir::Set>(&ops.back().node)) {
    follow(ops);
  }

  Conditions conditions;
  Code verdict;  // of a comparison of numbers, if that is all there is to do
  std::size_t widest = 0;
  std::optional<heap::KeyCell> computedKey;

  void finish(Writer& out, const std::vector<Var>& results) const {
    if (nameCell_) nameCell_(out);
    for (const auto& [target, value] : steps_) out.assign(target, value);
    for (const Var result : results) {
      const Formula& value = values_.at(result.name);
      if (value.code != Code(result)) out.assign(result, value.expansion());
    }
    for (const Code& store : stores_) calculate(out, store);
    if (ending_) ending_(out);
    if (!taken_.empty()) out.run(spaced({"unset -v", inQuotes(taken_)}));
  }

 private:
  // An array, and the position of one of its elements.
  struct Place {
    Code id;
    Formula position;

    [[nodiscard]] Code cell() const { return heap::inFormula(heap::cell(id, position.expansion())); }
  };

  void follow(const ir::Ops& ops) {
    for (const ir::Op& op : ops) std::visit([&](const auto& node) { follow(op, node); }, op.node);
  }

  [[nodiscard]] Code substituted(const Code& word) const {
    Code code;
    code.effects = word.effects;
    for (const Piece& piece : word.pieces) {
      const auto value = piece.isVariable() ? values_.find(piece.text) : values_.end();
      code += value == values_.end()      ? Code(piece)
              : piece.kind == Piece::Name ? value->second.operand()
                                          : value->second.expansion();
    }
    return code;
  }

  // Of a word that gives an integer.
  [[nodiscard]] Formula formulaOf(const Code& word) const {
    if (const std::optional<Var> variable = word.soleVariable()) {
      const auto value = values_.find(variable->name);
      return value != values_.end() ? value->second
                                    : Formula{variable->kind == Var::Special ? valueOf(*variable) : *variable};
    }
    Code code = word.unquoted();
    if (code.pieces[0].kind != Piece::Syntax) return {substituted(code)};
    code.pieces = {code.pieces.begin() + 1, code.pieces.end() - 1};
    const Formula lone{code};
    return lone.isName() ? formulaOf(lone.expansion()) : Formula{substituted(code), false};
  }

  [[nodiscard]] bool isOwn(Var var) const { return values_.contains(var.name); }

  const Code& measured(const Code& code) {
    widest = std::max(widest, widthOf(code));
    return code;
  }

  // The arm of a condition has to stay in its expression, which may skip it.
  void define(Var target, const Formula& value, bool isRead = false) {
    values_[target.name] = value;
    measured(value.code);
    if (widthOf(value.code) <= room_ || value.isName() || (depth_ > 0 && !isRead)) return;
    steps_.emplace_back(target, value.expansion());
    values_[target.name] = {target};
  }

  Formula numberOf(const ir::Stored& stored) {
    const std::optional<Var> variable = stored.code.soleVariable();
    if (variable && !isOwn(*variable) && !stored.shape.isPresent) addOnce(conditions.present, *variable);
    return formulaOf(stored.code);
  }

  Code open(const ir::Operand& operand, const ir::Inlined& plan) {
    if (!plan.isPresent) addOnce(conditions.present, operand.var);
    return heap::inFormula(idFrom(operand, plan));
  }

  void needSign(const Code& sign) { addOnce(conditions.signs, sign); }

  Place locate(const ir::Operand& array, const ir::Subscript& step, const ir::Inlined& plan) {
    const Code id = open(array, plan);
    const Formula index = formulaOf(step.key);
    const std::optional<Var> variable = step.key.soleVariable();
    if (const std::string text = step.key.constantText().value_or(""); text.starts_with('-')) {
      const Formula position{id + " - " + syntaxOf(arena_.get().keep(text.substr(1))), false};
      needSign(plan.startsAtZero ? position.code : position.code + " - " + heap::head(id));
      return {id, position};
    }
    if (variable && !isOwn(*variable) && !step.isInteger) {
      addOnce(conditions.unproven, *variable);
    } else if (variable) {
      needSign(index.operand());
    }
    return {id, plan.startsAtZero ? index : Formula{heap::head(id) + " + " + index.operand(), false}};
  }

  Code cellOf(const Code& id, const Code& key) {
    const std::optional<heap::KeyCell> known = heap::cellOfKey(id, key, arena_);
    if (known && (known->checked.empty() || expectsWord_)) return heap::inFormula(known->cell);
    computedKey = known;
    nameCell_ = [=](Writer& out) {
      const auto cut = [&](Writer& inner) { inner.call(0, rt::cutKey, spaced({inQuotes(id), key})); };
      if (!known) return cut(out);
      branch(out, known->checked, known->spoilers, cut, [&](Writer& inner) { inner.assign(rt::cell, known->cell); });
    };
    return valueOf(rt::cell);
  }

  void follow(const ir::Op& op, const ir::Assign& assign) {
    if (assign.target.isRegister()) return define(assign.target, formulaOf(assign.value));
    ir::Assign quick = assign;
    quick.value = measured(substituted(assign.value));
    ending_ = [&op, quick](Writer& out) { emitStep(out, op, quick); };
  }

  void follow(const ir::Op& /*op*/, const ir::Check& check) {
    const Formula& value = values_.at(check.target.name);
    if (value.isName() && !check.holdsAlone && value.code != Code(rt::old))
      addOnce(conditions.unproven, value.code.pieces[0].var());
  }

  // A cell of a large hash is slow to find, so one that is about to be written is read only once.
  void readKey(const ir::Get& get) {
    const Code cell = cellOf(open(get.from, *get.inlined), get.step.key);
    const bool isUpdated = store_ != nullptr && store_->inlined->isHash && cell == valueOf(rt::cell) &&
                           store_->into.var == get.from.var && store_->step.key == get.step.key;
    if (isUpdated && !std::exchange(hasOld_, true)) steps_.emplace_back(rt::old, inArithmetic(cell));
    define(get.target, {isUpdated ? Code(rt::old) : cell}, true);
  }

  void follow(const ir::Op& /*op*/, const ir::Get& get) {
    const ir::Inlined& plan = *get.inlined;
    if (plan.isHash) return readKey(get);
    const Place place = locate(get.from, get.step, plan);
    define(get.target, {place.cell()}, true);
    if (ir::countsMissingAsZero(get)) return;
    // A 0 is all that $(( )) makes of an empty element.
    if (get.need != ir::Need::Integer && plan.elements < Elements::Integers)
      return needSign("-(!" + place.cell() + ")");
    needSign(place.id + " - 1 - " + place.position.operand());
    if (!plan.isDense && (get.need != ir::Need::Integer || plan.mindsMissing)) needSign("-" + heap::chart(place.id));
  }

  void follow(const ir::Op& /*op*/, const ir::Length& length) {
    const Code id = open(length.of, *length.inlined);
    define(length.target, length.inlined->startsAtZero ? Formula{id} : Formula{id + " - " + heap::head(id), false},
           true);
  }

  // Without another arm, the register holds 0 or 1, and keeps that unless the arm is taken.
  void follow(const ir::Op& /*op*/, const ir::Branch& choice) {
    const Var result = choice.subject.pieces[0].var();
    const Code condition = values_.at(result.name).operand();
    const auto valueOfArm = [&](const ir::Ops& arm) {
      ++depth_;
      follow(arm);
      --depth_;
      return values_.at(result.name).operand();
    };
    const bool takesZero = choice.pattern == Code("0");
    const Code taken = valueOfArm(choice.taken);
    const Code other = !choice.otherwise.empty() ? valueOfArm(choice.otherwise) : takesZero ? "1" : "0";
    define(result, {condition + " ? " + (takesZero ? other + " : " + taken : taken + " : " + other), false});
  }

  void writeKey(const ir::Set& set, const Formula& value) {
    const Code id = open(set.into, *set.inlined);
    const Code cell = cellOf(id, set.step.key);
    const std::optional<bool> hasKey = set.inlined->hasKey;
    const bool addsSurely = hasKey.has_value() || set.inlined->elements == Elements::NonzeroIntegers;
    const Code old = hasOld_ ? valueOf(rt::old) : inArithmetic(cell);
    ending_ = [=](Writer& out) {
      const auto overwrite = [&](Writer& inner) { calculate(inner, cell + " = " + value.assigned()); };
      const auto add = [&](Writer& inner) {
        if (!addsSurely) inner.assign(rt::value, value.expansion());
        if (!addsSurely) return writeCell(inner, id, cell, valueOf(rt::value));
        overwrite(inner);
        logCell(inner, id, cell);
      };
      if (!hasKey.has_value()) return branch(out, old, "0", add, overwrite);
      *hasKey ? overwrite(out) : add(out);
    };
  }

  // It overwrites an element, or adds one at the end. An array that seems empty may be packed or freed.
  void follow(const ir::Op& /*op*/, const ir::Set& set) {
    const ir::Inlined& plan = *set.inlined;
    const Formula value = numberOf(set.value);
    conditions.replaces = true;
    if (plan.isHash) return writeKey(set, value);
    const Place place = locate(set.into, set.step, plan);
    needSign(place.id + " - " + place.position.operand());
    if (!plan.isLive) needSign(place.id + " - 1");
    if (!plan.isDense) needSign("-(" + heap::chart(place.id) + " && !" + place.cell() + ")");
    const auto storesAt = [&](const Place& at) {
      return storesOf(at.cell(), value, at.id + " += " + at.position.expansion() + " == " + at.id);
    };
    std::vector<Code> stores = storesAt(place);
    const bool mayReadCell = std::ranges::any_of(
        set.step.key.pieces, [&](const Piece& piece) { return piece.isVariable() && isOwn(piece.var()); });
    if (stores.size() > 1 && mayReadCell && !place.position.isName()) {
      // The second command would find the position changed by the first.
      stores_.push_back(rt::at + " = " + place.position.assigned());
      stores = storesAt({place.id, {rt::at}});
    }
    std::ranges::move(stores, std::back_inserter(stores_));
  }

  // One expression, or two if that would be too wide.
  std::vector<Code> storesOf(const Code& cell, const Formula& value, const Code& growth) {
    const Code store = measured(cell + " = " + value.assigned());
    const Code both = "(" + store + ") | (" + growth + ")";
    return widthOf(both) <= maxWidth ? std::vector{both} : std::vector{store, growth};
  }

  void follow(const ir::Op& /*op*/, const ir::Push& push) {
    const Code id = open(push.array, *push.inlined);
    if (!push.inlined->isLive) needSign(id + " - 1");
    for (const ir::Stored& item : push.items)
      std::ranges::move(storesOf(heap::inFormula(heap::cell(id, heap::numberIn(id))), numberOf(item), id + " += 1"),
                        std::back_inserter(stores_));
  }

  void follow(const ir::Op& /*op*/, const ir::Take& take) {
    const Code id = open(take.array, *take.inlined);
    const Code head = heap::head(id);
    conditions.replaces = true;
    needSign(take.inlined->startsAtZero ? id + " - 1" : id + " - 1 - " + head);
    const Code position = take.fromFront ? heap::numberIn(head) : inArithmetic(id + " - 1");
    values_[take.target.name] = {heap::inFormula(heap::cell(id, position))};
    ending_ = [&take, value = values_[take.target.name].expansion()](Writer& out) { out.assign(take.target, value); };
    taken_ = heap::cell(id, inArithmetic(take.fromFront ? "(" + head + " += 1) - 1" : id + " -= 1"));
  }

  void follow(const ir::Op& /*op*/, const ir::Has& test) {
    const Code cell = cellOf(open(test.collection, *test.inlined), test.step.key);
    ending_ = [cell](Writer& out) { answer(out, inArithmetic(cell), "0", false); };
  }

  void follow(const ir::Op& op, const ir::Compare& compare) {
    if (!compare.areNumbers) {
      const ir::Compare quick{substituted(compare.left), compare.sign, substituted(compare.right)};
      ending_ = [&op, quick](Writer& out) { emitStep(out, op, quick); };
      return;
    }
    for (const Var var : compare.unproven) {
      if (!isOwn(var)) addOnce(conditions.unproven, var);
    }
    const Code holds =
        formulaOf(compare.left).operand() + " " + syntaxOf(compare.sign) + " " + formulaOf(compare.right).operand();
    if (!nameCell_) verdict = holds;
    ending_ = [holds = measured(holds)](Writer& out) { answer(out, inArithmetic(holds), "0", false); };
  }

  template <typename Other>
  void follow(const ir::Op& /*op*/, const Other& /*other*/) {
    throw std::logic_error("a step was fused that cannot be");
  }

  std::reference_wrapper<Arena> arena_;
  std::size_t room_;
  bool expectsWord_;
  const ir::Set* store_;                        // that the steps end in
  bool hasOld_ = false;                         // the value which that replaces has been read
  int depth_ = 0;                               // of conditions
  std::map<std::string_view, Formula> values_;  // of the registers
  std::vector<std::pair<Var, Code>> steps_;
  std::vector<Code> stores_;
  Code taken_;  // the cell that goes, once it has been read
  Fill nameCell_;
  Fill ending_;
};

// A global that bounds a loop is the same number on every pass, which is quicker to see than that it is a number.
void remembering(Writer& out, Var bound, const Fill& quick, const Fill& general) {
  const auto first = [&](Writer& inner) {
    inner.assign(rt::lastBound, valueOf(bound));
    quick(inner);
  };
  choose(out, valueOf(rt::strict) + valueOrNothing(bound),
         {{inQuotes(inBraces(rt::lastBound + ":-0")), quick}, {notSmallInteger(), general}, {"*", first}});
}

}  // namespace

void emitStep(Writer& out, const ir::Op& /*op*/, const ir::Fused& fused) {
  const Fusion whole(out.emitter().arena, fused.quick, std::string::npos);
  Fusion fitting = whole;
  for (std::size_t room = maxWidth / 2; fitting.widest > maxWidth && room > 0; room /= 2)
    fitting = {out.emitter().arena, fused.quick, room};
  const bool isLong = whole.widest > maxWidth;
  out.emitter().needs.calculatesWithHeap |= !std::holds_alternative<ir::Compare>(fused.quick[0].node);
  const auto quick = [&](Writer& inner) { fitting.finish(inner, fused.results); };
  const auto general = [&](Writer& inner) { emitAll(inner, fused.general); };
  if (!isLong && whole.conditions.areNone() && whole.computedKey) {
    // What only reads is short enough to be written twice, so that one test does for a key that is a word.
    const Fusion direct(out.emitter().arena, fused.quick, std::string::npos, true);
    return branch(
        out, valueOf(rt::strict) + whole.computedKey->checked, whole.computedKey->spoilers,
        [&](Writer& odd) { whole.conditions.test(odd, quick, general); },
        [&](Writer& word) { direct.finish(word, fused.results); });
  }
  if (whole.verdict.empty() || isLong || !fused.results.empty()) return whole.conditions.test(out, quick, general);
  if (whole.conditions.areOnlyOfGlobal()) return remembering(out, whole.conditions.unproven[0], quick, general);
  if (!whole.conditions.areNone()) return whole.conditions.test(out, quick, general);
  // One `case` is both the guard and the test.
  choose(out, inBraces(rt::strict + ":-" + inArithmetic(whole.verdict)),
         {{"1"}, {"0", [](Writer& inner) { inner.run("false"); }}, {"*", general}});
}

}  // namespace esh
