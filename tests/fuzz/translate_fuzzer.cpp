// Any input must give a script or a diagnostic that can be rendered, and a plain script must stay as it is.

#include <cstdint>
#include <cstdlib>

#include "source/decode.hpp"
#include "source/render.hpp"
#include "translate.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data,
                                      std::size_t size) {  // NOLINT(readability-identifier-naming)
  std::string text;
  try {
    text = esh::decode({reinterpret_cast<const char*>(data), size});
  } catch (const esh::FileError&) {
    return 0;
  }
  // The first line chooses the language, as it does for a shell.
  esh::Options options;
  options.optimize = size % 4 != 0;
  options.dialect = text.starts_with("#!b") ? esh::Dialect::Bash : esh::Dialect::Esh;
  // An include would read whatever file the fuzzer happens to name. bash on standard input has no folder to look in.
  if (text.find(".esh") != std::string::npos) return 0;

  const esh::Translation translation = esh::translate("<stdin>", text, options);
  for (const esh::Diagnostic& diagnostic : translation.diagnostics) {
    esh::renderText(diagnostic, translation.sources->map, true);
    esh::renderJson(diagnostic, translation.sources->map);
  }
  if (!translation.script && translation.diagnostics.empty()) std::abort();
  if (translation.script && !translation.usesExtension && *translation.script != text) std::abort();
  return 0;
}
