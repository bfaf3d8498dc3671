#pragma once

// What the linker has to know besides the names in the text. Each flag that is off lets it leave something out.

#include <string>
#include <string_view>
#include <vector>

namespace esh {

struct Needs {
  bool indexesStrings = false;
  bool opensAnyKind = false;  // it looks into a value that another script may have made
  bool trustsKinds = false;   // or into one of its own that another script may have replaced
  bool anyIndex = false;      // that is not a small constant
  bool anyKey = false;        // that is not a constant word
  bool makesHoles = false;
  bool calculatesWithHeap = false;         // $(( )) reads variables that may be unset
  std::vector<std::string_view> wrappers;  // the functions that now only call others
  std::vector<std::string> setByRuntime;   // variables that generated code may name, and only an `eval` assigns

  // For a function of the runtime that works out subscripts of its own.
  void allowAnySubscript() { anyIndex = anyKey = makesHoles = true; }
};

}  // namespace esh
