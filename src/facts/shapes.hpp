#pragma once

// What is certain about a collection that only its variable holds, since every change to it is in sight. Inlined
// code needs no guard for these, other than that the script still has the shell to itself.

#include "facts/escapes.hpp"
#include "facts/kinds.hpp"
#include "facts/options.hpp"

namespace esh {

struct Shape {
  bool staysLive = false;     // once assigned it is an array, or a hash, and is never freed
  bool startsAtZero = false;  // element 0 is at position 0
  bool isDense = false;       // it has no holes
  bool isWalked = false;      // a loop over pairs or `each` may have a cursor in it
  bool holdsIntegers = false;
};

using ShapeTable = TableOf<Variable, Shape>;

ShapeTable proveShapes(const Program& program, const Sharing& sharing, const ShellOptions& options,
                       const KindTable& kinds, const Escapes& escapes);

}  // namespace esh
