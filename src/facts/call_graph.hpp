#pragma once

// Who calls whom, and which functions can be entered while they are running.

#include "facts/sharing.hpp"

namespace esh {

struct Calls {
  std::vector<const Routine*> callees;
  bool isCalledInLoop = false;
  bool isPassedAround = false;  // it is named other than as a command, or nowhere, so anything may call it
  bool callsUnknown = false;    // it runs a command that may be any function
  bool isLeaf = true;           // it runs nothing but plain builtins
  bool recurses = false;        // by calls that are written out
  bool isReentrant = false;     // by those, or by unknown ones
  bool resumes = false;         // it goes on after a call that may run it again
};

using CallGraph = TableOf<Routine, Calls>;
using RoutineSet = TableOf<Routine, bool>;

CallGraph buildCallGraph(const Program& program, const Sharing& sharing, const Aliases& aliases);

// Adds the functions that those in the set call by name.
RoutineSet withCallees(const Program& program, const CallGraph& graph, RoutineSet set);
// Adds the functions that may call one in the set.
RoutineSet withCallers(const Program& program, const CallGraph& graph, RoutineSet set);

}  // namespace esh
