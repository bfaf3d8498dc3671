#pragma once

// Who can see $?. Saving and restoring it costs time, so only these commands get that.

#include "syntax/tree.hpp"

namespace esh {

// Whether running it may read the $? that was left before it.
bool observesStatus(const Command& command);
bool observesStatus(List list);
bool observesStatus(const Part& part);
bool observesStatus(const Function& function);
// The same for what a command runs, apart from its words.
bool calleeObservesStatus(const Simple& simple);

}  // namespace esh
