#pragma once

// The steps of one command, and the one place that keeps the shell's order of evaluation.
//
// Lowering goes through a command in the shell's order. What the shell can expand itself is deferred, and stays in
// the command. Before any step is added, the deferred expansions that it could disturb, or that must be seen to come
// first, are pinned: evaluated into registers.

#include <deque>
#include <functional>
#include <memory>

#include "lower/context.hpp"

namespace esh {

class Block {
 public:
  // Adds the steps that evaluate the code, which has these effects, and returns what then takes its place.
  using Pinner = std::function<Code(Block&, const Code&, Effects)>;

  // `callsFunctions`: its registers have to survive other statements.
  Block(Context& context, bool callsFunctions);
  // For the words of this command.
  Block(Context& context, const Command& command);

  // For steps that run only on a condition; `branch` adds them.
  [[nodiscard]] Block nested() const { return Block(shared_); }
  [[nodiscard]] Context& context() const { return shared_->context; }
  [[nodiscard]] const Facts& facts() const { return context().facts; }
  [[nodiscard]] const Command* command() const { return shared_->command; }
  [[nodiscard]] bool empty() const { return steps_.empty(); }
  [[nodiscard]] Effects effects() const { return effects_; }

  Var newRegister();
  [[nodiscard]] std::size_t registersUsed() const { return shared_->nextRegister; }

  // These return code with a hole in it.
  Code defer(Code code, Effects effects, Pinner pin);
  // An expansion that is pinned by assigning it to a register.
  Code deferValue(Code code, Effects effects);
  // The same for one that means something else in double quotes.
  Code deferUnquoted(Code code, Effects effects);

  // Evaluates now the holes of the code that have any of these effects.
  void pin(const Code& code, Effects any = Reads | Writes | Forks | ReadsStatus | ReadsCells | MayFail);
  // After this the code may be repeated, skipped, or put inside `eval`.
  void settle(const Code& code) { pin(code, Writes | Forks | ReadsStatus | MayFail); }
  // Announces that the next steps evaluate the code.
  void evaluate(const Code& code, Effects more = Pure);
  // The code with its holes filled as they are now, and with their effects.
  [[nodiscard]] Code resolve(const Code& code) const;

  // `op.effects` are those that it has besides its words'.
  void add(ir::Op op);
  void request(Offset at, ir::Service service, Code arguments, Effects more = Pure);
  // The command that the steps were for. It evaluates all that is still deferred, so nothing more is pinned.
  void addLast(ir::Op op);

  // Sets a generated variable to a word that is safe as an argument.
  void assign(Var target, const Code& word, Effects more = Pure);
  void assign(ir::Assign assignment, Effects more = Pure);
  Var store(const Code& word);
  // The register that the word expands, if it is just that; else a new one.
  Var intoRegister(const Code& word);
  // A register with the variable's value, or unset as it is.
  Var copy(Var var);

  void branch(const Code& subject, const Code& pattern, Block& taken, Block* otherwise = nullptr);

  // An assignment statement has the status of the last of these substitutions and calls that runs.
  void trackOutcome(std::vector<Range> deciders) { shared_->deciders = std::move(deciders); }
  [[nodiscard]] bool decides(Range range) const;
  void recordOutcome(Var status);
  // So has a command whose words all expand to nothing. If that one has to be pinned, `failure` takes its status.
  void trackFailure(Range decider) {
    trackOutcome({decider});
    shared_->tracksFailure = true;
  }
  [[nodiscard]] Var failure() const { return shared_->outcome; }

  // The register that a call which is tried sets, if it rejects its input. The steps after it are then left out.
  Var rejection();
  // These steps then run in their place.
  void whenRejected(Block& steps);

  // What follows the steps reads $?.
  void keepStatus() { shared_->readsStatus = true; }
  ir::Op finish();

 private:
  struct Deferred {
    Code code;
    Effects effects;
    Pinner pin;
    bool isPending = true;
  };
  using Holes = std::vector<Deferred*>;

  struct Shared {
    Context& context;
    bool callsFunctions;
    std::size_t nextRegister;
    const Command* command = nullptr;
    bool readsStatus = false;
    std::vector<Range> deciders{};
    Var outcome{};
    Var rejection{};
    ir::Ops afterRejection{};
    bool tracksFailure = false;
    bool outcomeIsConditional = false;
    bool rejectionIsConditional = false;
    std::vector<std::unique_ptr<Deferred>> deferred{};
  };

  explicit Block(std::shared_ptr<Shared> shared) : shared_(std::move(shared)), isNested_(true) {}

  [[nodiscard]] Holes holesOf(const Code& code) const;
  [[nodiscard]] Effects effectsOf(const Code& code) const;
  void fill(const Code& code, Code& into) const;
  void pinNow(Deferred& deferred);
  void flush(const Holes& forced, const Holes& consumed, Effects step);
  void append(ir::Op op);
  Var outcome();

  std::shared_ptr<Shared> shared_;
  ir::Ops steps_;
  Holes pending_;
  Effects pendingEffects_ = Pure;  // at least
  Effects effects_ = Pure;
  std::size_t afterOutcome_ = 0;  // how many steps there were once $? had been recorded
  bool isNested_ = false;
  bool isPinning_ = false;
};

}  // namespace esh
