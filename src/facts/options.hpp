#pragma once

// The shell's settings that the script itself may change. The runtime looks for those that come from outside.

#include "facts/sharing.hpp"

namespace esh {

struct ShellOptions {
  bool mayExportAll = false;       // set -a
  bool mayRefuseUnset = false;     // set -u
  bool keepsNumbersWhole = false;  // IFS never holds a digit or a minus
  bool listsVariables = false;     // `set` alone
  bool mayHaveOddIfs = false;      // it may get a value that bash 3.2 or posh cannot work with
};

ShellOptions findShellOptions(const Program& program, const Sharing& sharing);

}  // namespace esh
