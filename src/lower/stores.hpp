#pragma once

// Changing what a Place names.

#include "lower/paths.hpp"

namespace esh {

// Right after the word is lowered: nothing, or a word that is not empty if its value is a JSON number or literal.
Code jsonType(Block& block, const Word& word);
ir::Stored storedArgument(Block& block, const Word& word);
ir::Stored storedFields(Block& block, const Word& word);
// Items with types may take several calls, so those that could tell are evaluated before the first.
void prepareItems(Block& block, const Code& all, bool anyTyped);

void write(Block& block, const Place& place, const ir::Stored& value, Effects more = Pure);
void appendText(Block& block, const Place& place, const Code& text);
void addElements(Block& block, const Place& place, std::vector<ir::Stored> items, bool atFront = false);
void remove(Block& block, const Place& place);

}  // namespace esh
