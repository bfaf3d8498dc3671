#pragma once

// A bash script with all the code that belongs to it: the files that it sources, and the strings that it evaluates.

#include <deque>
#include <filesystem>
#include <map>

#include "bash/letters.hpp"
#include "names/sources.hpp"
#include "source/diagnostic.hpp"

namespace esh::bash {

struct File {
  std::filesystem::path path;
  Script script;
  bool isCertain = false;  // some `source` is proved to read it
};

struct Sourcing {
  std::vector<const File*> files;
  bool isProved = false;  // otherwise these are the files that it may read, and it may read another
};

// The text of an `eval` or a `trap`. Where an expansion stood, it has the name of a hole.
struct CodeString {
  struct Hole {
    // Name: it is part of a variable's name. Words: it is an argument by itself, so it may as well be several.
    enum class Role : unsigned char { Name, Text, Words };
    const Part* expansion;
    Role role;
  };
  Script script;
  Letters letters;
  std::vector<Hole> holes;
};

struct Program {
  Sources& sources;
  std::deque<File> files{};  // the main one first
  std::map<const Simple*, Sourcing> sourcings{};
  std::map<const Simple*, CodeString> strings{};
};

// The words that an `eval` or a `trap` runs as code.
std::span<Word> codeWords(const Simple& simple);
std::string holeName(std::size_t number);

// Parses the script that `sources` names first, and all that can be known of what it runs.
Program load(Sources& sources, Range text, std::span<const std::filesystem::path> searchPath);

}  // namespace esh::bash
