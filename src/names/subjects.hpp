#pragma once

// Whether `rows[0].tags` is text or a path depends on the function that takes it, which the parser cannot know.

#include "names/sources.hpp"
#include "names/survey.hpp"
#include "source/diagnostic.hpp"

namespace esh {

// Ties each call to its function, and parses again the words that are paths without ${ }.
void recognizeSubjects(Sources& sources, const Survey& surveyed, Diagnostics& diagnostics);

}  // namespace esh
