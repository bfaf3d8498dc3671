#pragma once

#include <string>
#include <string_view>

#include "source/diagnostic.hpp"
#include "source/source_map.hpp"

namespace esh {

// `FILE:LINE:COL: error: message`, then the line, a caret and the fix.
std::string renderText(const Diagnostic& diagnostic, const SourceMap& sources, bool color);
// One JSON object, on one line.
std::string renderJson(const Diagnostic& diagnostic, const SourceMap& sources);

// The same two for an error in a file as a whole.
std::string renderFileErrorText(std::string_view file, std::string_view message, bool color);
std::string renderFileErrorJson(std::string_view file, std::string_view message);

}  // namespace esh
