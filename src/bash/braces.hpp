#pragma once

// Brace expansion, which needs nothing but the text and so is done at translation.

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "syntax/arena.hpp"
#include "syntax/tree.hpp"

namespace esh::bash {

// The words that it makes of one. Throws FatalError if they are too many.
std::vector<Word> expandBraces(Arena& arena, const Word& word);
bool hasBraces(const Word& word);

struct Sequence {  // {from..to..step}
  std::int64_t from = 0;
  std::int64_t to = 0;
  std::int64_t step = 1;  // with the sign that leads to `to`
  std::size_t width = 0;
  bool isOfLetters = false;

  [[nodiscard]] std::uint64_t size() const { return static_cast<std::uint64_t>((to - from) / step) + 1; }
};

// A word that is one sequence of numbers between two plain words, which the runtime can count through.
struct NumberedWords {
  std::string prefix;
  Sequence numbers;
  std::string suffix;
};
std::optional<NumberedWords> numberedWords(const Word& word);

}  // namespace esh::bash
