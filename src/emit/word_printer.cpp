#include "emit/word_printer.hpp"

#include <fmt/core.h>

#include <utility>

#include "emit/quote.hpp"
#include "syntax/query.hpp"

namespace esh {

std::string variableOfByte(unsigned char byte) { return fmt::format("__esh_x{:02x}", byte); }

void WordPrinter::words(const Code& code) {
  std::string nesting;  // " for double quotes, and { for the inside of ${ }, where quoting starts afresh
  for (std::span<const Piece> rest = code.pieces; !rest.empty(); rest = rest.subspan(1)) {
    const Piece& piece = rest[0];
    switch (piece.kind) {
      case Piece::Text:
      case Piece::QuotedText: text(piece, nesting.ends_with('"')); break;
      case Piece::Number: page_.put(std::to_string(piece.range.begin)); break;
      case Piece::Syntax: page_.put(piece.text); break;
      case Piece::Space: isFlat_ || !nesting.empty() ? page_.put(" ") : page_.putBreakableSpace(indent_); break;
      case Piece::Source: copy(rest.size() == 1 ? withoutLastJoins(piece.range) : piece.range); break;
      case Piece::Name:
        note(piece);
        page_.put(piece.text);
        break;
      case Piece::Value: value(rest); break;
      case Piece::OpenQuote:
      case Piece::OpenBrace:
        nesting += piece.kind == Piece::OpenQuote ? '"' : '{';
        page_.put(piece.kind == Piece::OpenQuote ? "\"" : "${");
        break;
      case Piece::CloseQuote:
      case Piece::CloseBrace:
        nesting.pop_back();
        page_.put(piece.kind == Piece::CloseQuote ? "\"" : "}");
        break;
      case Piece::OpenEarly: page_.enclosing.pop_back(); break;
      case Piece::CloseEarly: page_.enclosing += '"'; break;
      case Piece::Hole: throw std::logic_error("an expansion was left undecided");
    }
  }
}

void WordPrinter::text(const Piece& piece, bool inQuotes) {
  std::string_view rest = piece.text;
  if (rest.empty() && !inQuotes) page_.put("''");
  while (!rest.empty()) {
    const std::string_view plain = rest.substr(0, plainLength(rest));
    if (plain.empty()) {
      const auto byte = static_cast<unsigned char>(rest[0]);
      printed_.bytes.insert(byte);
      page_.put(fmt::format(fmt::runtime(inQuotes ? "${{{}}}" : "\"${}\""), variableOfByte(byte)));
    } else if (inQuotes) {
      page_.put(escapeInDoubleQuotes(plain));
    } else {
      piece.kind == Piece::Text&& isPlainWord(plain) ? page_.put(plain) : page_.put(inSingleQuotes(plain));
    }
    rest.remove_prefix(std::max<std::size_t>(plain.size(), 1));
  }
}

bool WordPrinter::couldExtendName(std::span<const Piece> next) const {
  if (!next.empty() && next[0].kind == Piece::CloseEarly) next = next.subspan(1);
  if (next.empty()) return false;
  const Piece& piece = next[0];
  if (piece.kind == Piece::Number || piece.kind == Piece::Name || piece.kind == Piece::OpenEarly) return true;
  if (piece.kind != Piece::Text && piece.kind != Piece::Syntax && piece.kind != Piece::Source) return false;
  const std::string_view text = piece.kind == Piece::Source ? sources_.text(piece.range) : piece.text;
  // zsh would take a bracket for a subscript, and bash 3.2 a letter of any script for a part of the name.
  return text.empty() || isNameCharacter(text[0]) || text[0] == '[' || text[0] == '\\' || (text[0] & 0x80) != 0;
}

void WordPrinter::value(std::span<const Piece> rest) {
  const Piece& piece = rest[0];
  if (piece.varKind != Var::Script || !page_.enclosing.empty()) note(piece);
  const bool needsBraces = couldExtendName(rest.subspan(1)) || (piece.varKind == Var::Special && piece.text.size() > 1);
  page_.put(needsBraces ? "${" : "$");
  page_.put(piece.text);
  if (needsBraces) page_.put("}");
}

void WordPrinter::note(const Piece& piece) {
  if (piece.varKind == Var::Script) printed_.hiddenNames.insert(piece.text);
  if (piece.varKind != Var::Script && piece.varKind != Var::Special) names_.insert(piece.text);
}

void WordPrinter::copy(Range range) {
  if (!page_.enclosing.empty()) printed_.hiddenText.push_back(range);
  splicer_.splice(
      range, [&](Range kept) { page_.put(sources_.text(kept)); },
      [&](const sh::Edit& edit) {
        std::visit(Overloaded{[&](const Code& code) {
                                replace(code, {edit.end, range.end});
                              },
                              [&](const sh::List& body) { replace(body, edit.end); }},
                   edit.replacement);
      });
}

// In a here-document, bash 5.2 takes backquotes in the pattern of ${x#...}, but not $( ).
void WordPrinter::replace(const sh::List& body, Offset end) {
  const bool wasInDocument = std::exchange(inDocument_, false);
  substitution(body, wasInDocument && sources_.text({end - 1, end}) == "`");
  inDocument_ = wasInDocument;
}

void WordPrinter::replace(const Code& code, Range rest) {
  if (code.pieces.size() == 1 && code.pieces[0].kind == Piece::Name && rest.begin <= rest.end) {
    const std::string_view following = sources_.text(rest).substr(0, Page::width);
    page_.makeRoomFor(code.pieces[0].text.size() + std::min(following.find('\n'), following.size()), indent_);
  }
  words(code);
}

Range WordPrinter::withoutLastJoins(Range range) const {
  while (true) {
    std::string_view text = sources_.text(range);
    if (text.ends_with('\n')) text.remove_suffix(1);
    const std::size_t backslashes = text.size() - (text.find_last_not_of('\\') + 1);
    if (backslashes % 2 == 0) return range;
    range.end = range.begin + static_cast<Offset>(text.size() - 1);
  }
}

void WordPrinter::newline() {
  page_.put("\n");
  if (!hasOwnDocuments()) return;
  const auto first = splicer_.pending.begin() + static_cast<std::ptrdiff_t>(outerDocuments_);
  const std::vector<const sh::Document*> documents(first, splicer_.pending.end());
  splicer_.pending.erase(first, splicer_.pending.end());
  const bool outer = std::exchange(isFlat_, true);
  inDocument_ = true;
  for (const sh::Document* document : documents) {
    const HereDocument& written = *document->written;
    document->body ? words(*document->body) : copy(written.body.range);
    page_.put(sources_.text({written.body.range.end, written.lines.end}));
    if (!page_.atLineStart()) page_.put("\n");
  }
  inDocument_ = false;
  isFlat_ = outer;
}

}  // namespace esh
