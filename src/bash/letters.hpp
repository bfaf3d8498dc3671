#pragma once

// Words as rows of letters, for what bash reads after quote removal: patterns, expressions and names.

#include <optional>
#include <string>
#include <vector>

#include "syntax/arena.hpp"
#include "syntax/tree.hpp"

namespace esh::bash {

struct Letter {
  char character = 0;
  bool isQuoted = false;
  const Part* expansion = nullptr;  // in place of a character

  // Whether it is one of these, with no quotes to make it mere text.
  [[nodiscard]] bool isBare(std::string_view characters) const {
    return expansion == nullptr && !isQuoted && characters.find(character) != std::string_view::npos;
  }
};
using Letters = std::vector<Letter>;

Letters lettersOf(std::span<const Part> parts);
inline Letters lettersOf(const Word& word) { return lettersOf(word.parts); }
// With `gap` for each expansion.
std::string textOf(std::span<const Letter> letters, char gap);

// Whether the text has a hole of an `eval` in it, and so is not known.
bool hasHole(std::string_view text);
// What the word stands for, if it has no expansion. Patterns, braces and tildes count as text.
std::optional<std::string> constantOf(const Word& word);
// The same, if it has none of those either.
std::optional<std::string> fixedText(const Word& word);
// The text before its first expansion.
std::string knownStart(const Word& word);

// Whether it has *, ?, a bracket expression or an extended pattern, outside quotes.
bool hasWildcard(std::span<const Letter> letters);
bool hasExtendedPattern(std::span<const Letter> letters);
// The place of the ] that closes the bracket expression at `open`.
std::optional<std::size_t> bracketEnd(std::span<const Letter> letters, std::size_t open);
// Whether the word is certain to give one field.
bool isSingle(const Word& word);
// Whether the expansion may give a field for each of several values.
bool givesList(const Parameter& parameter);
bool givesList(std::span<const Part> parts);

// The word without its first characters, which are plain text in its first part.
Word afterPrefix(Arena& arena, const Word& word, std::size_t length);

}  // namespace esh::bash
