#pragma once

// Where inlining pays: in loops that start no program, and in the functions that they call. Only speed depends on it.

#include "bash/survey.hpp"

namespace esh::bash {

enum class Inlining : unsigned char { Nowhere, WhereHot, Everywhere };

struct Heat {
  std::set<Offset> loops;  // where each begins
  NameSet functions;
  bool isEverywhere = false;

  [[nodiscard]] bool has(const Command& loop) const { return isEverywhere || loops.contains(loop.range.begin); }
  [[nodiscard]] bool has(const Function& function) const {
    return isEverywhere || functions.contains(function.name.text);
  }
};

Heat findHeat(const Program& program, const Facts& facts, Inlining inlining);

}  // namespace esh::bash
