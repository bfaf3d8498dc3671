#include "bash/simple.hpp"

#include <algorithm>

#include "bash/assignments.hpp"
#include "bash/builtins.hpp"
#include "bash/code.hpp"
#include "bash/declarations.hpp"
#include "bash/functions.hpp"
#include "bash/invocation.hpp"
#include "bash/redirections.hpp"
#include "bash/status.hpp"
#include "bash/substitutions.hpp"
#include "syntax/query.hpp"

namespace esh::bash {
namespace {

// Programs that may start a bash, which is then to have the exported functions.
bool mayStartBash(std::string_view name) {
  return name.find('/') != std::string_view::npos ||
         isOneOf(name, {"bash", "sh", "xargs", "find", "parallel", "env", "timeout", "nohup", "nice", "flock", "watch",
                        "sudo", "su", "setsid", "fzf", "git", "make"});
}

bool mayAssign(std::string_view word) {
  return word.find('$') != std::string_view::npos &&
         (word.find('=') != std::string_view::npos || word.find("++") != std::string_view::npos ||
          word.find("--") != std::string_view::npos);
}

class SimpleLowerer {
 public:
  SimpleLowerer(Context& context, const Command& command, const Ending& ending)
      : context_(context),
        facts_(context.facts),
        command_(command),
        simple_(*as<Simple>(command)),
        ending_(ending),
        block_(context) {}

  std::optional<sh::List> lower() {
    const bool isCompound = simple_.words.empty() || (isBuiltin() && becomesCommands());
    sh::List commands = isCompound ? lowerAsCommands() : lowerAsWords();
    return block_.hasChanged || block_.hasOwnSteps() ? std::optional(std::move(commands)) : std::nullopt;
  }

 private:
  // `command` and `builtin` pass over a function.
  [[nodiscard]] bool isFunction() const { return simple_.nameAt == 0 && facts_.functions.contains(simple_.name); }
  [[nodiscard]] bool isBuiltin() const {
    return isBuiltinName(simple_.name) && simple_.name != "chdir" && !isFunction();
  }
  [[nodiscard]] bool becomesCommands() const {
    return declares(simple_.name) ||
           isOneOf(simple_.name, {"eval", "trap", "source", ".", "set", "shift", "shopt", "let"});
  }

  void lowerCore() {
    const std::string_view name = simple_.name;
    if (simple_.words.empty()) return lowerAssignments(block_, simple_.assignments);
    block_.hasChanged |= simple_.nameAt > 0;
    if (declares(name)) return lowerDeclaration(block_, simple_);
    if (name == "eval") return lowerEval(block_, simple_);
    if (name == "trap") return lowerTrap(block_, simple_);
    if (name == "source" || name == ".") return lowerSource(block_, simple_);
    if (!lowerControl(block_, simple_)) block_.run(lowerBuiltin(block_, command_));
  }

  // A prefix lasts for the whole of what the builtin becomes, and no longer.
  sh::List underPrefixes(Block& outer, sh::List commands) {
    if (simple_.words.empty() || simple_.assignments.empty()) return commands;
    block_.hasChanged = true;
    Code names;
    for (const Assignment& assignment : simple_.assignments) names.addWord(Var{assignment.target.name.text});
    const Code prefixes = outer.settle(lowerPrefixes(outer, simple_.assignments));
    commands.insert(commands.begin(), {sh::simple(spaced({runtime("__bash_begin_prefixes"), names})),
                                       sh::simple(prefixes), sh::simple(spaced({"export", names}))});
    commands.push_back(sh::tolerated(sh::simple(spaced({runtime("__bash_end_prefixes"), names}))));
    return commands;
  }

  sh::List lowerAsCommands() {
    Block outer(context_);
    const Redirections redirections = lowerRedirections(outer, command_, ending_.joinsErrors);
    // Only the command substitutions in the words come before the redirections.
    block_.startRegistersAfter(outer);
    lowerCore();
    sh::List commands = block_.finish();
    if (commands.empty()) commands.push_back(sh::simple(simple_.words.empty() ? "true" : ":"));
    commands = underPrefixes(outer, std::move(commands));
    block_.hasChanged |= outer.hasChanged || outer.hasSteps();
    if (!redirections.words.empty()) {
      const Code words = outer.resolve(redirections.words);
      const bool onlyAssigns = simple_.words.empty() && !simple_.assignments.empty() && redirections.pipes == 0;
      if (onlyAssigns) commands.push_back(sh::simple(spaced({"true", words})));
      if (!onlyAssigns)
        commands = sh::listOf(redirected(sh::listOf(sh::Command{sh::Group{std::move(commands)}, {}, {}, true}), words,
                                         redirections.pipes));
    }
    if (!ending_.ampersand.empty()) {
      commands = sh::listOf(sh::Command{sh::Group{std::move(commands)}});
      commands[0].ampersand = ending_.ampersand;
    }
    Effects ofFirst = readsStatus(facts_, command_) ? ReadsStatus : Pure;
    for (sh::Command& command : commands) outer.add(std::move(command), std::exchange(ofFirst, Pure));
    return outer.finish();
  }

  [[nodiscard]] bool isFoundAtRunTime() const {
    const std::string_view name = simple_.name;
    if (simple_.nameAt > 0) return false;
    if (isFunction())
      return context_.functionName(name) != name &&
             (!facts_.functions.find(name)->second.isCertain || isBuiltinName(name));
    // If these give nothing, their status is the command's.
    if (std::ranges::all_of(simple_.words,
                            [](const Word& word) { return lone<Substitution>(word) != nullptr && !isQuoted(word); }))
      return false;
    const bool hasSlash =
        textAround(simple_.words[0].parts, "").find('/') != std::string::npos && isSingle(simple_.words[0]);
    if (isComputed(simple_) || hasHole(name) || !fixedText(simple_.words[0]))
      return !hasSlash || facts_.exportsFunctions;
    return (facts_.exportsFunctions && mayStartBash(name)) || (facts_.sourcesUnseenFiles && !hasSlash && !isName(name));
  }

  Code lowerWords() {
    if (simple_.name == "coproc" && simple_.nameAt == 0)
      context_.refuse(simple_.words[0].range, "only bash has coprocesses",
                      "start the command in the background, with two FIFOs from mkfifo");
    if (isBuiltin()) {
      block_.hasChanged |= simple_.nameAt > 0;
      return lowerBuiltin(block_, command_);
    }
    if (isFoundAtRunTime()) {
      block_.hasChanged = isDispatched_ = true;
      linkBuiltin(context_, simple_.name);
      for (const std::string& word : facts_.words) linkBuiltin(context_, word);
      return spaced(
          {runtime(ending_.ampersand.empty() ? "__bash_call" : "__bash_launch"), lowerFields(block_, simple_.words)});
    }
    const std::string name = isFunction() ? context_.functionName(simple_.name) : "";
    const bool isRenamed = isFunction() && name != simple_.name;
    const bool namesBuiltin = simple_.nameAt > 0 && bareText(simple_.words[0]) == "builtin";
    block_.hasChanged |= isRenamed || namesBuiltin;
    Code words = isRenamed      ? context_.syntax(name)
                 : namesBuiltin ? Code(runtime("__bash_builtin"))
                                : lowerFields(block_, simple_.words[0]);
    for (const Word& word : simple_.words.subspan(1))
      words.addWord(namesDescriptor(word) ? lowerDescriptor(block_, word) : lowerFields(block_, word));
    return words;
  }

  // As in `flock 200`, where another descriptor stands for 200.
  [[nodiscard]] bool namesDescriptor(const Word& word) const {
    if (simple_.name == "flock" && &word == &simple_.words.back() && lonePath(word) != nullptr &&
        !givesList(word.parts))
      return true;
    const std::string_view text = bareText(word);
    if (text.size() < 2 || !isSmallInteger(text)) return false;
    return (simple_.name == "flock" && &word == &simple_.words.back()) ||
           std::ranges::any_of(command_.redirections, [&](const Redirection& one) {
             return redirectingOf(context_.sources.text({one.range.begin, one.target.range.begin})).descriptor == text;
           });
  }

  // $_ is the last word of the command before.
  Code notingLastWord(const Code& words) {
    if (!context_.where.notesLastWord) return words;
    block_.hasChanged = true;
    Code whole = block_.settle(words, Reads | Forks | Writes | ReadsStatus);
    block_.run(spaced({runtime("__bash_note_last"), whole}), Writes);
    return whole;
  }

  sh::List lowerAsWords() {
    if (isFunction() && calleeReadsStatus(facts_, simple_)) block_.trackSubstitutionStatus();
    const std::optional<Code> unredirected = isBuiltin() && !ending_.joinsErrors && !context_.where.notesLastWord
                                                 ? lowerReadOfString(block_, command_)
                                                 : std::nullopt;
    const Code words = unredirected ? *unredirected : notingLastWord(lowerWords());
    const bool wordsHaveWritten = block_.hasWritten;
    const Redirections redirections =
        unredirected ? Redirections() : lowerRedirections(block_, command_, ending_.joinsErrors);
    const bool mayCall = mayRunScript(context_, command_);
    // bash expands the redirections of a program in that program's process.
    const bool redirectsApart = !mayCall && !isBuiltin() && !wordsHaveWritten && !wordsMayAssign() &&
                                redirections.assigns && ending_.ampersand.empty();
    block_.hasChanged |= redirectsApart;
    Code prefixes = lowerPrefixes(block_, simple_.assignments);
    const Code marks = mayCall ? callPrefix(context_, command_.range.begin) : Code();
    // On a special builtin, a prefix would last.
    const bool isSpecial = isBuiltin() && !prefixes.empty() &&
                           isOneOf(simple_.name, {":", "break", "continue", "return", "times", "unset"});
    const bool onlyRedirects = simple_.name == "exec" && simple_.operands().empty() && isBuiltin();
    block_.hasChanged |= !marks.empty() || isSpecial || (onlyRedirects && !onlyCopies());
    const bool seesStatus =
        calleeReadsStatus(facts_, simple_) && !givesOwnStatus() && !(isFunction() && block_.passOnSubstitutionStatus());
    const Effects effects = Reads | Writes | (seesStatus ? ReadsStatus : Pure);
    const Code head = spaced({marks, prefixes, isSpecial ? "command" : Code(), words});
    if (isDispatched_ && mayJump() && redirections.words.empty() && prefixes.empty() && ending_.ampersand.empty()) {
      dispatchOrJump(block_.settle(words), marks);
    } else if (redirections.pipes == 0 || onlyRedirects || !ending_.ampersand.empty()) {
      // In the background, what the words change is changed in the subshell.
      const bool takesSteps = !ending_.ampersand.empty() && block_.hasWritten;
      block_.runOwn(spaced({head, redirections.words}), effects, takesSteps ? Code() : ending_.ampersand);
      block_.openPipes += redirections.pipes;
      if (takesSteps) return sh::listOf(sh::Command{sh::Group{block_.finish()}, {}, ending_.ampersand});
    } else {
      const Code whole = block_.resolve(head + redirections.words, effects);
      const Code inner = block_.resolve(head);
      block_.add(redirected(sh::listOf(inner.needsEval() ? sh::eval(inner) : sh::simple(inner)),
                            block_.resolve(redirections.words), redirections.pipes),
                 whole.effects | effects);
    }
    return redirectsApart ? sh::listOf(sh::Command{sh::Group{block_.finish(), true}}) : block_.finish();
  }

  [[nodiscard]] bool wordsMayAssign() const {
    return std::ranges::any_of(simple_.words,
                               [&](const Word& word) { return mayAssign(context_.sources.text(word.range)); });
  }

  // Whether the command's name may be that of a builtin that acts on its caller.
  [[nodiscard]] bool mayJump() const {
    const Path* name = lonePath(simple_.words[0]);
    return name != nullptr && name->steps.empty() && context_.isPlainVariable(name->name.text) &&
           std::ranges::any_of(std::array{"break", "continue", "return", "shift", "set", "local"},
                               [&](const char* word) { return facts_.words.contains(word); });
  }

  void dispatchOrJump(const Code& words, const Code& marks) {
    Code direct = words;
    direct.pieces.erase(direct.pieces.begin(), direct.pieces.begin() + 2);
    const std::string_view name = lonePath(simple_.words[0])->name.text;
    const Code first = name == "@" || name == "*" ? Code("${1-} ") : inBraces(Var{name} + "-") + " ";
    sh::List jump = block_.apart([&] { block_.run(direct); });
    sh::List call = block_.apart([&] { block_.run(spaced({marks, words})); });
    block_.add(choice(inQuotes(first), R"(break\ * | continue\ * | return\ * | shift\ * | set\ --* | local\ *)",
                      std::move(jump), std::move(call)),
               Reads);
  }

  [[nodiscard]] bool givesOwnStatus() const {
    return isOneOf(simple_.name, {"exit", "return"}) && !simple_.operands().empty();
  }

  [[nodiscard]] bool onlyCopies() const {
    return std::ranges::all_of(command_.redirections, [&](const Redirection& one) {
      return isOneOf(bareText(one.target), {"-", "0", "1", "2", "/dev/null"});
    });
  }

  Context& context_;
  const Facts& facts_;
  const Command& command_;
  const Simple& simple_;
  const Ending& ending_;
  Block block_;
  bool isDispatched_ = false;
};

}  // namespace

std::optional<sh::List> lowerSimple(Context& context, const Command& command, const Ending& ending) {
  return SimpleLowerer(context, command, ending).lower();
}

}  // namespace esh::bash
