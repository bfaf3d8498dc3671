#include "lower/builtins.hpp"

#include "ir/variables.hpp"
#include "lower/assignments.hpp"
#include "lower/drops.hpp"
#include "lower/functions.hpp"
#include "lower/stores.hpp"
#include "lower/words.hpp"
#include "names/bindings.hpp"
#include "names/variable_table.hpp"
#include "syntax/query.hpp"

namespace esh {
namespace {

// Options come first.
bool forgets(const Simple& unset) {
  return hasOption(unset.fromName().first(std::min<std::size_t>(unset.fromName().size(), 2)), 'v');
}

// The variable, if unsetting it by this word frees its collection.
const Variable* freedBy(const Context& context, const Simple& unset, const Word& word) {
  if (word.binds == nullptr || forgets(unset)) return nullptr;
  const Ownership& ownership = context.ownership(*word.binds->variable);
  return ownership.unsetFrees || ownership.isSoleHolder ? word.binds->variable : nullptr;
}

void unsetAndFree(Block& block, const Variable& variable) {
  const Ownership& ownership = block.context().ownership(variable);
  if (ownership.unsetFrees) {
    const bool isHash = block.facts().kinds[variable].hint == Hash;
    block.request(0, isHash ? ir::Service::UnsetHash : ir::Service::UnsetArray, varOf(variable), Writes | Mutates);
    return;
  }
  addFree(block, {varOf(variable), ownership.needsSolitude});
  block.add({ir::Run{spaced({"unset -v", varOf(variable)})}, 0, Writes});
}

void lowerUnset(Block& block, const Simple& unset) {
  // All the words are expanded before anything is unset.
  struct Target {
    const Word* word;
    std::optional<Place> place;
    Code name;
  };
  std::vector<Target> targets;
  for (const Binding& binding : bindingsOf(unset)) {
    const auto* subject = lone<Subject>(*binding.word);
    targets.push_back(subject != nullptr ? Target{binding.word, locate(block, subject->path), {}}
                                         : Target{binding.word, std::nullopt, lowerFields(block, *binding.word)});
  }
  for (const Target& target : targets) {
    if (target.place) {
      remove(block, *target.place);
    } else if (const Variable* variable = freedBy(block.context(), unset, *target.word)) {
      disown(block, *target.word->binds);
      unsetAndFree(block, *variable);
    } else {
      block.add({ir::Run{spaced({forgets(unset) ? "unset -v" : "unset", target.name})}, 0, Writes});
    }
  }
}

void lowerLocal(Block& block, const Use& use) {
  const Variable& variable = *use.variable;
  const Var var = varOf(variable);
  if (variable.scope == nullptr && as<Simple>(*block.command())->mayStopShort) {
    Block rejected = block.nested();
    localize(rejected, var);
    block.whenRejected(rejected);
  }
  const Code value = use.value != nullptr ? lowerArgument(block, *use.value) : Code();
  if (variable.scope != nullptr) {
    if (use.value == nullptr) return;
    block.assign({var, value, ir::Assign::Style::Argument, true}, Writes);
    transferOwnership(block, use);
    return;
  }
  block.settle(value);
  localize(block, var);
  if (use.value != nullptr) {
    block.assign({var, value, ir::Assign::Style::Script}, Writes);
  } else {
    // dash refuses to unset OPTIND, and every function that declares it means to start getopts afresh.
    block.add({ir::Run{variable.name == "OPTIND" ? var + "=1" : spaced({"unset -v", var})}, 0, Writes});
  }
}

void lowerReturn(Block& block, std::span<const Word> words) {
  const bool fails = words.size() == 3;
  const Code word = words.size() > 1 ? lowerArgument(block, words.back()) : Code();
  if (fails) block.request(words[0].range.begin, ir::Service::CheckStatus, word);
  if (block.context().here.inSubshell) {
    // Here `return` only ends the subshell, so all that it can give is a status.
    block.add(fails ? ir::Op{ir::Run{spaced({"return", quotedValueOf(ir::resultStatus)})}}
                    : ir::Op{ir::ReturnAsStatus{word}});
    return;
  }
  if (!fails) setResult(block, word);
  noteReturn(block);
  block.add({ir::Run{"return 0"}});
}

}  // namespace

bool isRewrittenBuiltin(const Context& context, const Simple& simple) {
  const Scope& scope = *context.frame().scope;
  if (simple.is(Builtin::Local)) return scope.function != nullptr && scope.function->isLexical();
  if (simple.is(Builtin::Return))
    return scope.returnsValue() && !(context.here.inSubshell && simple.operands().empty());
  return simple.is(Builtin::Unset) && std::ranges::any_of(bindingsOf(simple), [&](const Binding& binding) {
           return lone<Subject>(*binding.word) != nullptr || freedBy(context, simple, *binding.word) != nullptr;
         });
}

void lowerBuiltin(Block& block, const Simple& simple) {
  // A prefix of a special builtin is an ordinary assignment.
  for (const Code& assignment : lowerPrefixAssignments(block, simple.assignments))
    block.add({ir::Run{assignment}, 0, Writes});
  if (simple.is(Builtin::Unset)) lowerUnset(block, simple);
  if (simple.is(Builtin::Return)) lowerReturn(block, simple.fromName());
  for (const Word& word : simple.is(Builtin::Local) ? simple.operands() : std::span<Word>())
    lowerLocal(block, *word.binds);
}

}  // namespace esh
