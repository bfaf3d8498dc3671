#pragma once

#include <string>
#include <vector>

#include "analysis/program.hpp"

namespace esh {

struct CodegenOptions {
  bool optimize = true;
  bool frees = true;
};

struct Generated {
  std::string code;                    // the script up to its payload, without the runtime
  std::vector<std::string> variables;  // the script's own, where only generated code may mention them
  std::vector<std::string> functions;  // those that became wrappers
  std::string start;                   // what runs before the first statement
  bool opensAnyKind = false;           // it looks into a value that another script may have made
  bool trustsKinds = false;            // or into one of its own that another script may have replaced
  bool indexesStrings = false;
  bool recurses = false;
};

// Throws FatalError.
Generated generate(const Program& program, const CodegenOptions& options);

}  // namespace esh
