#include "bash/block.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace esh::bash {
namespace {

constexpr Var savedStatus = runtime("__t_was");
constexpr Var substitutionStatus = runtime("__t_substituted");

bool mustPrecede(Effects earlier, Effects later) {
  return (has(earlier, Writes) && has(later, Reads | Writes | Forks)) ||
         (has(earlier, Reads | Forks) && has(later, Writes)) || (has(earlier, Forks) && has(later, Forks | MayFail));
}

std::vector<std::size_t> placeholdersIn(const Code& word) {
  std::vector<std::size_t> numbers;
  for (const Piece& piece : word.pieces) {
    if (piece.kind == Piece::Hole) numbers.push_back(piece.range.begin);
  }
  return numbers;
}

}  // namespace

Var Block::newRegister() { return {context.arena.keep(fmt::format("__r{}", registers_++)), Var::Register}; }

Code Block::defer(const Code& expansion, Effects effects, Stands stands) {
  Code code = substitute(expansion, false);
  code.effects = code.effects | effects;
  if (code.effects == Pure || code.needsEval()) return code;
  deferred_.push_back({std::move(code), stands});
  return Code(Piece{Piece::Hole, {}, {}, {static_cast<Offset>(deferred_.size() - 1), 0}});
}

// In bash, a command substitution sets $? for the rest of its command. True if one has.
bool Block::pinSubstitutions() {
  const auto forks = [](const Deferred& one) { return one.isLive && has(one.code.effects, Forks); };
  if (depth_ > 0 || (!hasSubstitutionStatus_ && std::ranges::none_of(deferred_, forks))) return false;
  const bool kept = std::exchange(keepsSubstitutionStatus_, true);
  pinBefore({}, Forks);
  keepsSubstitutionStatus_ = kept;
  const bool isKnown =
      std::exchange(hasSubstitutionStatus_, hasSubstitutionStatus_ && (kept || tracksSubstitutionStatus_));
  hasChanged |= isKnown;
  return isKnown;
}

bool Block::passOnSubstitutionStatus() {
  tracksSubstitutionStatus_ = false;
  if (!pinSubstitutions()) return false;
  add(restoring(substitutionStatus), Pure);
  return true;
}

Code Block::status() {
  if (!context.where.status.empty()) {
    hasChanged = true;
    return valueOf(context.where.status);
  }
  if (pinSubstitutions()) return valueOf(substitutionStatus);
  Code placeholder = defer(valueOf(lastStatus), ReadsStatus, Stands::Bare);
  deferred_.back().isStatus = true;
  return placeholder;
}

Code Block::substitute(const Code& word, bool isFinal) {
  Code whole;
  whole.effects = word.effects;
  for (const Piece& piece : word.pieces) {
    if (piece.kind != Piece::Hole) {
      whole.pieces.push_back(piece);
      continue;
    }
    Deferred& deferred = deferred_[piece.range.begin];
    deferred.isLive = false;
    const bool isSaved = deferred.isStatus && isFinal && (hasSteps() || depth_ > 0);
    savesStatus_ |= isSaved;
    whole += isSaved ? valueOf(savedStatus) : deferred.code;
  }
  return whole;
}

void Block::pin(Deferred& deferred) {
  if (deferred.stands == Stands::Fixed) return;
  const Var held = newRegister();
  const Code value = std::exchange(deferred.code, valueOf(held));
  sh::Command command = sh::simple(held + "=" + (deferred.stands == Stands::InQuotes ? inQuotes(value) : value));
  if (has(value.effects, Forks) && (keepsSubstitutionStatus_ || (tracksSubstitutionStatus_ && depth_ == 0))) {
    hasSubstitutionStatus_ = true;
    command = {sh::Chain{
        {"", "&&", "||"},
        sh::listOf(std::move(command), sh::simple(substitutionStatus + "=0"), sh::simple(substitutionStatus + "=$?"))}};
  } else if (has(value.effects, Forks)) {
    command = sh::both(std::move(command), "||", sh::simple(":"));
  }
  deferred.isStatus = false;
  append(std::move(command), value.effects);
}

// Pins what has to come before a step with these words and effects.
void Block::pinBefore(const Code& word, Effects effects) {
  const std::vector<std::size_t> own = placeholdersIn(word);
  const Effects inWords = effectsOf(word);
  std::vector<std::size_t> pinned;
  Effects laterPins = Pure;
  for (std::size_t number = deferred_.size(); number-- > floor_;) {
    const Deferred& deferred = deferred_[number];
    if (!deferred.isLive) continue;
    const bool isOwn = std::ranges::binary_search(own, number);
    const bool decides = (pinsSubstitutions_ || hasSubstitutionStatus_) && has(deferred.code.effects, Forks);
    if (!decides && !mustPrecede(deferred.code.effects, isOwn ? laterPins : laterPins | effects | inWords)) continue;
    laterPins = laterPins | deferred.code.effects;
    pinned.push_back(number);
  }
  while (floor_ < deferred_.size() && depth_ == 0 && !deferred_[floor_].isLive) ++floor_;
  for (auto number = pinned.rbegin(); number != pinned.rend(); ++number) pin(deferred_[*number]);
}

Code Block::settle(const Code& word, Effects pinned) {
  for (const std::size_t number : placeholdersIn(word)) {
    if (!has(deferred_[number].code.effects, pinned)) continue;
    deferred_[number].isLive = false;
    std::vector<Deferred> later(deferred_.begin() + static_cast<std::ptrdiff_t>(number), deferred_.end());
    deferred_.resize(number);
    pinBefore({}, later[0].code.effects);
    deferred_.insert(deferred_.end(), later.begin(), later.end());
    deferred_[number].stands = deferred_[number].stands == Stands::Fixed ? Stands::Bare : deferred_[number].stands;
    pin(deferred_[number]);
  }
  return substitute(word, false);
}

Effects Block::effectsOf(const Code& word) const {
  Effects effects = word.effects;
  for (const std::size_t number : placeholdersIn(word)) effects = effects | deferred_[number].code.effects;
  return effects;
}

Code Block::resolve(const Code& word, Effects more) {
  pinBefore(word, more);
  return substitute(word, true);
}

void Block::append(sh::Command command, Effects effects) {
  const bool isFirst = !hasSteps() && depth_ == 0;
  firstReadsStatus_ |= isFirst && has(effects, ReadsStatus);
  if (!isFirst && has(effects, ReadsStatus)) {
    savesStatus_ = true;
    steps_.push_back(restoring(savedStatus));
  }
  steps_.push_back(std::move(command));
  ++added_;
  hasWritten |= has(effects, Writes);
  lastComputed_ = {};
  if (depth_ > 0) apartEffects_ = apartEffects_ | static_cast<Effects>(effects & ~ReadsStatus);
}

void Block::add(sh::Command command, Effects effects) {
  effects = effects | apartEffects_;
  if (depth_ == 0) apartEffects_ = Pure;
  pinBefore({}, effects);
  append(std::move(command), effects);
}

void Block::run(const Code& words, Effects effects, const Code& ampersand) {
  const Code whole = resolve(words, effects);
  sh::Command command = sh::simple(whole);
  command.ampersand = ampersand;
  if (whole.needsEval()) command = {sh::Eval{"eval", sh::listOf(std::move(command))}};
  context.evals += whole.needsEval() ? 1U : 0U;
  append(std::move(command), whole.effects | effects);
}

void Block::runOwn(const Code& words, Effects effects, const Code& ampersand) {
  const std::size_t before = added_;
  run(words, effects, ampersand);
  // Pins that only keep a status are needed only if something else is.
  ownCommands_ += ownCommands_ == before ? added_ - before : 1;
}

Var Block::compute(std::string_view function, const Code& arguments, Effects effects) {
  const Var result = newRegister();
  hasChanged = true;
  pinsSubstitutions_ |= keepsSubstitutionStatus_;
  run(spaced({runtime(function), result, arguments}), effects);
  if (!arguments.needsEval()) lastComputed_ = result;
  return result;
}

void Block::assign(Var target, const Code& value) {
  const Code whole = settle(value, Forks);
  Code words = target + "=" + (whole.empty() ? esh::textOf("") : whole);
  run(words, Pure);
}

sh::List Block::apart(const std::function<void()>& fill) {
  sh::List outer = std::exchange(steps_, {});
  const std::size_t outerFloor = std::exchange(floor_, deferred_.size());
  ++depth_;
  fill();
  --depth_;
  floor_ = outerFloor;
  lastComputed_ = {};
  return std::exchange(steps_, std::move(outer));
}

bool Block::retarget(const Code& word, Var target) {
  if (lastComputed_.empty() || word.soleVariable() != lastComputed_) return false;
  std::get<sh::Simple>(steps_.back().node).words.pieces[2] = Code(target).pieces[0];
  lastComputed_ = {};
  return true;
}

sh::List Block::finish() {
  if (hasSubstitutionStatus_)
    steps_.push_back(sh::simple(spaced({runtime("__bash_return"), quotedValueOf(substitutionStatus)})));
  if (openPipes > 0)
    steps_.push_back(sh::tolerated(sh::simple(spaced({runtime("__bash_disconnect"), numberOf(openPipes)}))));
  sh::List start;
  if (savesStatus_) start.push_back(sh::simple(savedStatus + "=$?"));
  if (savesStatus_ && firstReadsStatus_) start.push_back(restoring(savedStatus));
  steps_.insert(steps_.begin(), std::make_move_iterator(start.begin()), std::make_move_iterator(start.end()));
  return std::move(steps_);
}

}  // namespace esh::bash
