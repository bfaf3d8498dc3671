#pragma once

// Words. Each function adds the word's esh work to the block, and returns what takes the word's place.

#include "lower/block.hpp"

namespace esh {

// Where a part stands.
struct Setting {
  bool quoted = false;       // in double quotes or a here-document
  bool makesFields = false;  // a spread gives words here, and is not joined
  bool inHereDocument = false;
};

// As a command's argument: any number of fields.
Code lowerFields(Block& block, const Word& word);
// As an assigned value, a pattern or a file name: not split, and with its quoting as written.
Code lowerValue(Block& block, const Word& word);
// The same value, written so that it is exactly one argument.
Code lowerArgument(Block& block, const Word& word);
Code lowerArgument(Block& block, const Part& part);

Code lowerParts(Block& block, std::span<const Part> parts, Setting setting);
// Parts in double quotes, with the quotes.
Code lowerQuoted(Block& block, std::span<const Part> parts, bool makesFields);
// An expansion that has no extension of its own.
Code lowerPlain(Block& block, const Part& part, Setting setting);
// Whether double quotes around the expansion would not give its value as one argument.
bool resistsQuotes(const Part& part);
// "$name", read when its command runs.
Code readLater(Block& block, Var var);

}  // namespace esh
