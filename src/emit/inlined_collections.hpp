#pragma once

// Whole collections: their making, their length, their ends and their values.

#include "emit/writer.hpp"

namespace esh {

void emitInlined(Writer& out, Offset at, const ir::New& literal);
// Frees the collection that has this id, if there is one. Its caller then sets the id's variable.
void clearFixed(Writer& out, FixedId id);
void emitInlined(Writer& out, Offset at, const ir::Push& push);
void emitInlined(Writer& out, Offset at, const ir::Take& take);
void emitInlined(Writer& out, Offset at, const ir::Length& length);
void emitInlined(Writer& out, Offset at, const ir::Iterate& loop);
void emitInlined(Writer& out, Offset at, const ir::Spread& spread);

}  // namespace esh
