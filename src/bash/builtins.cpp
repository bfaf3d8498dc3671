#include "bash/builtins.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "bash/arithmetic.hpp"
#include "bash/declarations.hpp"
#include "bash/invocation.hpp"
#include "bash/output.hpp"
#include "bash/redirections.hpp"
#include "bash/tests.hpp"
#include "syntax/query.hpp"

namespace esh::bash {
namespace {

using Names = std::initializer_list<std::string_view>;

// The function of the runtime that takes a builtin's words as they are.
std::string_view standInFor(std::string_view name) {
  constexpr auto all = std::to_array<std::pair<std::string_view, std::string_view>>({
      {"[", "__bash_bracket"},          {"caller", "__bash_caller"},     {"compgen", "__bash_compgen"},
      {"declare", "__bash_declare"},    {"dirs", "__bash_dirs"},         {"echo", "__bash_echo"},
      {"eval", "__bash_eval_words"},    {"export", "__bash_export"},     {"getopts", "__bash_getopts"},
      {"jobs", "__bash_list_jobs"},     {"let", "__bash_let"},           {"mapfile", "__bash_mapfile"},
      {"popd", "__bash_popd"},          {"printf", "__bash_printf"},     {"pushd", "__bash_pushd"},
      {"read", "__bash_read"},          {"readarray", "__bash_mapfile"}, {"shopt", "__bash_shopt"},
      {"source", "__bash_source_file"}, {"test", "__bash_test"},         {"trap", "__bash_trap"},
      {"type", "__bash_type"},          {"typeset", "__bash_declare"},   {"unset", "__bash_unset"},
  });
  const auto* const found = std::ranges::find(all, name, &std::pair<std::string_view, std::string_view>::first);
  return found == all.end() ? "" : found->second;
}

void refuseUntranslatable(const Context& context, const Simple& simple) {
  const auto refuse = [&](std::string_view why, const char* fix) {
    context.refuse(simple.fromName()[0].range, fmt::format("`{}` {}", simple.name, why), fix);
  };
  const std::string_view name = simple.name;
  if (isOneOf(name, {"complete", "compopt", "bind"}))
    refuse("is for the completion and editing of an interactive bash", "move it to a file that only bash reads");
  if (isOneOf(name, {"history", "fc"}))
    refuse("needs the history of an interactive bash", "keep the lines in a file of your own");
  if (isOneOf(name, {"fg", "bg", "suspend", "logout"}))
    refuse("needs job control", "keep $! and use `wait` and `kill`");
  if (isOneOf(name, {"enable", "help"}))
    refuse("works on the inside of bash", "leave it out; `command NAME` passes over a function");
  if (name == "disown" && context.facts.waitsForAll)
    refuse("changes what `wait` waits for, which only bash can do", "start the command as ( command & )");
}

Code lowerRead(Block& block, const Command& command) {
  const Context& context = block.context;
  const Simple& simple = *as<Simple>(command);
  const Flags flags = flagsOf(context.arena, simple.operands(), "adinNptu");
  const bool isNative =
      flags.hasOnly("r") && !flags.operands.empty() && std::ranges::all_of(flags.operands, [&](const Word& word) {
        const std::string name = fixedText(word).value_or("");
        return isName(name) && !context.facts.isGuarded(name);
      });
  if (isNative) return spaced({"read", lowerFields(block, simple.operands())});
  block.hasChanged = true;
  const std::string timeout = flags.valueOf('t') != nullptr ? constantOf(*flags.valueOf('t')).value_or("1") : "1";
  if (timeout.find_first_not_of("0.") == std::string::npos)
    context.diagnostics->warning(
        Warning::ReadPoll, command.range,
        "dash cannot ask whether a pipe or a terminal has input waiting, so there the script stops",
        "test with [ -t 0 ] or [ -p /dev/stdin ]");
  const Input input = flags.has("u") ? Input::Inherited : inputOf(context, command);
  const Word* delimiter = flags.valueOf('d');
  const bool readsRecords = command.redirections.empty() && delimiter != nullptr && !flags.has("u") &&
                            context.where.records && constantOf(*delimiter) == context.where.records;
  Code words = spaced({runtime("__bash_read"), readsRecords           ? "records"
                                               : input == Input::Text ? "text"
                                               : input == Input::Own  ? "own"
                                                                      : "shared"});
  const Word* descriptor = flags.valueOf('u');
  for (const Word& word : simple.operands()) {
    const bool isDescriptor = descriptor != nullptr && descriptor->range.begin == word.range.begin;
    words.addWord(isDescriptor && constantOf(word)            ? lowerDescriptor(block, word)
                  : declaredBy(context.arena, word).isElement ? lowerArgument(block, word)
                                                              : lowerFields(block, word));
  }
  return words;
}

// A status that every shell takes as it is.
bool isPlainStatus(const Context& context, const Word& word) {
  constexpr int maxStatus = 255;
  const std::string text = constantOf(word).value_or("");
  if (isSmallInteger(text)) return text[0] != '-' && std::stoi(text) <= maxStatus;
  const Path* path = lonePath(word);
  return path != nullptr && path->steps.empty() &&
         (path->name.text == "?" || context.facts.statuses.contains(path->name.text));
}

Code lowerExit(Block& block, const Simple& simple) {
  Context& context = block.context;
  Code words = lowerFields(block, simple.operands());
  if (!words.empty() && !(simple.operands().size() == 1 && isPlainStatus(context, simple.operands()[0])))
    words = quotedValueOf(block.compute("__bash_status", words,
                                        std::ranges::any_of(simple.operands(), givesSomeField) ? Pure : ReadsStatus));
  if (simple.name == "exit" && context.facts.specials.contains("BASH_COMMAND") && !context.where.inTrap) {
    const Range whole{simple.words.front().range.begin, simple.words.back().range.end};
    block.hasChanged = true;
    block.run(spaced({runtime("__bash_note_command"), context.text(std::string(context.sources.text(whole)))}), Pure);
    if (words.empty()) words = inQuotes(block.status());
  }
  const bool isOutside =
      context.where.function == nullptr && context.where.file == &context.program.files[0] && !context.where.inTrap;
  if (simple.name == "exit" || !isOutside) return spaced({syntaxOf(simple.name), words});
  // dash would end the script where bash only complains, and scripts ask that way whether they are sourced.
  context.usesOwnFile = true;
  block.hasChanged = true;
  sh::List leave = block.apart([&] { block.run(spaced({"return", words}), ReadsStatus); });
  block.add(choice(valueOf(context.nameOf(*context.where.file)), "\"$0\"", {}, std::move(leave)), Reads);
  return runtime("__bash_refuse_return");
}

Code lowerKill(Block& block, const Simple& simple) {
  Code words = "kill";
  for (const Word& word : simple.operands()) {
    const std::string text = fixedText(word).value_or("");
    const std::size_t prefix = text.starts_with("-SIG") ? 1 : text.starts_with("SIG") ? 0 : std::string::npos;
    const bool isNumberOption = text == "-n";
    block.hasChanged |= prefix != std::string::npos || isNumberOption;
    words.addWord(isNumberOption                ? "-s"
                  : prefix != std::string::npos ? block.context.text(std::string(text).erase(prefix, 3))
                                                : lowerFields(block, word));
  }
  return words;
}

Code lowerExec(Block& block, const Simple& simple) {
  const Flags flags = flagsOf(block.context.arena, simple.operands(), "a");
  if (flags.has("l"))
    block.context.refuse(simple.words[0].range, "only bash has `exec -l`",
                         "give the program its own option for a login, such as -l");
  if (const Word* name = flags.valueOf('a')) {
    block.hasChanged = true;
    const Code first = lowerArgument(block, *name);
    return spaced({runtime("__bash_exec_as"), first, lowerFields(block, flags.operands)});
  }
  if (simple.operands().empty()) return redirectingExec();
  block.hasChanged |= flags.operands.size() != simple.operands().size();
  const bool shares = block.context.facts.exportsFunctions;
  block.hasChanged |= shares;
  return spaced({shares ? Code(runtime("__bash_exec")) : "exec", flags.has("c") ? "env -i" : Code(),
                 lowerFields(block, flags.operands)});
}

Code lowerCommand(Block& block, const Simple& simple) {
  const Context& context = block.context;
  const Flags flags = flagsOf(context.arena, simple.operands());
  if (simple.name == "builtin" || !flags.has("vV")) return spaced({"command", lowerFields(block, simple.operands())});
  const std::string name = flags.operands.size() == 1 ? fixedText(flags.operands[0]).value_or("") : "";
  const bool isAlike = flags.has("v") && !name.empty() && !isBuiltinName(name) &&
                       !context.facts.functions.contains(name) && !context.facts.sourcesUnseenFiles;
  if (flags.has("p") || (isAlike && context.where.onlyTruthMatters))
    return spaced({"command", lowerFields(block, simple.operands())});
  block.hasChanged = true;
  return spaced({runtime(flags.has("v") ? "__bash_which" : "__bash_type"), lowerFields(block, flags.operands)});
}

// `shift` with too few arguments ends dash.
void lowerShift(Block& block, const Simple& simple) {
  constexpr int maxDigit = 9;
  block.hasChanged = true;
  const std::string count = simple.operands().empty() ? "1" : constantOf(simple.operands()[0]).value_or("");
  if (count.size() == 1 && count[0] > '0' && count[0] - '0' <= maxDigit) {
    const std::string tooFew = count == "1" ? "0" : fmt::format("[0-{}]", count[0] - '0' - 1);
    return block.add(
        choice("$#", block.context.syntax(tooFew), sh::listOf(sh::simple("false")),
               sh::listOf(sh::simple(spaced({"shift", count == "1" ? Code() : block.context.text(count)})))),
        Writes);
  }
  const Var checked = block.compute("__bash_shift_count", spaced({"\"$#\"", lowerFields(block, simple.operands())}));
  block.add(choice(valueOf(checked), "''", sh::listOf(sh::simple("false")),
                   sh::listOf(sh::simple(spaced({"shift", quotedValueOf(checked)})))),
            Writes);
}

// Leaves to the shell's own `set` the arguments, and the options that it has.
void lowerSet(Block& block, const Simple& simple) {
  Context& context = block.context;
  std::span<const Word> words = simple.operands();
  Code native;
  Code flags;
  const auto turn = [&](std::string_view option, char sign) {
    flags.addWord(context.generated(fmt::format("__bash_on_{}", option)) + (sign == '-' ? "=1" : "=''"));
  };
  for (; !words.empty(); words = words.subspan(1)) {
    const std::string start = knownStart(words[0]);
    const std::optional<std::string> text = fixedText(words[0]);
    if (start.find_first_of("-+") != 0 || start.starts_with("--") || text == "-") break;
    const std::optional<std::string> option =
        text && text->ends_with('o') && words.size() > 1 ? fixedText(words[1]) : std::nullopt;
    const bool isUsual = text && text->find_first_not_of("abCefmnuvxEo", 1) == std::string::npos &&
                         text->find('o') == (option ? text->size() - 1 : std::string::npos) &&
                         (!option || isOneOf(*option, {"allexport", "errexit", "errtrace", "monitor", "noclobber",
                                                       "noglob", "nounset", "pipefail", "verbose", "xtrace"}));
    if (text == "+B" || text == "-k" || (text == "+o" && option == "braceexpand") ||
        (text == "-o" && option == "keyword"))
      context.refuse(words[0].range, "this option changes how bash reads the rest of the script",
                     "quote the words that it is meant for");
    if (!isUsual) {
      block.hasChanged = true;
      return block.run(spaced({runtime("__bash_set_options"), lowerFields(block, simple.operands())}), Writes);
    }
    const char sign = text->front();
    std::string letters = *text;
    const bool isOwn = option == "pipefail" || option == "errtrace";
    if (std::erase(letters, 'E') > 0) turn("errtrace", sign);
    if (isOwn) turn(*option, sign), letters.pop_back();
    if (context.facts.mayTurnOn("inherit_errexit") && (letters.find('e') != std::string::npos || option == "errexit"))
      turn("errexit", sign);
    if (letters.size() > 1)
      native.addWord(spaced({context.text(letters), option && !isOwn ? context.text(*option) : Code()}));
    if (option) words = words.subspan(1);
  }
  native.addWord(lowerFields(block, words));
  block.hasChanged |= !flags.empty();
  if (!native.empty() || flags.empty()) block.runOwn(spaced({"set", native}), Reads | Writes);
  if (!flags.empty()) block.run(flags, Pure);
}

bool lowerShopt(Block& block, const Simple& simple) {
  const Flags flags = flagsOf(block.context.arena, simple.operands());
  const Names plain{"dotglob",  "extglob",    "failglob",    "globstar", "inherit_errexit",
                    "lastpipe", "nocaseglob", "nocasematch", "nullglob", "xpg_echo"};
  const bool arePlain = std::ranges::all_of(
      flags.operands, [&](const Word& word) { return isOneOf(fixedText(word).value_or(""), plain); });
  if (!flags.hasOnly("su") || flags.on.size() != 1 || flags.operands.empty() || !arePlain) return false;
  Code words;
  for (const Word& word : flags.operands)
    words.addWord(block.context.generated("__bash_on_" + *fixedText(word)) + (flags.has("s") ? "=1" : "=''"));
  block.hasChanged = true;
  block.run(words, Writes);
  return true;
}

bool lowerLet(Block& block, const Simple& simple) {
  const std::span<Word> words = simple.operands();
  // `let` expands what is quoted in a subscript.
  const auto needsRuntime = [](const Word& word) {
    return givesList(word.parts) || textAround(word.parts, "").find_first_of("$\"'") != std::string::npos;
  };
  if (words.empty() || std::ranges::any_of(words, needsRuntime)) return false;
  for (const Word& word : words)
    &word == &words.back() ? addCondition(block, lettersOf(word)) : addEvaluation(block, lettersOf(word));
  return true;
}

}  // namespace

void linkBuiltin(Context& context, std::string_view name) {
  if (!standInFor(name).empty()) context.roots.insert(standInFor(name));
}

bool lowerControl(Block& block, const Simple& simple) {
  if (simple.name == "shift") lowerShift(block, simple);
  if (simple.name == "set") lowerSet(block, simple);
  return isOneOf(simple.name, {"shift", "set"}) || (simple.name == "shopt" && lowerShopt(block, simple)) ||
         (simple.name == "let" && lowerLet(block, simple));
}

std::optional<Code> lowerReadOfString(Block& block, const Command& command) {
  const Simple& simple = *as<Simple>(command);
  if (simple.name != "read" || command.redirections.size() != 1 ||
      !block.context.sources.text(command.redirections[0].range).starts_with("<<<"))
    return std::nullopt;
  const Flags flags = flagsOf(block.context.arena, simple.operands(), "adinNptu");
  const std::string name = flags.valueOf('a') != nullptr ? fixedText(*flags.valueOf('a')).value_or("") : "";
  if (!flags.has("r") || !flags.hasOnly("ar") || !flags.operands.empty() || !isName(name)) return std::nullopt;
  block.hasChanged = true;
  return spaced(
      {runtime("__bash_read_fields"), block.context.text(name), lowerArgument(block, command.redirections[0].target)});
}

Code lowerBuiltin(Block& block, const Command& command) {
  Context& context = block.context;
  const Simple& simple = *as<Simple>(command);
  const std::string_view name = simple.name;
  refuseUntranslatable(context, simple);
  if (name == "echo") return lowerEcho(block, simple);
  if (name == "printf") return lowerPrintf(block, simple);
  if (name == "read") return lowerRead(block, command);
  if (name == "unset") return lowerUnset(block, simple);
  if (name == "kill") return lowerKill(block, simple);
  if (name == "exec") return lowerExec(block, simple);
  if (isOneOf(name, {"test", "["})) return lowerTestBuiltin(block, simple);
  if (isOneOf(name, {"exit", "return"})) return lowerExit(block, simple);
  if (isOneOf(name, {"command", "builtin"})) return lowerCommand(block, simple);
  if (isOneOf(name, {"mapfile", "readarray"}) && flagsOf(context.arena, simple.operands(), "CcdnOsu").has("C"))
    context.refuse(simple.words[0].range, "the callback of `mapfile` cannot be translated",
                   "read the lines in a `while read` loop");
  const Code operands = lowerFields(block, simple.operands());
  // A script has no aliases unless it asks for them.
  const bool doesNothing =
      name == "disown" || (name == "alias" && !context.facts.mayTurnOn("expand_aliases") && !operands.empty());
  const bool isPlainCd = context.where.onlyTruthMatters && !operands.empty() && !context.facts.mayTurnOn("physical");
  const std::string_view function = name == "cd" && !isPlainCd                   ? "__bash_cd"
                                    : name == "wait" && context.facts.tracksJobs ? "__bash_wait"
                                                                                 : standInFor(name);
  const bool mayEndDash = name == ":" && !command.redirections.empty();
  block.hasChanged |= doesNothing || mayEndDash || !function.empty();
  if (doesNothing || mayEndDash) return spaced({"true", operands});
  const bool takesArguments = name == "getopts" && simple.operands().size() <= 2;
  return spaced({function.empty() ? syntaxOf(name) : runtime(function), operands, takesArguments ? "\"$@\"" : Code()});
}

}  // namespace esh::bash
