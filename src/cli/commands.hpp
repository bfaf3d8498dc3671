#pragma once

#include "cli/options.hpp"

namespace esh {

ExitStatus execute(const Invocation& invocation);

}  // namespace esh
