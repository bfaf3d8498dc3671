#pragma once

// The shell's own commands, as one table that every pass reads.

#include <string_view>

namespace esh {

struct Builtin {
  // Those that some pass treats in a way of their own.
  enum Id : unsigned char {
    None,  // a function or a program
    Other,
    Alias,
    Break,
    Bypass,
    Continue,
    Dot,
    Eval,
    Exec,
    Exit,
    Export,
    Getopts,
    Local,
    Print,
    Read,
    Readonly,
    Return,
    Set,
    Shift,
    Test,
    Time,
    Trap,
    Unset,
  };
  enum Trait : unsigned char {
    Plain = 1U << 0U,          // runs no other code, and is taken for the shell's even where scripts are shared
    RunsCode = 1U << 1U,       // of its operands' choosing
    Declares = 1U << 2U,       // its operands may be assignments
    TakesNames = 1U << 3U,     // of variables that it changes
    UsesArguments = 1U << 4U,  // reads or changes its caller's "$@"
    InPlace = 1U << 5U,        // would mean something else if a function of the runtime ran it
  };

  std::string_view name;
  Id id = None;
  unsigned traits = 0;

  [[nodiscard]] bool has(unsigned any) const { return (traits & any) != 0; }
};

// Its id is None if there is no such builtin.
const Builtin& findBuiltin(std::string_view name);

}  // namespace esh
