#pragma once

// Lengths, characters and slices of text, done in place where the text is printable ASCII.

#include "emit/writer.hpp"

namespace esh {

void emitOnText(Writer& out, Offset at, const ir::Length& length);
void emitOnText(Writer& out, Offset at, const ir::Get& get);
void emitInlined(Writer& out, Offset at, const ir::Slice& slice);

}  // namespace esh
