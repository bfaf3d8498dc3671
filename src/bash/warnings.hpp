#pragma once

// What depends on the values of a run, where the script's own text suggests that they will be troublesome.

#include "bash/survey.hpp"

namespace esh::bash {

void warnAboutComputedNames(const Program& program, const Facts& facts, Diagnostics& diagnostics);

}  // namespace esh::bash
