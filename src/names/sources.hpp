#pragma once

// The texts of one translation, and their tree.

#include <string>
#include <vector>

#include "source/source_map.hpp"
#include "syntax/arena.hpp"
#include "syntax/tree.hpp"

namespace esh {

struct Sources {
  SourceMap map;
  Arena arena;
  Script script;
  std::vector<std::string> files;  // the main one first
};

}  // namespace esh
