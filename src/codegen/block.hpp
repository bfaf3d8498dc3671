#pragma once

// The commands that run ahead of a statement, and the one place that keeps the shell's order of evaluation.
//
// Lowering goes through a statement in the shell's order. What the shell can expand itself is deferred, and
// stays in the statement. Before any step is added, the deferred expansions that it could disturb, or that
// must be seen to come first, are pinned.

#include <forward_list>
#include <optional>

#include "codegen/code.hpp"
#include "codegen/context.hpp"

namespace esh {

class Block {
 public:
  // `callsFunctions`: the statement's registers have to survive other statements.
  Block(Context& context, bool callsFunctions);
  // For the words of this command.
  Block(Context& context, const Command& command);

  // For steps that run only on a condition; `branch` adds them.
  [[nodiscard]] Block nested() const;
  [[nodiscard]] Context& context() const { return shared_->context; }
  [[nodiscard]] const Program& program() const { return context().program; }
  [[nodiscard]] bool empty() const { return steps_.empty(); }
  [[nodiscard]] Effects effects() const { return effects_; }

  // Whether this is the last substitution among words that may all expand to nothing.
  [[nodiscard]] bool mayDecideCommand(const Part& substitution) const;

  std::string newRegister();
  // Only this statement changes a register, so its value can wait.
  [[nodiscard]] bool isRegister(std::string_view name) const;
  [[nodiscard]] std::size_t registersUsed() const { return shared_->nextRegister; }

  Code defer(Code code, Effects effects, Fragment::Pinner pin);
  // An expansion that is pinned by assigning it to a register.
  Code deferValue(Code code, Effects effects);
  // The same for one that means something else in double quotes.
  Code deferUnquoted(Code code, Effects effects);
  // Evaluates now the fragments of the code that have any of these effects.
  void pin(const Code& code, Effects any = Reads | Writes | Forks | ReadsStatus | ReadsCells | MayFail);
  // After this the code may be repeated, skipped, or put inside `eval`.
  void settle(const Code& code) { pin(code, Writes | Forks | ReadsStatus | MayFail); }
  // Announces that the next steps evaluate the code. Its text is then final.
  void evaluate(const Code& code, Effects more = Pure);

  void run(const Code& command, Effects more = Pure);
  // A call into the runtime, which may fail at this place in the source.
  void call(Offset at, const Code& command, Effects more = Pure);
  // The same, without recording a line. In a script whose traps use collections, it holds them back.
  void hold(const Code& command, Effects more = Pure);
  void recordLine(Offset at);
  void forgetLine() { line_.reset(); }

  // Sets a generated variable to a word that is safe as an argument.
  void assign(const std::string& name, const Code& word, Effects more = Pure);
  // The same for a word that is safe only as an assignment's value.
  void assignUnquoted(const std::string& name, const Code& value, Effects more = Pure);
  // Sets a variable of the script's own.
  void assignVariable(const std::string& name, const Code& value);
  void unset(const std::string& names);
  std::string store(const Code& word);
  // A register with the variable's value, or unset as it is.
  std::string copy(const std::string& name);

  // case SUBJECT in (PATTERN) taken;; (*) otherwise;; esac
  void branch(const Code& subject, std::string_view pattern, const Block& taken, const Block* otherwise = nullptr);

  // An assignment statement has the status of its last substitution or call, which is at `decider`.
  void trackOutcome(Range decider) { shared_->decider = decider; }
  [[nodiscard]] bool decides(Range range) const { return shared_->decider && range.contains(*shared_->decider); }
  void recordOutcome(std::string_view status);

  // The steps of a nested block, for a `case` that `branch` cannot write.
  [[nodiscard]] const std::string& joined() const { return steps_; }
  // The steps as a statement of their own.
  std::string text();
  // The steps, to be followed by a command that evaluates all that is still deferred.
  std::string prelude(bool commandReadsStatus);
  [[nodiscard]] Shape shape() const { return count_ > 1 ? Shape::Sequence : Shape::Single; }

 private:
  struct Shared {
    Context& context;
    bool callsFunctions;
    std::size_t nextRegister;
    const Command* command = nullptr;
    std::string savedStatus{};
    std::optional<Range> decider{};
    std::string outcome{};
    bool outcomeIsConditional = false;
    std::forward_list<Fragment> fragments{};
  };

  explicit Block(std::shared_ptr<Shared> shared) : shared_(std::move(shared)) {}

  void add(std::string_view step);
  void append(std::string_view step, Effects effects);
  void prepare(const Code& command, Effects more);
  [[nodiscard]] std::string restoringStep() const;
  void restoreStatus();
  void pinNow(Fragment& fragment);
  void flush(const std::vector<Fragment*>& forced, const std::vector<Fragment*>& consumed, Effects step);
  [[nodiscard]] std::string assignment(const std::string& name, const std::string& word) const;

  std::shared_ptr<Shared> shared_;
  std::string steps_;
  std::size_t count_ = 0;
  std::vector<Fragment*> pending_;
  Effects pendingEffects_ = Pure;  // at least
  Effects effects_ = Pure;
  std::optional<Offset> line_;  // where the line that __esh_at holds begins
  Range outcomeStep_;           // in `steps_`
  bool startsWithStatus_ = false;
  bool isNested_ = false;
  bool isPinning_ = false;
};

}  // namespace esh
