#pragma once

// Puts the script together: its first comments, a header, what it needs of the runtime, and its program.

#include <string>

#include "emit/emit.hpp"

namespace esh {

struct RuntimeChoice {
  enum class Kind { Bundled, None, Sourced };
  Kind kind = Kind::Bundled;
  std::string path;  // to source it from, relative to the script
};

std::string link(const Program& program, const Facts& facts, Emitted emitted, const RuntimeChoice& runtime);

// All of the runtime, with its comments, for hand-written scripts to source.
std::string vendoredRuntime();

}  // namespace esh
