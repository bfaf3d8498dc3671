#include "lower/layout.hpp"

#include "lower/effects.hpp"
#include "syntax/query.hpp"

namespace esh {
namespace {

bool succeeds(const Statement& statement) {
  const Command* command = soleCommand(statement);
  if (command == nullptr || !command->redirections.empty()) return false;
  const auto* simple = as<Simple>(*command);
  return as<Function>(*command) != nullptr ||
         (simple != nullptr && simple->words.empty() && !lastStatusSource(simple->assignments));
}

bool isBlankLine(const ir::Op& op) {
  const auto* note = std::get_if<ir::Note>(&op.node);
  return note != nullptr && note->range.empty();
}

}  // namespace

Range rangeOf(const Statement& statement) {
  return {statement.pipelines.front().range.begin,
          statement.isBackground() ? statement.ampersand.end : statement.pipelines.back().range.end};
}

// Between statements there are only blanks, keywords, operators, comments and here-documents.
void Layout::takeNotes(Offset limit, bool stopsAtWord, ir::Ops& into) {
  bool lineIsEmpty = false;
  while (at_ < limit) {
    const std::string_view rest = context_.source({at_, limit});
    if (rest[0] == '#') {
      const auto length = static_cast<Offset>(std::min(rest.find('\n'), rest.size()));
      into.push_back({ir::Note{{at_, at_ + length}}});
      at_ += length;
      lineIsEmpty = false;
    } else if (rest[0] == '\n') {
      if (lineIsEmpty && !into.empty() && !isBlankLine(into.back())) into.push_back({ir::Note{}});
      lineIsEmpty = true;
      ++at_;
      for (auto lines = context_.documentLines.find(at_); lines != context_.documentLines.end() && lines->first == at_;
           ++lines)
        at_ = lines->second;
    } else if (rest[0] == ' ' || rest[0] == '\t' || rest.starts_with("\\\n")) {
      at_ += rest[0] == '\\' ? 2U : 1U;
    } else if (stopsAtWord && (rest[0] != ';' || rest.starts_with(";;") || rest.starts_with(";&"))) {
      return;
    } else {
      lineIsEmpty = false;
      ++at_;
    }
  }
}

std::optional<Range> Layout::takeTrailingComment() {
  const std::string_view rest = context_.source({at_, end_});
  std::size_t start = rest.find_first_not_of(" \t");
  if (start < rest.size() && rest[start] == ';') start = rest.find_first_not_of(" \t", start + 1);
  if (start >= rest.size() || rest[start] != '#') return std::nullopt;
  const Range comment{at_ + static_cast<Offset>(start),
                      at_ + static_cast<Offset>(std::min(rest.find('\n', start), rest.size()))};
  at_ = comment.end;
  return comment;
}

void Layout::addUnchanged(List statements, ir::Ops& into) {
  if (statements.empty()) return;
  const Offset begin = rangeOf(statements.front()).begin;
  if (begin >= at_) takeNotes(begin, false, into);
  at_ = rangeOf(statements.back()).end;
  const bool endsInComment = takeTrailingComment().has_value();
  into.push_back(
      {ir::Verbatim{{begin, at_}, endsInComment, statements.back().isBackground(), succeeds(statements.back())}});
}

ir::Ops Layout::of(LoweredList&& list) {
  ir::Ops ops;
  ops.reserve(list.changed.size() * 2 + 1);
  std::size_t done = 0;
  for (auto& [place, op] : list.changed) {
    addUnchanged(list.statements.subspan(done, place - done), ops);
    const Range range = std::get<ir::Statement>(op.node).range;
    takeNotes(range.begin, false, ops);
    at_ = range.end;
    if (const std::optional<Range> comment = takeTrailingComment()) ops.push_back({ir::Note{*comment}});
    ops.push_back(std::move(op));
    for (done = place; done < list.statements.size() && rangeOf(list.statements[done]).begin < range.end;) ++done;
  }
  addUnchanged(list.statements.subspan(done), ops);
  takeNotes(end_, true, ops);
  if (!ops.empty() && isBlankLine(ops.back())) ops.pop_back();
  return ops;
}

ir::Ops Layout::notesBefore(Range skipped) {
  ir::Ops notes;
  takeNotes(skipped.begin, false, notes);
  at_ = skipped.end;
  return notes;
}

}  // namespace esh
