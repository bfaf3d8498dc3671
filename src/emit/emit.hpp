#pragma once

// From operations to the text of a script, without its runtime.

#include "emit/printer.hpp"
#include "emit/writer.hpp"

namespace esh {

struct Emitted {
  Range preamble;
  Printed text;
  Needs needs;
};

class Emission {
 public:
  Emission(const Program& program, const Facts& facts, Arena& arena);

  void add(const ir::Stretch& stretch);
  Emitted finish(const ir::Outline& outline);

 private:
  Emitter emitter_;
  sh::Changes changes_;
  std::unique_ptr<ScriptPrinter> printer_;
};

}  // namespace esh
