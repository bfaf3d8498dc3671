#pragma once

// The one place where the shell tree becomes text: all quoting, escaping, indenting and breaking of lines.

#include <memory>
#include <set>
#include <string>

#include "emit/shell.hpp"
#include "source/source_map.hpp"

namespace esh {

struct Printed {
  std::string start;
  std::string body;
  std::set<std::string_view> generatedNames;  // of variables and of the runtime's functions
  std::set<std::string_view> hiddenNames;     // the script's own variables that only generated code mentions somewhere
  std::vector<Range> hiddenText;              // the source that is now inside a string for `eval`
  std::set<unsigned char> bytes;              // those that are spelled by a variable, to keep the script plain text
};

class ScriptPrinter {
 public:
  virtual ~ScriptPrinter() = default;

  virtual void add(const sh::List& commands) = 0;
  // The generated names in what has been added.
  [[nodiscard]] virtual std::set<std::string_view> namesSoFar() const = 0;
  // `start` is what runs before the first statement.
  virtual Printed finish(const sh::List& start) = 0;
};

// `code` is the main file's, whose indentation the generated lines follow.
std::unique_ptr<ScriptPrinter> newPrinter(const sh::Changes& changes, const SourceMap& sources, Range code);

// The variable that holds a byte.
std::string variableOfByte(unsigned char byte);

}  // namespace esh
