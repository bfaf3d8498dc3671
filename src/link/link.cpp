#include "link/link.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "emit/quote.hpp"
#include "ir/variables.hpp"
#include "library/runtime.hpp"
#include "link/linters.hpp"
#include "link/pieces.hpp"
#include "names/unseen_code.hpp"
#include "syntax/query.hpp"
#include "version.hpp"

namespace esh {
namespace {

// A script may be started, or sourced, with `set -a` on. bash would then export even the functions.
std::string beginLoading() {
  return fmt::format("case $- in *a*) set +a; __t_allexport=1 ;; *) __t_allexport='' ;; esac\n__esh_loading={}\n",
                     series);
}
constexpr std::string_view endLoading = "case $__t_allexport in 1) set -a ;; esac\n";
// zsh's default allows fewer calls than dash and ksh93 do.
constexpr std::string_view allowRecursion = "case ${ZSH_VERSION:+${FUNCNEST-}} in 500) FUNCNEST=1000 ;; esac\n";

bool isScratch(std::string_view name) { return name.starts_with("__t_") && name != "__t_allexport"; }

std::optional<std::size_t> registerNumber(std::string_view name) {
  const bool isRegister = name.starts_with("__r") && isSmallInteger(name.substr(3));
  return isRegister ? std::optional(std::stoul(std::string(name.substr(3)))) : std::nullopt;
}

// dash finds a variable sooner the earlier it was made, so in a program that runs long these come before any
// collection. Other programs need only those that last from call to call, or that a linter would miss.
std::string createEarly(const Names& names, bool isHot, const Names& assigned = {}) {
  std::vector<std::string> assignments;
  for (const std::string_view name : names) {
    const bool isUsual = registerNumber(name).value_or(ir::usualRegisters) < ir::usualRegisters;
    const bool isMissed = name.starts_with("__t_kept_") || !assigned.contains(name);
    if ((isHot && isUsual) || (isScratch(name) && (isHot || isMissed)))
      assignments.push_back(fmt::format("{}=''", name));
  }
  return assignments.empty() ? "" : wrapped(assignments, "\n") + '\n';
}

// What a trap handler saves and restores: all that any script of this version may have in use.
std::string listScratch() {
  std::vector<std::string> names{std::string(ir::spare.name)};
  for (const std::string_view name : Runtime::embedded().variables()) {
    if (isScratch(name)) names.emplace_back(name);
  }
  for (std::size_t number = 0; number < ir::usualRegisters; ++number) names.push_back(fmt::format("__r{}", number));
  return fmt::format("__esh_scratch=\"{}\"\n", wrapped(names, " \\\n"));
}

std::string listFurtherRegisters(const Names& names) {
  std::vector<std::string> further;
  for (const std::string_view name : names) {
    if (registerNumber(name).value_or(0) >= ir::usualRegisters) further.emplace_back(name);
  }
  return further.empty() ? ""
                         : fmt::format("__esh_registers=\"${{__esh_registers-}} {}\"\n", wrapped(further, " \\\n"));
}

// The runtime's functions that the script calls by itself, also from strings.
Names apiCalls(const Program& program) {
  if (!program.symbols.unseen.runsOpaqueCode) return {};
  Names names;
  for (const Range file : program.sources.files()) names.merge(generatedNamesIn(program.sources.text(file)));
  std::erase_if(
      names, [](std::string_view name) { return !isRuntimeApi(name) || !Runtime::embedded().definesFunction(name); });
  return names;
}

Runtime::Request requestFor(const Facts& facts, const Needs& needs, const Names& names, bool callsApi) {
  Runtime::Request request{names, needs.indexesStrings || callsApi, needs.opensAnyKind || callsApi,
                           facts.sharing.isOpen, facts.sharing.sourcesFiles};
  for (const auto& [isNeeded, name] :
       {std::pair(needs.anyIndex, "any_index"), {needs.anyKey, "any_key"}, {needs.makesHoles, "holes"}}) {
    if (isNeeded || callsApi || facts.sharing.isOpen) request.features.insert(name);
  }
  if (needs.trustsKinds) request.roots.insert("__esh_stand_in");
  return request;
}

struct Bundle {
  std::string runtime;  // which it may leave with `set -a` off
  std::string scratch;  // what only the runtime uses, where the variables of hot loops are to come first
};

Bundle bundle(const Program& program, const Facts& facts, const Emitted& emitted, const Runtime::Request& request) {
  Runtime::Selection selection = Runtime::embedded().select(request);
  const bool isShielded = request.roots.contains("__esh_shielded");
  // One call of the library can go through a large collection.
  const bool isHot = !program.symbols.libraryCalls.empty() || !facts.heat.hotLoops.empty() ||
                     !emitted.needs.wrappers.empty() || isShielded || facts.options.mayRefuseUnset;
  Names first = request.roots;
  if (facts.heat.hotLoops.empty()) first.merge(std::exchange(selection.names, {}));
  std::erase_if(selection.names, [&](std::string_view name) { return first.contains(name); });
  std::string text = beginLoading() + createEarly(first, isHot, selection.assigned) + selection.code;
  if (isShielded) text += listScratch();
  if (emitted.needs.trustsKinds && !selection.leftOut.empty()) {
    text += fmt::format("__esh_stand_in {}\n", wrapped({selection.leftOut.begin(), selection.leftOut.end()}, " \\\n"));
  }
  return {text, createEarly(selection.names, true)};
}

std::string prologue(const Program& program, const Facts& facts, const Emitted& emitted, const RuntimeChoice& choice) {
  const Printed& text = emitted.text;
  Names names = apiCalls(program);
  const bool callsApi = !names.empty();
  names.insert(text.generatedNames.begin(), text.generatedNames.end());
  const bool needsRuntime = std::ranges::any_of(names, [](std::string_view name) {
    return name.starts_with("__esh_") || Runtime::embedded().definesFunction(name);
  });
  const bool isBundled = needsRuntime && choice.kind == RuntimeChoice::Kind::Bundled;
  const bool recurses =
      std::ranges::any_of(program.routines, [&](const auto& named) { return facts.calls[named.second].isReentrant; });

  Bundle bundled;
  if (isBundled) bundled = bundle(program, facts, emitted, requestFor(facts, emitted.needs, names, callsApi));
  if (needsRuntime && choice.kind == RuntimeChoice::Kind::Sourced) bundled.runtime = sourceRuntime(choice.path);
  return fmt::format("{}{}{}{}{}{}{}{}", bundled.runtime, spellBytes(text.bytes),
                     needsRuntime ? listFurtherRegisters(names) : "", recurses ? allowRecursion : "",
                     showToLinters(program, emitted, isBundled), text.start, bundled.scratch,
                     isBundled ? endLoading : "");
}

std::string firstComments(const Program& program, Range preamble, const RuntimeChoice& choice) {
  std::string_view text = program.sources.text(preamble);
  const std::string_view firstLine = text.substr(0, text.find('\n'));
  const bool runsEshtrans = text.starts_with("#!") && firstLine.find("eshtrans") != std::string_view::npos;
  const bool addsShebang = runsEshtrans || (!text.starts_with("#!") && choice.kind != RuntimeChoice::Kind::None);
  if (runsEshtrans) text.remove_prefix(firstLine.size() + 1);
  return (addsShebang ? "#!/bin/sh\n" : "") + std::string(text);
}

}  // namespace

std::string link(const Program& program, const Facts& facts, Emitted emitted, const RuntimeChoice& runtime) {
  const std::string comments = firstComments(program, emitted.preamble, runtime);
  const std::string before = prologue(program, facts, emitted, runtime);
  constexpr std::ptrdiff_t ownLines = 4;
  const std::ptrdiff_t programLine =
      std::ranges::count(comments, '\n') + std::ranges::count(before, '\n') + ownLines + 1;
  const std::string head = fmt::format(
      "{}# Generated by eshtrans {} from {}. Do not edit.\n"
      "# The runtime comes first, and the program starts at line {}.\n{}\n# The program.\n",
      comments, version, harmless(program.sources.lineAt(program.script.code.begin).file), programLine, before);
  return std::move(emitted.text.body.insert(0, head).append(program.sources.text(program.script.payload)));
}

std::string vendoredRuntime() {
  std::string files;
  for (const RuntimeFile& file : runtimeFiles()) files += fmt::format("\n# ---- {}\n{}", file.name, file.text);
  for (const RuntimeFile& file : commonRuntimeFiles())
    files += fmt::format("\n# ---- common/{}\n{}", file.name, file.text);
  for (const RuntimeFile& file : bashRuntimeFiles()) files += fmt::format("\n# ---- bash/{}\n{}", file.name, file.text);
  files += listBashScratch(Runtime::forBash().variables());
  return fmt::format(
      "# shellcheck shell=sh\n"
      "# The esh runtime, version {0}: arrays, hashes, text and JSON for POSIX sh.\n"
      "# Written by `eshtrans runtime`. Source it; loading it twice is harmless.\n"
      "{1}__esh_version={0} __esh_whole=$$\n{2}{3}\n{4}"
      "# Unless a translated script has loaded this for itself, its caller is written by hand.\n"
      "case ${{__esh_alone-}} in \"$$\") ;; *) __esh_share; __esh_want_types ;; esac\n{5}",
      version, beginLoading(), createEarly(Runtime::embedded().variables(), true), files, listScratch(), endLoading);
}

}  // namespace esh
