#pragma once

// What the shell's own commands do with variables that they are given by name.

#include <optional>
#include <vector>

#include "syntax/tree.hpp"

namespace esh {

struct Binding {
  enum class Action { Set, Unset, Declare };
  Action action;
  const Word* word;
};

// For read, getopts, printf -v, unset and the declaration utilities.
std::vector<Binding> bindingsOf(std::span<const Word> words);

// Whether a word of `unset` is spelled like a path with steps, in quotes or not.
bool looksLikeElement(const Word& word);
// Whether `unset` has this option among its words.
bool hasOption(std::span<const Word> words, char option);

}  // namespace esh
