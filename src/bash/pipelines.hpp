#pragma once

// Pipelines, with pipefail, PIPESTATUS, lastpipe, `time` and the ERR trap.

#include "bash/simple.hpp"

namespace esh::bash {

// Nothing if the text can stay. `notes` takes the comments that stood inside it.
std::optional<sh::List> lowerPipeline(Context& context, const Pipeline& pipeline, const Code& ampersand,
                                      sh::List& notes);

}  // namespace esh::bash
