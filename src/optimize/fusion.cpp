#include "optimize/fusion.hpp"

#include <algorithm>
#include <functional>
#include <map>
#include <utility>

#include "ir/traversal.hpp"
#include "ir/variables.hpp"
#include "syntax/query.hpp"

namespace esh {
namespace {

// More would not fit on a line, since $(( )) cannot be broken.
constexpr std::size_t maxFusedReads = 6;
constexpr Effects unmovable = Writes | Forks | ReadsStatus | ReadsCells | Decides;

bool isArithmetic(const Code& word) {
  const std::vector<Piece> pieces = word.unquoted().pieces;
  const auto isSyntax = [](std::string_view text) { return Piece{Piece::Syntax, {}, text}; };
  return pieces.size() > 2 && pieces.front() == isSyntax("$((") && pieces.back() == isSyntax("))") &&
         std::ranges::count(pieces, isSyntax("$((")) == 1;
}

bool dividesByVariable(const Code& word) {
  bool divides = false;
  const bool isWhole = word.unquoted().pieces.size() == 3;
  for (const Piece& piece : word.pieces) {
    // Of the script's own text, only the operands have been looked into.
    if (piece.kind == Piece::Source && isWhole) return true;
    const bool isSyntax = piece.kind == Piece::Syntax;
    if (divides && piece.text != " " && !(isSyntax && isSmallInteger(piece.text) && piece.text != "0")) return true;
    if (piece.text != " ") divides = isSyntax && isOneOf(piece.text, {"/", "%"});
  }
  return false;
}

// Each variable that the operation reads, but for those in a here-document.
void forEachMention(ir::Op& op, const std::function<void(Var)>& visit) {
  ir::forEachWord(op, [&](const Code& word) {
    for (const Piece& piece : word.pieces) {
      if (piece.isVariable()) visit(piece.var());
    }
  });
  if (const ir::Operand* subject = ir::subjectOf(op)) visit(subject->var);
  if (const auto* check = std::get_if<ir::Check>(&op.node)) visit(check->target);
  if (!std::holds_alternative<ir::Branch>(op.node)) return;
  ir::forEachList(op, [&](ir::Ops& arm) {
    for (ir::Op& step : arm) forEachMention(step, visit);
  });
}

bool isCopyOfTaken(const ir::Op& op, const ir::Op& before) {
  const auto* take = std::get_if<ir::Take>(&before.node);
  const auto* copy = std::get_if<ir::Assign>(&op.node);
  return take != nullptr && copy != nullptr && !copy->target.isRegister() && copy->value.soleVariable() == take->target;
}

void turnIntoCalls(ir::Ops& ops) {
  for (ir::Op& op : ops) {
    std::visit(
        [](auto& node) {
          if constexpr (requires { node.inlined; }) node.inlined.reset();
          if constexpr (requires { node.isInlined; }) node.isInlined = false;
        },
        op.node);
    ir::forEachList(op, turnIntoCalls);
  }
}

// The steps that may become one Fused, as they are found. A step that is refused may leave it spoilt, so callers try
// a copy.
class Candidate {
 public:
  struct Register {
    Var var;
    bool cannotFail;  // so the guard may work it out
    bool isUsed = false;
  };

  // A step that only gives a register a value.
  bool takes(std::span<const ir::Op> ops) {
    const ir::Op& op = ops[0];
    if (has(op.effects, unmovable) || reads > maxFusedReads) return false;
    if (const auto* assign = std::get_if<ir::Assign>(&op.node)) return takes(*assign, ops.subspan(1));
    if (const auto* check = std::get_if<ir::Check>(&op.node)) {
      provesChecks |= check->holdsAlone;
      return find(check->target) != nullptr;
    }
    if (const auto* get = std::get_if<ir::Get>(&op.node)) return takes(*get) && reads <= maxFusedReads;
    if (const auto* branch = std::get_if<ir::Branch>(&op.node)) return takes(*branch);
    const auto* length = std::get_if<ir::Length>(&op.node);
    if (length == nullptr || !isKnown(length->of, length->inlined) || length->inlined->isHash) return false;
    ++reads;
    return length->inlined->isLive && define(length->target, true);
  }

  // A step that uses those values, and changes something or answers.
  bool endsWith(const ir::Op& op) {
    const auto* assign = std::get_if<ir::Assign>(&op.node);
    if (assign != nullptr)
      return reads > 0 && !has(op.effects, Forks | ReadsStatus | Decides) && !assign->target.isRegister() &&
             uses(assign->value);
    return std::visit(Overloaded{
                          [&](const ir::Set& set) { return endsWith(set); },
                          [&](const ir::Push& push) {
                            // A second item would be read after the first has gone in.
                            return holds(push.array, push.inlined, Elements::IntegersOrEmpty) &&
                                   (reads == 0 || push.items.size() == 1) &&
                                   std::ranges::all_of(push.items, [&](auto& item) { return usesNumber(item); });
                          },
                          [&](const ir::Take& take) {
                            return holds(take.array, take.inlined, Elements::Integers) && take.inlined->isDense;
                          },
                          [&](const ir::Has& test) {
                            return holds(test.collection, test.inlined, Elements::NonzeroIntegers) &&
                                   test.inlined->isLive && usesKey(test.collection, test.step);
                          },
                          [&](const ir::Compare& compare) {
                            return (compare.areNumbers || reads > 0) && uses(compare.left) && uses(compare.right);
                          },
                          [](const auto& /*other*/) { return false; },
                      },
                      op.node);
  }

  Register* find(Var var) {
    const auto found = std::ranges::find(registers, var, &Register::var);
    return found != registers.end() ? &*found : nullptr;
  }

  std::vector<Register> registers;
  std::size_t reads = 0;
  bool provesChecks = false;
  bool dependsOnValues = false;  // its guard fails for an element that is 0

 private:
  bool define(Var target, bool cannotFail) {
    std::erase_if(registers, [&](const Register& one) { return one.var == target; });
    registers.push_back({target, cannotFail});
    return target.isRegister();
  }

  // Inside ${ }, a name has to stay one.
  bool uses(const Code& word) {
    int braces = 0;
    for (const Piece& piece : word.pieces) {
      braces += piece.kind == Piece::OpenBrace ? 1 : piece.kind == Piece::CloseBrace ? -1 : 0;
      Register* used = piece.isVariable() ? find(piece.var()) : nullptr;
      if (used != nullptr && braces > 0) return false;
      if (used != nullptr) used->isUsed = true;
    }
    return !has(word.effects, unmovable) && !word.needsEval();
  }

  // The script's own names and expansions may hold anything. Those that lowering names have been checked.
  bool cannotFail(const Code& arithmetic) {
    return !dividesByVariable(arithmetic) && std::ranges::all_of(arithmetic.pieces, [&](const Piece& piece) {
      const Register* used = piece.isVariable() ? find(piece.var()) : nullptr;
      return used != nullptr ? used->cannotFail : piece.kind != Piece::Source && piece.kind != Piece::Value;
    });
  }

  bool usesNumber(const ir::Stored& stored) {
    const std::optional<Var> variable = stored.code.soleVariable();
    const bool isNumber =
        stored.shape.isInteger() || (variable && (stored.shape.isIntegerOrMissing || find(*variable) != nullptr));
    return isNumber && uses(stored.code);
  }

  bool isKnown(const ir::Operand& operand, const std::optional<ir::Inlined>& plan) {
    return plan && plan->isKnown && find(operand.var) == nullptr;
  }

  bool holds(const ir::Operand& operand, const std::optional<ir::Inlined>& plan, Elements least) {
    return isKnown(operand, plan) && plan->elements >= least;
  }

  bool usesIndex(const ir::Subscript& step) {
    const std::optional<Var> variable = step.key.soleVariable();
    const Register* used = variable ? find(*variable) : nullptr;
    return (used == nullptr || used->cannotFail) && uses(step.key);
  }

  // There is one variable for the name of a cell that has to be worked out.
  bool usesKey(const ir::Operand& hash, const ir::Subscript& step) {
    const auto isOwn = [&](const Piece& piece) { return piece.isVariable() && find(piece.var()) != nullptr; };
    if (std::ranges::any_of(step.key.pieces, isOwn)) return false;
    const std::optional<std::string> constant = step.key.constantText();
    if (constant && std::ranges::all_of(*constant, isNameCharacter)) return true;
    const std::pair keyed(hash.var, step.key);
    return std::exchange(keyed_, keyed).value_or(keyed) == keyed;
  }

  bool takes(const ir::Assign& assign, std::span<const ir::Op> rest) {
    if (assign.style != ir::Assign::Style::Argument) return false;
    if (isArithmetic(assign.value)) return uses(assign.value) && define(assign.target, cannotFail(assign.value));
    const auto* check = rest.empty() ? nullptr : std::get_if<ir::Check>(&rest[0].node);
    const std::optional<Var> source = assign.value.soleVariable();
    return check != nullptr && check->target == assign.target && source && ir::isPlain(assign.value) &&
           find(*source) == nullptr && define(assign.target, true);
  }

  bool takes(const ir::Get& get) {
    if (!isKnown(get.from, get.inlined) || !get.gives.isIntegerOrMissing || get.need == ir::Need::Collection)
      return false;
    const ir::Inlined& plan = *get.inlined;
    ++reads;
    if (plan.isHash) return ir::countsMissingAsZero(get) && usesKey(get.from, get.step) && define(get.target, !keyed_);
    dependsOnValues |= get.need != ir::Need::Integer && plan.elements < Elements::Integers;
    return usesIndex(get.step) && define(get.target, true);
  }

  // One of ?:, && and ||, which leaves its value in the register that it tests. BusyBox evaluates both sides.
  bool takes(const ir::Branch& branch) {
    const std::optional<Var> result = branch.subject.soleVariable();
    if (!result || find(*result) == nullptr) return false;
    bool isSafe = find(*result)->cannotFail;
    for (const ir::Ops* arm : {&branch.taken, &branch.otherwise}) {
      if (arm->empty()) continue;
      const auto* last = std::get_if<ir::Assign>(&arm->back().node);
      if (last == nullptr || last->target != *result) return false;
      for (std::span rest(*arm); !rest.empty(); rest = rest.subspan(1)) {
        const auto* assign = std::get_if<ir::Assign>(&rest[0].node);
        if ((assign != nullptr && dividesByVariable(assign->value)) || !takes(rest)) return false;
      }
      isSafe &= find(*result)->cannotFail;
    }
    return define(*result, isSafe);
  }

  bool endsWith(const ir::Set& set) {
    if (!holds(set.into, set.inlined, Elements::IntegersOrEmpty) || !usesNumber(set.value)) return false;
    if (!set.inlined->isHash) return usesIndex(set.step);
    // Only a cell that is likely to be there, or that cannot be 0, is worth asking $(( )) about.
    const bool isWorthIt = reads > 0 || set.inlined->elements == Elements::NonzeroIntegers;
    return isWorthIt && set.inlined->isLive && usesKey(set.into, set.step);
  }

  std::optional<std::pair<Var, Code>> keyed_;
};

class Fuser {
 public:
  Fuser(const Facts& facts, std::function<bool(Var)> isNeededAfter)
      : facts_(facts), isNeededAfter_(std::move(isNeededAfter)) {}

  ir::Ops fuse(ir::Ops ops) {
    for (std::size_t at = 0; at < ops.size(); ++at)
      forEachMention(ops[at], [&](Var var) { lastMentions_[var.name] = at; });
    for (std::size_t at = 0; at < ops.size(); ++at) {
      const std::span<ir::Op> rest = std::span(ops).subspan(at);
      if (join(rest, at)) continue;
      if (!mayGoFirst(rest)) {
        close(at, false);
        if (join(rest, at)) continue;
        fuseArms(rest[0], at);
      }
      done_.push_back(std::move(rest[0]));
    }
    close(ops.size(), false);
    return std::move(done_);
  }

 private:
  [[nodiscard]] bool isNeededFrom(std::size_t place, Var var) const {
    const auto last = lastMentions_.find(var.name);
    return (last != lastMentions_.end() && last->second >= place) || isNeededAfter_(var);
  }

  bool join(std::span<ir::Op> rest, std::size_t place) {
    if (std::exchange(endsInCopy_, false)) {
      held_.push_back(std::move(rest[0]));
      close(place + 1, true);
      return true;
    }
    Candidate longer = candidate_;
    const bool goesOn = longer.takes(rest);
    if (!goesOn && !(longer = candidate_).endsWith(rest[0])) return false;
    candidate_ = std::move(longer);
    held_.push_back(std::move(rest[0]));
    if (goesOn) return true;
    if (rest.size() > 1 && isCopyOfTaken(rest[1], held_.back()) &&
        !isNeededFrom(place + 2, std::get<ir::Take>(held_.back().node).target)) {
      endsInCopy_ = true;
      return true;
    }
    close(place + 1, true);
    return true;
  }

  // A read that needs nothing of the held steps, and that they cannot tell from one that came before them.
  bool mayGoFirst(std::span<ir::Op> rest) {
    if (held_.empty() || !std::holds_alternative<ir::Get>(rest[0].node)) return false;
    bool isFree = !has(rest[0].effects, unmovable | Mutates) && rest.size() > 1;
    forEachMention(rest[0], [&](Var var) { isFree &= candidate_.find(var) == nullptr; });
    if (isFree) forEachMention(rest[1], [&](Var var) { isFree &= var != ir::typeJustRead; });
    return isFree;
  }

  void fuseArms(ir::Op& op, std::size_t place) const {
    if (!std::holds_alternative<ir::Branch>(op.node)) return;
    ir::forEachList(op, [&](ir::Ops& arm) {
      arm = Fuser(facts_, [&](Var var) { return isNeededFrom(place + 1, var); }).fuse(std::move(arm));
    });
  }

  void close(std::size_t next, bool hasEnding) {
    const Candidate candidate = std::exchange(candidate_, {});
    ir::Ops steps = std::exchange(held_, {});
    const bool touchesHeap = candidate.reads > 0 || hasEnding;
    if (!touchesHeap && !(candidate.provesChecks && steps.size() > 2)) {
      std::ranges::move(steps, std::back_inserter(done_));
      return;
    }
    ir::Fused fused{steps, steps, {}};
    // Under `set -u`, most shells take the general way every time.
    if (touchesHeap && !candidate.dependsOnValues && !facts_.options.mayRefuseUnset) turnIntoCalls(fused.general);
    for (const Candidate::Register& one : candidate.registers) {
      if (!one.isUsed || isNeededFrom(next, one.var)) fused.results.push_back(one.var);
    }
    done_.push_back({std::move(fused), steps[0].at, steps.back().effects});
  }

  const Facts& facts_;
  std::function<bool(Var)> isNeededAfter_;
  std::map<std::string_view, std::size_t> lastMentions_;
  Candidate candidate_;
  bool endsInCopy_ = false;  // the next step belongs to the last
  ir::Ops held_;
  ir::Ops done_;
};

}  // namespace

void fuseIntegers(ir::Steps& steps, const Facts& facts) {
  if (facts.flow) steps.steps = Fuser(facts, [](Var) { return false; }).fuse(std::move(steps.steps));
}

}  // namespace esh
