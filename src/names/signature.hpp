#pragma once

#include <string>

#include "library/library.hpp"
#include "syntax/tree.hpp"

namespace esh {

// A number of arguments.
struct Arity {
  std::size_t least = 0;
  std::size_t most = 0;  // may be LibraryFunction::unlimited
};

Arity arityOf(const Function& function);
// In ${f(words)} only a spread is not one argument.
Arity countCallArguments(std::span<const Word> words);
Arity countCommandArguments(std::span<const Word> words);
bool spreadsInCall(const Word& word);

// "1 argument", "2 to 3 arguments", "at least 1 argument".
std::string describe(Arity arity);

}  // namespace esh
