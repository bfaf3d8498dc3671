#pragma once

// The parser's errors. Each throws FatalError.

#include <string_view>

#include "syntax/context.hpp"

namespace esh {

[[noreturn]] void failExpected(const ParseContext& context, Offset at, std::string_view wanted);
[[noreturn]] void failUnexpected(const ParseContext& context, Offset at);
// Points at the construct that starts at `opener`.
[[noreturn]] void failUnclosed(const ParseContext& context, Offset opener, Offset at, std::string_view closer);
[[noreturn]] void failTooDeep(Offset at);

}  // namespace esh
