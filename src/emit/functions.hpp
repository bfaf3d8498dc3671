#pragma once

// A function that returns values becomes up to three:
//
//   area()            as a command: runs the rest, and turns the result into a status
//   __f4area_()       for ${area()}: always succeeds, and leaves the result and the status in variables
//   __f4area_body()   only if something has to be saved or freed, however the body returns
//
// What is saved lives in the outer function's own arguments, which is all the stack that POSIX sh has.

#include "emit/writer.hpp"

namespace esh {

void emitStep(Writer& out, const ir::Op& op, const ir::Define& define);

// PREFIX NAME..., as the runtime takes them to save an activation.
Code namesOf(const ir::Activation& activation);

}  // namespace esh
