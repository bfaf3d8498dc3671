#pragma once

// Assignments to variables, elements and whole arrays.

#include "bash/words.hpp"

namespace esh::bash {

// A command that has only assignments.
void lowerAssignments(Block& block, std::span<const Assignment> assignments);
// Those before a command's name.
Code lowerPrefixes(Block& block, std::span<const Assignment> assignments);

// The words of (...), as the runtime's functions take them.
Code lowerElements(Block& block, std::string_view name, const Literal& literal);
void fillArray(Block& block, std::string_view name, const Literal& literal, const Code& elements, bool appends);

}  // namespace esh::bash
