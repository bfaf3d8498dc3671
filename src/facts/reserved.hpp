#pragma once

// dash and BusyBox find a variable sooner the earlier it was made. These are the globals of hot code that may be made
// before any collection, as nothing in the script can tell that they are empty and not unset.

#include "facts/flow.hpp"
#include "facts/heat.hpp"

namespace esh {

std::vector<const Variable*> findReservedGlobals(const flow::Premises& premises, const flow::Flow& flow,
                                                 const Heat& heat);

// Whether an assignment comes before each of its other uses, so that what it held at first does not matter.
bool isAssignedFirst(const Variable& variable);

}  // namespace esh
