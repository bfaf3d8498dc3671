#pragma once

// A program as operations. Lowering makes them, the passes of src/optimize rewrite them, and src/emit writes them
// as shell. What holds nothing of esh's stays a Verbatim range of the source.

#include <map>
#include <variant>

#include "ir/values.hpp"

namespace esh::ir {

struct Op;
using Ops = std::vector<Op>;

// Variables

struct Assign {
  enum class Style : unsigned char {
    Argument,  // a generated variable takes a word that is safe as an argument
    Unquoted,  // the same, for one that is safe only as an assignment's value
    Script,    // the script's own assignment, which `set -a` exports
  };
  Var target;
  Code value;
  Style style = Style::Argument;
  bool isOrdinary = false;   // the target is never exported or read-only, so the runtime may as well set it
  bool savesStatus = false;  // its substitution may change $? for the rest of the command
  Var failure{};             // takes the status of its substitution, or nothing if that is 0
};

struct Unset {
  std::vector<Var> targets;
};

// Makes a register safe for $(( )).
struct Check {
  enum class Allows : unsigned char { Integer, IntegerOrNothing, Expression };
  Var target;
  Allows allows = Allows::Integer;
  bool isProven = false;
  bool holdsAlone = false;  // it is proved for a script that has the shell to itself
  bool isInlined = false;
};

// Fails if the word is a reference, which += cannot add text to.
struct CheckText {
  Code word;
};

// Collections

struct New {
  struct Entry {
    Code key;  // nothing in an array
    Stored value;
  };
  Var target;
  bool isHash = false;
  std::vector<Entry> entries;
  bool isPinned = false;  // proofs count on its never being packed
  FixedId fixedId{};
  bool startsAtZero = false;     // for good
  bool mayBeBornPacked = false;  // a record on its way into another collection
  std::optional<Inlined> inlined{};
};

// What is missing leaves the target unset. With Need::Collection it is made instead.
struct Get {
  Var target;
  Operand from;
  Subscript step;
  Lookup lookup = Lookup::Strict;
  Need need = Need::Presence;
  bool makesHash = false;
  Shape gives{};
  bool passesNull = false;  // what it reads may be a JSON null, which then counts as missing
  std::optional<Inlined> inlined{};
};

// Whether $(( )) may read its cell, there or not.
inline bool countsMissingAsZero(const Get& get) {
  return get.need == Need::Integer && get.inlined->isLive && !get.inlined->mindsMissing;
}

// An unset operand leaves the target unset.
struct Slice {
  Var target;
  Operand from;
  Subscript step;
  Lookup lookup = Lookup::Strict;
  std::optional<Inlined> inlined{};
};

struct Set {
  Operand into;
  Subscript step;
  Stored value;
  std::optional<Inlined> inlined{};
};

struct Remove {
  Operand from;
  Subscript step;
  std::optional<Inlined> inlined{};
};

struct Push {
  Operand array;
  std::vector<Stored> items;
  bool atFront = false;
  std::optional<Inlined> inlined{};
};

struct Take {
  Var target;
  Operand array;
  bool fromFront = false;
  bool mustFind = false;  // under `set -u`
  Need need = Need::Presence;
  std::optional<Inlined> inlined{};
};

// Answers with its status.
struct Has {
  Operand collection;
  Subscript step;
  std::optional<Inlined> inlined{};
};

struct Length {
  Var target;
  Operand of;
  bool mustBeCollection = false;
  std::optional<Inlined> inlined{};
};

// The target takes code: words that `eval` expands to the values or the keys.
struct Spread {
  Var target;
  Operand of;
  bool ofKeys = false;
  bool isQuoted = true;
  std::optional<Subscript> part{};  // a slice, which is not made
  std::optional<Inlined> inlined{};
};

// Prepares the items of a loop over the values.
struct Iterate {
  Operand of;
  std::optional<Inlined> inlined{};
};

// A variable has been given a new collection, which `owner` remembers.
struct Own {
  Var owner;
  const Variable* variable;
  Var holder;
  bool byId = false;  // as the prefix of its cells, and not as a reference
};

struct Free {
  Var holder;
  bool needsSolitude = false;  // not once the shell has turned out to be shared
  bool keepsStatus = false;
  const Variable* owned = nullptr;  // if the holder is its owner
  bool byId = false;
  FixedId fixedId{};  // what is freed in place of the holder's, while inlined code is on
};

// Frees a collection unless one of the holders has it. Keeps $?.
struct Drop {
  Var value;    // what is dropped; or with an owner what that adopts, if anything
  Var owner{};  // the list of what a variable has adopted, all of which is dropped
  std::vector<Var> holders{};
  bool isDeep = false;
};

// Marks the value, if it is a collection, so that it is never dropped.
struct Keep {
  Var value;
};

// Lets the runtime pack small collections, if it is time. None is open here, and no spread is waiting.
struct Pack {
  Var grown{};  // the array that has just been added to
};

// Calls

struct Request {
  Service service;
  Code arguments;
  std::vector<Operand> operands{};  // those among the arguments that it looks into
};

struct LibraryCall {
  const LibraryFunction* function;
  Var target;  // none for a command
  std::vector<Code> arguments;
  std::vector<Operand> operands;
  Var failure{};  // takes the status with which it rejects its input, or nothing
  bool isInlined = false;
  FixedId fixedId{};  // of the array that split() makes
};

// ${name(arguments)}, which leaves `result` and `resultStatus`.
struct Call {
  std::string_view name;
  Code arguments;
  enum class Target : unsigned char { Own, Elsewhere, Named } target = Target::Own;  // Named: by the first argument
  bool mayRefuse = false;  // its arguments, and would then blame this line
};

// Commands

// A simple command of the script's own.
struct Run {
  // How a command that holds a spread is run.
  enum class Route : unsigned char {
    Eval,
    Either,   // by `eval`, or outside it on the shells where that would change how a function behaves
    Outside,  // always the latter, since it has redirections or reads "$@"
  };
  Code command;         // with Route::Outside, only the words
  Code redirections{};  // with Route::Outside
  Route route = Route::Eval;
  bool isNoticed = false;       // a Notice has seen its name, and may insist on `eval`
  bool isShieldedTrap = false;  // it is a `trap` whose name has been left out
  bool forks = false;           // it is a function that makes collections in the background
  Code ampersand{};
};

// A `[` that compares, which `case` can do in a third of the time. It answers with its status.
struct Compare {
  Code left;
  std::string_view sign;  // as arithmetic has it; or = and !=, with `areNumbers` off
  Code right;
  bool areNumbers = false;
  std::vector<Var> unproven{};  // the operands that may be no numbers
  Code original{};
};

// The runtime sees the computed name of the next command, which may be a builtin such as `eval`.
struct Notice {
  Code words;
};

// Ends a statement with the status in the variable.
struct Conclude {
  Var status;
};

// Ends a subshell, as `return WORD` there would end a function that was run as a command.
struct ReturnAsStatus {
  Code word;
};

// A subshell that may make collections begins. This and the next keep $?.
struct Fork {};
// The script's top level ends.
struct Leave {
  std::string_view prefix;  // of its variables
};

// Tells the runtime where the script is. Keeps $?.
struct Debug {
  enum class Event : unsigned char { Statement, Call, Return };
  Event event;
  std::string_view place{};
};

// case SUBJECT in PATTERN) taken ;; *) otherwise ;; esac
struct Branch {
  Code subject;
  Code pattern;
  Ops taken;
  Ops otherwise;
};

// Steps on integers that share one guard, and pass their values on inside $(( )). Only the last may change anything.
struct Fused {
  Ops quick;
  Ops general;               // the same steps, for when the guard fails
  std::vector<Var> results;  // the registers that later steps need
};

// The work of one command. Its registers are its own, and each step that reads $? sees the one from before them all.
struct Steps {
  Ops steps;
  Var savedStatus{};
  std::size_t registers = 0;
  bool isHot = false;
  bool startsWithSuccess = false;  // $? is known to be 0
};

// The script's own structure

// Statements, a pipeline or a command, as written but for the program's edits.
struct Verbatim {
  Range range;
  bool endsInComment = false;
  bool endsInAmpersand = false;
  bool succeeds = false;  // its status is certainly 0
};

// A comment of the script's, or with an empty range a blank line.
struct Note {
  Range range;
};

// A statement that is not as it was written.
struct Statement {
  Range range;
  Offset firstChange = 0;
  Ops body;
};

// A list without braces, as an included file is.
struct Sequence {
  Ops body;
};

struct Chain {
  std::vector<std::string_view> operators;  // before each command: nothing, !, |, && or ||
  Ops commands;
  Code ampersand{};
};

struct Redirected {
  Ops body;
  Code redirections;
};

struct Group {
  Ops body;
  bool isSubshell = false;
};

struct If {
  std::vector<Ops> lists;  // as in the tree
};

struct While {
  Ops condition;
  Ops body;
  bool isUntil = false;
};

struct For {
  enum class Over : unsigned char {
    Words,    // the shell's own loop: `words`, with the `in`
    Items,    // what Service::StartLoop has prepared
    Pairs,    // what Service::StartPairs has prepared
    Cursor,   // what Service::StartCursor has put into `cursor`; with `valueName`, the keys of `collection`
    Numbers,  // while the arithmetic `words` holds, the variable takes `value`
    Batches,  // the numbers from what `cursor` holds to below `words`, which the runtime lists some at a time
  };
  Over over = Over::Words;
  Var name{};
  Var valueName{};
  Code words{};
  Code value{};
  Var cursor{};  // or what `words` steps
  Var collection{};
  Var item{};  // the variable of the shell's own loop over Pairs
  Ops body;
  std::vector<Var> hidden{};   // what each pass sets, and `set -a` must not export
  std::vector<Var> holders{};  // of what is freed when it ends
  bool bodyReadsStatus = false;
  bool isHot = false;
  bool isInlined = false;
};

struct Case {
  struct Arm {
    Offset at;
    Ops notes;  // before it
    Code patterns;
    Ops body;
  };
  Code subject;
  std::vector<Arm> arms;
  bool keepsStatus = false;  // if no arm is taken
};

// The generated variables of one activation of a function, or of the top level.
struct Activation {
  struct Entry {
    Var var;
    bool mayBeUnset = false;  // in a way that the code can tell from empty
  };
  std::string_view prefix;  // of all their names
  std::vector<Entry> entries;
  std::vector<Var> holders;
};

struct Define {
  const Scope* scope;
  Activation activation;
  Ops prologue;
  Ops body;
  Ops epilogue;
  Ops cleanUp;               // however the body returns
  bool alwaysSaves = false;  // its caller's activation; else only when the runtime says so
  bool readsStatus = false;
};

struct Op {
  std::variant<Assign, Unset, Check, CheckText, New, Get, Slice, Set, Remove, Push, Take, Has, Length, Spread, Iterate,
               Own, Free, Drop, Keep, Pack, Compare, Request, LibraryCall, Call, Run, Notice, Conclude, ReturnAsStatus,
               Fork, Leave, Debug, Branch, Fused, Steps, Verbatim, Note, Statement, Sequence, Chain, Redirected, Group,
               If, While, For, Case, Define>
      node;
  Offset at = 0;  // the place in the source that a failure is blamed on
  Effects effects = Pure;
};

inline Ops listOf(Op op) {
  Ops ops;
  ops.push_back(std::move(op));
  return ops;
}

// A change to text that is otherwise copied: a local's name, $'...', or the commands of a substitution.
struct Edit {
  Offset end;
  std::variant<Code, Ops> replacement;
};

struct Document {
  const HereDocument* written;
  std::optional<Code> body{};  // if it has changed
};

// Some statements of the top level. A long script goes through the back end in stretches, which keeps memory small.
struct Stretch {
  Ops body{};
  std::map<Offset, Edit> edits{};
  std::map<Offset, Document> documents{};  // by their <<
};

// What is known about the top level once all of it has been lowered.
struct Outline {
  Range preamble;  // the shebang and the comments after it
  Activation activation{};
  std::vector<Var> owners{};  // of the globals
  bool leaves = false;        // it has a Leave
};

}  // namespace esh::ir
