#pragma once

// [[ ]], and what `test` takes only in bash.

#include "bash/words.hpp"

namespace esh::bash {

sh::List lowerTest(Context& context, const Command& command);
// The words of `test` or `[`, with its name.
Code lowerTestBuiltin(Block& block, const Simple& simple);

}  // namespace esh::bash
