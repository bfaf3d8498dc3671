#pragma once

// Words, in each of the places where bash expands them.

#include "bash/block.hpp"

namespace esh::bash {

// Where an expansion stands.
struct Place {
  bool isQuoted = false;
  bool makesFields = false;
};

// What an expansion gives: code for one value, or a register that holds a list.
struct Expanded {
  Code code;
  Var list{};
};
Expanded lowerExpansion(Block& block, const Part& part, Place place);
Code lowerParts(Block& block, std::span<const Part> parts, Place place);

// The arguments of a command: with braces, splitting and patterns of files.
Code lowerFields(Block& block, const Word& word);
Code lowerFields(Block& block, std::span<const Word> words);
// What follows the = of an assignment.
Code lowerValue(Block& block, const Word& word);

// What backslashes are put before quoted characters, so that the runtime takes them as text.
enum class Escaping : unsigned char { None, Pattern, Regex, Template };
// One quoted argument that has the word's value.
Code lowerArgument(Block& block, std::span<const Letter> letters, Escaping escaping = Escaping::None);
Code lowerArgument(Block& block, const Word& word, Escaping escaping = Escaping::None);
// The same for an assigned value, in which a tilde may also follow a colon.
Code lowerAssignedArgument(Block& block, const Word& word);

// The words of a list register, for a command that goes through `eval`.
inline Code wordsOf(Var list) { return early(valueOf(list)); }

}  // namespace esh::bash
