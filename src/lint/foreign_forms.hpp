#pragma once

// Forms of bash and zsh that pass through untranslated.

#include <string>

#include "names/sources.hpp"
#include "names/symbols.hpp"
#include "source/diagnostic.hpp"

namespace esh {

// The esh or POSIX way to write an expansion that only other shells have.
std::string portableSpelling(const Parameter& parameter, const SourceMap& sources);

void warnAboutForeignForms(const Sources& sources, const Routines& routines, Diagnostics& diagnostics);

}  // namespace esh
