#include "facts/aliases.hpp"

#include <unordered_set>

#include "syntax/query.hpp"

namespace esh {
namespace {

using Definitions = std::multimap<std::string, std::optional<std::string>, std::less<>>;  // no value if it is computed

constexpr std::string_view blanks = " \t";

std::string_view withoutLeadingBlanks(std::string_view text) {
  return text.substr(std::min(text.find_first_not_of(blanks), text.size()));
}

// Follows aliases of aliases. `seen` ends a cycle, as in alias ls='ls -F'.
void describe(const Definitions& definitions, std::string_view name, std::unordered_set<std::string_view>& seen,
              Alias& alias) {
  const auto [first, last] = definitions.equal_range(name);
  if (first == last || !seen.insert(first->first).second) return;
  for (auto definition = first; definition != last; ++definition) {
    const std::optional<std::string>& given = definition->second;
    if (!given || seen.size() > maxNesting) {
      alias.hidesSyntax = true;
      continue;
    }
    const std::string_view value = withoutLeadingBlanks(*given);
    const std::string_view trimmed = value.substr(0, value.find_last_not_of(blanks) + 1);
    const std::string_view command = value.substr(0, value.find_first_of(blanks));
    const auto holds = [&](std::string_view text) { return value.find(text) != std::string_view::npos; };
    alias.isUnfinished |= trimmed.ends_with('|') || trimmed.ends_with("&&");
    alias.hidesSyntax |= alias.isUnfinished || holds(";") || holds("&&") || holds("||") || holds("\n") || holds(" #") ||
                         value.starts_with('(') || value.starts_with('#') || trimmed.ends_with('&') ||
                         isReservedWord(command);
    alias.hidesPipe |= holds("|");
    alias.passesOn |= value.empty() || trimmed.size() < value.size();
    describe(definitions, command, seen, alias);
  }
}

// As in eval "alias ll='ls -l'".
void findInString(std::string_view code, Definitions& definitions) {
  constexpr std::string_view command = "alias ";
  for (auto at = code.find(command); at != std::string_view::npos; at = code.find(command)) {
    code = withoutLeadingBlanks(code.substr(at + command.size()));
    const std::size_t equals = code.find_first_of("= \t\n");
    if (equals == std::string_view::npos || code[equals] != '=') continue;
    const std::string_view rest = code.substr(equals + 1);
    const bool isQuoted = rest.starts_with('\'') || rest.starts_with('"');
    definitions.emplace(code.substr(0, equals), isQuoted ? rest.substr(1, rest.find(rest[0], 1) - 1)
                                                         : rest.substr(0, rest.find_first_of(" \t\n;")));
  }
}

}  // namespace

bool Aliases::anyHidesSyntax() const {
  return std::ranges::any_of(byName, [](const auto& alias) { return alias.second.hidesSyntax; });
}

Aliases findAliases(const Program& program) {
  Definitions definitions;
  for (const Simple* simple : program.symbols.settings) {
    for (const Word& word :
         simple->is(Builtin::Alias) || simple->is(Builtin::Eval) ? simple->operands() : std::span<Word>()) {
      const std::string text = textAround(word.parts, "");
      const std::size_t equals = text.find('=');
      if (simple->is(Builtin::Eval)) {
        findInString(text, definitions);
      } else if (equals != std::string::npos) {
        definitions.emplace(text.substr(0, equals),
                            constantText(word) ? std::optional(text.substr(equals + 1)) : std::nullopt);
      }
    }
  }
  Aliases aliases;
  for (const auto& [name, value] : definitions) {
    std::unordered_set<std::string_view> seen;
    describe(definitions, name, seen, aliases.byName[name]);
  }
  return aliases;
}

}  // namespace esh
