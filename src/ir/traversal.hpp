#pragma once

// Going through the parts of an operation, whatever it is.

#include <functional>

#include "ir/operations.hpp"

namespace esh::ir {

// The words that the operation itself evaluates, in that order.
void forEachWord(Op& op, const std::function<void(Code&)>& visit);
// Whether it is only text, and variables that give the same each time they are read, as RANDOM does not.
bool isPlain(const Code& word);
// The collection that it reads or changes, if it is of a kind that can be inlined.
const Operand* subjectOf(const Op& op);
// Whether it copies the JSON type of the element that was read last.
bool readsType(const Op& op);
// The lists of operations inside it.
void forEachList(Op& op, const std::function<void(Ops&)>& visit);
// Every operation of the stretch, outer ones first.
void forEachOp(Stretch& stretch, const std::function<void(Op&)>& visit);

// Whether each entry's cell is known: it is one field, and in a hash its key is a word that is written out, once.
bool hasPlainKeys(const New& literal);
// Whether its JSON types can all be recorded after one call that makes it.
bool marksAfterwards(const New& literal);

}  // namespace esh::ir
