#include "codegen/splicer.hpp"

namespace esh {

// Most work is at the end, as it goes through the source in order.
Splicer::Edits::const_iterator Splicer::firstFrom(Offset offset) const {
  return edits_.empty() || edits_.rbegin()->first < offset ? edits_.end() : edits_.lower_bound(offset);
}

void Splicer::replace(Range range, std::string text) {
  auto next = firstFrom(range.begin);
  while (next != edits_.end() && next->first < range.end) next = edits_.erase(next);
  edits_.emplace_hint(next, range.begin, Edit{range.end, std::move(text)});
}

std::string& Splicer::editAt(Offset offset) {
  if (!covers(offset)) replace({offset, offset + 1}, std::string(sources_.text({offset, offset + 1})));
  return std::prev(edits_.upper_bound(offset))->second.text;
}

void Splicer::prepend(Range range, std::string_view text) {
  if (!text.empty()) editAt(range.begin).insert(0, text);
}

void Splicer::append(Range range, std::string_view text) {
  if (!text.empty()) editAt(range.end - 1) += text;
}

std::string Splicer::text(Range range) const {
  std::string text;
  if (touches(range)) text.reserve(std::size_t{range.size()} * 3);
  for (auto edit = firstFrom(range.begin); edit != edits_.end() && edit->first < range.end; ++edit) {
    text += sources_.text({range.begin, edit->first});
    text += edit->second.text;
    range.begin = edit->second.end;
  }
  if (range.begin < range.end) text += sources_.text(range);
  return text;
}

bool Splicer::touches(Range range) const {
  const auto edit = firstFrom(range.begin);
  return edit != edits_.end() && edit->first < range.end;
}

const Splicer::Edit* Splicer::editOver(Offset offset) const {
  const auto next = edits_.upper_bound(offset);
  return next != edits_.begin() && offset < std::prev(next)->second.end ? &std::prev(next)->second : nullptr;
}

std::string_view Splicer::textAround(Offset offset) const {
  const Edit* edit = editOver(offset);
  return edit != nullptr ? edit->text : std::string_view();
}

bool Splicer::covers(Offset offset) const { return editOver(offset) != nullptr; }

}  // namespace esh
