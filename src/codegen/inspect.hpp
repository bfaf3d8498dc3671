#pragma once

// What lowering needs to know of a node before it starts. None of this looks inside $( ), whose commands are
// lowered on their own.

#include <optional>

#include "analysis/program.hpp"
#include "codegen/code.hpp"

namespace esh {

bool hasExtension(const Part& part);
bool hasExtension(const Word& word);
bool hasExtension(std::span<const Word> words);
bool hasExtension(const Term& term);
bool hasExtension(std::span<const Redirection> redirections);
// Whether a spread of a collection makes fields of these parts.
bool hasSpread(std::span<const Part> parts);

// Whether the command's own words, or these, call one of the program's functions.
bool callsFunctions(const Program& program, const Command& command);
bool callsFunctions(const Program& program, const Word& word);
// The same, or holds a substitution.
bool runsCommands(const Program& program, const Word& word);

// Whether the shell may find fault with the arithmetic, once its paths have been read.
bool mayFail(const Program& program, std::span<const Term> terms);
// Of an expansion without extensions.
Effects effectsOf(const Program& program, const Part& part);
// The substitution or call that the assignments evaluate last.
std::optional<Range> lastStatusSource(const Program& program, std::span<const Assignment> assignments);
Range lastSubstitution(const Program& program, std::span<const Word> words);
// This one does look inside $( ).
bool mentions(const Word& word, std::string_view variable);

}  // namespace esh
