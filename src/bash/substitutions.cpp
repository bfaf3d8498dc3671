#include "bash/substitutions.hpp"

#include <algorithm>

#include "bash/invocation.hpp"
#include "bash/redirections.hpp"
#include "bash/statements.hpp"
#include "bash/status.hpp"
#include "syntax/query.hpp"

namespace esh::bash {
namespace {

// The file of $(<file).
const Redirection* fileToRead(const Context& context, List body) {
  const Command* command = body.size() == 1 ? soleCommand(body[0]) : nullptr;
  const auto* simple = command != nullptr ? as<Simple>(*command) : nullptr;
  if (simple == nullptr || !simple->words.empty() || !simple->assignments.empty() || command->redirections.size() != 1)
    return nullptr;
  const Redirection& only = command->redirections[0];
  return redirectingOf(context.sources.text({only.range.begin, only.target.range.begin})).op == "<" ? &only : nullptr;
}

// With one command, or one list of them that stops at the first failure, `set -e` changes nothing.
bool mindsErrexit(const Context& context, List body) {
  if (body.size() != 1) return !body.empty();
  return std::ranges::any_of(body[0].pipelines, [&](const Pipeline& pipeline) {
    return std::ranges::any_of(pipeline.commands,
                               [&](const Command& command) { return mayRunScript(context, command); });
  });
}

// Nothing if the text can stay.
std::optional<sh::List> lowerBody(Context& context, const Part& part, sh::List start, bool isNeeded) {
  const Substitution& substitution = *as<Substitution>(part);
  const auto enter = [](Where& where) {
    where.status = {};
    where.records.reset();
    where.onlyTruthMatters = false;
  };
  const bool wasSingle = context.lastWasSingle;
  LoweredList list =
      context.perhaps([&] { return context.within(enter, [&] { return lowerList(context, substitution.body); }); });
  context.lastWasSingle = wasSingle;
  if (!list.hasChanged && start.empty() && !isNeeded) return std::nullopt;
  const Range text = substitution.backquoted ? substitution.unescaped : Range{part.range.begin + 2, part.range.end - 1};
  std::ranges::move(Layout(context, text).of(std::move(list)), std::back_inserter(start));
  if (start.empty()) start.push_back(sh::simple(":"));
  return start;
}

}  // namespace

bool mayRunScript(const Context& context, const Command& command) {
  const auto* simple = as<Simple>(command);
  if (simple == nullptr) return as<Test>(command) == nullptr && as<Calculation>(command) == nullptr;
  if (simple->words.empty()) return false;
  return isComputed(*simple) || hasHole(simple->name) || isOneOf(simple->name, {"eval", "source", "."}) ||
         context.facts.functions.contains(simple->name) ||
         (context.facts.sourcesUnseenFiles && !isBuiltinName(simple->name));
}

sh::List subshellStart(const Context& context) {
  sh::List start;
  if (context.facts.trapsErrors) start.push_back(sh::tolerated(sh::simple(runtime("__bash_subshell"))));
  if (context.facts.specials.contains("BASH_SUBSHELL"))
    start.push_back(sh::tolerated(sh::simple(runtime("__bash_count_subshell"))));
  return start;
}

Var startProcess(Block& block, const Part& part) {
  Context& context = block.context;
  const bool reads = as<Substitution>(part)->kind == Substitution::Kind::FileToRead;
  sh::List start = subshellStart(context);
  start.insert(start.begin(), sh::tolerated(sh::simple(runtime("__bash_take_input"))));
  sh::Command work{sh::Group{*lowerBody(context, part, std::move(start), true)}};
  work.ampersand = "&";
  sh::List launch =
      sh::listOf(sh::tolerated(sh::simple(runtime(reads ? "__bash_produce" : "__bash_consume"))), std::move(work));
  block.run(runtime("__bash_pipe"), Pure);
  // A script may wait for it by $!. Otherwise it is no child of this shell, and a `wait` for all passes it over.
  const bool isChild = context.facts.waitsForOne && !context.facts.waitsForAll;
  if (isChild) launch[1].ampersand = {};
  block.add(
      isChild ? keepingInput(context, {sh::Group{std::move(launch)}}) : sh::Command{sh::Group{std::move(launch), true}},
      Reads | Forks | (readsStatus(context.facts, as<Substitution>(part)->body) ? ReadsStatus : Pure));
  return block.compute("__bash_connect", reads ? "'<'" : "'>'", Pure);
}

Code lowerSubstitution(Block& block, const Part& part, Block::Stands stands) {
  Context& context = block.context;
  const Substitution& substitution = *as<Substitution>(part);
  if (substitution.kind != Substitution::Kind::Text) {
    ++block.openPipes;
    return "/dev/fd/" + valueOf(startProcess(block, part));
  }
  const bool seesStatus = readsStatus(context.facts, substitution.body);
  sh::List start = mindsErrexit(context, substitution.body) || context.facts.trapsErrors ||
                           context.facts.specials.contains("BASH_SUBSHELL")
                       ? subshellStart(context)
                       : sh::List();
  if (context.facts.mayTurnOn("errexit") && (mindsErrexit(context, substitution.body) ||
                                             context.sources.text(part.range).find("$-") != std::string_view::npos)) {
    const bool mayInherit = context.facts.mayTurnOn("inherit_errexit") && !context.where.isTested;
    start.push_back(mayInherit || seesStatus
                        ? sh::tolerated(sh::simple(spaced({runtime("__bash_substituting"), mayInherit ? "1" : Code()})))
                        : sh::simple("set +e"));
  }
  std::optional<sh::List> body;
  if (const Redirection* file = fileToRead(context, substitution.body)) {
    Block reading(context);
    reading.run(spaced(
        {context.facts.functions.contains("cat") ? "command cat" : "cat", "--", lowerArgument(reading, file->target)}));
    body = reading.finish();
  } else {
    // In a condition, bash passes over even a `set -e` that is made inside.
    const bool staysTested =
        context.where.isTested && context.facts.setsErrexitInside && mindsErrexit(context, substitution.body);
    body =
        lowerBody(context, part, std::move(start), staysTested || context.sources.text(part.range).starts_with("$(("));
    if (staysTested) body = sh::listOf(sh::tolerated({sh::Group{std::move(*body)}}));
  }
  if (body) context.changes.edits[part.range.begin] = {part.range.end, std::move(*body)};
  return block.defer(sourceOf(part.range), Reads | Forks | (seesStatus ? ReadsStatus : Pure), stands);
}

}  // namespace esh::bash
