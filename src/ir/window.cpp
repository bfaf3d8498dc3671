#include "ir/window.hpp"

#include <cstdlib>
#include <string>
#include <utility>

#include "syntax/query.hpp"

namespace esh::ir {
namespace {

Code anyCharacters(int count, Arena& arena) {
  return syntaxOf(arena.keep(std::string(static_cast<std::size_t>(std::abs(count)), '?')));
}

}  // namespace

Code Window::fits(Arena& arena) const {
  return anyCharacters(to > 0 ? to + 1 : from < 0 ? from : from - to, arena) + "*";
}

std::vector<Code> Window::cuts(Var text, Var target, Arena& arena) const {
  std::vector<Code> steps;
  const auto remove = [&](const Code& part) {
    steps.push_back(target + "=" + inBraces(std::exchange(text, target) + part));
  };
  // %% and ## find a long rest at once. ksh93 needs the `?`, as runtime-sh/string.sh explains.
  if (to > 0) remove("%%?" + inQuotes(inBraces(text + "#" + anyCharacters(to + 1, arena))));
  if (from < 0) remove("##" + inQuotes(inBraces(text + "%" + anyCharacters(from, arena))));
  if (to < 0) remove("%" + anyCharacters(to, arena));
  if (from > 0) remove("#" + anyCharacters(from, arena));
  return steps;
}

std::optional<int> nearBound(const Code& bound) {
  constexpr int farthest = 20;
  const std::string text = bound.constantText().value_or("?");
  return isSmallInteger(text) && std::abs(std::stoi(text)) <= farthest ? std::optional(std::stoi(text)) : std::nullopt;
}

std::optional<Window> windowBetween(int from, std::optional<int> to) {
  const bool isAhead = !to ? from != 0 : from < 0 ? from < *to && *to < 0 : *to < 0 || from < *to;
  return isAhead ? std::optional(Window{from, to.value_or(0)}) : std::nullopt;
}

}  // namespace esh::ir
