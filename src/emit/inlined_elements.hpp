#pragma once

// One element, reached by the name of its cell. An index that is negative, padded or too large names no cell,
// and an empty value looks like none, so all of those take the slow way without a test of their own.

#include "emit/writer.hpp"

namespace esh {

void emitInlined(Writer& out, Offset at, const ir::Get& get);
void emitInlined(Writer& out, Offset at, const ir::Set& set);
void emitInlined(Writer& out, Offset at, const ir::Remove& remove);
void emitInlined(Writer& out, Offset at, const ir::Has& test);

// For a hash that is live. The first writes a cell, and the second notes one that has been written for the first time.
void writeCell(Writer& out, const Code& id, const Code& cell, const Code& value);
void logCell(Writer& out, const Code& id, const Code& cell);

}  // namespace esh
