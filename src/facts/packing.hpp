#pragma once

// Where a program may gather many small collections, which the runtime then packs. Only speed depends on which places
// are found, but no proof that a collection stays live may be made before it is known whether there are any.

#include "facts/flow.hpp"
#include "facts/heat.hpp"

namespace esh {

// Whether the word may be a collection.
bool mayBeCollection(const KindTable& kinds, const flow::Flow* flow, const Word& word);

bool gathersCollections(const Program& program, const KindTable& kinds, const flow::Flow* flow, const Heat& heat);

}  // namespace esh
