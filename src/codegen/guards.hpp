#pragma once

// Tests that generated code makes in place, calling the runtime only when they fail.

#include "codegen/paths.hpp"

namespace esh {

// Matches all but an integer that is in plain decimal and small enough for any shell, without its sign.
inline constexpr std::string_view notSmallInteger = "''|*[!0123456789]*|0?*|??????????*";

// The prefix of the variables of the collection that a guard has passed.
std::string idOf(const Operand& collection);
// Whether analysis has shown it to be a live collection of that kind.
bool isProven(const Operand& operand, bool isHash);

struct Guard {
  bool isHash = false;
  bool replaces = false;  // or removes a value, whose JSON type would then be stale
  std::string digits{};   // an expansion that has to be digits alone
};
// Runs `body` if the operand is a well-formed reference of the kind, and else empties the variable `result`.
// What analysis has proved is not tested.
std::string guarded(const Block& block, const Operand& operand, const Guard& guard, const std::string& body,
                    const std::string& result);
// The same, running other steps instead.
std::string guarded(const Block& block, const Operand& operand, const Guard& guard, const std::string& body,
                    const Block& otherwise);
// Whether the operand may well be of that kind, and the code is hot.
bool isWorthInlining(const Block& block, const Operand& operand, bool isHash);

// Makes the call if the variable is empty.
void callUnlessSet(Block& block, Offset at, const std::string& name, const Code& call, Effects effects = Pure);
// Makes the call, which is a check, unless the variable plainly holds a small integer.
void callUnlessInteger(Block& block, Offset at, const std::string& name, const Code& call);
// Fails if the word is a collection, which += cannot add text to.
void wantText(Block& block, Offset at, const std::string& word);

}  // namespace esh
