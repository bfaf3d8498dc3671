#pragma once

// $name and ${...}.

#include "bash/words.hpp"

namespace esh::bash {

Expanded lowerParameter(Block& block, const Part& part, Place place);

}  // namespace esh::bash
