#include "emit/heap.hpp"

#include <algorithm>

#include "emit/runtime_functions.hpp"
#include "library/runtime.hpp"
#include "syntax/query.hpp"

namespace esh::heap {
namespace {

constexpr Var prefix = rt::named("__esh_ref");  // seven bytes
constexpr Var space = rt::named("__esh_space");
constexpr Var lastNumber = rt::named("__esh_ids");
constexpr Var wordCharacters = rt::named("__esh_word");

Code letter(bool isHash) { return isHash ? "h" : "a"; }
Code beginning(Numbering numbering) {
  return letter(numbering.isHash) + (numbering.isPinned ? "00" : Code()) +
         (numbering.inAnySpace ? valueOf(space) : Code());
}

bool isWrittenOut(const Code& name) {
  return std::ranges::all_of(name.pieces, [](const Piece& piece) {
    return piece.kind == Piece::Number || (piece.kind == Piece::Syntax && !piece.text.starts_with('$'));
  });
}

Code fixedPart(FixedId id) { return letter(id.isHash) + "0" + numberOf(id.number); }

}  // namespace

Code computed(const Code& name) { return isWrittenOut(name) ? name : early(name); }
Code inFormula(const Code& name) {
  Code written;
  Code rest;
  for (const Piece& piece : name.pieces) (rest.empty() && isWrittenOut(Code(piece)) ? written : rest) += Code(piece);
  return written.empty() || rest.empty() ? name : inBraces("0+" + written) + rest;
}

Code numberIn(const Code& name) { return isWrittenOut(name) ? inBraces(name) : inArithmetic(name); }

Code newLog(const std::vector<Code>& cells) {
  Code log = "'0 0";
  for (const Code& one : cells) log += " " + one;
  return log + "'";
}

std::optional<KeyCell> cellOfKey(const Code& id, const Code& key, Arena& arena) {
  static const std::string_view knownMarks = Runtime::embedded().constant("__esh_first_marks");
  KeyCell found{cell(id, {}), {}, {}};
  std::string places;
  for (const Piece& piece : key.pieces) {
    if (piece.kind == Piece::Value) found.checked += Code(piece);
    if (piece.kind == Piece::Value) found.cell += Code(piece);
    if (piece.kind != Piece::Text) continue;
    std::string name(piece.text);
    for (char& character : name) {
      const std::size_t mark = knownMarks.find(character);
      if (mark == std::string_view::npos && !isNameCharacter(character)) return std::nullopt;
      found.hasMarks |= !isNameCharacter(character);
      if (mark != std::string_view::npos) places += std::to_string(mark) + 'x';
      if (mark != std::string_view::npos) character = '_';
    }
    found.cell += syntaxOf(arena.keep(name));
  }
  // Beside other marks, an underscore is one too.
  found.spoilers = (found.hasMarks ? "*[!" : "*[!_") + valueOf(wordCharacters) + "]*";
  // On FreeBSD the 0 is a spoiler, as runtime-sh/key.sh explains.
  if (!found.checked.empty()) found.checked += "0";
  if (found.hasMarks) found.cell = "__k" + found.cell + "x_" + syntaxOf(arena.keep(places));
  return found;
}

Code idOf(Var reference) { return "__" + inBraces(reference + "##???????"); }
Code idOf(FixedId id) { return "__" + fixedPart(id); }
std::vector<std::string> namesOf(FixedId id) {
  const std::string header = (id.isHash ? "__h0" : "__a0") + std::to_string(id.number);
  return id.isHash ? std::vector{header} : std::vector{header, header + 'o', header + 'm'};
}
Code referenceTo(FixedId id) { return valueOf(prefix) + fixedPart(id); }
Code references(bool toHashes) { return quotedValueOf(prefix) + letter(toHashes) + "*"; }
Code anyReference() { return quotedValueOf(prefix) + "*"; }
Code malformedReferences() { return "????????*[!0123456789]*"; }
Code newId(Numbering numbering) { return "__" + beginning(numbering) + inArithmetic(lastNumber + " += 1"); }
Code referenceToNewest(Numbering numbering) { return valueOf(prefix) + beginning(numbering) + valueOf(lastNumber); }
Code packingIsDue() { return inArithmetic(lastNumber + " > " + rt::named("__esh_due")); }

}  // namespace esh::heap
