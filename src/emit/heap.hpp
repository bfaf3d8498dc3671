#pragma once

// The heap's layout: all that the compiler knows about the variables that hold a collection. docs/architecture.md
// describes it. An `id` is code that expands to the prefix of those variables, such as __a7.

#include <optional>

#include "facts/fixed_ids.hpp"
#include "ir/code.hpp"
#include "syntax/arena.hpp"

namespace esh::heap {

// The name as a part of a command, which then has to go through `eval` unless the name is written out.
Code computed(const Code& name);
// The name as a part of $(( )). ShellCheck can read one with an expansion in it only if it begins with one.
Code inFormula(const Code& name);
// The value of a variable that is set to a number.
Code numberIn(const Code& name);

// Arrays. The id itself names the position past the last element.
inline Code head(const Code& id) { return id + "o"; }
inline Code chart(const Code& id) { return id + "m"; }    // 1 if there are holes, and else unset or empty
inline Code cursors(const Code& id) { return id + "w"; }  // set only while a loop walks its pairs
inline Code cell(const Code& id, const Code& position) { return id + "_" + position; }

// Hashes. The id itself names the log of their keys.
Code newLog(const std::vector<Code>& cells);
inline Code removals(const Code& id) { return id + "r"; }  // set only while the log has removed keys
// Matches the length of a log that needs no moving yet.
inline Code shortLogs() { return "??? | ?? | ?"; }

struct KeyCell {
  Code cell;
  Code checked;  // expansions that must not match `spoilers` for the cell to be right
  Code spoilers;
  bool hasMarks = false;
};
// For a key of text and plain variables, if the runtime starts out knowing all of its marks.
std::optional<KeyCell> cellOfKey(const Code& id, const Code& key, Arena& arena);
// Matches the cell of a key that is a word; and that key, from a variable with the cell's name.
inline Code wordCells() { return "__h*"; }
inline Code keyOfWordCell(Var cell) { return inBraces(cell + "#__*_"); }

// References
Code idOf(Var reference);
Code idOf(FixedId id);
// Of its header, and an array's head and chart.
std::vector<std::string> namesOf(FixedId id);
Code referenceTo(FixedId id);
Code references(bool toHashes);
Code anyReference();
Code malformedReferences();
struct Numbering {
  bool isHash;
  bool inAnySpace;  // a subshell may have begun a space of numbers of its own
  bool isPinned;    // packing does not find it
};
Code newId(Numbering numbering);
Code referenceToNewest(Numbering numbering);
// Arithmetic that is 1 when it is time to pack.
Code packingIsDue();

}  // namespace esh::heap
