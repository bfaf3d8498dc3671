#include "syntax/layout.hpp"

#include <algorithm>

namespace esh {

Range rangeOf(const Statement& statement) {
  return {statement.pipelines.front().range.begin,
          statement.isBackground() ? statement.ampersand.end : statement.pipelines.back().range.end};
}

std::vector<Range> Gaps::takeNotes(Offset limit, bool stopsAtWord) {
  std::vector<Range> notes;
  bool lineIsEmpty = false;
  while (at_ < limit) {
    const std::string_view rest = sources_.text({at_, limit});
    if (rest[0] == '#') {
      const auto length = static_cast<Offset>(std::min(rest.find('\n'), rest.size()));
      notes.push_back({at_, at_ + length});
      at_ += length;
      lineIsEmpty = false;
    } else if (rest[0] == '\n') {
      if (lineIsEmpty) notes.emplace_back();
      lineIsEmpty = true;
      ++at_;
      for (auto lines = documents_.find(at_); lines != documents_.end() && lines->first == at_; ++lines)
        at_ = lines->second;
    } else if (rest[0] == ' ' || rest[0] == '\t' || rest.starts_with("\\\n")) {
      at_ += rest[0] == '\\' ? 2U : 1U;
    } else if (stopsAtWord && (rest[0] != ';' || rest.starts_with(";;") || rest.starts_with(";&"))) {
      break;
    } else {
      lineIsEmpty = false;
      ++at_;
    }
  }
  return notes;
}

std::optional<Range> Gaps::takeTrailingComment() {
  const std::string_view rest = sources_.text({at_, end_});
  std::size_t start = rest.find_first_not_of(" \t");
  if (start < rest.size() && rest[start] == ';') start = rest.find_first_not_of(" \t", start + 1);
  if (start >= rest.size() || rest[start] != '#') return std::nullopt;
  const Range comment{at_ + static_cast<Offset>(start),
                      at_ + static_cast<Offset>(std::min(rest.find('\n', start), rest.size()))};
  at_ = comment.end;
  return comment;
}

}  // namespace esh
