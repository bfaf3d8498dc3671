#pragma once

// The steps that go ahead of one command, in bash's order of evaluation.
//
// An expansion that the shell can do is deferred: it stays in its word. Before a step is added, each deferred
// expansion that has to come first is pinned to a register.

#include <functional>

#include "bash/context.hpp"

namespace esh::bash {

class Block {
 public:
  explicit Block(Context& shared) : context(shared) {}

  Context& context;
  bool hasChanged = false;    // the source's text will not do
  bool hasWritten = false;    // some step may have changed a variable
  std::size_t openPipes = 0;  // of process substitutions, to be closed after the command

  Var newRegister();

  enum class Stands : unsigned char { Bare, InQuotes, Fixed };  // Fixed: a register would not give the same fields
  // Gives a placeholder for the expansion, which has absorbed those inside it.
  Code defer(const Code& expansion, Effects effects, Stands stands);
  // A placeholder for $?.
  Code status();
  // The code that the command runs reads $?, so the words that follow have to note what their substitutions make of it.
  void trackSubstitutionStatus() { tracksSubstitutionStatus_ = true; }
  // Leaves $? as the command substitutions so far have set it, for that code. False if none has.
  bool passOnSubstitutionStatus();
  // Pins those in the word that must not be evaluated twice, or all that read anything.
  Code settle(const Code& word, Effects pinned = Forks | Writes | ReadsStatus);
  // The word with its expansions in place, which no later step can then move.
  Code absorb(const Code& word) { return substitute(word, false); }
  [[nodiscard]] Effects effectsOf(const Code& word) const;
  // The word for a command that the caller builds. It follows with `add`.
  Code resolve(const Code& word, Effects more = Pure);

  // A simple command, through `eval` if it has a list. `effects` are its own, beside those of its words.
  void run(const Code& words, Effects effects = Reads, const Code& ampersand = {});
  // The same for the script's own command, which is no step.
  void runOwn(const Code& words, Effects effects, const Code& ampersand = {});
  // Calls a function of the runtime that gives a result.
  Var compute(std::string_view function, const Code& arguments, Effects effects = Reads);
  void assign(Var target, const Code& value);
  void add(sh::Command command, Effects effects);
  // Gives the steps that `fill` adds, for an arm or a branch. The next `add` takes on their effects.
  sh::List apart(const std::function<void()>& fill);

  // The command has only assignments, so its status is that of its last command substitution.
  // `isCertain`: the shell would lose that status even if no substitution had to be pinned.
  void keepSubstitutionStatus(bool isCertain) {
    keepsSubstitutionStatus_ = true;
    pinsSubstitutions_ |= isCertain;
  }
  [[nodiscard]] bool hasSteps() const { return !steps_.empty(); }
  [[nodiscard]] bool hasOwnSteps() const { return added_ > ownCommands_; }
  void startRegistersAfter(const Block& other) { registers_ = other.registers_; }
  // If the last step only computes the word, makes it assign to `target` instead.
  bool retarget(const Code& word, Var target);
  sh::List finish();

 private:
  struct Deferred {
    Code code;
    Stands stands;
    bool isStatus = false;
    bool isLive = true;
  };

  Code substitute(const Code& word, bool isFinal);
  void pinBefore(const Code& word, Effects effects);
  void pin(Deferred& deferred);
  bool pinSubstitutions();
  void append(sh::Command command, Effects effects);

  sh::List steps_;
  std::vector<Deferred> deferred_;
  std::size_t floor_ = 0;  // of those in the present arm
  int depth_ = 0;
  std::size_t registers_ = 0;
  std::size_t added_ = 0;
  std::size_t ownCommands_ = 0;
  Effects apartEffects_ = Pure;
  Var lastComputed_{};
  bool savesStatus_ = false;
  bool firstReadsStatus_ = false;
  bool keepsSubstitutionStatus_ = false;
  bool tracksSubstitutionStatus_ = false;
  bool pinsSubstitutions_ = false;
  bool hasSubstitutionStatus_ = false;
};

}  // namespace esh::bash
