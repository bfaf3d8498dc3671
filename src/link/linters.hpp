#pragma once

#include <string>

#include "emit/emit.hpp"

namespace esh {

// ShellCheck cannot see a variable that is used by its name or through `eval`, nor the arguments of a wrapper.
// This is a function that is never called, and shows it all of those.
std::string showToLinters(const Program& program, const Emitted& emitted, bool runtimeIsBundled);

// The words, with `lineEnd` in place of a space wherever a line would grow too long.
std::string wrapped(const std::vector<std::string>& words, std::string_view lineEnd);

}  // namespace esh
