#pragma once

#include <unordered_map>

#include "names/sources.hpp"
#include "names/symbols.hpp"
#include "source/diagnostic.hpp"

namespace esh {

// A local named without lower-case letters is the shell's variable itself.
bool isRealLocalName(std::string_view name);

// `__l4area_` for the family `__l` and the function `area`. The length keeps one function's names from another's.
std::string mangle(std::string_view family, std::string_view function);

// The variables that are visible at a point of the walk, and the record of their uses.
class VariableTable {
 public:
  VariableTable(Symbols& symbols, Sources& sources, Diagnostics& diagnostics);

  [[nodiscard]] Scope& scope() const { return *frames_.back().scope; }
  void enterFunction(const Function& function, const Routine& routine);
  void leaveFunction() { frames_.pop_back(); }

  // From here to the end of the function, the name is a local.
  Variable& declare(std::string_view name);
  Variable& global(std::string_view name);
  [[nodiscard]] Variable* findLocal(std::string_view name) const;
  Variable& resolve(std::string_view name);

  // The name then refers to the use.
  Use& record(Use::Role role, const Name& name) { return record(role, name, resolve(name.text)); }
  Use& record(Use::Role role, const Name& name, Variable& variable);
  // For a name that is not written as a token of its own.
  void expose(std::string_view globalName, Range where);

  // Assignments that have certainly happened; those of a list are forgotten at its end.
  void noteAssigned(const Variable& variable);
  [[nodiscard]] std::size_t assignedMark() const { return assignedOrder_.size(); }
  // Fails if the assignment is older than the mark.
  bool revokeAssigned(const Variable& variable, std::size_t mark);
  void forgetAssigned(std::size_t mark);

  // A place in the walk, for `disturb`.
  [[nodiscard]] std::size_t here() const { return symbols_.uses.size(); }
  // A command at that place may run the code of another script.
  void disturb(std::size_t place) { disturbances_.push_back(place); }
  [[nodiscard]] std::size_t disturbances() const { return disturbances_.size(); }
  void markDisturbedUses();

  Range subshell;
  int loops = 0;

 private:
  struct Frame {
    Scope* scope;
    std::unordered_map<std::string_view, Variable*> locals;
    std::unordered_map<const Variable*, std::size_t> assignedAt;  // a place, or 0
  };

  Use& add(Use::Role role, Range range, Variable& variable);

  Symbols& symbols_;
  Sources& sources_;
  Diagnostics& diagnostics_;
  std::vector<Frame> frames_;
  std::unordered_map<std::string_view, Variable*> globals_;
  std::vector<std::pair<const Variable*, std::size_t>> assignedOrder_;  // each with its place before that
  std::vector<std::size_t> lastAssignments_;                            // for each use
  std::vector<std::size_t> disturbances_;
};

}  // namespace esh
