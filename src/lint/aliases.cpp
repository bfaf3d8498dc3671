#include "lint/aliases.hpp"

#include <fmt/core.h>

#include <utility>

#include "syntax/extensions.hpp"
#include "syntax/query.hpp"
#include "syntax/walker.hpp"

namespace esh {
namespace {

class CallFinder : public Walker {
 public:
  static bool findsIn(std::span<const Word> words) {
    CallFinder finder;
    for (const Word& word : words) finder.visitWord(word);
    return finder.found_;
  }

 private:
  void visitPath(Path& path) override {
    found_ |= isUserCall(path) || (path.library != nullptr && path.library->changes());
    Walker::visitPath(path);
  }

  bool found_ = false;
};

class AliasChecker : public Walker {
 public:
  AliasChecker(const Aliases& aliases, Diagnostics& diagnostics) : aliases_(aliases), diagnostics_(diagnostics) {}

 private:
  void visitCommand(const Command& command) override {
    if (const auto* simple = as<Simple>(command); simple != nullptr && !simple->words.empty()) check(command, *simple);
    Walker::visitCommand(command);
  }

  void check(const Command& command, const Simple& simple) {
    for (std::span<const Word> words = simple.words; !words.empty(); words = words.subspan(1)) {
      const auto found = aliases_.byName.find(bareText(words[0]));
      if (found == aliases_.byName.end()) return;
      if (isSpoiled(found->second, words.subspan(1), command)) {
        diagnostics_.error(
            words[0].range,
            fmt::format("the alias '{}' hides a reserved word or an operator, so this cannot be translated",
                        found->first),
            "write out what the alias stands for");
        return;
      }
      if (!found->second.passesOn) return;
    }
  }

  // Whether steps that go before the command would be in the wrong place.
  [[nodiscard]] bool isSpoiled(const Alias& alias, std::span<const Word> rest, const Command& command) const {
    // Behind a pipe a call would run in a subshell. A read gives the same there.
    if (!alias.hidesSyntax) return alias.hidesPipe && CallFinder::findsIn(rest);
    if (rest.empty()) return alias.isUnfinished || hasExtension(command.redirections);
    // What looks like an argument may be an assignment to a local, or a command of the library.
    return inLexicalFunction_ || findLibraryCommand(bareText(rest[0])) != nullptr || hasExtension(rest) ||
           hasExtension(command.redirections);
  }

  void visitFunction(const Function& function) override {
    const bool outer = std::exchange(inLexicalFunction_, function.isLexical());
    Walker::visitFunction(function);
    inLexicalFunction_ = outer;
  }

  const Aliases& aliases_;
  Diagnostics& diagnostics_;
  bool inLexicalFunction_ = false;
};

}  // namespace

void checkAliases(const Program& program, const Aliases& aliases, Diagnostics& diagnostics) {
  if (!aliases.byName.empty()) AliasChecker(aliases, diagnostics).visitList(program.script.body);
}

}  // namespace esh
