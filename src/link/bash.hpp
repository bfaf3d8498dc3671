#pragma once

// Puts a translated bash script together with what it needs of the runtime.

#include <optional>

#include "emit/printer.hpp"
#include "library/runtime.hpp"
#include "link/link.hpp"

namespace esh {

struct BashScript {
  const SourceMap& sources;
  Range head;                   // the text that stays ahead of the runtime
  Range payload;                // and that which stays after the program
  std::optional<Printed> text;  // none if the head is all of it
  Names roots;
  Names features;
  Names early;  // the variables that hot code reads, if there is any
};

std::string linkBash(const BashScript& script, const RuntimeChoice& runtime);

}  // namespace esh
