#pragma once

// Reading and assigning variables by their names, bash's own among them.

#include "bash/elements.hpp"

namespace esh::bash {

// The variable that holds the name's value here, after any step that works it out. `at` is for LINENO.
Var readable(Block& block, const Name& name);
// Its name as an argument for the runtime.
Code nameArgument(Block& block, const Name& name);
// The subscript of an element as an argument. Where the array is certain to be indexed, it is evaluated here.
Key lowerSubscript(Block& block, std::string_view array, const Word& subscript);

// Whether the shell's own assignment does all that bash's would.
bool isPlainTarget(const Context& context, std::string_view name);
// Assigns a quoted word through the runtime.
void store(Block& block, std::string_view name, const Code& value, bool appends);
// The subscript of 'name[$subscript]', which the builtin that takes this word expands.
const Word* quotedSubscript(Context& context, const Word& word);

}  // namespace esh::bash
