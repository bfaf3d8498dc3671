#pragma once

#include <string>
#include <unordered_map>
#include <vector>

#include "analysis/program.hpp"
#include "codegen/generate.hpp"
#include "codegen/splicer.hpp"
#include "syntax/walker.hpp"

namespace esh {

// The generated variables that belong to one activation of a function, or to the top level.
struct Frame {
  const Scope* scope = nullptr;
  std::string prefix;
  std::size_t registers = 0;         // those that must survive a call
  std::vector<std::string> slots;    // the state of loops
  std::vector<std::string> holders;  // the same, where it is a collection to be freed

  [[nodiscard]] std::string registerName(std::size_t number) const { return prefix + std::to_string(number); }
  std::string newSlot() { return slots.emplace_back(registerName(slots.size()) + "loop"); }
  std::string newHolder() { return holders.emplace_back(registerName(holders.size()) + "held"); }
};

// What all lowering shares.
struct Context {
  const Program& program;
  const CodegenOptions& options;
  Walker& statements;  // lowers in place the commands nested in a node
  Splicer splicer{program.sources};

  std::string topPrefix{};
  Frame* frame = nullptr;
  int loops = 0;
  bool inSubshell = false;
  // Above zero inside a literal with self references, whose registers a $( ) in it still needs.
  std::size_t firstRegister = 0;
  std::unordered_map<const Literal*, std::string> literalRegisters{};
  std::unordered_set<Offset> typedReads{};  // paths that only the runtime can read, as their type is wanted too
  bool indexesStrings = false;
  bool opensAnyKind = false;
  bool trustsKinds = false;

  [[nodiscard]] bool mayInline() const {
    return options.optimize && !program.mayExportAll && !program.handlersUseCollections;
  }
  [[nodiscard]] bool isHot() const {
    return loops > 0 || (frame->scope->routine != nullptr && frame->scope->routine->isHot);
  }
  [[nodiscard]] bool inlines() const { return mayInline() && isHot(); }
  // Whether hot code too records which elements are JSON numbers, and not only once the shell is shared.
  [[nodiscard]] bool tracksTypes() const { return program.usesJson || program.isShared(); }

  [[nodiscard]] std::string shellName(const Name& name) const {
    const Variable* variable = program.findVariable(name);
    return variable != nullptr ? variable->shellName : std::string(name.text);
  }
  // Whether inlined code can go straight to the cells of the variable's collection.
  [[nodiscard]] bool keepsId(const Variable& variable) const { return variable.staysLive && mayInline(); }
  // The variable that remembers the collection which `variable` was last given new: its reference, or with
  // `keepsId` the prefix of its cells.
  [[nodiscard]] std::string ownerName(const Variable& variable) const {
    return (variable.scope != nullptr ? variable.scope->prefix : topPrefix) + "0own_" + std::string(variable.name);
  }
  // The variable that keeps the outer value of a local such as IFS.
  [[nodiscard]] std::string outerName(std::string_view name) const {
    return frame->prefix + "0outer_" + std::string(name);
  }
};

// Whether a lowered command is still one command.
enum class Shape { Single, Sequence };

}  // namespace esh
