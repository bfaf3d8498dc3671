#pragma once

// What evaluating a node does. None of this looks inside $( ), whose commands are lowered on their own.

#include <optional>
#include <vector>

#include "facts/kinds.hpp"
#include "ir/code.hpp"

namespace esh {

// Whether the command's own words, or this one, call a function that is not the library's.
bool callsFunctions(const Command& command);
bool callsFunctions(const Word& word);
// The same, or holds a substitution.
bool runsCommands(const Word& word);
// Whether the words may read the arguments of the script or of their function.
bool readsArguments(std::span<const Word> words);

// Whether the shell may find fault with the arithmetic, once its paths have been read.
bool mayFail(const KindTable& kinds, std::span<const Term> terms);
// Whether evaluating the word may change a variable or a collection.
bool mayWrite(const KindTable& kinds, const Word& word);
// Of an expansion without extensions.
Effects effectsOf(const KindTable& kinds, const Part& part);

// The substitutions and calls that may be the last which the assignments evaluate.
std::vector<Range> statusSources(std::span<const Assignment> assignments);
// The last substitution among words that may all expand to nothing, and then have its status.
std::optional<Range> substitutionOfNamelessCommand(const Simple& simple);
// This one does look inside $( ).
bool mentions(const Word& word, std::string_view variable);

}  // namespace esh
