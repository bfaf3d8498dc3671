#pragma once

// Lengths and substrings in hot code. They are done in place where the text is printable ASCII, which every shell
// counts alike.

#include "bash/block.hpp"

namespace esh::bash {

// Each gives the register with the result, or nothing where only the runtime can do it.
std::optional<Var> measureInPlace(Block& block, Var text);
std::optional<Var> cutInPlace(Block& block, Var text, const Parameter& substring);

}  // namespace esh::bash
