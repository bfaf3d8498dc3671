#pragma once

#include <string>

#include "source/source_map.hpp"
#include "syntax/tree.hpp"

namespace esh {

// The esh or POSIX way to write an expansion that only other shells have.
std::string portableSpelling(const Parameter& parameter, const SourceMap& sources);

}  // namespace esh
