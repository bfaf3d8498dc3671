#include "emit/writer.hpp"

#include <utility>

#include "syntax/query.hpp"

namespace esh {
namespace {

// Whether it is only text, arguments and generated variables that the assignments leave alone.
bool isFixed(const Code& value, const Code& assignments) {
  const auto isAssigned = [&](Var var) {
    return std::ranges::any_of(assignments.pieces,
                               [&](const Piece& piece) { return piece.kind == Piece::Name && piece.var() == var; });
  };
  return std::ranges::all_of(value.pieces, [&](const Piece& piece) {
    if (piece.kind == Piece::Value && piece.varKind == Var::Special) return isSmallInteger(piece.text);
    if (piece.kind == Piece::Value) return piece.varKind != Var::Script && !isAssigned(piece.var());
    return piece.kind == Piece::Text || piece.kind == Piece::Number || piece.kind == Piece::OpenQuote ||
           piece.kind == Piece::CloseQuote;
  });
}

}  // namespace

Code assignment(const Code& name, const Code& value) {
  // ShellCheck takes a plain $? after a test or an `echo` for a mistake, and a bare word for a command meant to run.
  const std::optional<Var> sole = value.soleVariable();
  if (sole) return name + "=" + (*sole == lastStatus ? valueOrNothing(*sole) : valueOf(*sole));
  const bool isBareWord =
      value.pieces.size() == 1 && value.pieces[0].kind == Piece::Text && isName(value.pieces[0].text);
  return name + "=" +
         (value.empty() ? textOf("")
          : isBareWord  ? Code(Piece{Piece::QuotedText, {}, value.pieces[0].text})
                        : value);
}

Writer Writer::arm() const {
  Writer inner(*emitter_, *status_);
  inner.line_ = line_;
  return inner;
}

void Writer::add(sh::Command command) {
  status_->isUntouched = false;
  commands_.push_back(std::move(command));
}

void Writer::run(Code words) {
  const bool readsStatus = has(words.effects, ReadsStatus);
  if (!words.needsEval()) {
    if (readsStatus) restoreStatus();
    add(sh::simple(std::move(words)));
    return;
  }
  sh::List code = readsStatus ? restoringInsideEval() : sh::List();
  code.push_back(sh::simple(std::move(words)));
  add({sh::Eval{"eval", std::move(code)}});
}

void Writer::call(Offset at, Var function, const Code& arguments) {
  recordLine(at);
  run(spaced({function, arguments}));
}

void Writer::assign(Var target, const Code& value) {
  if (emitter_->facts.options.mayExportAll) {
    run(spaced({rt::set, target, value.soleVariable() == lastStatus ? inQuotes(valueOrNothing(lastStatus)) : value}));
    return;
  }
  Code words = assignment(target, value);
  words.effects = value.effects;
  if (assignments_ == commands_.size() && !commands_.empty() && target != rt::place) {
    Code& earlier = std::get<sh::Simple>(commands_.back().node).words;
    if (isFixed(value, earlier)) {
      earlier.addWord(words);
      return;
    }
  }
  const bool isPlain = !words.needsEval() && !has(value.effects, Forks | Decides) && target != rt::place;
  run(std::move(words));
  assignments_ = isPlain ? commands_.size() : 0;
}

void Writer::choose(Code subject, std::vector<Arm> arms) {
  sh::Case choice{std::move(subject), {}};
  choice.arms.reserve(arms.size());
  for (Arm& one : arms) {
    if (one.body.line_ != line_) forgetLine();
    choice.arms.push_back({std::move(one.patterns), one.body.take(), {}});
  }
  add({std::move(choice), {}, {}, true});
}

void Writer::recordLine(Offset at) {
  if (at == 0) return;
  constexpr std::size_t room = 48;
  const SourceMap& sources = emitter_->program.sources;
  const std::vector<Range>& paths = emitter_->program.symbols.paths;
  const auto path = std::ranges::lower_bound(paths, at, {}, &Range::begin);
  const Range blamed = path != paths.end() && path->begin == at ? *path : Range{at, at};
  const std::pair line(sources.lineAt(at).begin, sources.text(blamed).substr(0, room));
  if (std::exchange(line_, line) == line) return;
  startsWithLine_ |= commands_.empty() && !emitter_->facts.options.mayExportAll;
  assign(rt::place, textOf(emitter_->arena.keep(sources.cite(blamed, room))));
}

sh::Command Writer::restoring() const {
  return sh::tolerated(sh::simple(spaced({rt::setStatus, quotedValueOf(status_->saved)})));
}

void Writer::restoreStatus() {
  status_->wasReadFirst |= status_->isUntouched;
  if (status_->isUntouched || status_->isZero) return;
  status_->wasRestored = true;
  if (!status_->isHot) {
    add(restoring());
    return;
  }
  std::vector<sh::Case::Arm> arms;
  arms.push_back({"[!0]*", sh::listOf(restoring()), {}});
  add({sh::Case{valueOf(status_->saved), std::move(arms)}, {}, {}, true});
}

sh::List Writer::restoringInsideEval() {
  if (status_->isZero) return {};
  status_->wasReadFirst |= status_->isUntouched;
  status_->wasRestored |= !status_->isUntouched;
  return sh::listOf(sh::tolerated(
      sh::simple(spaced({rt::setStatus, early(valueOf(status_->isUntouched ? lastStatus : status_->saved))}))));
}

Code Writer::opened(const ir::Operand& operand, bool mayIndexString) {
  Needs& needs = emitter_->needs;
  // Text may spell a reference too.
  const bool isUnknown = overlaps(operand.kinds, String | Integer);
  needs.opensAnyKind |= isUnknown;
  needs.indexesStrings |= isUnknown && mayIndexString;
  needs.trustsKinds |= !isUnknown && operand.use != nullptr && operand.use->disturbed;
  return operand.name();
}

sh::List Writer::finish() {
  if (!status_->wasRestored) return take();
  if (startsWithLine_ && !status_->wasReadFirst) {
    Code& first = std::get<sh::Simple>(commands_[0].node).words;
    first = spaced({assignment(status_->saved, valueOf(lastStatus)), first});
    return take();
  }
  Status unrelated;
  Writer saving(*emitter_, unrelated);
  saving.assign(status_->saved, quotedValueOf(lastStatus));
  // Saving it changes it.
  if (status_->wasReadFirst) saving.add(restoring());
  commands_.insert(commands_.begin(), std::make_move_iterator(saving.commands_.begin()),
                   std::make_move_iterator(saving.commands_.end()));
  return take();
}

}  // namespace esh
