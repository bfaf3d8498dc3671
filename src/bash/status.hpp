#pragma once

// Which code looks at the $? that it starts with. Steps that go ahead of such code have to keep that status.

#include "bash/survey.hpp"

namespace esh::bash {

bool readsStatus(const Facts& facts, List list);
bool readsStatus(const Facts& facts, const Command& command);
bool readsStatus(const Facts& facts, const Word& word);
// Whether the command itself does, whatever its words do.
bool calleeReadsStatus(const Facts& facts, const Simple& simple);

// Sets `readsStatus` for each function.
void findStatusReaders(Facts& facts);

}  // namespace esh::bash
