#pragma once

// What may make a collection that the script can get hold of, apart from the functions that it calls.

#include "analysis/program.hpp"

namespace esh {

bool allocates(const Simple& simple);
bool allocates(const Part& part);
bool allocates(const Program& program, const Path& path);

// Finds the subshells that may. Each has to number its collections apart from its parent's.
void findAllocatingSubshells(Program& program);

}  // namespace esh
