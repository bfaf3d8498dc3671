#pragma once

// The one lowering of a path. Reads, writes and `unset` all start from its Place.

#include <optional>

#include "codegen/block.hpp"

namespace esh {

// A value in a variable or a register.
struct Operand {
  std::string name;
  Kinds kinds = AnyKind;
  Kinds hint = NoKind;       // what it is likely to be
  bool isTemporary = false;  // nothing else holds it, so its user frees it
  bool isVariable = false;   // a write can put a new collection into it
  bool isResult = false;     // of a function, which another script may have replaced

  // What analysis has proved.
  std::string id{};  // if it is a live collection of exactly `kinds`: the variable that has the prefix of its cells
  bool startsAtZero = false;
  bool isDense = false;
  bool isWalked = false;
  bool holdsIntegers = false;
};

// Text, or the name of a variable.
struct KeyPiece {
  std::string text;
  bool isVariable = false;
};

struct Subscript {
  Step::Kind kind = Step::Kind::Key;
  Code key;
  Code end;  // of a slice
  std::optional<std::string> constant;
  bool createsHash = false;
  std::optional<std::vector<KeyPiece>> pieces{};  // if the key is made of nothing else
};

// A path whose root and subscripts have been evaluated.
struct Place {
  Offset at = 0;
  Operand root;
  std::optional<Code> variable;  // in place of the root: the name in ENV{name}
  std::vector<Subscript> steps;
  bool mayBeUnfilled = false;  // a self reference whose target only the run can tell

  // Makes it good for more than one access, whatever happens between them.
  void pin(Block& block) const;
};

// Whether something missing is an error, under `set -u` or outside a string.
enum class Lookup { Strict, InArithmetic, Lenient };

// What the reader of a path needs of it.
enum class Need {
  Presence,    // the value, or an unset register
  Text,        // the same, where missing may as well be empty
  Integer,     // the same, and the operand's kind says if it has been checked already
  Collection,  // a write is on its way through it
};

struct Reading {
  // NOLINTNEXTLINE(*-explicit-*): most readers have no more to say
  Reading(Lookup how, Need what = Need::Presence) : lookup(how), need(what) {}

  Lookup lookup;
  Need need;
};

// The pieces of a key that is only text and plain variables.
std::optional<std::vector<KeyPiece>> piecesOf(const Context& context, const Word& key);

// `original` is the node in the tree, if `path` is a shortened copy of it.
Place locate(Block& block, const Path& path, const Path* original = nullptr);

// What is missing leaves the operand unset.
Operand read(Block& block, const Place& place, Reading reading);
// A call without steps may give __t_result itself, which the next call overwrites.
Operand read(Block& block, const Path& path, Reading reading);
// The same, where a bare ENV is the hash.
Operand readSubject(Block& block, const Path& path, Lookup lookup, const Path* original = nullptr);

// Frees the operand if it is a temporary.
void release(Block& block, const Operand& operand);
// Frees the collection in the variable, if there is one.
// `ifAlone`: not once the shell has turned out to be shared.
void freeValueOf(Block& block, const std::string& name, bool ifAlone = false);
// For the linker.
void noteOpened(Block& block, const Operand& operand);

}  // namespace esh
