#pragma once

// The one lowering of a path. Reads, writes and `unset` all start from its Place.

#include "lower/block.hpp"

namespace esh {

// A path whose root and subscripts have been evaluated.
struct Place {
  Offset at = 0;
  ir::Operand root;
  std::optional<Code> variable;  // in place of the root: the name in ENV{name}
  std::vector<ir::Subscript> steps;
  bool mayBeUnfilled = false;  // a self reference whose target only the run can tell

  // Makes it good for more than one access, whatever happens between them.
  void pin(Block& block) const;
};

struct Reading {
  ir::Lookup lookup;
  ir::Need need = ir::Need::Presence;
  bool passesNull = false;
};
// For what takes a missing value, or a JSON null, as an empty collection.
inline constexpr Reading asCollection{ir::Lookup::Lenient, ir::Need::Presence, true};

// Whether the value of the step at that offset may be a JSON null.
bool mayBeNull(const Facts& facts, Offset step);

Place locate(Block& block, const Path& path);

// What is missing leaves the operand unset. With Need::Integer, its kind says whether it has been checked.
ir::Operand read(Block& block, const Place& place, Reading reading);
// A call without steps may give the function's result itself, which the next call overwrites.
ir::Operand read(Block& block, const Path& path, Reading reading);
// The same, where a bare ENV is the hash.
ir::Operand readSubject(Block& block, const Path& path, Reading reading);

// Unsets the register unless the parameter of that name is set.
void unsetUnlessSet(Block& block, Var target, const Code& name);
// Adds what the facts say about the value at that offset, and marks it if it leaks.
ir::Operand traced(Block& block, ir::Operand operand, Offset at);
// Frees the operand if it is a temporary, but for the part that `survivor` has.
void release(Block& block, const ir::Operand& operand, bool keepsStatus = false, Var survivor = {});
// Does nothing if freeing is off.
void addFree(Block& block, const ir::Free& free);

}  // namespace esh
