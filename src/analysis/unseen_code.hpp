#pragma once

// The ways in which a script can run code, or name a variable, out of the compiler's sight. The analyses give way
// to them through the flags that these set. A command with a computed name is watched at run time instead.

#include "analysis/code_strings.hpp"
#include "analysis/program.hpp"

namespace esh {

void noteUnseenCommand(Program& program, std::string_view name);
// `runsLast`: it is the action of an EXIT trap.
void noteUnseenString(Program& program, const CodeString& code, std::string_view command, bool runsLast);

}  // namespace esh
