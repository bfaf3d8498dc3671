#include <fmt/core.h>

#include "analysis/bindings.hpp"
#include "analysis/values.hpp"
#include "analysis/variable_table.hpp"
#include "codegen/commands.hpp"
#include "codegen/quote.hpp"
#include "codegen/stores.hpp"
#include "codegen/words.hpp"
#include "syntax/query.hpp"

namespace esh {
namespace {

// Options come first.
bool forgets(std::span<const Word> words) {
  return hasOption(words.first(std::min<std::size_t>(words.size(), 2)), 'v');
}

// The variable, if unsetting it by this word frees its collection.
const Variable* freedBy(const Program& program, std::span<const Word> words, const Word& word) {
  const Variable* variable = constantText(word) ? program.findVariable({word.range, {}}) : nullptr;
  return variable != nullptr && (variable->unsetFrees || variable->ownsItsValue) && !forgets(words) ? variable
                                                                                                    : nullptr;
}

void lowerUnset(Block& block, std::span<const Word> words) {
  // All the words are expanded before anything is unset.
  struct Target {
    const Word* word;
    std::optional<Place> place;
    Code name;
  };
  std::vector<Target> targets;
  for (const Binding& binding : bindingsOf(words)) {
    const auto* subject = lone<Subject>(*binding.word);
    targets.push_back(subject != nullptr ? Target{binding.word, locate(block, subject->path), {}}
                                         : Target{binding.word, std::nullopt, lowerFields(block, *binding.word)});
  }
  for (const Target& target : targets) {
    if (target.place) {
      remove(block, *target.place);
    } else if (const Variable* variable = freedBy(block.program(), words, *target.word)) {
      if (!variable->unsetFrees) freeValueOf(block, variable->shellName, true);
      const char* unset = !variable->unsetFrees ? "unset -v " : variable->hint == Hash ? "__h_delete " : "__a_delete ";
      block.run(unset + variable->shellName, Writes | Mutates);
    } else {
      block.run((forgets(words) ? "unset -v " : "unset ") + target.name, Writes);
    }
  }
}

void lowerLocal(Block& block, const Word& word) {
  Context& context = block.context();
  const Name name = *declaredName(word);
  const Use& use = *context.program.findUse(name);
  const Code value = use.value != nullptr ? lowerArgument(block, *use.value) : Code();
  if (!isRealLocalName(name.text)) {
    if (use.value == nullptr) return;
    block.assign(use.variable->shellName, value, Writes);
    transferOwnership(block, name, *use.value);
    return;
  }
  block.settle(value);
  localize(block, name.text);
  if (use.value != nullptr) {
    block.assignVariable(std::string(name.text), value);
  } else {
    // dash refuses to unset OPTIND, and every function that declares it means to start getopts afresh.
    block.run(name.text == "OPTIND" ? "OPTIND=1" : fmt::format("unset -v {}", name.text), Writes);
  }
}

void lowerReturn(Block& block, std::span<const Word> words) {
  const bool fails = words.size() == 3;
  const Code word = words.size() > 1 ? lowerArgument(block, words.back()) : Code();
  if (fails) block.call(words[0].range.begin, "__esh_want_status " + word);
  if (block.context().inSubshell) {
    // Here `return` only ends the subshell, so all that it can give is a status.
    if (!fails) block.run("__esh_word_status " + word + " && :");
    block.run(fails ? "return \"${__t_status}\"" : "return");
    return;
  }
  if (fails) {
    setResult(block, {}, {});
  } else if (words.size() == 1) {
    setResult(block, "''", "\"" + block.deferValue("$?", ReadsStatus) + "\"");
  } else {
    setResult(block, word, "0");
  }
  block.run("return 0");
}

}  // namespace

bool isRewrittenBuiltin(const Context& context, const Simple& simple) {
  const std::span<const Word> words = effectiveWords(simple);
  const std::string name = commandName(words);
  const Scope& scope = *context.frame->scope;
  if (name == "local") return scope.function != nullptr && scope.function->isLexical();
  if (name == "return") return scope.returnsValue() && !(context.inSubshell && words.size() == 1);
  return name == "unset" && std::ranges::any_of(bindingsOf(words), [&](const Binding& binding) {
           return lone<Subject>(*binding.word) != nullptr || freedBy(context.program, words, *binding.word) != nullptr;
         });
}

void lowerBuiltin(Block& block, const Simple& simple) {
  const std::span<const Word> words = effectiveWords(simple);
  const std::string name = commandName(words);
  // A prefix of a special builtin is an ordinary assignment.
  for (const Code& assignment : lowerPrefixAssignments(block, simple.assignments)) block.run(assignment, Writes);
  if (name == "unset") lowerUnset(block, words);
  if (name == "return") lowerReturn(block, words);
  for (const Word& word : name == "local" ? words.subspan(1) : std::span<const Word>()) lowerLocal(block, word);
}

}  // namespace esh
