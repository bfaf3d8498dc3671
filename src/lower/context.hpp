#pragma once

// What all lowering shares.

#include <set>
#include <unordered_map>
#include <utility>

#include "facts/facts.hpp"
#include "ir/operations.hpp"
#include "lower/lower.hpp"
#include "syntax/arena.hpp"

namespace esh {

// The generated variables of the function that is being lowered, or of the top level.
struct Frame {
  const Scope* scope;
  std::string_view prefix;
  std::size_t registers = 0;   // those that must survive a call
  std::vector<Var> slots{};    // the state of loops
  std::vector<Var> holders{};  // the same, where it is something to be freed

  [[nodiscard]] Var registerNumbered(std::size_t number, Arena& arena) const;
  Var newSlot(Arena& arena);
  Var newHolder(Arena& arena);
  [[nodiscard]] ir::Activation activation(Arena& arena) const;
};

// Where in the program lowering is.
struct Surroundings {
  Frame* frame;
  bool repeats = false;
  bool isHot = false;
  bool inSubshell = false;
};

struct Context {
  const Program& program;
  const Facts& facts;
  Arena& arena;
  Choices choices;
  const Frame& top;
  Surroundings here;
  ir::Stretch output{};
  bool leaves = false;
  std::size_t pairLoops = 0;  // how many have been lowered

  std::set<Offset> renamed{};                // where the names of locals begin
  std::map<Offset, Offset> documentLines{};  // the here-documents met so far, which lie between statements
  std::vector<Offset> changes{};             // where the commands begin that have been rewritten so far
  // Above zero inside a literal with self references, whose registers a $( ) in it still needs.
  std::size_t firstRegister = 0;
  std::unordered_map<const Literal*, Var> literalRegisters{};

  [[nodiscard]] Frame& frame() const { return *here.frame; }
  [[nodiscard]] std::string_view source(Range range) const { return program.sources.text(range); }
  [[nodiscard]] Code keptText(const std::string& text) const { return textOf(arena.keep(text)); }
  [[nodiscard]] const Ownership& ownership(const Variable& variable) const { return facts.escapes.variables[variable]; }
  // The variable that remembers the collection which `variable` was last given new.
  [[nodiscard]] Var ownerOf(const Variable& variable) const;
  // The variable that lists the collections which `variable` has adopted and not yet dropped.
  [[nodiscard]] Var adopteesOf(const Variable& variable) const;
  // The variable that keeps the outer value of a local such as IFS.
  [[nodiscard]] Var outerOf(std::string_view name) const;

  // Runs `lower` in other surroundings.
  template <typename Lower>
  auto within(Surroundings inner, Lower lower) {
    const Surroundings outer = std::exchange(here, inner);
    auto lowered = lower();
    here = outer;
    return lowered;
  }
  [[nodiscard]] Surroundings subshell(bool forks = true) const {
    return {here.frame, here.repeats, here.isHot, here.inSubshell || forks};
  }
  [[nodiscard]] Surroundings loop(const Command& command) const {
    return {here.frame, true, facts.heat.hotLoops.contains(command.range.begin), here.inSubshell};
  }
};

inline Var varOf(const Variable& variable) {
  return {variable.shellName, variable.scope != nullptr ? Var::Local : Var::Script};
}
inline Var varOf(const Name& name) {
  return name.use != nullptr ? varOf(*name.use->variable) : Var{name.text, Var::Special};
}

}  // namespace esh
