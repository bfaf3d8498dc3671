#pragma once

// The stages that a bash script goes through.

#include <filesystem>
#include <optional>

#include "bash/heat.hpp"
#include "link/link.hpp"
#include "names/sources.hpp"
#include "source/diagnostic.hpp"

namespace esh::bash {

// Nothing after an error. Adds the files that it includes to `sources`.
std::optional<std::string> translate(Sources& sources, Range text, std::span<const std::filesystem::path> searchPath,
                                     const RuntimeChoice& runtime, Inlining inlining, Diagnostics& diagnostics);

}  // namespace esh::bash
