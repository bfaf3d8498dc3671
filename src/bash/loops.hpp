#pragma once

// `for`, `for (( ))`, `select` and `while`. Each gives nothing if the text can stay.

#include "bash/words.hpp"

namespace esh::bash {

std::optional<sh::List> lowerFor(Context& context, const Command& command);
sh::List lowerCountedFor(Context& context, const Command& command);
// `ownsInput`: nothing else reads its standard input afterwards.
std::optional<sh::List> lowerWhile(Context& context, const Command& command, bool ownsInput);

}  // namespace esh::bash
