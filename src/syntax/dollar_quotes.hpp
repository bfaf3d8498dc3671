#pragma once

#include <string>
#include <string_view>

namespace esh {

// What $'...' stands for. Where POSIX leaves an escape open it means what it does in bash, and a NUL ends the text.
std::string decodeDollarQuotes(std::string_view source);

}  // namespace esh
