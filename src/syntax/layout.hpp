#pragma once

// A list in which some statement has changed is laid out anew. This keeps the others, and the comments, as they were.

#include <map>
#include <optional>
#include <vector>

#include "source/source_map.hpp"
#include "syntax/tree.hpp"

namespace esh {

Range rangeOf(const Statement& statement);

// Where the lines of each here-document begin and end. They lie between statements.
using DocumentLines = std::map<Offset, Offset>;

// Goes through what stands between statements: blanks, keywords, operators, comments and here-documents.
class Gaps {
 public:
  Gaps(const SourceMap& sources, const DocumentLines& documents, Range text)
      : sources_(sources), documents_(documents), at_(text.begin), end_(text.end) {}

 protected:
  // The comments up to `limit`, and an empty range for each blank line.
  std::vector<Range> takeNotes(Offset limit, bool stopsAtWord);
  std::optional<Range> takeTrailingComment();

  const SourceMap& sources_;
  const DocumentLines& documents_;
  Offset at_;
  Offset end_;
};

template <typename Item>
struct ChangedList {
  List statements;
  std::vector<std::pair<std::size_t, Item>> changed{};  // each with its place among them
  bool hasChanged = false;
};

// Goes once through the text of a compound command, whose lists it is given in their order.
// `Maker` makes the items: note(range), verbatim(range, endsInComment, lastStatement) and extent(item, statement).
template <typename Item, typename Maker>
class BasicLayout : Gaps {
 public:
  using Gaps::Gaps;

  // With the comments before the list, and those after it up to the next keyword.
  std::vector<Item> of(ChangedList<Item>&& list) {
    std::vector<Item> items;
    items.reserve(list.changed.size() * 2 + 1);
    std::size_t done = 0;
    for (auto& [place, item] : list.changed) {
      addUnchanged(list.statements.subspan(done, place - done), items);
      const Range range = Maker::extent(item, list.statements[place]);
      addNotes(range.begin, false, items);
      at_ = range.end;
      if (const std::optional<Range> comment = takeTrailingComment()) items.push_back(Maker::note(*comment));
      items.push_back(std::move(item));
      for (done = place; done < list.statements.size() && rangeOf(list.statements[done]).begin < range.end;) ++done;
    }
    addUnchanged(list.statements.subspan(done), items);
    if (addNotes(end_, true, items)) items.pop_back();
    return items;
  }

  // The comments before a stretch of text, which it then skips.
  std::vector<Item> notesBefore(Range skipped) {
    std::vector<Item> notes;
    addNotes(skipped.begin, false, notes);
    at_ = skipped.end;
    return notes;
  }

 private:
  // Returns whether the last that it added is a blank line.
  bool addNotes(Offset limit, bool stopsAtWord, std::vector<Item>& into) {
    bool isAfterBlank = false;
    for (const Range note : takeNotes(limit, stopsAtWord)) {
      if (note.empty() && (into.empty() || isAfterBlank)) continue;
      into.push_back(Maker::note(note));
      isAfterBlank = note.empty();
    }
    return isAfterBlank;
  }

  void addUnchanged(List statements, std::vector<Item>& into) {
    if (statements.empty()) return;
    const Offset begin = rangeOf(statements.front()).begin;
    addNotes(begin, false, into);
    at_ = rangeOf(statements.back()).end;
    const bool endsInComment = takeTrailingComment().has_value();
    into.push_back(Maker::verbatim({begin, at_}, endsInComment, statements.back()));
  }
};

}  // namespace esh
