#include "analysis/bindings.hpp"

#include <algorithm>

#include "syntax/query.hpp"

namespace esh {
namespace {

bool isOption(const Word& word) { return textAround(word.parts, "?").starts_with('-'); }

// The options of `read` that take a value are bash's, ksh's and BusyBox's; POSIX has only -d.
std::vector<Binding> namesOfRead(std::span<const Word> words) {
  std::vector<Binding> bindings;
  for (std::size_t at = 1; at < words.size(); ++at) {
    if (!bindings.empty() || !isOption(words[at])) {
      bindings.push_back({Binding::Action::Set, &words[at]});
      continue;
    }
    const std::string option = textAround(words[at].parts, "?");
    if (option.find_first_of("dinNptu") == option.size() - 1) ++at;
  }
  return bindings;
}

std::vector<Binding> operands(Binding::Action action, std::span<const Word> words) {
  std::vector<Binding> bindings;
  for (const Word& word : words.subspan(1)) {
    if (!isOption(word)) bindings.push_back({action, &word});
  }
  return bindings;
}

}  // namespace

std::vector<Binding> bindingsOf(std::span<const Word> words) {
  const std::string name = commandName(words);
  if (name == "read") return namesOfRead(words);
  if (words.size() > 2 && (name == "getopts" || (name == "printf" && bareText(words[1]) == "-v"))) {
    return {{Binding::Action::Set, &words[bareText(words[1]) == "--" && words.size() > 3 ? 3 : 2]}};
  }
  if (name == "unset" && !hasOption(words, 'f')) return operands(Binding::Action::Unset, words);
  if (isDeclarationUtility(name) && !hasOption(words, 'f')) return operands(Binding::Action::Declare, words);
  return {};
}

bool looksLikeElement(const Word& word) {
  const std::string text = textAround(word.parts, "?");
  const auto after = std::ranges::find_if_not(text, isNameCharacter);
  return after != text.begin() && after != text.end() && (*after == '[' || *after == '{' || *after == '.');
}

bool hasOption(std::span<const Word> words, char option) {
  return std::ranges::any_of(words.subspan(1), [option](const Word& word) {
    return bareText(word).starts_with('-') && bareText(word).find(option) != std::string_view::npos;
  });
}

}  // namespace esh
