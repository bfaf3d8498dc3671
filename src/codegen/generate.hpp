#pragma once

#include <string>
#include <vector>

#include "analysis/program.hpp"

namespace esh {

struct CodegenOptions {
  bool optimize = true;
  bool sharesRuntime = false;  // with hand-written scripts
};

struct Generated {
  std::string code;                    // the script up to its payload, without the runtime
  std::vector<std::string> variables;  // the script's own, where only generated code may mention them
  std::vector<std::string> functions;  // those that became wrappers
  std::vector<std::string> addressed;  // locals that a trap handler may set
  bool indexesStrings = false;
  bool recurses = false;
};

// Throws FatalError.
Generated generate(const Program& program, const CodegenOptions& options);

}  // namespace esh
