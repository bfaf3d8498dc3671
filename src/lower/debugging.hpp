#pragma once

// What -g and --trace add to a program.

#include "lower/context.hpp"

namespace esh {

// Whether the command may call a function, and the runtime is to keep a list of such calls.
bool isListedCall(const Context& context, const Simple& simple);
// These go around the call that is written there.
ir::Op beginningOfCall(const Context& context, Range call);
ir::Op endOfCall();

// What prints the statement's pipeline as it begins, if anything is to.
std::optional<ir::Op> traceOf(const Context& context, const Statement& statement, const Pipeline& pipeline);

}  // namespace esh
