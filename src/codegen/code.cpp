#include "codegen/code.hpp"

#include <algorithm>

#include "codegen/quote.hpp"

namespace esh {

Code Code::wordsIn(std::string_view name) {
  Code code(expansionOf(name));
  code.holes_.push_back({0, code.text_.size(), nullptr});
  return code;
}

Code& Code::operator+=(const Code& more) {
  for (const Hole& hole : more.holes_) holes_.push_back({hole.at + text_.size(), hole.size, hole.fragment});
  text_ += more.text_;
  return *this;
}

bool Code::needsEval() const {
  return std::ranges::any_of(
      holes_, [](const Hole& hole) { return hole.fragment == nullptr || hole.fragment->code.needsEval(); });
}

Effects Code::effects() const {
  Effects effects = Pure;
  for (const Hole& hole : holes_) {
    if (hole.fragment != nullptr) effects = effects | hole.fragment->effects;
  }
  return effects;
}

std::vector<Fragment*> Code::fragments() const {
  std::vector<Fragment*> fragments;
  for (const Hole& hole : holes_) {
    if (hole.fragment != nullptr) fragments.push_back(hole.fragment);
  }
  return fragments;
}

void Code::render(std::string& text, bool forEval) const {
  const std::string_view own = text_;
  const auto add = [&](std::string_view piece) { forEval ? text += escapeInDoubleQuotes(piece) : text += piece; };
  std::size_t done = 0;
  for (const Hole& hole : holes_) {
    add(own.substr(done, hole.at - done));
    if (hole.fragment != nullptr) hole.fragment->code.render(text, forEval);
    text += own.substr(hole.at, hole.size);
    done = hole.at + hole.size;
  }
  add(own.substr(done));
}

std::string Code::text() const {
  std::string text;
  render(text, false);
  return text;
}

// On the BSDs `eval` starts with a status of 0.
std::string Code::command(bool readsStatus) const {
  if (!needsEval()) return text();
  return "eval " + asEvalWord().insert(1, readsStatus ? "__esh_return $? && :; " : "");
}

std::string Code::asEvalWord() const {
  std::string text = "\"";
  render(text, true);
  return text + '"';
}

}  // namespace esh
