#pragma once

// What the names of a program refer to: its functions, its variables, and each use of them.

#include <deque>
#include <map>
#include <memory_resource>
#include <string>
#include <unordered_set>
#include <vector>

#include "library/library.hpp"
#include "syntax/tree.hpp"

namespace esh {

struct Variable;

// One mention of a variable.
struct Use {
  enum class Role : unsigned char {
    Read,     // its value is copied somewhere
    Return,   // the same, by `return`
    Inspect,  // is looked into, and no reference to it is kept
    Iterate,  // the same, all through a loop
    Mutate,   // its collection is changed, or made
    Assign,   // takes `value`, or some value of `kinds`
    Declare,  // local, without a value
    Unset,
    Expose,  // code that the compiler cannot see may do anything with it
  };
  Role role = Role::Read;
  Range range;
  const Variable* variable = nullptr;
  const Scope* scope = nullptr;
  const Word* value = nullptr;
  Kinds kinds = NoKind;
  // The library function that takes it. For Mutate also "unset" or "+="; nothing where an element is written.
  std::string_view change;
  Range subshell;               // the innermost one around it
  Range loop;                   // for Iterate
  bool isToken = false;         // the name is written at `range`, and not inside a string
  bool hasSteps = false;        // it starts a path
  bool repeats = false;         // it is in a loop or a function
  bool assigned = false;        // an assignment has certainly come before it
  bool disturbed = false;       // since then, another script may have run and changed a global
  bool endsAssignment = false;  // for `delete`: no use after it counts on an assignment before it
};

struct Variable {
  std::size_t index = 0;
  std::string_view name;
  std::string_view shellName;
  const Scope* scope = nullptr;  // null for a global
  std::vector<const Use*> uses;
  unsigned roles = 0;  // of those uses, a bit each
  Range subshell;      // of a local that is declared only inside one
  bool isParameter = false;
  bool isInitialized = false;  // a local that has a value before anything can mention it

  [[nodiscard]] bool has(Use::Role role) const { return (roles & (1U << static_cast<unsigned>(role))) != 0; }
};

inline const Variable* variableOf(const Name& name) { return name.use != nullptr ? name.use->variable : nullptr; }

// All definitions of one function name.
struct Routine {
  std::size_t index = 0;
  std::vector<const Function*> definitions;
};

using Routines = std::map<std::string_view, Routine>;

inline const Routine* findRoutine(const Routines& routines, std::string_view name) {
  const auto found = routines.find(name);
  return found != routines.end() ? &found->second : nullptr;
}

// The top level, or one definition of a function.
struct Scope {
  const Function* function = nullptr;
  const Routine* routine = nullptr;
  std::string prefix;  // of its generated names
  std::vector<const Variable*> locals;
  std::vector<std::string_view> realLocals;  // those that are the shell's variable, saved and restored
  std::unordered_set<std::string_view> changesExport;
  std::vector<const Word*> returned;
  bool usesArguments = false;
  bool isCalledForValue = false;   // as ${name()}
  bool mayBeCalledByName = false;  // through call()
  bool isNamedByCall = false;      // one of those writes out the start of its name
  bool returnsUnseen = false;      // it may end by a `return` that is not translated, as in `eval`

  [[nodiscard]] bool returnsValue() const {
    return function != nullptr && (function->isLexical() || isCalledForValue || mayBeCalledByName);
  }
};

// The ways in which the script runs code, or names variables, out of the compiler's sight.
struct UnseenCode {
  bool sourcesFiles = false;    // at run time
  bool setsTraps = false;       // inside a string, where their handlers cannot be made safe
  bool runsOpaqueCode = false;  // such as a computed `eval`
  bool computesNames = false;   // of variables
  bool returns = false;         // from a trap or an alias
};

struct Symbols {
  explicit Symbols(std::pmr::memory_resource* memory) : uses(memory) {}

  std::deque<Scope> scopes;  // the top level first
  std::deque<Variable> variables;
  std::pmr::deque<Use> uses;              // in the order of evaluation
  std::vector<const Simple*> settings;    // the `set`, `eval`, `alias` and `trap` commands
  std::vector<const Path*> libraryCalls;  // but for the ranges that loops only count through
  std::vector<Range> paths;               // and library commands, which run-time errors name; by where they begin
  bool callsByName = false;
  UnseenCode unseen;
};

// A value for each variable, or for each function.
template <typename Symbol, typename Value>
class TableOf {
 public:
  explicit TableOf(std::size_t count = 0) : rows_(count) {}

  Value& operator[](const Symbol& symbol) { return rows_[symbol.index]; }
  const Value& operator[](const Symbol& symbol) const { return rows_[symbol.index]; }

 private:
  std::deque<Value> rows_;
};

}  // namespace esh
