#pragma once

#include <string_view>

#include "cli/options.hpp"

namespace esh {

// Replaces this process with the shell, so that signals and the status are the script's own. Throws FileError.
[[noreturn]] void runScript(const Invocation& invocation, std::string_view script);

}  // namespace esh
