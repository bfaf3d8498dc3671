#include "link/linters.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "library/runtime.hpp"

namespace esh {
namespace {

bool isInside(const std::vector<Range>& sorted, Range range) {
  const auto next = std::ranges::upper_bound(sorted, range.begin, {}, &Range::begin);
  return next != sorted.begin() && std::prev(next)->contains(range);
}

}  // namespace

std::string showToLinters(const Program& program, const Emitted& emitted, bool runtimeIsBundled) {
  std::set<std::string_view> variables = emitted.text.hiddenNames;
  std::vector<Range> hidden = emitted.text.hiddenText;
  std::ranges::sort(hidden, {}, &Range::begin);
  for (const Use& use : program.symbols.uses) {
    if (use.variable->scope == nullptr && isInside(hidden, use.range)) variables.insert(use.variable->name);
  }
  for (const std::string_view name : emitted.text.generatedNames) {
    if (!Runtime::embedded().definesFunction(name) && !(runtimeIsBundled && name.starts_with("__esh_")))
      variables.insert(name);
  }
  variables.insert(emitted.needs.setByRuntime.begin(), emitted.needs.setByRuntime.end());
  std::vector<std::string> words;
  words.reserve(variables.size());
  for (const std::string_view name : variables) words.push_back(fmt::format("\"${{{}=}}\"", name));
  for (const unsigned char byte : emitted.text.bytes)
    words.push_back(fmt::format("\"${{{}=}}\"", variableOfByte(byte)));
  std::string body = words.empty() ? "" : fmt::format("\t: {}\n", wrapped(words, " \\\n\t\t"));
  for (const std::string_view name : emitted.needs.wrappers) body += fmt::format("\t{} \"$@\"\n", name);
  return body.empty() ? "" : fmt::format("# Never called: it informs linters.\n__esh_for_linters() {{\n{}}}\n", body);
}

std::string wrapped(const std::vector<std::string>& words, std::string_view lineEnd) {
  constexpr std::size_t width = 100;
  std::string text;
  std::size_t column = 0;
  for (const std::string& word : words) {
    const bool breaks = column > 0 && column + word.size() >= width;
    text += breaks ? lineEnd : column > 0 ? " " : "";
    column = (breaks ? 0 : column) + word.size() + 1;
    text += word;
  }
  return text;
}

}  // namespace esh
