#pragma once

// The tests that stand between inlined code and the heap. What analysis has proved is not tested, but that the script
// still has the shell to itself always is.

#include <functional>

#include "emit/writer.hpp"

namespace esh {

// Adds commands to an arm of a `case`.
using Fill = std::function<void(Writer&)>;

struct Alternative {
  Code patterns;
  Fill fill{};
};
// A `case` whose words do not read $?.
void choose(Writer& out, Code subject, const std::vector<Alternative>& alternatives);
// case SUBJECT in PATTERN) taken ;; *) otherwise ;; esac
void branch(Writer& out, Code subject, Code pattern, const Fill& taken, const Fill& otherwise = {});

inline Code allArguments() { return quotedValueOf({"@", Var::Special}); }
// Calls `fill` with "$@", or with nothing where there are no arguments and `set -u` may be on, as posh would refuse
// that.
void passingArguments(Writer& out, const std::function<void(Writer&, const Code&)>& fill);

struct Guard {
  bool replaces = false;    // or removes a value, whose JSON type would then be stale
  Code digits{};            // an expansion that has to be digits alone
  bool setsId = true;       // or else the code takes the id from the operand, with `idFrom`
  bool calculates = false;  // with variables of the heap that may be unset
};
// `fast` if the operand is a well-formed reference of the planned kind.
void guarded(Writer& out, const ir::Operand& operand, const ir::Inlined& plan, const Guard& guard, const Fill& fast,
             const Fill& miss);

// Inside `fast`, the prefix of the collection's variables.
Code idIn(const ir::Inlined& plan);
// The same anywhere, for an operand that is known to be a reference.
Code idFrom(const ir::Operand& operand, const ir::Inlined& plan);
// Evaluates arithmetic for its assignments, which `case` does sooner than `:`.
void calculate(Writer& out, const Code& expression);
// Has the status of `[ ]`: `taken` if the subject matches.
void answer(Writer& out, Code subject, Code pattern, bool taken = true);
// Empties the variable, as a sign that the runtime has to be asked.
Fill emptying(Var var);

// Matches all but an integer that is in plain decimal and small enough for any shell, without its sign.
inline Code notSmallInteger() { return "'' | *[!0123456789]* | 0?* | ??????????*"; }

}  // namespace esh
