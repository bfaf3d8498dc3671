#include "bash/code.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "bash/functions.hpp"
#include "bash/statements.hpp"
#include "syntax/query.hpp"

namespace esh::bash {
namespace {

using Role = CodeString::Hole::Role;

void warnUnseen(Block& block, const Simple& simple) {
  Context& context = block.context;
  const Range name = simple.fromName()[0].range;
  block.hasChanged = true;
  if (context.where.function != nullptr) context.where.function->needsFrame = true;
  context.roots.insert({"__bash_echo", "__bash_declare", "__bash_unset"});
  if (context.facts.mayTurnOn("pipefail")) context.roots.insert("__bash_vet_pipeline");
  context.diagnostics->warning(
      Warning::UnseenCode, name,
      fmt::format("the code of this `{}` is known only at run time; if it needs bash, the script stops there",
                  simple.name),
      simple.name == "eval" || simple.name == "trap" ? "" : "translate that file too, or name its folder with -I");
}

// Nothing if the string's text can stay.
std::optional<sh::List> lowerString(Context& context, const CodeString& code, bool isTrap) {
  const auto enter = [&](Where& where) {
    where.inString = true;
    where.inTrap |= isTrap;
    where.status = {};
    where.onlyTruthMatters = false;
    if (isTrap) where = {where.file, nullptr, nullptr, false, false, false, true, true, where.command};
  };
  const std::vector<std::string_view> assigned = isTrap ? std::exchange(context.assigned, {}) : context.assigned;
  context.lastWasSingle &= !isTrap;
  LoweredList list = context.within(enter, [&] { return lowerList(context, code.script.body); });
  context.assigned = assigned;
  const bool hasEdits = context.changes.edits.lower_bound(code.script.code.begin) !=
                        context.changes.edits.lower_bound(code.script.code.end);
  if (!list.hasChanged && !hasEdits) return std::nullopt;
  sh::List commands = Layout(context, code.script.code).of(std::move(list));
  const auto* lines = commands.size() == 1 ? std::get_if<sh::Lines>(&commands[0].node) : nullptr;
  const bool isFlat = lines != nullptr && std::ranges::all_of(lines->commands, [](const sh::Command& one) {
                        return std::holds_alternative<sh::Simple>(one.node);
                      });
  return isFlat ? lines->commands : sh::listOf(sh::Command{sh::Group{std::move(commands)}, {}, {}, true});
}

// What `eval` and `trap` share. `runner` takes the code, and then `after`.
class StringRunner {
 public:
  StringRunner(Block& block, const Simple& simple, Code runner)
      : block_(block), context_(block.context), simple_(simple), runner_(std::move(runner)) {}

  void lower(std::span<const Word> rest) {
    const auto found = context_.program.strings.find(&simple_);
    const std::span<const Word> words = codeWords(simple_);
    if (found == context_.program.strings.end()) {
      const Code text = lowerFields(block_, words);
      return vet(text, lowerFields(block_, rest));
    }
    const CodeString& code = found->second;
    if (!code.holes.empty()) return lowerTemplate(code, rest);
    std::optional<sh::List> body = lowerString(context_, code, isTrap());
    if (!body) return block_.runOwn(spaced({runner_, lowerFields(block_, words), lowerFields(block_, rest)}), effects);
    block_.hasChanged = true;
    run(std::move(*body), block_.settle(lowerFields(block_, rest)), false);
  }

 private:
  static constexpr Effects effects = Reads | Writes | ReadsStatus;

  [[nodiscard]] bool isTrap() const { return simple_.name == "trap"; }

  // A list among the words that follow takes an `eval` of its own, which the code must not go through.
  void run(sh::List body, const Code& after, bool hasHoles) {
    if (!after.needsEval()) return block_.add({sh::Eval{runner_, std::move(body), after, hasHoles}}, effects);
    const Var code = block_.newRegister();
    block_.add({sh::Eval{spaced({runtime("__bash_give"), code}), std::move(body), {}, hasHoles}}, Reads);
    block_.run(spaced({runner_, quotedValueOf(code), after}), Reads | Writes);
  }

  void vet(const Code& text, const Code& after) {
    warnUnseen(block_, simple_);
    const Var vetted = block_.compute(
        "__bash_vet", spaced({context_.place(simple_.words[0].range.begin), isTrap() ? "''" : "\"$#\"", text}),
        Reads | MayFail);
    block_.run(spaced({runner_, quotedValueOf(vetted), after}), isTrap() ? Reads : effects);
  }

  // The translation holds as long as each hole is a plain word. Any other text may mean anything.
  void lowerTemplate(const CodeString& code, std::span<const Word> rest) {
    Code text;
    std::array<Code, 3> byRole;
    std::size_t number = 0;
    for (const Letter& letter : code.letters) {
      if (letter.expansion == nullptr) {
        text += context_.text(std::string(1, letter.character));
        continue;
      }
      const Var hole = context_.generated(holeName(number));
      block_.assign(hole, lowerArgument(block_, {&letter, 1}));
      text += valueOf(hole);
      const Role role = code.holes[number++].role;
      byRole.at(static_cast<std::size_t>(role)) += role == Role::Words ? valueOf(hole) : inBraces(hole + ":-?");
    }
    const Code after = block_.settle(lowerFields(block_, rest));
    const std::size_t evals = context_.evals;
    Diagnostics refusals;
    Diagnostics* const outer = std::exchange(context_.diagnostics, &refusals);
    std::optional<sh::List> body = lowerString(context_, code, isTrap());
    context_.diagnostics = outer;
    if (refusals.hasErrors()) return vet(inQuotes(text), after);
    sh::List slow = block_.apart([&] { vet(inQuotes(text), after); });
    sh::List fast = block_.apart([&] {
      body ? run(std::move(*body), after, true) : block_.run(spaced({runner_, inQuotes(text), after}), effects);
    });
    // Inside a second `eval`, quotes in a hole would end that one's string.
    const std::array<Code, 3> strangers{
        "*[!A-Za-z0-9_]*", "*[!A-Za-z0-9_./-]*",
        context_.evals == evals ? R"(*[!A-Za-z0-9_./:,=+@%\ \"\'-]*)" : R"(*[!A-Za-z0-9_./:,=+@%\ -]*)"};
    const Var isOdd = block_.newRegister();
    block_.assign(isOdd, {});
    for (std::size_t role = 0; role < byRole.size(); ++role) {
      if (!byRole.at(role).empty())
        block_.add(choice(byRole.at(role), strangers.at(role), sh::listOf(sh::simple(isOdd + "=1"))), Pure);
    }
    block_.add(choice(valueOf(isOdd), "1", std::move(slow), std::move(fast)), Reads);
  }

  Block& block_;
  Context& context_;
  const Simple& simple_;
  Code runner_;
};

// As __bash_digest works it out.
std::string digestOf(std::string_view text) {
  constexpr std::uint64_t factor = 257;
  constexpr std::uint64_t modulus = 2147483647;
  std::uint64_t sum = 0;
  for (const char byte : text) sum = (sum * factor + static_cast<unsigned char>(byte)) % modulus;
  return fmt::format("{}-{}", text.size(), sum);
}

void runIncluded(Block& block, const File& file, const Code& path, const Code& arguments) {
  Context& context = block.context;
  if (context.facts.specials.contains("BASH_SOURCE") || context.facts.tracesCalls)
    block.assign(context.nameOf(file), path);
  if (arguments.empty() && actsOnCaller(file, context.where.function != nullptr) && !context.where.inIncluded) {
    return block.add({sh::Group{lowerIncluded(context, file, true)}}, Reads | Writes | ReadsStatus);
  }
  if (std::ranges::find(context.included, &file) == context.included.end()) context.included.push_back(&file);
  block.run(spaced({callPrefix(context, context.where.command.begin), functionOf(context, file),
                    arguments.empty() ? "\"$@\"" : arguments}),
            Reads | Writes);
}

}  // namespace

Var functionOf(const Context& context, const File& file) {
  return context.generated(
      fmt::format("__bash_source_{}", context.nameOf(file).name.substr(std::string_view("__bash_file_").size())));
}

void lowerEval(Block& block, const Simple& simple) {
  if (codeWords(simple).empty()) return block.runOwn("eval", Pure);
  block.hasChanged |= codeWords(simple).size() != simple.operands().size();
  StringRunner(block, simple, "eval").lower({});
}

void lowerTrap(Block& block, const Simple& simple) {
  Context& context = block.context;
  const std::span<Word> operands = simple.operands();
  const std::span<Word> code = codeWords(simple);
  const std::span<Word> signals =
      code.empty() ? operands : operands.subspan(static_cast<std::size_t>(code.data() - operands.data()) + 1);
  for (const Word& word : code.empty() ? std::span<Word>() : signals) {
    const std::string name = constantOf(word).value_or("");
    const auto action = context.program.strings.find(&simple);
    if (name == "ERR" && action != context.program.strings.end() && returns(action->second.script.body))
      context.refuse(code[0].range, "a `return` in an ERR trap cannot leave the function that failed",
                     "write `command || return` where it matters");
    if (name == "DEBUG" || name == "RETURN")
      context.refuse(word.range, fmt::format("only bash has the {} trap", name),
                     name == "RETURN"
                         ? "call the handler before each return, or run the function in a subshell with an EXIT trap"
                         : "use `set -x`");
  }
  block.hasChanged = true;
  if (code.empty()) return block.run(spaced({runtime("__bash_trap"), lowerFields(block, operands)}));
  StringRunner(block, simple, spaced({runtime("__bash_trap"), "--"})).lower(signals);
}

void lowerSource(Block& block, const Simple& simple) {
  Context& context = block.context;
  block.hasChanged = true;
  std::span<const Word> words = simple.operands();
  if (words.size() > 1 && bareText(words[0]) == "--") words = words.subspan(1);
  if (words.empty()) return block.run(spaced({runtime("__bash_complain"), "'source: filename argument required'"}));
  const Sourcing& sourcing = context.program.sourcings.at(&simple);
  const auto* process = words[0].parts.size() == 1 ? as<Substitution>(words[0].parts[0]) : nullptr;
  if (process != nullptr && process->kind != Substitution::Kind::Text) context.roots.insert("__bash_source");
  if (sourcing.isProved) {
    const bool needsPath = context.facts.specials.contains("BASH_SOURCE") || context.facts.tracesCalls;
    const Code path = needsPath ? lowerArgument(block, words[0]) : Code();
    return runIncluded(block, *sourcing.files[0], path, lowerFields(block, words.subspan(1)));
  }
  warnUnseen(block, simple);
  const Code path = block.settle(isSingle(words[0]) || sourcing.files.empty() ? lowerFields(block, words[0])
                                                                              : lowerArgument(block, words[0]));
  const Code arguments = block.settle(lowerFields(block, words.subspan(1)));
  const auto readAtRunTime = [&] {
    const Var code = block.compute(
        "__bash_source", spaced({context.place(simple.words[0].range.begin), path, arguments}), Reads | MayFail);
    block.run(spaced({"eval", quotedValueOf(code)}), Reads | Writes);
  };
  sh::Case known;
  for (const File* file : sourcing.files) {
    if (!needsTranslating(context, *file)) continue;
    const Code digest =
        context.syntax(digestOf(context.sources.text({file->script.code.begin, file->script.payload.end})));
    known.arms.push_back({digest, block.apart([&] { runIncluded(block, *file, path, arguments); }), {}});
  }
  if (known.arms.empty()) return readAtRunTime();
  known.arms.push_back({"*", block.apart(readAtRunTime), {}});
  known.subject = valueOf(block.compute("__bash_digest", path, Forks));
  block.add({std::move(known)}, Reads | Writes);
}

}  // namespace esh::bash
