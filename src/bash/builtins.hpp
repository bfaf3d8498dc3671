#pragma once

// The builtins whose words alone have to change, and those that cannot be translated.

#include "bash/words.hpp"

namespace esh::bash {

// The words of the command that takes its place.
Code lowerBuiltin(Block& block, const Command& command);
// The same for `read -ra NAME <<<WORD`, which then needs no redirection.
std::optional<Code> lowerReadOfString(Block& block, const Command& command);
// Those that become other commands. Returns false, having done nothing, for any other.
bool lowerControl(Block& block, const Simple& simple);
// Links what stands for that builtin, for a command that names it at run time.
void linkBuiltin(Context& context, std::string_view name);

}  // namespace esh::bash
