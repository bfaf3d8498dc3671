#pragma once

// What can be told about the strings given to `eval`, `trap` and `alias`, which are never translated.

#include <string>
#include <vector>

#include "syntax/tree.hpp"

namespace esh {

struct Mention {
  enum class How { Word, Expanded, Assigned };
  std::string name;
  How how = How::Word;
  bool hasStep = false;  // as in ${name[0]}
};

struct CodeString {
  std::vector<Mention> mentions;     // every run of name characters
  std::vector<std::string> options;  // those that a `set` in it may turn on
  bool isComputed = false;           // an expansion supplies some of it
  bool commandIsComputed = false;
  bool sources = false;
  bool definesFunction = false;
  std::vector<std::string> commands{};  // the names that it runs, where they are written out
  bool splits = false;                  // its meaning depends on IFS or on `set -f`
};

CodeString readCodeString(std::span<const Word> words, bool areAliases = false);
// The words of an `eval`, an `alias` or a `trap` that are code.
std::span<const Word> codeWords(const Simple& simple);
CodeString readCodeString(const Simple& simple);

// Whether the script never goes on from the middle of a command after this trap's action has run.
bool trapsNoSignal(const Simple& simple);

}  // namespace esh
