#pragma once

// What runs before a translated bash script does.

#include "bash/context.hpp"

namespace esh::bash {

// Call it when all else has been lowered. It also defines the functions that stand for sourced files.
sh::List lowerStartup(Context& context, const std::set<std::string_view>& used);

}  // namespace esh::bash
