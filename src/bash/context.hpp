#pragma once

// What all lowering of a bash program shares.

#include <utility>

#include "bash/heat.hpp"
#include "emit/shell.hpp"
#include "syntax/layout.hpp"

namespace esh::bash {

// A function or a variable of the runtime.
constexpr Var runtime(std::string_view name) { return {name, Var::Runtime}; }

// What the body of a function turns out to need.
struct FunctionState {
  const Function* function = nullptr;
  bool needsFrame = false;
  bool redeclares = false;  // a `local` of its own may run twice
  NameSet locals{};
};

// Where the code that is being lowered stands.
struct Where {
  const File* file = nullptr;
  FunctionState* function = nullptr;
  const Command* body = nullptr;  // of that function
  bool isTested = false;          // `set -e` and the ERR trap pass it over
  bool onlyTruthMatters = false;  // nothing can tell one failure's status from another's
  bool inLoop = false;
  bool inTrap = false;
  bool inString = false;
  Range command{};
  Offset loopStart = 0;  // of the outermost loop
  bool inIncluded = false;
  bool hasOwnInput = false;              // from a redirection or a pipe, which commands in the background then keep
  bool recordsStatus = false;            // for PIPESTATUS
  bool notesLastWord = false;            // $_ is read nearby
  std::optional<std::string> records{};  // the input comes from __bash_records, with this delimiter
  Var status{};                          // holds $?, where that has been saved
  bool isHot = false;
};

struct Context {
  const Program& program;
  const Facts& facts;
  const Heat& heat;
  Diagnostics* diagnostics;
  SourceMap& sources = program.sources.map;
  Arena& arena = program.sources.arena;

  Where where{};
  sh::Changes changes{};
  DocumentLines documentLines{};
  std::set<std::string_view> roots{};     // functions of the runtime that only run-time code names
  std::set<std::string_view> features{};  // what definitions of the runtime may be conditional on
  std::set<std::string_view> early{};     // variables of the runtime that inlined code reads
  std::vector<const File*> included{};    // those that become functions
  std::set<const File*> lowered{};
  std::map<const File*, bool> needsTranslating{};
  std::vector<std::string_view> assigned{};  // variables that are certain to be set here
  bool lastWasSingle = false;                // the last pipeline had one command, whose status is $?
  bool usesOwnFile = false;
  std::size_t counter = 0;  // for names that no other statement may share
  std::size_t evals = 0;    // how many commands have had to go through one

  // Lowers with `where` changed by `change`.
  template <typename Change, typename Lower>
  auto within(Change change, Lower lower) {
    const Where outer = where;
    change(where);
    auto lowered = lower();
    where = outer;
    return lowered;
  }

  // Lowers code that may not run, or that runs in a subshell, so that what it assigns does not count afterwards.
  template <typename Lower>
  auto perhaps(Lower lower) {
    const std::size_t known = assigned.size();
    auto lowered = lower();
    assigned.resize(known);
    return lowered;
  }

  void refuse(Range range, std::string message, std::string fix) const {
    diagnostics->error(range, std::move(message), std::move(fix));
  }
  void noteAssigned(std::string_view name);
  void noteEmptied(std::string_view name);
  [[nodiscard]] bool isIncluded(const File& file) const { return lowered.contains(&file); }
  // Whether the common case of an operation is done in place. `eval` would have to read all that each time.
  [[nodiscard]] bool inlines() const { return where.isHot && !where.inString; }
  // Whether reading it takes no step.
  [[nodiscard]] bool isPlainVariable(std::string_view name) const;
  [[nodiscard]] bool isSet(std::string_view name) const;
  // Whether the expansion or the word is certain to give a plain decimal integer here.
  [[nodiscard]] bool isInteger(const Part& part) const;
  [[nodiscard]] bool isInteger(const Word& word) const;

  [[nodiscard]] Code text(const std::string& data) const { return esh::textOf(arena.keep(data)); }
  [[nodiscard]] Code syntax(const std::string& code) const { return syntaxOf(arena.keep(code)); }
  [[nodiscard]] Var generated(const std::string& name) const { return runtime(arena.keep(name)); }
  // FILE:LINE
  [[nodiscard]] Code place(Offset at) const;
  // The variable that holds BASH_SOURCE for a file.
  [[nodiscard]] Var nameOf(const File& file) const;
  // What a function is called in the output.
  [[nodiscard]] std::string functionName(std::string_view name) const;
  // The descriptors that the script does not name and that stand for none that it does, the best first.
  [[nodiscard]] std::string spareDescriptors() const;
  // The one that stands for a descriptor of the script's, if any is left.
  [[nodiscard]] std::optional<int> descriptorFor(int number) const;
};

// One command that stands for these.
sh::Command asOne(sh::List commands);
// A `case` that goes on one line if it fits. An arm with no patterns is left out.
sh::Command choice(Code subject, Code patterns, sh::List taken, sh::List otherwise = {});
// Succeeds if both lists do.
sh::Command conjunction(sh::List first, sh::List second);
// Sets $?, which under `set -e` does not end the script.
sh::Command restoring(Var status);

}  // namespace esh::bash
