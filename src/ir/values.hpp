#pragma once

// What operations work on.

#include "facts/fixed_ids.hpp"
#include "ir/code.hpp"
#include "ir/window.hpp"
#include "library/library.hpp"
#include "names/symbols.hpp"

namespace esh::ir {

// A value in a variable or a register, which the runtime takes by name.
struct Operand {
  Var var{};
  Kinds kinds = AnyKind;
  Kinds hint = NoKind;       // what it is likely to be
  const Use* use = nullptr;  // if it is a variable of the script's, into which a write can put a new collection
  Var owner{};               // that variable's
  bool isTemporary = false;  // nothing else holds it, so its user frees it
  bool isResult = false;     // of a function, which another script may have replaced
  Code computedName{};       // in place of `var`, for ENV{$name}
  Shape shape{};
  flow::Node node = flow::noNode;
  FixedId fixedId{};

  [[nodiscard]] Code name() const { return var.empty() ? computedName : Code(var); }
};

// One step of a path.
struct Subscript {
  Step::Kind kind = Step::Kind::Key;
  Code key{};
  Code end{};  // of a slice
  bool createsHash = false;
  Offset at = 0;
  bool isInteger = false;  // while the script has the shell to itself
};

// Words on their way into a collection.
struct Stored {
  Code code{};
  Code typed{};  // nothing, or a word that is not empty when they are a JSON number or literal
  bool isOneField = true;
  bool isAssignable = true;  // it means the same as an assignment's value, while the script has the shell to itself
  Shape shape{};
  bool mayBeCollection = false;
};

// Whether something missing is an error.
enum class Lookup {
  Strict,        // under `set -u`, and outside a string, a range or bytes
  InArithmetic,  // only the latter
  Lenient,
};

// What the reader of a path needs of it.
enum class Need {
  Presence,    // the value, or an unset register
  Text,        // the same, where missing may as well be empty
  Integer,     // a checked integer, where missing is 0
  Collection,  // a write is on its way through it
};

// The decision to do an operation's common case in place, and what that may count on.
struct Inlined {
  bool isHash = false;
  Var id{};              // the variable that has the prefix of its cells, if one does
  bool isKnown = false;  // to be of that kind, or missing
  bool isPresent = false;
  bool isLive = false;
  bool startsAtZero = false;
  bool isDense = false;  // and no cursor is in it
  Elements elements = Elements::Any;
  FixedId fixedId{};          // in place of `id`
  bool mindsMissing = false;  // a read that the script's own `set -u` may make an error

  std::optional<bool> hasKey{};  // what a test of the same key has just found
  bool keepsCell = false;        // and if that was no word, the name of its cell is still at hand

  bool isText = false;             // the operand is no collection, or is likely not to be
  std::optional<Window> window{};  // the part of that text which is read

  [[nodiscard]] bool hasId() const { return !id.empty() || fixedId; }
};

// What the runtime does on request, and is never inlined. emit/runtime_functions.hpp has the functions' names.
enum class Service : unsigned char {
  CheckDigits,
  CheckKind,
  CheckPresent,
  CheckReference,
  CheckSelfReference,
  CheckStatus,
  CheckVariableName,
  Copy,
  CountRange,
  Fail,
  FailUnsetIndex,
  Fill,
  FillKey,
  GetVariable,
  Hide,
  IsDefined,
  Join,
  JoinByIfs,
  KeepElements,
  ListVariables,
  Localize,
  Mark,
  MovePositions,
  Release,
  Restore,
  SetStatus,
  SetVariable,
  Snapshot,
  Splice,
  StartCursor,
  StartLoop,
  StartLoopAndFree,
  StartPairs,
  Unlocalize,
  UnsetArray,
  UnsetHash,
};

}  // namespace esh::ir
