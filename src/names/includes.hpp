#pragma once

// `. ./name.esh`, which is read at translation.

#include <filesystem>
#include <span>

#include "names/sources.hpp"

namespace esh {

// Parses the included files, and puts them into the tree. Throws FatalError.
void resolveIncludes(Sources& sources, std::span<const std::filesystem::path> searchPath);

}  // namespace esh
