#pragma once

#include <span>
#include <string>
#include <variant>
#include <vector>

#include "translate.hpp"

namespace esh {

enum ExitStatus : int { Success = 0, BadInput = 1, WrongCall = 2 };

struct Invocation {
  enum class Command { Translate, Run, Check, Runtime };
  Command command = Command::Translate;
  std::vector<std::string> files;
  std::string output;  // empty for standard output
  std::string depfile;
  Options options;
  std::set<Warning> fatalWarnings;
  bool color = false;
  bool json = false;
  std::vector<std::string> shell;
  std::vector<std::string> scriptArguments;
};

// Gives a status instead when it has dealt with the call itself: --help, --version, or a mistake.
std::variant<Invocation, ExitStatus> parseCommandLine(std::vector<std::string> arguments);

}  // namespace esh
