#pragma once

// Functions, and sourced files, which become functions too.

#include "bash/words.hpp"

namespace esh::bash {

// Nothing if the text can stay.
std::optional<sh::List> lowerFunction(Context& context, const Command& command);
// The assignments before a command that may call a function, which tell it about the call.
Code callPrefix(const Context& context, Offset at);

// `isInPlace`: it stands where it is sourced, and not in a function of its own.
sh::List lowerIncluded(Context& context, const File& file, bool isInPlace);
// The definition of the function that stands for the file.
sh::Command defineIncluded(Context& context, const File& file);
// Whether it is more than plain sh, and can be translated.
bool needsTranslating(Context& context, const File& file);
// Whether it has a `return` outside any function.
bool returns(List code);
// Whether it changes the arguments or the locals of the code that sources it, and has no `return`.
bool actsOnCaller(const File& file, bool isInFunction);

}  // namespace esh::bash
