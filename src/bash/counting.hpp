#pragma once

// The clauses of a counted loop.

#include <array>

#include "bash/survey.hpp"

namespace esh::bash {

using Clauses = std::array<Letters, 3>;

// Makes `i = 0; i < n; i++` into `i = (0) - 1; (i += 1) < n;`, which has one calculation for each pass. Other
// clauses stay as they are.
void foldStepIntoTest(const Facts& facts, Clauses& clauses);

}  // namespace esh::bash
