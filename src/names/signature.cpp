#include "names/signature.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "syntax/query.hpp"

namespace esh {
namespace {

template <typename IsOne>
Arity count(std::span<const Word> words, IsOne isOne) {
  const auto certain = static_cast<std::size_t>(std::ranges::count_if(words, isOne));
  return {certain, certain == words.size() ? certain : LibraryFunction::unlimited};
}

}  // namespace

Arity arityOf(const Function& function) {
  const auto required = std::ranges::count(function.parameters, nullptr, &FormalParameter::fallback);
  return {static_cast<std::size_t>(required),
          function.takesRest ? LibraryFunction::unlimited : function.parameters.size()};
}

bool spreadsInCall(const Word& word) { return givesFields(word.parts); }

Arity countCallArguments(std::span<const Word> words) {
  return count(words, [](const Word& word) { return !spreadsInCall(word); });
}

Arity countCommandArguments(std::span<const Word> words) { return count(words, isOneField); }

std::string describe(Arity arity) {
  const std::string_view noun =
      arity.least == 1 && (arity.most == 1 || arity.most == LibraryFunction::unlimited) ? "argument" : "arguments";
  if (arity.most == LibraryFunction::unlimited) return fmt::format("at least {} {}", arity.least, noun);
  if (arity.most == arity.least) return fmt::format("{} {}", arity.least, noun);
  return fmt::format("{} to {} {}", arity.least, arity.most, noun);
}

}  // namespace esh
