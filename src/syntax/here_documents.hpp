#pragma once

// A here-document ends at a line that no grammar can know beforehand. This finds that line.

#include "syntax/context.hpp"

namespace esh {

HereDocument* queueHereDocument(ParseContext& context, Range opener, const Word& delimiter, bool stripsTabs);

// Sets the ranges of the body and its lines, which start at `available`.
void findHereDocumentEnd(const ParseContext& context, HereDocument& document, Range available);

void requireNoPendingHereDocument(const ParseContext& context);

}  // namespace esh
