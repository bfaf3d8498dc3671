#pragma once

// The aliases that the script defines.

#include <map>
#include <string>

#include "names/program.hpp"

namespace esh {

// What the values that one name is given may do to the command that it begins.
struct Alias {
  bool hidesSyntax = false;  // a reserved word, a comment, or an operator other than a pipe
  bool hidesPipe = false;
  bool isUnfinished = false;  // it ends in an operator, and takes in the next command
  bool passesOn = false;      // the next word may be an alias too
};

struct Aliases {
  std::map<std::string, Alias, std::less<>> byName;

  [[nodiscard]] bool defines(std::string_view name) const { return byName.contains(name); }
  [[nodiscard]] bool anyHidesSyntax() const;
};

Aliases findAliases(const Program& program);

}  // namespace esh
