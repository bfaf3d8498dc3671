#include "link/link.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "codegen/quote.hpp"
#include "link/runtime.hpp"
#include "syntax/query.hpp"
#include "version.hpp"

namespace esh {
namespace {

constexpr std::string_view series = version.substr(0, version.rfind('.'));

// A script may be started, or sourced, with `set -a` on. bash would then export even the functions.
const std::string leaveAllExport =
    fmt::format("case $- in *a*) set +a; __t_allexport=1 ;; *) __t_allexport='' ;; esac\n__esh_loading={}\n", series);
constexpr std::string_view resumeAllExport = "case $__t_allexport in 1) set -a ;; esac\n";
// zsh's default allows fewer calls than dash and ksh93 do.
constexpr std::string_view allowRecursion = "case ${ZSH_VERSION:+${FUNCNEST-}} in 500) FUNCNEST=1000 ;; esac\n";

constexpr std::size_t maxRegisterName = 5;  // of those made early: a statement with a hundred is not hot

bool isNumbered(std::string_view name, std::string_view letters) {
  return name.size() > 3 && name.starts_with("__") && letters.find(name[2]) != std::string_view::npos &&
         name[3] >= '0' && name[3] <= '9';
}

bool isScratch(std::string_view name) { return name.starts_with("__t_") && name != "__t_allexport"; }
bool isRegister(std::string_view name) { return name.starts_with("__r") && isSmallInteger(name.substr(3)); }
bool isLocal(std::string_view name) { return isNumbered(name, "l"); }

// Whether it is in the code because the generator put it there, and not because the script has such a name.
bool isGeneratedState(std::string_view name) {
  return isRegister(name) || isLocal(name) || (isScratch(name) && isReservedVariable(name));
}

// dash finds a variable sooner the earlier it was made, so these come before any collection.
std::string createEarly(const Names& names) {
  std::string line;
  for (const std::string_view name : names) {
    if (isGeneratedState(name) && !isLocal(name) && (isScratch(name) || name.size() <= maxRegisterName)) {
      line += fmt::format("{}{}=''", line.empty() ? "" : " ", name);
    }
  }
  return line.empty() ? line : line + '\n';
}

constexpr std::size_t usualRegisters = 16;

// What a trap handler saves and restores: all that any script of this version may have in use.
std::string listScratch() {
  Names scratch{"__t_state", "__t_item"};
  for (const RuntimeFile& file : runtimeFiles()) {
    std::ranges::copy_if(generatedNamesIn(file.text), std::inserter(scratch, scratch.end()), isScratch);
  }
  std::string registers;
  for (std::size_t number = 0; number < usualRegisters; ++number) registers += fmt::format(" __r{}", number);
  return fmt::format("__esh_scratch='{}{}'\n", fmt::join(scratch, " "), registers);
}

std::string listFurtherRegisters(const Names& names) {
  std::string further;
  for (const std::string_view name : names) {
    if (isRegister(name) && std::stoul(std::string(name.substr(3))) >= usualRegisters)
      further += fmt::format(" {}", name);
  }
  return further.empty() ? "" : fmt::format("__esh_registers=$__esh_registers'{}'\n", further);
}

// ShellCheck cannot see a variable that is used by its name or through `eval`, nor the arguments of a wrapper.
std::string showToLinters(const Names& names, const Generated& generated) {
  std::string body;
  for (const std::string& name : generated.variables) body += fmt::format(" \"${{{}=}}\"", name);
  for (const std::string_view name : names) {
    if (isReservedVariable(name)) body += fmt::format(" \"${{{}=}}\"", name);
  }
  for (const std::string& name : generated.functions) body += fmt::format("; {} \"$@\"", name);
  return body.empty() ? "" : fmt::format("__esh_for_linters() {{ :{}; }}\n", body);
}

std::string sourceRuntime(const std::string& path) {
  const std::string file =
      path.starts_with('/')
          ? fmt::format("__esh_file={}", quoteWord(path))
          : fmt::format("case $0 in */*) __esh_file=${{0%/*}}/{0} ;; *) __esh_file=./{0} ;; esac", quoteWord(path));
  return fmt::format(R"(if [ "${{__esh_whole-}}" != "$$" ]; then
	{0}
	[ -r "$__esh_file" ] || {{ printf '%s: cannot read the esh runtime %s\n' "$0" "$__esh_file" >&2; exit 1; }}
	__esh_version='' __esh_alone=$$
	# shellcheck source=/dev/null
	. "$__esh_file"
else
	__esh_share
fi
case $__esh_version in {1}.*) ;; *)
	printf '%s: needs version {1} of the esh runtime, not %s; run `eshtrans runtime` again\n' "$0" "${{__esh_version:-an unknown one}}" >&2
	exit 1
	;;
esac
)",
                     file, series);
}

std::string prologue(const Program& program, const Generated& generated, const RuntimeChoice& choice) {
  const Runtime& runtime = Runtime::embedded();
  Names own = generatedNamesIn(generated.code);
  own.merge(generatedNamesIn(generated.start));
  const bool needsRuntime =
      std::ranges::any_of(own, [&](std::string_view name) { return runtime.definesFunction(name); });
  if (!needsRuntime) return showToLinters(own, generated);
  const std::string start = listFurtherRegisters(own) + std::string(generated.recurses ? allowRecursion : "");
  if (choice.kind != RuntimeChoice::Kind::Bundled) {
    const std::string load = choice.kind == RuntimeChoice::Kind::Sourced ? sourceRuntime(choice.path) : "";
    return load + start + showToLinters(own, generated) + generated.start;
  }

  Runtime::Request request{own, generated.indexesStrings, generated.opensAnyKind, program.isShared(),
                           program.sourcesFiles};
  if (generated.trustsKinds) request.roots.insert("__esh_stand_in");
  const Runtime::Selection selection = runtime.select(request);
  std::string definitions = selection.code;
  if (own.contains("__esh_shielded")) definitions += listScratch();
  if (generated.trustsKinds && !selection.leftOut.empty())
    definitions += fmt::format("__esh_stand_in {}\n", fmt::join(selection.leftOut, " "));
  Names all = generatedNamesIn(definitions);
  all.insert(own.begin(), own.end());
  Names unassigned;
  std::ranges::copy_if(own, std::inserter(unassigned, unassigned.end()), [](std::string_view name) {
    return isLocal(name) || (isRegister(name) && name.size() > maxRegisterName);
  });
  return fmt::format("# The esh runtime, from eshtrans {}.\n{}{}{}{}{}{}{}# The end of the runtime.\n", version,
                     leaveAllExport, createEarly(all), definitions, start, showToLinters(unassigned, generated),
                     generated.start, resumeAllExport);
}

std::size_t endOfLeadingComments(std::string_view code) {
  std::size_t end = 0;
  for (auto next = code.find('\n'); next != std::string_view::npos; next = code.find('\n', end)) {
    const std::size_t first = code.find_first_not_of(" \t", end);
    if (code[first] != '#' && code[first] != '\n') break;
    end = next + 1;
  }
  return end;
}

}  // namespace

std::string link(const Program& program, const Generated& generated, const RuntimeChoice& runtime) {
  std::string_view code = generated.code;
  const std::string_view firstLine = code.substr(0, code.find('\n'));
  const bool runsEshtrans = code.starts_with("#!") && firstLine.find("eshtrans") != std::string_view::npos;
  if (runsEshtrans) code.remove_prefix(firstLine.size() + 1);
  const bool addsShebang = runsEshtrans || (!code.starts_with("#!") && runtime.kind != RuntimeChoice::Kind::None);
  const std::size_t split = endOfLeadingComments(code);
  std::string script = std::string(addsShebang ? "#!/bin/sh\n" : "").append(code.substr(0, split)) +
                       prologue(program, generated, runtime);
  script.reserve(script.size() + code.size() + program.script.payload.size());
  script += code.substr(split);
  return script;
}

std::string vendoredRuntime() {
  std::string files;
  for (const RuntimeFile& file : runtimeFiles()) files += fmt::format("\n# ---- {}\n{}", file.name, file.text);
  const Names names = generatedNamesIn(files);
  return fmt::format(
      "# shellcheck shell=sh\n"
      "# The esh runtime, version {0}: arrays, hashes, text and JSON for POSIX sh.\n"
      "# Written by `eshtrans runtime`. Source it; loading it twice is harmless.\n"
      "{1}__esh_version={0} __esh_whole=$$\n{2}{3}\n{4}"
      "# Unless a translated script has loaded this for itself, its caller is written by hand.\n"
      "case ${{__esh_alone-}} in \"$$\") ;; *) __esh_share ;; esac\n{5}",
      version, leaveAllExport, createEarly(names), files, listScratch(), resumeAllExport);
}

bool isReservedVariable(std::string_view name) {
  if (!name.starts_with("__") || Runtime::embedded().definesFunction(name)) return false;
  const bool inHeap =
      isNumbered(name, "abehlr") || name.starts_with("__k__") || name.starts_with("__j__") || name.starts_with("__d__");
  const bool generatorsOwn = isOneOf(name, {"__t_state", "__t_item"});
  return inHeap || generatorsOwn || name.starts_with("__esh_") ||
         (isScratch(name) && Runtime::embedded().usesVariable(name));
}

bool isReservedFunction(std::string_view name) {
  return name.starts_with("__") &&
         (name.starts_with("__esh_") || isNumbered(name, "f") || Runtime::embedded().definesFunction(name));
}

}  // namespace esh
