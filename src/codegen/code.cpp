#include "codegen/code.hpp"

#include <algorithm>

#include "codegen/quote.hpp"

namespace esh {

Code Code::wordsIn(std::string name) {
  Code code;
  code.pieces_.push_back({std::move(name), nullptr, true});
  return code;
}

Code& Code::operator+=(const Code& more) {
  const auto isText = [](const Piece& piece) { return piece.fragment == nullptr && !piece.isRegister; };
  for (const Piece& piece : more.pieces_) {
    if (isText(piece) && !pieces_.empty() && isText(pieces_.back())) {
      pieces_.back().text += piece.text;
    } else {
      pieces_.push_back(piece);
    }
  }
  return *this;
}

bool Code::needsEval() const {
  return std::ranges::any_of(pieces_, [](const Piece& piece) {
    return piece.isRegister || (piece.fragment != nullptr && piece.fragment->code.needsEval());
  });
}

Effects Code::effects() const {
  Effects effects = Pure;
  for (const Piece& piece : pieces_) {
    if (piece.fragment != nullptr) effects = effects | piece.fragment->effects;
  }
  return effects;
}

std::vector<Fragment*> Code::fragments() const {
  std::vector<Fragment*> fragments;
  for (const Piece& piece : pieces_) {
    if (piece.fragment != nullptr) fragments.push_back(piece.fragment.get());
  }
  return fragments;
}

void Code::render(std::string& text, bool forEval) const {
  for (const Piece& piece : pieces_) {
    if (piece.fragment != nullptr) {
      piece.fragment->code.render(text, forEval);
    } else if (piece.isRegister) {
      text += expansionOf(piece.text);
    } else {
      text += forEval ? escapeInDoubleQuotes(piece.text) : piece.text;
    }
  }
}

std::string Code::text() const {
  std::string text;
  render(text, false);
  return text;
}

std::string Code::asEvalWord() const {
  std::string text = "\"";
  render(text, true);
  return text + '"';
}

}  // namespace esh
