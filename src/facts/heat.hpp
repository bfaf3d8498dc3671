#pragma once

// Where inlining pays. Starting a program costs as much as a hundred calls into the runtime, so code that starts one
// on every pass gains nothing. Only speed depends on this table.

#include "facts/call_graph.hpp"

namespace esh {

struct Heat {
  std::unordered_set<Offset> hotLoops;  // where each begins
  RoutineSet repeats;                   // it may be called over and over
  RoutineSet isHot;                     // and that often enough to matter
  TableOf<Variable, bool> isUsedHotly;  // in such a loop or function
};

Heat findHeat(const Program& program, const CallGraph& graph);

}  // namespace esh
