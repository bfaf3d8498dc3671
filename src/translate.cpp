#include "translate.hpp"

#include <algorithm>

#include "analysis/allocation.hpp"
#include "analysis/passes.hpp"
#include "codegen/generate.hpp"
#include "syntax/parser.hpp"

namespace esh {
namespace {

void analyze(Program& program) {
  if (program.hasCalls) recognizeSubjects(program);
  resolveScopes(program);
  if (program.hasAliases) checkAliases(program);
  buildCallGraph(program);
  findAllocatingSubshells(program);
  inferKinds(program);
  inferOwnership(program);
  proveShapes(program);
  if (program.hasSelfReferences) orderSelfReferences(program);
  checkPaths(program);
  if (program.hasCalls) checkCalls(program);
  checkNames(program, isReservedVariable, isReservedFunction);
}

std::optional<std::string> compile(Program& program, Range file, const Options& options) {
  program.script = parseScript(program.sources, program.arena, file);
  program.isLibrary = options.isLibrary || options.runtime.kind == RuntimeChoice::Kind::None;
  resolveIncludes(program, options.includePath);
  survey(program);
  if (program.usesExtension) analyze(program);
  if (options.warns) warnAboutForeignForms(program);
  if (!program.usesExtension) return std::string(program.sources.text(file));
  if (program.diagnostics.hasErrors()) return std::nullopt;
  if (options.warns) {
    warnAboutMistakes(program);
    warnAboutSubshells(program);
  }
  const Generated generated = generate(program, {options.optimize, options.frees});
  std::string script = link(program, generated, options.runtime);
  script += program.sources.text(program.script.payload);
  return script;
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

}  // namespace

Translation translate(std::string name, std::string text, const Options& options) {
  Translation translation{std::make_unique<Program>(), {}, {}};
  Program& program = *translation.program;
  program.files.push_back(name);
  try {
    translation.script = compile(program, program.sources.addFile(std::move(name), std::move(text)), options);
    translation.payloadSize = program.script.payload.size();
  } catch (const FatalError& error) {
    program.diagnostics.add(error.diagnostic());
  }
  translation.diagnostics = program.diagnostics.take();
  const auto firstError = std::ranges::find(translation.diagnostics, Severity::Error, &Diagnostic::severity);
  if (firstError != translation.diagnostics.end()) blameInvisibleCharacters(program.sources, *firstError);
  std::erase_if(translation.diagnostics,
                [&](const Diagnostic& one) { return !options.warns && one.severity == Severity::Warning; });
  std::ranges::stable_sort(translation.diagnostics, {},
                           [&](const Diagnostic& one) { return program.sources.inFile(one.range.begin); });
  return translation;
}

}  // namespace esh
