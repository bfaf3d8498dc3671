#pragma once

#include "analysis/code_strings.hpp"
#include "analysis/program.hpp"

namespace esh {

// All the ways in which a script can run code, or name a variable, out of the compiler's sight.
// The analyses give way to them through the flags that this sets in Program.
class UnseenCode {
 public:
  explicit UnseenCode(Program& program) : program_(program) {}

  void noteCommand(std::span<const Word> words, std::string_view name);
  void noteString(const CodeString& code, std::string_view command);
  // A word that is stored or passed on, and so may come back as a command.
  void noteValue(const Word& word);
  void finish();

 private:
  Program& program_;
  bool computesCommands_ = false;
  bool namesBuiltin_ = false;
};

}  // namespace esh
