#pragma once

#include <stdexcept>
#include <string>

#include "source/render.hpp"
#include "translate.hpp"

namespace esh::test {

inline std::string diagnosticsOf(const std::string& source) {
  const Translation translation = translate("case.esh", source, {});
  std::string text;
  for (const Diagnostic& one : translation.diagnostics) text += renderText(one, translation.sources->map, false);
  return text;
}

// Throws the errors, so that no check on what the script lacks can pass without a script.
inline std::string translated(const std::string& source, const Options& options = {}) {
  const Translation translation = translate("case.esh", source, options);
  if (!translation.script) throw std::runtime_error("translation failed: " + diagnosticsOf(source));
  return *translation.script;
}

// What follows the bundled runtime.
inline std::string codeOf(const std::string& source, const Options& options = {}) {
  const std::string script = translated(source, options);
  const std::string_view end = "\n# The program.\n";
  const std::size_t at = script.find(end);
  if (at == std::string::npos) throw std::runtime_error("there is no start of the program in: " + script);
  return script.substr(at + end.size());
}

inline bool holds(std::string_view text, std::string_view part) { return text.find(part) != std::string_view::npos; }

inline std::string repeated(std::string_view text, std::size_t count) {
  std::string all;
  for (std::size_t done = 0; done < count; ++done) all += text;
  return all;
}

}  // namespace esh::test
