#include "lint/reserved_names.hpp"

#include <fmt/core.h>

#include "library/runtime.hpp"
#include "syntax/query.hpp"

namespace esh {

void checkNames(const Program& program, Diagnostics& diagnostics) {
  const auto collide = [&](Range range, std::string_view name) {
    diagnostics.error(range, fmt::format("the name '{}' belongs to the generated code", name), "choose another name");
  };
  for (const Variable& variable : program.symbols.variables) {
    if (variable.scope == nullptr && !variable.uses.empty() && isReservedVariable(variable.name)) {
      collide(variable.uses[0]->range, variable.name);
    }
  }
  for (const auto& [name, routine] : program.routines) {
    // The runtime would run the last three in place of the shell's.
    if (isReservedFunction(name) || isOneOf(name, {"[", "command", "false"}))
      collide(routine.definitions[0]->name.range, name);
  }
}

}  // namespace esh
