#pragma once

// The side tables that the analyses fill and the code generator reads.

#include <deque>
#include <map>
#include <string>
#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "library/library.hpp"
#include "source/diagnostic.hpp"
#include "source/source_map.hpp"
#include "syntax/arena.hpp"
#include "syntax/tree.hpp"

namespace esh {

struct Scope;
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
  Variable* variable = nullptr;
  const Scope* scope = nullptr;
  const Word* value = nullptr;
  Kinds kinds = NoKind;
  std::string_view change;      // for Mutate: the library function, "unset", "+=", or nothing for an assignment
  Range subshell;               // the innermost one around it
  Range loop;                   // for Iterate
  bool hasSteps = false;        // it starts a path
  bool repeats = false;         // it is in a loop or a function
  bool assigned = false;        // an assignment has certainly come before it
  bool disturbed = false;       // since then, another script may have run and changed a global
  bool endsAssignment = false;  // for `delete`: no use after it counts on an assignment before it
};

struct Variable {
  std::string_view name;
  std::string shellName;
  const Scope* scope = nullptr;  // null for a global
  std::vector<const Use*> uses;
  unsigned roles = 0;  // of those uses, a bit each
  Range subshell;      // of a local that is declared only inside one
  bool isParameter = false;
  bool isInitialized = false;  // a local that has a value before anything can mention it

  Kinds holds = AnyKind;      // whenever the program has set it
  Kinds hint = NoKind;        // what it is known to hold at some time
  bool staysSet = false;      // nothing can unset it
  bool unsetFrees = false;    // `unset` frees its collection, as the language says
  bool takesResults = false;  // it is given what one of the program's functions has made
  bool isWalked = false;      // by a loop over pairs or by `each`
  bool isOwner = false;       // when it is given a new collection, the last new one can be freed
  bool ownsItsValue = false;  // whatever collection it holds is reachable only through it
  // Proved of a variable whose reference nothing else holds, so that every change is in sight.
  bool staysLive = false;     // once assigned it is a collection of the kind `holds`, never freed
  bool startsAtZero = false;  // element 0 is at position 0
  bool isDense = false;
  bool holdsIntegers = false;

  [[nodiscard]] bool has(Use::Role role) const { return (roles & (1U << static_cast<unsigned>(role))) != 0; }
};

// All definitions of one function name.
struct Routine {
  std::vector<const Function*> definitions;
  std::vector<Routine*> callees;
  bool isCalledForValue = false;  // as ${name()}
  bool isMentioned = false;       // outside itself
  bool callsUnknown = false;      // it runs a command that may be any function
  bool isLeaf = true;             // it runs nothing but the shell's plain builtins
  bool allocates = false;         // it, or what it calls, may make a collection
  bool isReentrant = false;
  bool resumes = false;     // it goes on after a call that may run it again
  bool isHot = false;       // it may be called over and over
  bool returnsNew = false;  // each collection that it returns is held by nothing else
};

// The top level, or one definition of a function.
struct Scope {
  const Function* function = nullptr;
  Routine* routine = nullptr;
  std::string prefix;  // of its generated names
  std::vector<Variable*> locals;
  std::vector<std::string_view> realLocals;  // those that are the shell's variable, saved and restored
  std::unordered_set<std::string_view> changesExport;
  std::vector<const Word*> returned;
  bool usesArguments = false;
  bool returnsUnseen = false;  // it may end by a `return` that is not translated, as in `eval`

  [[nodiscard]] bool returnsValue() const {
    return function != nullptr && (function->isLexical() || routine->isCalledForValue);
  }
};

// An entry of a literal that waits for its self references.
struct DeferredEntry {
  const Literal* literal;
  const Entry* entry;
};

struct Program {
  SourceMap sources;
  Arena arena;
  Diagnostics diagnostics;
  Script script;
  std::vector<std::string> files;  // the main one first

  bool isLibrary = false;  // a script in plain sh may source it

  // survey
  bool usesExtension = false;
  bool hasCalls = false;  // or anything else that takes a subject
  bool hasSelfReferences = false;
  std::map<std::string_view, Routine> routines;

  // scopes
  std::deque<Scope> scopes;  // the top level first
  std::unordered_map<const Function*, const Scope*> scopeOf;
  std::deque<Variable> variables;
  std::pmr::deque<Use> uses{arena.memory()};
  std::vector<std::pair<Offset, const Use*>> useAt;  // sorted; of several at one offset, the last counts
  bool sourcesFiles = false;                         // at run time
  bool hasAliases = false;
  std::unordered_set<std::string> aliases;
  bool returnsUnseen = false;  // from a trap or an alias
  bool namesAreComputed = false;
  bool runsOpaqueCode = false;  // such as a computed `eval`

  // calls
  bool mayExportAll = false;
  bool mayExitOnError = false;
  bool mayRefuseUnset = false;
  bool keepsNumbersWhole = false;  // IFS never holds a digit or a minus
  bool usesJson = false;
  bool keepsRanges = false;  // a range can be in a variable
  std::unordered_set<const Simple*> shieldedTraps;
  std::unordered_set<Offset> allocatingSubshells;  // where each begins
  bool handlersUseCollections = false;

  // self references
  std::unordered_map<const Path*, const Literal*> selfTargets;
  std::unordered_map<const Literal*, std::vector<DeferredEntry>> deferredOrder;  // by outermost literal
  std::unordered_set<const Entry*> deferredEntries;
  std::unordered_set<Offset> computedSelfReferences;

  [[nodiscard]] const Routine* findRoutine(std::string_view name) const {
    const auto found = routines.find(name);
    return found != routines.end() ? &found->second : nullptr;
  }
  // The library function that a call reaches, unless the program has one of that name.
  [[nodiscard]] const LibraryFunction* libraryCall(const Path& path) const {
    return path.root == Path::Root::Call && findRoutine(path.name.text) == nullptr ? findLibraryCall(path.name.text)
                                                                                   : nullptr;
  }
  [[nodiscard]] bool isUserCall(const Path& path) const {
    return path.root == Path::Root::Call && libraryCall(path) == nullptr;
  }
  [[nodiscard]] const Use* findUse(const Name& name) const {
    const auto next = std::ranges::upper_bound(useAt, name.range.begin, {}, &std::pair<Offset, const Use*>::first);
    return next != useAt.begin() && std::prev(next)->first == name.range.begin ? std::prev(next)->second : nullptr;
  }
  [[nodiscard]] const Variable* findVariable(const Name& name) const {
    const Use* use = findUse(name);
    return use != nullptr ? use->variable : nullptr;
  }
  [[nodiscard]] bool runsUnknownCode() const { return sourcesFiles || runsOpaqueCode; }
  // Whether code from elsewhere is known to share its variables. If not, that may still turn out at run time.
  [[nodiscard]] bool isShared() const { return runsUnknownCode() || isLibrary; }
};

}  // namespace esh
