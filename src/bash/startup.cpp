#include "bash/startup.hpp"

#include <fmt/format.h>

#include "bash/specials.hpp"
#include "syntax/query.hpp"

namespace esh::bash {
namespace {

sh::Command ifUnset(std::string_view name, const char* value) {
  return sh::simple(spaced({":", inQuotes(inBraces(Var{name} + "=" + value))}));
}

void addSpecials(const Context& context, sh::List& commands) {
  const auto mentions = [&](std::string_view name) { return context.facts.specials.contains(name); };
  const auto add = [&](const Code& words) { commands.push_back(sh::simple(words)); };
  if (mentions("UID")) commands.push_back(ifUnset("UID", "$(command id -r -u)"));
  if (mentions("EUID")) commands.push_back(ifUnset("EUID", "$(command id -u)"));
  if (mentions("HOSTNAME")) commands.push_back(ifUnset("HOSTNAME", "$(command uname -n)"));
  if (mentions("BASH")) commands.push_back(ifUnset("BASH", "$(command -v bash || echo /bin/bash)"));
  if (mentions("SHELL")) commands.push_back(ifUnset("SHELL", "/bin/sh"));
  if (mentions("SHLVL")) commands.push_back(ifUnset("SHLVL", "1"));
  if (mentions("OSTYPE") || mentions("HOSTTYPE") || mentions("MACHTYPE") || mentions("BASH_VERSINFO"))
    add(runtime("__bash_describe_machine"));
  if (mentions("BASH_VERSION")) add(runtime("__bash_BASH_VERSION") + "='5.2.15(1)-release'");
  if (mentions("BASH_VERSINFO"))
    add(spaced({runtime("__bash_array"), runtime("__bash_BASH_VERSINFO"), "5 2 15 1 release \"$MACHTYPE\""}));
  if (mentions("GROUPS")) add(spaced({runtime("__bash_array"), runtime("__bash_GROUPS"), "$(command id -G)"}));
  if (mentions("BASH_ARGC") || mentions("BASH_ARGV")) add(spaced({runtime("__bash_note_arguments"), "\"$@\""}));
  if (mentions("SECONDS")) add(spaced({runtime("__bash_seconds"), runtime("__t_number")}));
  for (const char* name : {"BASH_SUBSHELL", "BASH_COMMAND", "_"}) {
    if (mentions(name))
      add(spaced({":", inQuotes(inBraces(runtime(findSpecial(name)->variable) +
                                         (name[0] == 'B' && name[5] == 'S' ? "=0" : "=")))}));
  }
  if (mentions("LINENO") && context.facts.commands.contains("trap")) add(runtime("__bash_line") + "=1");
}

// For what looks a function up by its name at run time.
void addFunctions(const Context& context, bool listsAll, sh::List& commands) {
  Code words;
  for (const auto& [name, function] : context.facts.functions) {
    const std::string here = context.functionName(name);
    if (hasHole(name) || function.definitions.empty()) continue;
    if (listsAll || here != name) words.addWord(context.text(fmt::format("{}={}", name, here)));
  }
  if (!words.empty()) commands.push_back(sh::simple(spaced({runtime("__bash_list_functions"), words})));
}

}  // namespace

sh::List lowerStartup(Context& context, const std::set<std::string_view>& used) {
  sh::List commands;
  if (context.usesOwnFile)
    commands.push_back(sh::simple(
        spaced({runtime("__bash_own_file"), context.nameOf(context.program.files[0]), "\"${BASH_SOURCE-}\""})));
  // Pipelines that report their statuses have the first two.
  const std::string spare = context.spareDescriptors();
  const bool watchesUnseen = context.roots.contains("__bash_vet_pipeline");
  if (used.contains("__bash_pipe") || used.contains("__bash_source") || used.contains("__bash_vet") ||
      used.contains("__bash_allot_descriptor") || used.contains("__bash_open_reports"))
    commands.push_back(
        sh::simple(runtime("__bash_spare") + "=" +
                   context.text(spare.substr(std::min<std::size_t>(
                       used.contains("__bash_stage") || watchesUnseen ? 2 : context.features.count("keeps_input"),
                       spare.size())))));
  if (watchesUnseen)
    commands.push_back(sh::simple(runtime("__bash_reserved") + "=" + context.text((spare + "98").substr(0, 2))));
  addSpecials(context, commands);
  addFunctions(context, context.features.contains("shows_functions") || used.contains("__bash_compgen"), commands);
  return commands;
}

}  // namespace esh::bash
