#pragma once

// The variables that bash sets by itself.

#include <string_view>

namespace esh::bash {

struct Special {
  enum class Kind : unsigned char {
    Initial,   // keeps its name, and gets a value at the start unless the environment has one
    Renamed,   // a variable or an array of the runtime's, since bash would guard its own
    Computed,  // each time that it is read
    Line,      // LINENO
    Refused,
  };
  std::string_view name;
  Kind kind;
  std::string_view variable{};  // what it is called here
  std::string_view function{};  // of the runtime: the one that computes it, or that brings it up to date
  std::string_view setter{};
};

// Null for any other name.
const Special* findSpecial(std::string_view name);

// Whether the parameter is $1, $#, $@ or their like.
bool readsArguments(std::string_view name);

}  // namespace esh::bash
