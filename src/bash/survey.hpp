#pragma once

// What the whole of a bash program does with its variables, functions and options.

#include <set>
#include <string>

#include "bash/program.hpp"

namespace esh::bash {

using NameSet = std::set<std::string, std::less<>>;

// Some names, or any name at all.
struct NameClass {
  NameSet names;
  bool hasAll = false;

  [[nodiscard]] bool has(std::string_view name) const {
    return hasAll || names.contains(name) || (hasHole(name) && !names.empty());
  }
  [[nodiscard]] bool empty() const { return !hasAll && names.empty(); }
  // An empty name is a computed one.
  void add(std::string_view name) {
    hasAll |= name.empty() || hasHole(name);
    names.emplace(name);
  }
};

struct FunctionFacts {
  std::vector<const Function*> definitions;
  bool isCertain = false;    // a file's top level defines it, under no condition
  bool readsStatus = false;  // the one that it is called with
};

struct Facts {
  NameClass assigned;
  NameClass arrays;
  NameClass hashes;
  NameSet indexed;       // the script itself makes it an indexed array
  NameClass references;  // `declare -n`
  NameClass traited;     // an assignment has to ask for its attributes
  NameClass locals;
  NameClass emptied;        // it is unset somewhere, or declared without a value
  NameClass unsetFromAfar;  // by a function that has not declared it
  NameSet integers;         // whenever the script has assigned it, it holds a plain decimal integer
  NameSet integerArrays;    // so does each cell
  NameSet statuses;         // an integer from 0 to 255
  NameSet specials;         // those of bash's own variables that are mentioned
  NameSet options;          // of `set -o` and `shopt`: those that may be turned on, with "*" for any
  NameSet words;            // all that stand somewhere other than as a command's name
  NameSet commands;
  std::multiset<std::string, std::less<>> readOnly;  // once for each command that makes it so
  std::map<std::string, FunctionFacts, std::less<>> functions;
  std::set<int> descriptors;
  bool runsUnseenCode = false;
  bool sourcesUnseenFiles = false;
  bool changesIfs = false;
  bool trapsErrors = false;
  bool trapsMayReadArguments = false;
  bool tracesCalls = false;  // it asks who called a function
  bool showsFunctions = false;
  bool exportsFunctions = false;
  bool showsVariables = false;
  bool waitsForAll = false;
  bool waitsForOne = false;
  bool setsErrexitInside = false;  // a function or a subshell
  bool tracksJobs = false;         // for `wait -n` or `jobs`

  [[nodiscard]] bool mayTurnOn(std::string_view option) const {
    return options.contains(option) || options.contains("*");
  }
  [[nodiscard]] bool globsOddly() const;
  // Whether a local of this name needs the runtime's frames, as the shell's own `local` would not do.
  [[nodiscard]] bool needsFrame(std::string_view name) const;
  // Whether reading or assigning it has to go through the runtime.
  [[nodiscard]] bool isIndirect(std::string_view name) const { return references.has(name); }
  [[nodiscard]] bool isGuarded(std::string_view name) const { return references.has(name) || traited.has(name); }
  [[nodiscard]] bool isSurelyIndexed(std::string_view name) const;
  // Whether the word gives an integer, provided that its variables are set.
  [[nodiscard]] bool isInteger(const Word& word) const;
  [[nodiscard]] bool isInteger(const Part& part) const;
  // The same, whether they are set or not.
  [[nodiscard]] bool isAlwaysInteger(const Word& word) const;
};

Facts survey(const Program& program);

}  // namespace esh::bash
