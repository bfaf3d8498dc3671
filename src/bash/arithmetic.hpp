#pragma once

// Arithmetic. What the shell's own $(( )) does alike is left to it, once its operands are known to be integers.

#include "bash/words.hpp"

namespace esh::bash {

// $(( )) or $[ ].
Code lowerArithmetic(Block& block, const Part& part);
// A quoted word with the value of the text. An error in it ends the script, or else counts as 0.
Code lowerNumber(Block& block, std::span<const Letter> text, bool endsOnError = true);
// Whether a test may be a `case`, which takes a third of the time of `[`.
bool answersByCase(const Context& context);
// Adds a command that succeeds unless the value is 0.
void addCondition(Block& block, std::span<const Letter> text);
// Evaluates the text for what it assigns.
void addEvaluation(Block& block, std::span<const Letter> text, bool endsOnError = false);

}  // namespace esh::bash
