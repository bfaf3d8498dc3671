#pragma once

// The variables that commands and loops are given by name.

#include <optional>
#include <string>
#include <vector>

#include "syntax/arena.hpp"
#include "syntax/tree.hpp"

namespace esh {

struct Binding {
  enum class Action { Set, Unset, Declare };
  Action action;
  const Word* word;
};

// For read, getopts, printf -v, unset and the declaration utilities.
std::vector<Binding> bindingsOf(const Simple& simple);

// The value of a word NAME=value.
Word declaredValue(const Word& word, Arena& arena);
// The variable that a step of ENV names, if it is written out. A bare name in brackets is the name itself.
std::optional<std::string> environmentName(const Step& step);
// The call in `for i in "${range(...)[@]}"`.
const Path* countedRange(const For& loop);

// Whether a word of `unset` is spelled like a path with steps, in quotes or not.
bool looksLikeElement(const Word& word);
// Whether `unset` has this option among its words.
bool hasOption(std::span<const Word> words, char option);

}  // namespace esh
