#pragma once

// Gathers the commands that operations become. Along the way it keeps $? and the recorded line right.

#include "emit/needs.hpp"
#include "emit/runtime_functions.hpp"
#include "emit/shell.hpp"
#include "facts/facts.hpp"
#include "ir/operations.hpp"
#include "syntax/arena.hpp"

namespace esh {

// What all emitting shares.
struct Emitter {
  const Program& program;
  const Facts& facts;
  Arena& arena;
  Needs needs{};
  std::vector<Var> early{};  // the generated variables of hot functions
  Range labelled{};          // the source that the last label showed
};

class Writer {
 public:
  // $? as the steps of one command found it.
  struct Status {
    Var saved{};
    bool isZero = false;
    bool isHot = false;
    bool isUntouched = true;   // nothing has run since
    bool wasRestored = false;  // so it has to be saved first
    bool wasReadFirst = false;
  };

  Writer(Emitter& emitter, Status& status) : emitter_(&emitter), status_(&status) {}

  [[nodiscard]] Emitter& emitter() const { return *emitter_; }
  [[nodiscard]] bool isHot() const { return status_->isHot; }
  // For the commands of one arm of a `case`.
  [[nodiscard]] Writer arm() const;

  void add(sh::Command command);
  // One that leaves $? as it is.
  void addTransparent(sh::Command command) { commands_.push_back(std::move(command)); }
  // A simple command, through `eval` if it holds a spread.
  void run(Code words);
  // A function of the runtime, which may fail at that place in the source, if one is given.
  void call(Offset at, Var function, const Code& arguments);
  // Sets a generated variable, which `set -a` must not export. The value is safe as an argument.
  void assign(Var target, const Code& value);

  struct Arm;
  void choose(Code subject, std::vector<Arm> arms);

  // Along with any path that begins there.
  void recordLine(Offset at);
  void forgetLine() { line_ = {}; }
  // The next command sees $? as the steps found it.
  void restoreStatus();
  // The same for a command inside `eval`, which on the BSDs starts with a status of 0.
  sh::List restoringInsideEval();
  [[nodiscard]] Var savedStatus() const { return status_->saved; }
  // What comes next may run after other commands.
  void touchStatus() { status_->isUntouched = false; }
  // The saved status has been taken anew.
  void noteStatusSaved() { status_->isZero = false; }

  // The operand's name, for a function of the runtime that looks into it.
  Code opened(const ir::Operand& operand, bool mayIndexString = false);

  sh::List take() { return std::move(commands_); }
  // The same for all the steps of a command, with $? saved first if that is needed.
  sh::List finish();

 private:
  [[nodiscard]] sh::Command restoring() const;

  Emitter* emitter_;
  Status* status_;
  sh::List commands_;
  std::pair<Offset, std::string_view> line_{};  // where the line begins that the runtime would blame, and the path
  std::size_t assignments_ = 0;  // the number of the last command that is only assignments, and can take more
  bool startsWithLine_ = false;
};

struct Writer::Arm {
  Code patterns;
  Writer body;
};

// name=value
Code assignment(const Code& name, const Code& value);

}  // namespace esh
