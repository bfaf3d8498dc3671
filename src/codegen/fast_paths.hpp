#pragma once

// Hot code does the common case in place, behind a guard, and calls the runtime for everything else.
// The fast_*.cpp files are the only code outside the runtime that knows how collections are laid out.

#include <functional>

#include "codegen/stores.hpp"

namespace esh {

using SlowRead = std::function<Code(const Code& key)>;
using SlowWrite = std::function<Code(const Code& key, const Code& value)>;

// Each of these returns false, having added nothing, where nothing is inlined. `slowly` is the runtime's call.

// fast_elements.cpp
bool readInline(Block& block, Offset at, const std::string& target, const Operand& from, const Subscript& step,
                Reading reading, const SlowRead& slowly);
bool writeInline(Block& block, Offset at, const Operand& into, const Subscript& step, const Stored& stored,
                 const SlowWrite& slowly);
bool testInline(Block& block, Offset at, const Operand& hash, const Subscript& key);

// fast_collections.cpp
bool measureInline(Block& block, Offset at, const std::string& target, const Operand& of, const Code& slowly);
bool spreadInline(Block& block, Offset at, const std::string& target, const Operand& array, const Code& slowly);
bool pushInline(Block& block, Offset at, const Operand& array, std::span<const Stored> items);
bool takeInline(Block& block, Offset at, const std::string& target, const Operand& array, bool fromFront,
                const Code& slowly);
bool buildInline(Block& block, const std::string& target, const Literal& literal, std::span<const Stored> values,
                 const std::function<void(Block&)>& slowly);
// Steps that read the loop's item into the two variables, or go on to the next.
std::string nextPairInline(const std::string& item, const std::string& key, const std::string& value,
                           const std::string& slowly);

}  // namespace esh
