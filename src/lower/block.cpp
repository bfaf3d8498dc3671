#include "lower/block.hpp"

#include <algorithm>
#include <unordered_set>
#include <utility>

#include "facts/status.hpp"
#include "ir/traversal.hpp"
#include "ir/variables.hpp"
#include "lower/effects.hpp"

namespace esh {
namespace {

// Whether an expansion that was written first may not be evaluated after work with these effects.
bool conflicts(Effects earlier, Effects later) {
  return has(earlier, Writes | Forks) || (has(earlier, Reads | MayFail) && has(later, Writes)) ||
         (has(earlier, ReadsCells) && has(later, Mutates)) || (has(earlier, ReadsStatus) && has(later, Forks));
}

// Makes what follows a call that is tried depend on its success, and returns whether there is such a call.
bool skipAfterRejection(ir::Ops& steps, Var rejection, const ir::Ops& instead) {
  const auto mayReject = [&](ir::Op& op) {
    const auto* call = std::get_if<ir::LibraryCall>(&op.node);
    bool found = call != nullptr && !call->failure.empty();
    ir::forEachList(op, [&](ir::Ops& inner) { found |= skipAfterRejection(inner, rejection, {}); });
    return found;
  };
  const auto tried = std::ranges::find_if(steps, mayReject);
  if (tried == steps.end()) return false;
  ir::Ops rest(std::make_move_iterator(tried + 1), std::make_move_iterator(steps.end()));
  steps.erase(tried + 1, steps.end());
  Effects effects = Pure;
  for (const ir::Op& op : rest) effects = effects | op.effects;
  skipAfterRejection(rest, rejection, instead);
  ir::Ops fails = instead;
  fails.push_back({ir::Request{ir::Service::SetStatus, quotedValueOf(rejection)}});
  steps.push_back({ir::Branch{valueOf(rejection), "''", std::move(rest), std::move(fails)}, 0, effects});
  return true;
}

}  // namespace

Block::Block(Context& context, bool callsFunctions)
    : shared_(std::make_shared<Shared>(Shared{context, callsFunctions, context.firstRegister})) {}

Block::Block(Context& context, const Command& command) : Block(context, callsFunctions(command)) {
  shared_->command = &command;
  context.changes.push_back(command.range.begin);
}

Var Block::newRegister() {
  const std::size_t number = shared_->nextRegister++;
  if (!shared_->callsFunctions) return ir::registerNumbered(number, context().arena);
  Frame& frame = context().frame();
  frame.registers = std::max(frame.registers, number + 1);
  return frame.registerNumbered(number, context().arena);
}

// Holes

Block::Holes Block::holesOf(const Code& code) const {
  Holes holes;
  for (const Piece& piece : code.pieces) {
    if (piece.kind == Piece::Hole) holes.push_back(shared_->deferred[piece.range.begin].get());
  }
  return holes;
}

Effects Block::effectsOf(const Code& code) const {
  Effects effects = code.effects;
  for (const Piece& piece : code.pieces) {
    if (piece.kind == Piece::Hole) effects = effects | shared_->deferred[piece.range.begin]->effects;
  }
  return effects;
}

void Block::fill(const Code& code, Code& into) const {
  for (const Piece& piece : code.pieces) {
    piece.kind == Piece::Hole ? fill(shared_->deferred[piece.range.begin]->code, into) : into.pieces.push_back(piece);
  }
}

Code Block::resolve(const Code& code) const {
  Code resolved;
  resolved.pieces.reserve(code.pieces.size());
  fill(code, resolved);
  resolved.effects = effectsOf(code);
  return resolved;
}

Code Block::defer(Code code, Effects effects, Pinner pin) {
  effects = effects | effectsOf(code);
  if (effects == Pure) return code;
  for (Deferred* inner : holesOf(code)) inner->isPending = false;
  pendingEffects_ = pendingEffects_ | effects;
  const auto number = static_cast<Offset>(shared_->deferred.size());
  pending_.push_back(shared_->deferred.emplace_back(new Deferred{std::move(code), effects, std::move(pin)}).get());
  return Code(Piece{Piece::Hole, {}, {}, {number, 0}});
}

Code Block::deferValue(Code code, Effects effects) {
  return defer(std::move(code), effects, [](Block& block, const Code& value, Effects all) {
    const Var held = block.newRegister();
    block.assign(held, inQuotes(block.resolve(value)), all);
    return valueOf(held);
  });
}

Code Block::deferUnquoted(Code code, Effects effects) {
  return defer(std::move(code), effects, [](Block& block, const Code& value, Effects all) {
    const Var held = block.newRegister();
    block.assign({held, block.resolve(value), ir::Assign::Style::Unquoted}, all);
    return valueOf(held);
  });
}

void Block::pinNow(Deferred& deferred) {
  const bool outer = std::exchange(isPinning_, true);
  deferred.code = deferred.pin(*this, deferred.code, deferred.effects);
  deferred.effects = Pure;
  deferred.isPending = false;
  isPinning_ = outer;
}

// Going backwards, each expansion that moves ahead may push earlier ones ahead of it.
void Block::flush(const Holes& forced, const Holes& consumed, Effects step) {
  if (!isPinning_ && (!forced.empty() || conflicts(pendingEffects_, step))) {
    const std::unordered_set<Deferred*> isForced(forced.begin(), forced.end());
    const std::unordered_set<Deferred*> isConsumed(consumed.begin(), consumed.end());
    Holes moved;
    std::optional<Effects> ahead;
    pendingEffects_ = Pure;
    for (auto at = pending_.rbegin(); at != pending_.rend(); ++at) {
      Deferred* one = *at;
      if (!one->isPending) continue;
      const bool passedByStep = forced.empty() && !isConsumed.contains(one) && conflicts(one->effects, step);
      if (isForced.contains(one) || passedByStep || (ahead && conflicts(one->effects, *ahead))) {
        moved.push_back(one);
        ahead = ahead.value_or(Pure) | one->effects;
      } else if (!isConsumed.contains(one)) {
        pendingEffects_ = pendingEffects_ | one->effects;
      }
    }
    for (auto one = moved.rbegin(); one != moved.rend(); ++one) pinNow(**one);
    std::erase_if(pending_, [](const Deferred* one) { return !one->isPending; });
  }
  // Those that another block deferred, or that a step has already used.
  for (Deferred* one : forced) {
    if (one->effects != Pure) pinNow(*one);
  }
  for (Deferred* one : consumed) one->isPending = false;
}

void Block::pin(const Code& code, Effects any) {
  if (!has(effectsOf(code), any)) return;
  Holes forced = holesOf(code);
  std::erase_if(forced, [any](const Deferred* one) { return !has(one->effects, any); });
  if (!forced.empty()) flush(forced, {}, Pure);
}

void Block::evaluate(const Code& code, Effects more) { flush({}, holesOf(code), effectsOf(code) | more); }

// Steps

void Block::append(ir::Op op) {
  ir::forEachWord(op, [&](Code& word) {
    if (std::ranges::find(word.pieces, Piece::Hole, &Piece::kind) != word.pieces.end()) word = resolve(word);
    op.effects = op.effects | word.effects;
  });
  effects_ = effects_ | op.effects;
  shared_->readsStatus |= has(op.effects, ReadsStatus);
  steps_.push_back(std::move(op));
}

void Block::add(ir::Op op) {
  Code words;
  ir::forEachWord(op, [&](const Code& word) { words += word; });
  if (has(effectsOf(words), Decides | MayFail)) pin(words, resolve(words).needsEval() ? Decides | MayFail : Decides);
  evaluate(words, op.effects);
  append(std::move(op));
}

void Block::request(Offset at, ir::Service service, Code arguments, Effects more) {
  add({ir::Request{service, std::move(arguments)}, at, more});
}

void Block::addLast(ir::Op op) { append(std::move(op)); }

void Block::assign(Var target, const Code& word, Effects more) { assign({target, word}, more); }

void Block::assign(ir::Assign assignment, Effects more) {
  const bool isScripts = assignment.style == ir::Assign::Style::Script;
  if (isScripts && !has(effectsOf(assignment.value), Decides)) pin(assignment.value, Forks);
  evaluate(assignment.value, more);
  // A substitution that follows a recorded status may be skipped, and then that status stands.
  const bool hasEarlierStatus = !shared_->outcome.empty() && !shared_->tracksFailure;
  if (isScripts && hasEarlierStatus) pin(assignment.value, Decides);
  assignment.value = resolve(assignment.value);
  if (hasEarlierStatus && has(assignment.value.effects, Decides))
    assignment.value = "$(exit " + quotedValueOf(shared_->outcome) + ")" + assignment.value;
  const Effects effects = assignment.value.effects | more;
  // `more` may be the target's being written, which is no property of the value.
  assignment.value.effects = assignment.target.isRegister() ? effects : assignment.value.effects;
  // Some shells let a substitution change $? for the rest of its command, so the shell is asked.
  assignment.savesStatus = assignment.style == ir::Assign::Style::Argument && has(effects, Forks) &&
                           !has(effects, Decides) && command() != nullptr && observesStatus(*command());
  const Effects all = assignment.savesStatus ? effects | ReadsStatus : effects;
  const bool decides = has(effects, Decides);
  if (decides && shared_->tracksFailure) assignment.failure = outcome();
  append({std::move(assignment), 0, all});
  if (decides && !shared_->tracksFailure) recordOutcome(lastStatus);
}

Var Block::store(const Code& word) {
  // First, so that what it pins takes the lower registers.
  evaluate(word);
  const Var held = newRegister();
  assign(held, word);
  return held;
}

Var Block::intoRegister(const Code& word) {
  evaluate(word);
  const std::optional<Var> sole = resolve(word).soleVariable();
  return sole && sole->isRegister() ? *sole : store(word);
}

Var Block::copy(Var var) {
  evaluate({}, Reads);
  const Var target = newRegister();
  request(0, ir::Service::Copy, spaced({target, var}), Reads);
  return target;
}

void Block::branch(const Code& subject, const Code& pattern, Block& taken, Block* otherwise) {
  const Effects inside = taken.effects_ | (otherwise != nullptr ? otherwise->effects_ : Pure);
  add({ir::Branch{subject, pattern, std::move(taken.steps_),
                  otherwise != nullptr ? std::move(otherwise->steps_) : ir::Ops()},
       0, inside});
}

Var Block::outcome() {
  if (shared_->outcome.empty()) shared_->outcome = newRegister();
  shared_->outcomeIsConditional |= isNested_;
  return shared_->outcome;
}

bool Block::decides(Range range) const {
  return std::ranges::any_of(shared_->deciders, [&](Range decider) { return range.contains(decider); });
}

void Block::recordOutcome(Var status) {
  if (shared_->tracksFailure) return;
  steps_.push_back({ir::Assign{outcome(), quotedValueOf(status)}});
  if (status == lastStatus) afterOutcome_ = steps_.size();
}

Var Block::rejection() {
  if (shared_->rejection.empty()) shared_->rejection = newRegister();
  shared_->rejectionIsConditional |= isNested_;
  return shared_->rejection;
}

void Block::whenRejected(Block& steps) { std::ranges::move(steps.steps_, std::back_inserter(shared_->afterRejection)); }

ir::Op Block::finish() {
  if (afterOutcome_ != 0 && afterOutcome_ == steps_.size()) {
    // The deciding step came last, so its status is already the statement's.
    steps_.pop_back();
  } else if (!shared_->outcome.empty()) {
    if (shared_->outcomeIsConditional)
      steps_.insert(steps_.begin(), {ir::Assign{shared_->outcome, shared_->tracksFailure ? textOf("") : numberOf(0)}});
    if (!shared_->tracksFailure) steps_.push_back({ir::Conclude{shared_->outcome}});
  }
  if (shared_->rejectionIsConditional) steps_.insert(steps_.begin(), {ir::Assign{shared_->rejection, textOf("")}});
  if (!shared_->rejection.empty()) skipAfterRejection(steps_, shared_->rejection, shared_->afterRejection);
  const Var savedStatus = shared_->readsStatus ? newRegister() : Var();
  return {ir::Steps{std::move(steps_), savedStatus, shared_->nextRegister, context().here.isHot}, 0, effects_};
}

}  // namespace esh
