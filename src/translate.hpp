#pragma once

#include <filesystem>
#include <memory>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "link/link.hpp"
#include "names/sources.hpp"
#include "source/diagnostic.hpp"

namespace esh {

struct Options {
  std::vector<std::filesystem::path> includePath;
  RuntimeChoice runtime;
  bool optimize = true;
  bool warns = true;
  std::set<Warning> silenced;
  bool listsCalls = false;  // in a run-time error
  bool traces = false;
  bool isLibrary = false;  // a script in plain sh may source it
  Dialect dialect = Dialect::Esh;
  bool frees = true;               // without it, a translation is the reference for tests of freeing
  bool inlinesEverywhere = false;  // in bash, so that every test reaches the code for hot loops
};

struct Translation {
  std::unique_ptr<Sources> sources;     // the texts that the diagnostics point into, and the files read
  std::vector<Diagnostic> diagnostics;  // in source order
  std::optional<std::string> script;    // absent after an error
  std::size_t payloadSize = 0;          // of the unread text at the script's end
  bool usesExtension = false;
};

// `text` has been decoded. `name` is what messages call it, and where includes are looked for.
Translation translate(std::string name, std::string text, const Options& options);

}  // namespace esh
