#pragma once

// An alias can hide a reserved word or an operator. Work that moves ahead of its command would then land in the
// wrong branch.

#include "facts/aliases.hpp"
#include "source/diagnostic.hpp"

namespace esh {

void checkAliases(const Program& program, const Aliases& aliases, Diagnostics& diagnostics);

}  // namespace esh
