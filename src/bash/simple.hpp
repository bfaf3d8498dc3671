#pragma once

// Simple commands.

#include "bash/words.hpp"

namespace esh::bash {

// What a statement or a pipeline adds to one of its commands.
struct Ending {
  Code ampersand{};
  bool joinsErrors = false;  // |&
};

// Nothing if the text can stay.
std::optional<sh::List> lowerSimple(Context& context, const Command& command, const Ending& ending);

}  // namespace esh::bash
