#pragma once

// One element of an array. Hot code reaches its cell in place, and calls the runtime for all but the common case.
// runtime-sh/bash/variables.sh, arrays.sh and keys.sh have the layout.

#include <functional>

#include "bash/words.hpp"

namespace esh::bash {

// A subscript as an argument for the runtime.
struct Key {
  Code word;
  bool isInteger = false;  // if the array is indexed
  bool isLinked = false;   // a step has just looked up what the array's name refers to
};

// Whether hot code should expect the array to be indexed, where that is not certain.
bool isLikelyIndexed(const Facts& facts, std::string_view array, std::string_view subscript);
// Gives what `index` lowers if the array turns out to be indexed, and otherwise the text.
Key keyByKind(Block& block, Var array, const std::function<Key()>& index, const Code& text);

enum class Reading : unsigned char {
  Bound,      // under `set -u` it has to be there
  Lenient,    // missing may as well be empty
  Presence,   // the result is unset if it is missing
  Existence,  // the result is empty just if it is missing
  Number,
};
Var readElement(Block& block, Var array, const Key& key, Reading reading, Effects effects = Reads);
// `isNumber`: the value is an integer as $(( )) prints it.
void writeElement(Block& block, Var array, const Key& key, const Code& value, bool isNumber, Effects effects);
// Replaces the number by what `change` makes of it, and gives that.
Var updateElement(Block& block, Var array, const Key& key, const std::function<Var(Var)>& change);
// Of one word.
void pushElement(Block& block, Var array, const Code& value, bool isNumber);
Var countElements(Block& block, Var array);

// The name in name[subscript].
std::optional<std::string> arrayOfElement(std::string_view text);

// An element that a builtin gets as text, as in `unset "name[$key]"`, if the name is written out.
struct NamedElement {
  Var array;
  Code subscript;
  Code marker;  // keeps the runtime from expanding the subscript again, where bash would not
  bool isInlined;

  [[nodiscard]] Code text() const;
};
// `inTest`: the word is in [[ ]], where quotes around the brackets make no difference.
std::optional<NamedElement> lowerNamedElement(Block& block, const Word& word, bool inTest);
// The call that unsets one that is inlined.
Code removalOf(Block& block, const NamedElement& element);
// [[ -v ]] of it.
void testElement(Block& block, NamedElement element);

}  // namespace esh::bash
