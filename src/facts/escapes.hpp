#pragma once

// Where references can go, and so which collections can be freed without being asked for.

#include "facts/call_graph.hpp"
#include "facts/options.hpp"

namespace esh {

struct Ownership {
  bool unsetFrees = false;     // `unset` frees its collection, as the language says
  bool freesPrevious = false;  // when it is given a new collection, the last new one can be freed
  bool isSoleHolder = false;   // whatever collection it has is reachable only through it
  bool needsSolitude = false;  // those two hold only while the script has the shell to itself
};

struct Escapes {
  TableOf<Variable, Ownership> variables;
  RoutineSet returnsNew;  // each collection that it returns is held by nothing else, unless it is replaced

  // Whether nothing else holds the word's collection, if it is one.
  [[nodiscard]] bool isNew(const Word& word) const;
};

// Whether it is what a function returns, which another script may have replaced.
bool isResultOfCall(const Word& word);

Escapes findEscapes(const Program& program, const Sharing& sharing, const ShellOptions& options,
                    const CallGraph& graph);

}  // namespace esh
