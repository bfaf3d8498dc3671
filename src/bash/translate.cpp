#include "bash/translate.hpp"

#include <algorithm>

#include "bash/functions.hpp"
#include "bash/startup.hpp"
#include "bash/statements.hpp"
#include "bash/warnings.hpp"
#include "emit/printer.hpp"
#include "link/bash.hpp"
#include "syntax/query.hpp"

namespace esh::bash {
namespace {

// The shebang, the comments and the plain settings that stay ahead of the runtime, each on the line that it had.
// Programs print their help from there.
std::size_t leadingStatements(const Context& context, const LoweredList& list) {
  const std::size_t unchanged = list.changed.empty() ? list.statements.size() : list.changed[0].first;
  std::size_t count = 0;
  for (; count < unchanged; ++count) {
    const Command* command = soleCommand(list.statements[count]);
    const auto* simple = command != nullptr ? as<Simple>(*command) : nullptr;
    if (simple == nullptr || !(simple->words.empty() || simple->name == "set") || !command->redirections.empty()) break;
    const std::string_view text = context.sources.text(command->range);
    if (text.find_first_of("$(`\n") != std::string_view::npos || text.starts_with("IFS") ||
        (!simple->words.empty() && text.find_first_of("axvn") != std::string_view::npos))
      break;
  }
  const auto lineOf = [&](std::size_t place) {
    return context.sources.lineAt(rangeOf(list.statements[place]).begin).begin;
  };
  while (count > 0 && count < list.statements.size() && lineOf(count) == lineOf(count - 1)) --count;
  return count;
}

sh::List defineAllIncluded(Context& context) {
  sh::List definitions;
  for (std::size_t next = 0; next < context.included.size(); ++next)
    definitions.push_back(defineIncluded(context, *context.included[next]));
  return definitions;
}

}  // namespace

std::optional<std::string> translate(Sources& sources, Range text, std::span<const std::filesystem::path> searchPath,
                                     const RuntimeChoice& runtime, Inlining inlining, Diagnostics& diagnostics) {
  const Program program = load(sources, text, searchPath);
  const Facts facts = survey(program);
  const Script& script = sources.script;
  const Heat heat = findHeat(program, facts, inlining);
  Context context{program, facts, heat, &diagnostics};
  context.where.isHot = heat.isEverywhere;
  context.where.file = &program.files[0];
  context.where.notesLastWord = facts.specials.contains("_") && mentionsLastWord(context, script.code);
  if (facts.showsVariables) context.features.insert("shows_variables");

  warnAboutComputedNames(program, facts, diagnostics);
  LoweredList list = lowerList(context, script.body);
  const sh::List included = defineAllIncluded(context);
  if (diagnostics.hasErrors()) return std::nullopt;
  for (const File& file : program.files) {
    if (context.isIncluded(file)) sources.files.push_back(file.path.string());
  }

  const std::size_t leading = leadingStatements(context, list);
  const Offset start =
      leading < script.body.size() ? sources.map.lineAt(rangeOf(script.body[leading]).begin).begin : script.code.end;
  list.statements = list.statements.subspan(leading);
  for (auto& [place, command] : list.changed) place -= leading;
  const std::unique_ptr<ScriptPrinter> printer = newPrinter(context.changes, sources.map, script.code);
  printer->add(included);
  const bool hasChanged = list.hasChanged;
  printer->add(Layout(context, {start, script.code.end}).of(std::move(list)));
  const sh::List startup = lowerStartup(context, printer->namesSoFar());
  const bool isAsWritten = !hasChanged && context.changes.edits.empty() && startup.empty();
  return linkBash({sources.map,
                   {script.code.begin, isAsWritten ? script.code.end : start},
                   script.payload,
                   isAsWritten ? std::nullopt : std::optional(printer->finish(startup)),
                   context.roots,
                   context.features,
                   context.early},
                  runtime);
}

}  // namespace esh::bash
