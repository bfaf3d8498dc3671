#include "bash/functions.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "bash/code.hpp"
#include "bash/loops.hpp"
#include "bash/statements.hpp"
#include "bash/status.hpp"
#include "syntax/query.hpp"
#include "syntax/walker.hpp"

namespace esh::bash {
namespace {

// What a function or a sourced file tells those that it calls.
Code callRecord(Context& context, std::string_view name, const File& file) {
  context.usesOwnFile = true;
  const Code record = context.text(fmt::format("'{}' \"${}\" ", name, context.nameOf(file).name));
  return runtime("__bash_calls") + "=" +
         inQuotes(record + inBraces(runtime("__bash_from") + "-0") + " " + valueOf(runtime("__bash_calls")));
}

// `local` and its words, after which the body sees the $? that the function was called with.
sh::List prologue(const Code& locals, bool keepsStatus) {
  if (locals.empty()) return {};
  const Var saved = runtime("__t_was");
  sh::List commands = sh::listOf(sh::simple(spaced({"local", keepsStatus ? saved + "=$?" : Code(), locals})));
  if (keepsStatus) commands.push_back(restoring(saved));
  return commands;
}

// What the commands at the top level of a file do.
class TopLevel : public Walker {
 public:
  bool shifts = false;
  bool declares = false;
  bool returns = false;

 private:
  void visitFunction(const Function& /*function*/) override {}
  void visitSubstitution(const Substitution& /*substitution*/) override {}
  void visitSimple(Simple& simple) override {
    returns |= simple.name == "return";
    declares |= isOneOf(simple.name, {"declare", "typeset", "local"});
    shifts |= simple.name == "shift" ||
              (simple.name == "set" &&
               std::ranges::any_of(simple.operands(), [](const Word& word) { return bareText(word) == "--"; }));
  }
};

}  // namespace

Code callPrefix(const Context& context, Offset at) {
  return spaced({context.facts.trapsErrors && context.where.isTested ? runtime("__bash_tested") + "=1" : Code(),
                 context.facts.tracesCalls ? runtime("__bash_from") + "=" + numberOf(context.sources.lineAt(at).number)
                                           : Code()});
}

std::optional<sh::List> lowerFunction(Context& context, const Command& command) {
  const Function& function = *as<Function>(command);
  const Facts& facts = context.facts;
  if (function.name.text == "command_not_found_handle")
    context.refuse(function.name.range, "only bash calls this function when it finds no command",
                   "test with `command -v` before the call");
  FunctionState state{&function};
  const auto enter = [&](Where& where) {
    where = {where.file, &state, function.body, false, false, false, false, where.inString, where.command};
    where.notesLastWord = facts.specials.contains("_") && mentionsLastWord(context, command.range);
    where.isHot = context.heat.has(function);
  };
  context.lastWasSingle = false;
  std::optional<sh::List> lowered =
      context.perhaps([&] { return context.within(enter, [&] { return lowerBody(context, *function.body); }); });
  const std::string name = context.functionName(function.name.text);
  const bool keepsStatus = readsStatus(facts, *function.body);
  const Code locals =
      spaced({facts.tracesCalls ? callRecord(context, function.name.text, *context.where.file) : Code(),
              facts.trapsErrors ? runtime("__bash_err_on") + "=" +
                                      inQuotes(inBraces(runtime("__bash_on_errtrace") + ":+$__bash_err_on"))
                                : Code(),
              state.redeclares ? runtime("__bash_declared") + "=' '" : Code()});
  const bool isAsWritten = name == function.name.text && !context.sources.text(function.header).starts_with("function");
  if (!lowered && locals.empty() && isAsWritten && !state.needsFrame && !facts.showsFunctions) return std::nullopt;

  sh::List definitions = Layout(context, {function.header.end, command.range.end}).notesBefore(function.body->range);
  sh::List body = prologue(locals, keepsStatus);
  std::ranges::move(lowered ? std::move(*lowered) : bodyAsWritten(context, *function.body), std::back_inserter(body));
  const Code inner = context.syntax(state.needsFrame ? "__b_" + name : name);
  if (state.needsFrame) {
    const Var frame = runtime("__bash_frame");
    sh::List wrapper = prologue(
        spaced({frame + "=" + inQuotes(inArithmetic(frame + " + 1")), runtime("__bash_locals") + "=''"}), keepsStatus);
    wrapper.push_back(sh::simple(spaced({inner, "\"$@\""})));
    wrapper.push_back(sh::simple(runtime("__bash_leave")));
    definitions.push_back({sh::Function{context.syntax(name), std::move(wrapper)}, {}, {}, true});
  }
  definitions.push_back({sh::Function{inner, std::move(body)}});
  if (facts.showsFunctions)
    definitions.push_back(sh::simple(context.generated("__bash_text_" + name) + "=" +
                                     context.text(std::string(context.sources.text(function.body->range)))));
  return definitions;
}

sh::List lowerIncluded(Context& context, const File& file, bool isInPlace) {
  const auto enter = [&](Where& where) {
    where = {&file,        isInPlace ? where.function : nullptr, nullptr, false, false, false, false, where.inString,
             where.command};
    where.inIncluded = true;
  };
  context.lowered.insert(&file);
  const std::vector<std::string_view> assigned = std::exchange(context.assigned, {});
  LoweredList list = context.within(enter, [&] { return lowerList(context, file.script.body); });
  context.assigned = assigned;
  sh::List commands = Layout(context, file.script.code).of(std::move(list));
  if (file.script.body.empty()) commands.push_back(sh::simple(":"));
  return commands;
}

sh::Command defineIncluded(Context& context, const File& file) {
  sh::List body = prologue(context.facts.tracesCalls ? callRecord(context, "source", file) : Code(), false);
  std::ranges::move(lowerIncluded(context, file, false), std::back_inserter(body));
  return {sh::Function{functionOf(context, file), std::move(body)}};
}

bool needsTranslating(Context& context, const File& file) {
  // Files that source each other are taken to need it while that is being found out.
  const auto [known, isNew] = context.needsTranslating.try_emplace(&file, true);
  if (!isNew || file.isCertain) return known->second;
  Diagnostics refusals;
  Context trial{context.program, context.facts, context.heat, &refusals};
  trial.where.file = &file;
  trial.where.inIncluded = true;
  trial.needsTranslating = context.needsTranslating;
  const bool hasChanged = lowerList(trial, file.script.body).hasChanged || !trial.changes.edits.empty();
  context.needsTranslating = std::move(trial.needsTranslating);
  return context.needsTranslating[&file] = hasChanged && !refusals.hasErrors();
}

bool returns(List code) {
  TopLevel top;
  top.visitList(code);
  return top.returns;
}

bool actsOnCaller(const File& file, bool isInFunction) {
  TopLevel top;
  top.visitList(file.script.body);
  return (top.shifts || (isInFunction && top.declares)) && !top.returns;
}

}  // namespace esh::bash
