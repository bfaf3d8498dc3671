#pragma once

#include <string>
#include <string_view>

#include "codegen/generate.hpp"

namespace esh {

struct RuntimeChoice {
  enum class Kind { Bundled, None, Sourced };
  Kind kind = Kind::Bundled;
  std::string path;  // to source it from, relative to the script
};

// The script up to its payload, with what it needs of the runtime after its leading comments.
std::string link(const Program& program, const Generated& generated, const RuntimeChoice& runtime);

// All of the runtime, with its comments, for hand-written scripts to source.
std::string vendoredRuntime();

bool isReservedVariable(std::string_view name);
bool isReservedFunction(std::string_view name);

}  // namespace esh
