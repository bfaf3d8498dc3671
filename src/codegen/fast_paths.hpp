#pragma once

// Hot code does the common case in place, behind a guard, and calls the runtime for everything else.
// This is the only file outside the runtime that knows how collections are laid out.

#include <functional>

#include "codegen/stores.hpp"

namespace esh {

using SlowRead = std::function<Code(const Code& key)>;
using SlowWrite = std::function<Code(const Code& key, const Code& value)>;

// These make the runtime's call themselves where nothing is inlined.
void readElement(Block& block, Offset at, const std::string& target, const Operand& from, const Subscript& step,
                 const SlowRead& slowly);
void readLength(Block& block, Offset at, const std::string& target, const Operand& of, const Code& slowly);
// Runs `slowly` unless the variable holds a small integer in plain decimal.
void unlessInteger(Block& block, Offset at, const std::string& name, const Code& slowly);
// Fails if the word is a collection, which += cannot add text to.
void wantText(Block& block, Offset at, const std::string& word);

// These return false, having added nothing, where nothing is inlined.
bool writeInline(Block& block, Offset at, const Operand& into, const Subscript& step, const Code& value,
                 const SlowWrite& slowly);
bool pushInline(Block& block, Offset at, const Operand& array, std::span<const Stored> items);
bool testInline(Block& block, Offset at, const Operand& hash, const Subscript& key);
bool takeInline(Block& block, Offset at, const std::string& target, const Operand& array, bool fromFront,
                const Code& slowly);
bool buildInline(Block& block, const std::string& target, const Literal& literal, std::span<const Stored> values,
                 const Code& slowly);

}  // namespace esh
