#pragma once

// `case`.

#include "bash/words.hpp"

namespace esh::bash {

// Nothing if the text can stay.
std::optional<sh::List> lowerCase(Context& context, const Command& command);

}  // namespace esh::bash
