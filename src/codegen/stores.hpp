#pragma once

// Changing what a Place names.

#include "codegen/paths.hpp"

namespace esh {

// Words on their way into a collection.
struct Stored {
  Code code;
  std::string typed;  // empty, or a word that is not empty when they are a JSON number or literal
  bool isOneField = true;
  bool isInteger = false;
};

// Right before and right after the word is lowered.
void expectJsonType(Block& block, const Word& word);
std::string jsonType(Block& block, const Word& word);
Stored storedArgument(Block& block, const Word& word);
Stored storedFields(Block& block, const Word& word);

// Calls `first` and then `next` with the items, in as few calls as their types allow. Without `at`, they cannot fail.
void storeAll(Block& block, std::optional<Offset> at, const Code& first, const Code& next,
              std::span<const Stored> items);
void markType(Block& block, const Stored& stored);

void write(Block& block, const Place& place, const Stored& value, Effects more = Pure);
void appendText(Block& block, const Place& place, const Code& text);
// With __a_push or __a_unshift.
void addElements(Block& block, const Place& place, std::string_view function, std::vector<Stored> items);
void remove(Block& block, const Place& place);

}  // namespace esh
