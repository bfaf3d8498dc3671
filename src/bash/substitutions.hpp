#pragma once

// Command substitution and process substitution.

#include "bash/words.hpp"

namespace esh::bash {

Code lowerSubstitution(Block& block, const Part& part, Block::Stands stands);
// Starts the command of <( ) or >( ), and gives the register with its descriptor. The caller sees to closing that.
Var startProcess(Block& block, const Part& part);
// What a subshell has to do first, in a script that traps ERR or counts its subshells.
sh::List subshellStart(const Context& context);
// Whether the command may run commands of the script's own, among which `set -e` makes a difference.
bool mayRunScript(const Context& context, const Command& command);

}  // namespace esh::bash
