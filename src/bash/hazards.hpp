#pragma once

// What in an arithmetic expression keeps it from being handed to the shell's own $(( )) in one piece.

#include "bash/expression.hpp"

namespace esh::bash {

// These look at the outermost operator.
bool assigns(const Node& node);
bool chooses(const Node& node);
bool mayDivideByZero(const Node& node);
// BusyBox reads the variable only after the right side has assigned it.
bool overwritesLeftSide(const Node& node);
// BusyBox evaluates the branch that is not chosen too.
bool needsBranch(const Node& node);

// These look at the whole tree.
bool writes(const Node& node);
bool takesSteps(const Node& node);

}  // namespace esh::bash
