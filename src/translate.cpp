#include "translate.hpp"

#include <algorithm>

#include "bash/translate.hpp"
#include "lint/aliases.hpp"
#include "lint/bare_names.hpp"
#include "lint/calls.hpp"
#include "lint/certain_errors.hpp"
#include "lint/directives.hpp"
#include "lint/foreign_forms.hpp"
#include "lint/habits.hpp"
#include "lint/lost_changes.hpp"
#include "lint/mistakes.hpp"
#include "lint/options.hpp"
#include "lint/paths.hpp"
#include "lint/reserved_names.hpp"
#include "lint/returns.hpp"
#include "lint/unsetting.hpp"
#include "lower/lower.hpp"
#include "names/includes.hpp"
#include "names/scopes.hpp"
#include "names/subjects.hpp"
#include "names/survey.hpp"
#include "optimize/optimize.hpp"
#include "syntax/parser.hpp"

namespace esh {
namespace {

void check(const Program& program, const Facts& facts, bool hasCalls, Diagnostics& diagnostics) {
  checkPaths(program, diagnostics);
  if (hasCalls) checkCalls(program, facts, diagnostics);
  checkAliases(program, facts.aliases, diagnostics);
  checkNames(program, diagnostics);
}

void warn(const Program& program, const Facts& facts, Diagnostics& diagnostics) {
  for (const auto look : {warnAboutMistakes, warnAboutSubshells, warnAboutReturns, warnAboutBareNames, warnAboutHabits,
                          warnAboutUnsetting, warnAboutOptions, warnAboutCertainErrors})
    look(program, facts, diagnostics);
}

std::string generate(const Program& program, const Facts& facts, Arena& arena, const Options& options) {
  Optimizer optimizer(facts, arena, options.optimize);
  Emission emission(program, facts, arena);
  const ir::Outline outline =
      lower(program, facts, arena, {options.frees, options.optimize, options.listsCalls, options.traces},
            [&](ir::Stretch& stretch) {
              optimizer.rewrite(stretch);
              emission.add(stretch);
            });
  return link(program, facts, emission.finish(outline), options.runtime);
}

void compile(Translation& translation, Range file, const Options& options, Diagnostics& diagnostics) {
  Sources& sources = *translation.sources;
  if (options.dialect == Dialect::Bash) {
    using bash::Inlining;
    const Inlining inlining = !options.optimize           ? Inlining::Nowhere
                              : options.inlinesEverywhere ? Inlining::Everywhere
                                                          : Inlining::WhereHot;
    translation.script = bash::translate(sources, file, options.includePath, options.runtime, inlining, diagnostics);
    translation.payloadSize = sources.script.payload.size();
    translation.usesExtension = true;
    return;
  }
  sources.script = parseScript(sources.map, sources.arena, file);
  translation.payloadSize = sources.script.payload.size();
  resolveIncludes(sources, options.includePath);
  const Survey surveyed = survey(sources.script);
  translation.usesExtension = surveyed.usesExtension;
  if (surveyed.usesExtension && surveyed.hasCalls) recognizeSubjects(sources, surveyed, diagnostics);
  if (options.warns) warnAboutForeignForms(sources, surveyed.routines, diagnostics);
  if (!surveyed.usesExtension && !options.traces) {
    translation.script = sources.map.text(file);
    return;
  }

  const Symbols symbols = resolveScopes(sources, surveyed.routines, diagnostics);
  const Program program{sources.map, sources.script, surveyed.routines, symbols};
  const bool isLibrary = options.isLibrary || options.runtime.kind == RuntimeChoice::Kind::None;
  const Facts facts =
      gatherFacts(program, isLibrary, surveyed.hasSelfReferences || surveyed.hasCalls, options.optimize);
  if (surveyed.usesExtension) check(program, facts, surveyed.hasCalls, diagnostics);
  if (diagnostics.hasErrors()) return;
  if (options.warns && surveyed.usesExtension) warn(program, facts, diagnostics);
  translation.script = generate(program, facts, sources.arena, options);
}

// An editor shows neither, so a message about what they break would mislead.
void blameInvisibleCharacters(const SourceMap& sources, Diagnostic& error) {
  const std::string_view line = sources.position(error.range.begin).lineText;
  if (line.ends_with('\r')) {
    error.fix = "this line ends in a carriage return and others do not; give all lines the same ending";
  } else if (line.find("\u00a0") != std::string_view::npos) {
    error.fix += std::string(error.fix.empty() ? "" : "; ") + "the no-break space on this line does not part words";
  }
}

// In source order, and with only the first warning about any one piece of text.
void sift(std::vector<Diagnostic>& diagnostics, const Sources& sources, const Options& options) {
  std::ranges::stable_sort(diagnostics, {}, [&](const Diagnostic& one) { return sources.map.inFile(one.range.begin); });
  const auto repeats = [](const Diagnostic& one, const Diagnostic& next) {
    const bool isSame = one.message == next.message || next.warning == Warning::BareName;
    return isSame && one.warning && one.range.begin == next.range.begin && one.range.end == next.range.end;
  };
  diagnostics.erase(std::unique(diagnostics.begin(), diagnostics.end(), repeats), diagnostics.end());
  if (options.warns) applyDirectives(sources, diagnostics);
  std::erase_if(diagnostics, [&](const Diagnostic& one) {
    return one.warning && (!options.warns || options.silenced.contains(*one.warning));
  });
}

}  // namespace

Translation translate(std::string name, std::string text, const Options& options) {
  Translation translation{std::make_unique<Sources>(), {}, {}};
  SourceMap& sources = translation.sources->map;
  Diagnostics diagnostics;
  translation.sources->files.push_back(name);
  try {
    compile(translation, sources.addFile(std::move(name), std::move(text)), options, diagnostics);
  } catch (const FatalError& error) {
    diagnostics.add(error.diagnostic());
  }
  translation.diagnostics = diagnostics.take();
  const auto firstError = std::ranges::find(translation.diagnostics, Severity::Error, &Diagnostic::severity);
  if (firstError != translation.diagnostics.end()) blameInvisibleCharacters(sources, *firstError);
  sift(translation.diagnostics, *translation.sources, options);
  return translation;
}

}  // namespace esh
