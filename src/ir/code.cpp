#include "ir/code.hpp"

#include <algorithm>

namespace esh {
namespace {

Code enclose(const Piece& open, const Code& code, const Piece& close) {
  Code enclosed;
  enclosed.pieces.reserve(code.pieces.size() + 2);
  enclosed.pieces.push_back(open);
  enclosed += code;
  enclosed.pieces.push_back(close);
  return enclosed;
}

}  // namespace

Code& Code::operator+=(const Code& more) {
  pieces.insert(pieces.end(), more.pieces.begin(), more.pieces.end());
  effects = effects | more.effects;
  return *this;
}

Code& Code::addWord(const Code& word) {
  if (!empty() && !word.empty()) pieces.push_back({Piece::Space});
  return *this += word;
}

bool Code::needsEval() const {
  return std::ranges::any_of(pieces, [](const Piece& piece) { return piece.kind == Piece::OpenEarly; });
}

std::optional<Var> Code::soleVariable() const {
  const bool isQuoted = pieces.size() == 3 && pieces[0].kind == Piece::OpenQuote;
  if (!isQuoted && pieces.size() != 1) return std::nullopt;
  const Piece& piece = pieces[isQuoted ? 1 : 0];
  return piece.kind == Piece::Value ? std::optional(piece.var()) : std::nullopt;
}

std::optional<std::string> Code::constantText() const {
  std::string text;
  for (const Piece& piece : pieces) {
    const bool isText = piece.kind == Piece::Text || piece.kind == Piece::QuotedText;
    if (!isText && piece.kind != Piece::OpenQuote && piece.kind != Piece::CloseQuote) return std::nullopt;
    text += piece.text;
  }
  return text;
}

Code Code::unquoted() const {
  if (std::ranges::count(pieces, Piece::OpenQuote, &Piece::kind) != 1 || pieces.front().kind != Piece::OpenQuote ||
      pieces.back().kind != Piece::CloseQuote)
    return *this;
  Code inside = *this;
  inside.pieces = {pieces.begin() + 1, pieces.end() - 1};
  return inside;
}

Code inQuotes(const Code& code) { return enclose({Piece::OpenQuote}, code, {Piece::CloseQuote}); }
Code inBraces(const Code& code) { return enclose({Piece::OpenBrace}, code, {Piece::CloseBrace}); }
Code inArithmetic(const Code& code) { return enclose({Piece::Syntax, {}, "$(("}, code, {Piece::Syntax, {}, "))"}); }
Code early(const Code& code) { return enclose({Piece::OpenEarly}, code, {Piece::CloseEarly}); }

Code spaced(std::initializer_list<Code> words) {
  std::size_t size = words.size();
  for (const Code& word : words) size += word.pieces.size();
  Code all;
  all.pieces.reserve(size);
  for (const Code& word : words) all.addWord(word);
  return all;
}

}  // namespace esh
