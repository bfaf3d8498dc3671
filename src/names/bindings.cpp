#include "names/bindings.hpp"

#include <algorithm>

#include "library/library.hpp"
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

std::vector<Binding> bindingsOf(const Simple& simple) {
  const std::span<const Word> words = simple.fromName();
  if (simple.is(Builtin::Read)) return namesOfRead(words);
  if (words.size() > 2 && (simple.is(Builtin::Getopts) || (simple.name == "printf" && bareText(words[1]) == "-v"))) {
    return {{Binding::Action::Set, &words[bareText(words[1]) == "--" && words.size() > 3 ? 3 : 2]}};
  }
  if (simple.is(Builtin::Unset) && !hasOption(words, 'f')) return operands(Binding::Action::Unset, words);
  if (simple.builtin->has(Builtin::Declares) && !hasOption(words, 'f'))
    return operands(Binding::Action::Declare, words);
  return {};
}

const Path* countedRange(const For& loop) {
  const Path* path = loop.words.size() == 1 && loop.valueName.text.empty() ? lonePath(loop.words[0]) : nullptr;
  if (path == nullptr || path->steps.size() != 1 || !endsIn(*path, Step::Kind::Spread)) return nullptr;
  const LibraryFunction* library = path->library;
  const bool countIsKnown = std::ranges::none_of(path->arguments, [](const Word& word) {
    const auto* parameter = lone<Parameter>(word);
    return parameter != nullptr && givesFields(*parameter);
  });
  return library != nullptr && library->returns == RangeKind && countIsKnown ? path : nullptr;
}

std::optional<std::string> environmentName(const Step& step) {
  const Path* name = step.kind == Step::Kind::Index ? bareName(step.index) : nullptr;
  return name != nullptr ? std::string(name->name.text) : constantKey(step);
}

Word declaredValue(const Word& word, Arena& arena) {
  std::span<Part> parts = arena.copy(std::span<const Part>(word.parts));
  auto& text = std::get<Text>(parts[0].node);
  const auto skipped = static_cast<Offset>(text.source.find('=') + 1);
  text.source.remove_prefix(skipped);
  parts[0].range.begin += skipped;
  return {{word.range.begin + skipped, word.range.end}, parts.subspan(text.source.empty() ? 1 : 0)};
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
