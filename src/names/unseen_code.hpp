#pragma once

// The ways in which a command can run code, or name a variable, out of the compiler's sight. The analyses give way
// to them. A command with a computed name is watched at run time instead.

#include "names/code_strings.hpp"
#include "names/symbols.hpp"

namespace esh {

// Whether the name is in one of the families of the runtime's public functions.
bool isRuntimeApi(std::string_view name);

void noteCommand(UnseenCode& unseen, const Simple& simple);
void noteString(UnseenCode& unseen, const Simple& simple, const CodeString& code);

}  // namespace esh
