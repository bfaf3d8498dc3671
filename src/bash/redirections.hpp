#pragma once

// Redirections, here-documents and here-strings.

#include "bash/words.hpp"

namespace esh::bash {

struct Redirections {
  Code words;
  std::size_t pipes = 0;  // process substitutions, whose own descriptors can be closed once the words have taken effect
  bool assigns = false;   // a here-document changes a variable as it is expanded
};

// `joinsErrors`: the command is followed by |&.
Redirections lowerRedirections(Block& block, const Command& command, bool joinsErrors);
// The command under them.
sh::Command redirected(sh::List commands, const Code& words, std::size_t pipes);
sh::Command disconnecting(std::size_t pipes);
// `exec` for redirections alone, whose failure does not end bash.
Code redirectingExec();

// Starts the command in the background with the present standard input, which dash would replace.
sh::Command keepingInput(Context& context, sh::Command command);

// What is known of the standard input that the command's own redirections give it.
enum class Input : unsigned char { Inherited, Own, Text };
Input inputOf(const Context& context, const Command& command);
// The word as a descriptor's number, which may stand for a higher one.
Code lowerDescriptor(Block& block, const Word& word);

}  // namespace esh::bash
