#pragma once

// Operations on collections, as calls into the runtime. Inlined code falls back on these.

#include "emit/writer.hpp"

namespace esh {

void emitCall(Writer& out, Offset at, const ir::New& literal);
void emitCall(Writer& out, Offset at, const ir::Get& get);
void emitCall(Writer& out, Offset at, const ir::Slice& slice);
void emitCall(Writer& out, Offset at, const ir::Set& set);
void emitCall(Writer& out, Offset at, const ir::Push& push);
void emitCall(Writer& out, Offset at, const ir::Take& take);
void emitCall(Writer& out, Offset at, const ir::Has& test);
void emitCall(Writer& out, Offset at, const ir::Length& length);
void emitCall(Writer& out, Offset at, const ir::Remove& remove);
void emitCall(Writer& out, Offset at, const ir::Iterate& loop);
void emitCall(Writer& out, Offset at, const ir::Spread& spread);

}  // namespace esh
