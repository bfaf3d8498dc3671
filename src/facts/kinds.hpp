#pragma once

// What kinds of value a variable, a word or a path may have.

#include "facts/sharing.hpp"

namespace esh {

struct VariableKinds {
  Kinds holds = AnyKind;  // whenever the program has set it, while the script has the shell to itself
  Kinds hint = NoKind;    // what it is known to hold at some time
  bool staysSet = false;  // nothing can unset it
  bool isExposed = true;  // the shell, or code that is out of sight, may use it
};

using KindTable = TableOf<Variable, VariableKinds>;

KindTable inferKinds(const Program& program, const Sharing& sharing);

Kinds kindsOf(const Word& word);
// Of the path's root and its first `steps` steps.
Kinds kindsOf(const KindTable& table, const Path& path, std::size_t steps);

// Whether the program gives it collections, and nothing else.
bool isKnownCollection(const KindTable& table, const Variable& variable);

// These hold whatever other scripts do.
bool isCertainlySet(const KindTable& table, const Name& name);
bool isCertainlyInteger(const KindTable& table, const Name& name);
// Whether the word certainly gives an integer, as $(( )) prints it.
bool isInteger(const KindTable& table, const Word& word);

}  // namespace esh
