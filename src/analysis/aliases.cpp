// An alias can hide a reserved word or an operator, and then work that moves ahead of its command lands in the
// wrong branch.

#include <fmt/core.h>

#include <utility>

#include "analysis/passes.hpp"
#include "codegen/inspect.hpp"
#include "syntax/query.hpp"
#include "syntax/walker.hpp"

namespace esh {
namespace {

using Aliases = std::multimap<std::string, std::optional<std::string>, std::less<>>;  // no value if it is computed

class AliasFinder : public Walker {
 public:
  Aliases aliases;

 private:
  void visitSimple(Simple& simple) override {
    const std::span<const Word> words = effectiveWords(simple);
    for (const Word& word : commandName(words) == "alias" ? words.subspan(1) : std::span<const Word>()) {
      const std::string text = textAround(word.parts, "");
      const std::size_t equals = text.find('=');
      if (equals == std::string::npos) continue;
      aliases.emplace(text.substr(0, equals),
                      constantText(word) ? std::optional(text.substr(equals + 1)) : std::nullopt);
    }
    Walker::visitSimple(simple);
  }
};

class AliasChecker : public Walker {
 public:
  AliasChecker(Program& program, const Aliases& aliases) : program_(program), aliases_(aliases) {}

 private:
  // Follows aliases of aliases. `seen` ends a cycle, as in alias ls='ls -F'.
  [[nodiscard]] bool hidesSyntax(std::string_view name, std::unordered_set<std::string_view>& seen) const {
    const auto [first, last] = aliases_.equal_range(name);
    if (first == last || !seen.insert(first->first).second) return false;
    return std::any_of(first, last, [&](const auto& alias) {
      if (!alias.second) return true;
      std::string_view value = *alias.second;
      value.remove_prefix(std::min(value.find_first_not_of(" \t"), value.size()));
      const std::string_view command = value.substr(0, value.find_first_of(" \t"));
      const auto holds = [&](std::string_view text) { return value.find(text) != std::string_view::npos; };
      return holds(";") || holds("&&") || holds("||") || holds("\n") || value.starts_with('(') ||
             isReservedWord(command) || hidesSyntax(command, seen);
    });
  }

  void visitCommand(const Command& command) override {
    if (const auto* simple = as<Simple>(command); simple != nullptr && !simple->words.empty()) check(command, *simple);
    Walker::visitCommand(command);
  }

  void check(const Command& command, const Simple& simple) {
    const std::string_view name = bareText(simple.words[0]);
    std::unordered_set<std::string_view> seen;
    if (!hidesSyntax(name, seen)) return;
    // The script is not what the tree says, so nothing can be proved about it.
    program_.runsOpaqueCode = true;
    const bool hidesWork =
        simple.words.size() > 1 && (inLexicalFunction_ || findLibraryCommand(bareText(simple.words[1])));
    if (!hasExtension(simple.words) && !hasExtension(command.redirections) && !hidesWork) return;
    program_.diagnostics.error(
        simple.words[0].range,
        fmt::format("the alias '{}' hides a reserved word or an operator, so this command cannot be translated", name),
        "write out what the alias stands for");
  }

  void visitFunction(const Function& function) override {
    const bool outer = std::exchange(inLexicalFunction_, function.isLexical());
    Walker::visitFunction(function);
    inLexicalFunction_ = outer;
  }

  Program& program_;
  const Aliases& aliases_;
  bool inLexicalFunction_ = false;
};

}  // namespace

void checkAliases(Program& program) {
  AliasFinder finder;
  finder.visitList(program.script.body);
  for (const auto& [name, value] : finder.aliases) program.aliases.insert(name);
  AliasChecker(program, finder.aliases).visitList(program.script.body);
}

}  // namespace esh
