#pragma once

// Commands. Each function edits the command's text in place, nested commands included.

#include "codegen/block.hpp"

namespace esh {

// simple.cpp. `background` is the statement's `&`, if this command is all of the statement.
Shape lowerSimple(Context& context, const Command& command, Range background);

// assignments.cpp
bool hasExtension(const Assignment& assignment);
void lowerAssignments(Block& block, std::span<const Assignment> assignments);
std::vector<Code> lowerPrefixAssignments(Block& block, std::span<const Assignment> assignments);
// Once a variable has been given the word: frees the collection that it owned, if this is a new one.
void transferOwnership(Block& block, const Name& name, const Word& value);
void releaseOwned(Block& block, const Variable& variable);

// builtins.cpp: unset, local and return, where they mean something else than the shell's.
bool isRewrittenBuiltin(const Context& context, const Simple& simple);
void lowerBuiltin(Block& block, const Simple& simple);

// redirections.cpp
struct LoweredRedirection {
  const Redirection* redirection;
  Code text;
  Code body;  // of a here-document with extensions
};
std::vector<LoweredRedirection> lowerRedirections(Block& block, const Command& command);
// Writes the here-documents' bodies, once nothing more can be pinned.
void writeHereDocuments(Context& context, std::span<const LoweredRedirection> redirections);
// For a command whose redirections stay where they are. Returns the work that goes ahead of it.
std::string lowerRedirectionsInPlace(Context& context, const Command& command);

// loops.cpp, cases.cpp and functions.cpp; these leave the command's redirections alone.
Shape lowerFor(Context& context, const Command& command);
Shape lowerCase(Context& context, const Command& command);
Shape lowerFunction(Context& context, const Command& command);
// Keeps the outer value of a local such as IFS, for the function to restore.
void localize(Block& block, std::string_view name);
// How a function that returns values leaves. Empty code means that it has been set.
void setResult(Block& block, const Code& value, const Code& status);

// generate.cpp. Lowers a command so that it stays one command.
void lowerAsOne(Context& context, const Command& command);

}  // namespace esh
