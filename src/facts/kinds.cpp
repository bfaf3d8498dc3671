#include "facts/kinds.hpp"

#include <algorithm>
#include <array>

#include "syntax/query.hpp"

namespace esh {
namespace {

Kinds afterSteps(Kinds root, std::span<const Step> steps) {
  if (std::ranges::any_of(steps, [](const Step& step) { return step.kind != Step::Kind::Slice; })) return AnyKind;
  // A slice of 105 is 05.
  return overlaps(root, Integer) && !steps.empty() ? root | String : root;
}

// Some shell changes it with no assignment, or gives another value each time it is read.
bool isSetByShell(std::string_view name) {
  const auto begins = [&](std::string_view start) { return name.starts_with(start); };
  return std::ranges::any_of(std::array{"OPT", "BASH", "KSH", "ZSH", "EPOCH", "HIST"}, begins) ||
         isOneOf(name, {"_", "REPLY", "PWD", "OLDPWD", "RANDOM", "SRANDOM", "SECONDS", "LINENO", "LINES", "COLUMNS",
                        "FUNCNAME", "PIPESTATUS", "MAPFILE", "DIRSTACK"});
}

VariableKinds inferKinds(const Variable& variable, const Sharing& sharing) {
  const bool isShells = isSetByShell(variable.name);
  const bool exposed =
      variable.has(Use::Role::Expose) || (variable.scope == nullptr && (sharing.exposesGlobals || isShells));
  Kinds holds = NoKind;
  Kinds hint = NoKind;
  for (const Use* use : variable.uses) {
    if (use->role != Use::Role::Assign) continue;
    const Kinds kinds = use->value != nullptr ? kindsOf(*use->value) : use->kinds;
    holds = holds | kinds;
    if (kinds != AnyKind) hint = hint | kinds;
  }
  // A write makes a collection only in a variable that has none.
  for (const Use* use : variable.uses) {
    if (use->role != Use::Role::Mutate) continue;
    if (!use->assigned || overlaps(holds, String) || variable.has(Use::Role::Unset)) holds = holds | use->kinds;
    if (hint == NoKind) hint = use->kinds;
  }
  return {exposed || holds == NoKind ? AnyKind : holds, hint, !exposed && !variable.has(Use::Role::Unset), exposed};
}

}  // namespace

KindTable inferKinds(const Program& program, const Sharing& sharing) {
  KindTable table(program.symbols.variables.size());
  for (const Variable& variable : program.symbols.variables) table[variable] = inferKinds(variable, sharing);
  return table;
}

Kinds kindsOf(const Word& word) {
  if (const auto* literal = lone<Literal>(word)) return literal->isHash ? Hash : Array;
  const auto* parameter = lone<Parameter>(word);
  if (lone<Arithmetic>(word) != nullptr || (parameter != nullptr && parameter->prefix == Parameter::Prefix::Length))
    return Integer;
  if (const Path* path = lonePath(word))
    return path->library != nullptr ? afterSteps(path->library->returns, path->steps) : AnyKind;
  if (const std::optional<std::string> text = constantText(word)) return isSmallInteger(*text) ? Integer : String;
  return textAround(word.parts, "").empty() ? AnyKind : String;
}

Kinds kindsOf(const KindTable& table, const Path& path, std::size_t steps) {
  const Kinds root = path.library != nullptr    ? path.library->returns
                     : path.name.use != nullptr ? table[*path.name.use->variable].holds
                                                : AnyKind;
  return afterSteps(root, path.steps.first(steps));
}

bool isKnownCollection(const KindTable& table, const Variable& variable) {
  return table[variable].hint != NoKind && std::ranges::none_of(variable.uses, [&](const Use* use) {
           return use->role == Use::Role::Assign &&
                  overlaps(use->value != nullptr ? kindsOf(*use->value) : use->kinds, Integer | String);
         });
}

bool isCertainlySet(const KindTable& table, const Name& name) {
  const Use* use = name.use;
  return use != nullptr && use->assigned && !use->disturbed && table[*use->variable].staysSet;
}

bool isCertainlyInteger(const KindTable& table, const Name& name) {
  return isCertainlySet(table, name) && table[*name.use->variable].holds == Integer;
}

bool isInteger(const KindTable& table, const Word& word) {
  const Path* path = lonePath(word);
  return path != nullptr && !isExtension(*path) ? isCertainlyInteger(table, path->name) : kindsOf(word) == Integer;
}

}  // namespace esh
