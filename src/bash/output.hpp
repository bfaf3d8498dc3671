#pragma once

// `echo` and `printf`. Each gives the words of the command that takes its place.

#include "bash/words.hpp"

namespace esh::bash {

Code lowerEcho(Block& block, const Simple& simple);
Code lowerPrintf(Block& block, const Simple& simple);

}  // namespace esh::bash
