#pragma once

// Whole collections: their making, their length, their ends and their values.

#include "emit/writer.hpp"

namespace esh {

void emitInlined(Writer& out, Offset at, const ir::New& literal);
// The arguments with which the runtime frees the collection that has this id. Its caller then sets the id's variable.
Code clearingOf(FixedId fixed);
void emitInlined(Writer& out, Offset at, const ir::Push& push);
void emitInlined(Writer& out, Offset at, const ir::Take& take);
void emitInlined(Writer& out, Offset at, const ir::Length& length);
void emitInlined(Writer& out, Offset at, const ir::Iterate& loop);
void emitInlined(Writer& out, Offset at, const ir::Spread& spread);

}  // namespace esh
