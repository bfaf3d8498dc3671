#include "codegen/block.hpp"

#include <fmt/format.h>

#include <unordered_set>
#include <utility>

#include "analysis/values.hpp"
#include "codegen/inspect.hpp"
#include "codegen/quote.hpp"
#include "syntax/query.hpp"

namespace esh {
namespace {

// Whether an expansion that was written first may not be evaluated after work with these effects.
bool conflicts(Effects earlier, Effects later) {
  return has(earlier, Writes | Forks) || (has(earlier, Reads | MayFail) && has(later, Writes)) ||
         (has(earlier, ReadsCells) && has(later, Mutates)) || (has(earlier, ReadsStatus) && has(later, Forks));
}

}  // namespace

Block::Block(Context& context, bool callsFunctions)
    : shared_(std::make_shared<Shared>(Shared{context, callsFunctions, context.firstRegister})) {}

Block::Block(Context& context, const Command& command) : Block(context, callsFunctions(context.program, command)) {
  shared_->command = &command;
}

Block Block::nested() const {
  Block block(shared_);
  block.line_ = line_;
  block.isNested_ = true;
  return block;
}

bool Block::mayDecideCommand(const Part& substitution) const {
  const Simple* simple = shared_->command != nullptr ? as<Simple>(*shared_->command) : nullptr;
  return simple != nullptr && !simple->words.empty() &&
         std::ranges::all_of(
             simple->words, [](const Word& word) { return !isOneField(word) && textAround(word.parts, "").empty(); }) &&
         lastSubstitution(program(), simple->words).begin == substitution.range.begin;
}

std::string Block::newRegister() {
  const std::size_t number = shared_->nextRegister++;
  if (!shared_->callsFunctions) return "__r" + std::to_string(number);
  Frame& frame = *context().frame;
  frame.registers = std::max(frame.registers, number + 1);
  return frame.registerName(number);
}

bool Block::isRegister(std::string_view name) const {
  const std::string_view prefix = shared_->callsFunctions ? std::string_view(context().frame->prefix) : "__r";
  return name.starts_with(prefix) && isSmallInteger(name.substr(prefix.size()));
}

Code Block::defer(Code code, Effects effects, Fragment::Pinner pin) {
  effects = effects | code.effects();
  if (effects == Pure) return code;
  for (Fragment* inner : code.fragments()) inner->isPending = false;
  pendingEffects_ = pendingEffects_ | effects;
  Fragment& fragment = shared_->fragments.emplace_front(Fragment{std::move(code), effects, std::move(pin)});
  return Code(*pending_.emplace_back(&fragment));
}

Code Block::deferValue(Code code, Effects effects) {
  return defer(std::move(code), effects, [](Block& block, const Fragment& fragment) {
    const std::string name = block.newRegister();
    block.assign(name, '"' + fragment.code.text() + '"', fragment.effects);
    return expansionOf(name);
  });
}

Code Block::deferUnquoted(Code code, Effects effects) {
  return defer(std::move(code), effects, [](Block& block, const Fragment& fragment) {
    const std::string name = block.newRegister();
    block.assignUnquoted(name, fragment.code.text(), fragment.effects);
    return expansionOf(name);
  });
}

void Block::pinNow(Fragment& fragment) {
  const bool outer = std::exchange(isPinning_, true);
  fragment.code = fragment.pin(*this, fragment);
  fragment.effects = Pure;
  fragment.isPending = false;
  isPinning_ = outer;
}

// Going backwards, each expansion that moves ahead may push earlier ones ahead of it.
void Block::flush(const std::vector<Fragment*>& forced, const std::vector<Fragment*>& consumed, Effects step) {
  if (!isPinning_ && (!forced.empty() || conflicts(pendingEffects_, step))) {
    const std::unordered_set<Fragment*> isForced(forced.begin(), forced.end());
    const std::unordered_set<Fragment*> isConsumed(consumed.begin(), consumed.end());
    std::vector<Fragment*> moved;
    std::optional<Effects> ahead;
    pendingEffects_ = Pure;
    for (auto at = pending_.rbegin(); at != pending_.rend(); ++at) {
      Fragment* fragment = *at;
      if (!fragment->isPending) continue;
      const bool passedByStep = forced.empty() && !isConsumed.contains(fragment) && conflicts(fragment->effects, step);
      if (isForced.contains(fragment) || passedByStep || (ahead && conflicts(fragment->effects, *ahead))) {
        moved.push_back(fragment);
        ahead = ahead.value_or(Pure) | fragment->effects;
      } else if (!isConsumed.contains(fragment)) {
        pendingEffects_ = pendingEffects_ | fragment->effects;
      }
    }
    for (auto fragment = moved.rbegin(); fragment != moved.rend(); ++fragment) pinNow(**fragment);
    std::erase_if(pending_, [](const auto& fragment) { return !fragment->isPending; });
  }
  // Those that another block deferred, or that a step has already used.
  for (Fragment* fragment : forced) {
    if (fragment->effects != Pure) pinNow(*fragment);
  }
  for (Fragment* fragment : consumed) fragment->isPending = false;
}

void Block::pin(const Code& code, Effects any) {
  std::vector<Fragment*> forced = code.fragments();
  std::erase_if(forced, [any](const Fragment* fragment) { return !has(fragment->effects, any); });
  if (!forced.empty()) flush(forced, {}, Pure);
}

void Block::evaluate(const Code& code, Effects more) { flush({}, code.fragments(), code.effects() | more); }

std::string Block::restoringStep() const { return "__esh_return " + quotedValueOf(shared_->savedStatus) + " && :"; }

void Block::restoreStatus() {
  if (steps_.empty() && !isNested_) {
    startsWithStatus_ = true;
    return;
  }
  if (shared_->savedStatus.empty()) shared_->savedStatus = newRegister();
  add(restoringStep());
}

void Block::add(std::string_view step) {
  constexpr std::size_t usualSize = 200;
  steps_.reserve(usualSize);
  if (count_++ > 0) steps_ += "; ";
  steps_ += step;
}

void Block::append(std::string_view step, Effects effects) {
  if (has(effects, ReadsStatus)) restoreStatus();
  add(step);
  effects_ = effects_ | effects;
}

void Block::prepare(const Code& command, Effects more) {
  const Effects early = command.needsEval() ? Decides | MayFail : Decides;
  if (has(command.effects(), early)) pin(command, early);
  evaluate(command, more);
}

void Block::run(const Code& command, Effects more) {
  prepare(command, more);
  const Effects effects = command.effects() | more;
  append(command.command(has(effects, ReadsStatus)), effects);
}

void Block::call(Offset at, const Code& command, Effects more) {
  prepare(command, more);
  recordLine(at);
  hold(command, more);
}

void Block::hold(const Code& command, Effects more) { run(command, more); }

void Block::recordLine(Offset at) {
  const SourceMap::Line line = program().sources.lineAt(at);
  if (std::exchange(line_, line.begin) == line.begin) return;
  add(assignment("__esh_at", quoteWord(std::string(line.file) + ':' + std::to_string(line.number))));
}

std::string Block::assignment(const std::string& name, const std::string& word) const {
  if (program().mayExportAll) return "__esh_set " + name + ' ' + word;
  // ShellCheck takes a plain $? after a test or an `echo` for a mistake.
  if (word == "\"$?\"") return name + "=$(($?))";
  // And a bare word for a command that was meant to run.
  if (isName(word)) return name + "='" + word + '\'';
  const std::string_view variable = variableIn(word);
  return name + '=' + (variable.empty() ? word : expansionOf(variable));
}

void Block::assign(const std::string& name, const Code& word, Effects more) {
  evaluate(word, more);
  const Effects effects = word.effects() | more;
  if (has(effects, Decides)) {
    append(name + '=' + word.text(), effects);
    if (program().mayExportAll) add("__esh_hide " + name);
    recordOutcome("$?");
  } else if (has(effects, Forks) && shared_->command != nullptr && observesStatus(program(), *shared_->command)) {
    // Some shells let a substitution change $? for the rest of its command, so the shell is asked.
    if (shared_->savedStatus.empty()) shared_->savedStatus = newRegister();
    append(fmt::format("__esh_set {} {} {} \"$?\"", name, word.text(), shared_->savedStatus), effects | ReadsStatus);
  } else {
    // As an argument, a substitution's status is ignored, just as it was in its command.
    append(has(effects, Forks) ? fmt::format("__esh_set {} {}", name, word.text()) : assignment(name, word.text()),
           effects);
  }
}

void Block::assignUnquoted(const std::string& name, const Code& value, Effects more) {
  evaluate(value, more);
  const Effects effects = value.effects() | more;
  append(name + '=' + value.text() + (has(effects, Forks) && !has(effects, Decides) ? " || :" : ""), effects);
  if (program().mayExportAll) add("__esh_hide " + name);
  if (has(effects, Decides)) recordOutcome("$?");
}

void Block::assignVariable(const std::string& name, const Code& value) {
  if (!has(value.effects(), Decides)) pin(value, Forks);
  evaluate(value, Writes);
  const std::string text = value.text();
  append(name + '=' + (text.empty() ? "''" : text), value.effects() | Writes);
  if (has(value.effects(), Decides)) recordOutcome("$?");
}

void Block::unset(const std::string& names) { run((program().mayExportAll ? "__esh_unset " : "unset -v ") + names); }

std::string Block::store(const Code& word) {
  // First, so that what it pins takes the lower registers.
  evaluate(word);
  std::string name = newRegister();
  assign(name, word);
  return name;
}

std::string Block::copy(const std::string& name) {
  evaluate({}, Reads);
  std::string target = newRegister();
  append(fmt::format("__esh_copy {} {}", target, name), Reads);
  return target;
}

void Block::branch(const Code& subject, std::string_view pattern, const Block& taken, const Block* otherwise) {
  const Effects inside = taken.effects_ | (otherwise != nullptr ? otherwise->effects_ : Pure);
  pin(subject, Decides);
  evaluate(subject, inside);
  std::string step = fmt::format("case {} in ({}) {}", subject.text(), pattern, taken.joined());
  if (otherwise != nullptr) step += fmt::format(";; (*) {}", otherwise->joined());
  append(step + ";; esac", subject.effects());
  effects_ = effects_ | inside;
  if (taken.line_ != line_ || (otherwise != nullptr && otherwise->line_ != line_)) forgetLine();
}

void Block::recordOutcome(std::string_view status) {
  if (shared_->outcome.empty()) shared_->outcome = newRegister();
  shared_->outcomeIsConditional |= isNested_;
  const auto before = static_cast<Offset>(steps_.size());
  add(assignment(shared_->outcome, fmt::format("\"{}\"", status)));
  if (status == "$?") outcomeStep_ = {before, static_cast<Offset>(steps_.size())};
}

std::string Block::text() {
  const auto addFirst = [&](const std::string& step) {
    steps_.insert(0, step + "; ");
    ++count_;
  };
  if (!outcomeStep_.empty() && outcomeStep_.end == steps_.size()) {
    // The deciding step came last, so its status is already the statement's.
    steps_.resize(outcomeStep_.begin);
    --count_;
  } else if (!shared_->outcome.empty()) {
    if (shared_->outcomeIsConditional) addFirst(assignment(shared_->outcome, "0"));
    add(fmt::format("case {0} in (0) ;; (*) __esh_return \"{0}\";; esac", expansionOf(shared_->outcome)));
  }
  // Saving it changes it.
  if (!shared_->savedStatus.empty() && startsWithStatus_) addFirst(restoringStep());
  if (!shared_->savedStatus.empty()) addFirst(assignment(shared_->savedStatus, "\"$?\""));
  return steps_.empty() ? ":" : steps_;
}

std::string Block::prelude(bool commandReadsStatus) {
  if (steps_.empty()) return {};
  if (commandReadsStatus) restoreStatus();
  return text() + "; ";
}

}  // namespace esh
