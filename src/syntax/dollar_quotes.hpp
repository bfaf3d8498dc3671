#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace esh {

// What $'...' stands for. Nothing if it has an escape whose meaning POSIX leaves open, or a NUL.
std::optional<std::string> decodeDollarQuotes(std::string_view source);

}  // namespace esh
