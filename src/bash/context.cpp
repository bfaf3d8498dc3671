#include "bash/context.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "bash/invocation.hpp"
#include "bash/specials.hpp"
#include "syntax/query.hpp"

namespace esh::bash {
namespace {

constexpr int maxDescriptor = 9;
// How far back a variable's assignment is looked for.
constexpr std::size_t maxAssigned = 256;

std::string unnamedDescriptors(const Facts& facts) {
  std::string unnamed;
  for (int number = maxDescriptor; number > 2; --number) {
    if (!facts.descriptors.contains(number)) unnamed += std::to_string(number);
  }
  return unnamed;
}

}  // namespace

void Context::noteAssigned(std::string_view name) {
  if (!isSet(name)) assigned.push_back(arena.keep(name));
}

void Context::noteEmptied(std::string_view name) { std::ranges::replace(assigned, name, std::string_view()); }

bool Context::isPlainVariable(std::string_view name) const {
  return findSpecial(name) == nullptr && !facts.isIndirect(name) &&
         (!facts.mayTurnOn("nounset") || facts.assigned.names.contains(name));
}

bool Context::isSet(std::string_view name) const {
  const std::span<const std::string_view> latest = std::span(assigned).last(std::min(assigned.size(), maxAssigned));
  const bool isOwn =
      where.function != nullptr && where.function->locals.contains(name) && !facts.unsetFromAfar.has(name);
  return (!facts.emptied.has(name) || (isOwn && !facts.commands.contains("unset") && !facts.emptied.hasAll)) &&
         std::ranges::find(latest, name) != latest.end();
}

bool Context::isInteger(const Part& part) const {
  const auto* parameter = as<Parameter>(part);
  const bool isVariable = parameter != nullptr && parameter->prefix == Parameter::Prefix::None &&
                          facts.integers.contains(parameter->path.name.text);
  return facts.isInteger(part) && (!isVariable || isSet(parameter->path.name.text));
}

bool Context::isInteger(const Word& word) const {
  const Part* part = loneExpansion(word);
  return part != nullptr ? isInteger(*part) : facts.isInteger(word);
}

Code Context::place(Offset at) const {
  const SourceMap::Line line = sources.lineAt(at);
  return text(fmt::format("{}:{}", line.file, line.number));
}

Var Context::nameOf(const File& file) const {
  constexpr std::uint32_t factor = 31;
  std::uint32_t digest = 0;
  for (const char character : sources.text(file.script.code))
    digest = digest * factor + static_cast<unsigned char>(character);
  return generated(fmt::format("__bash_file_{:x}", digest));
}

std::string Context::functionName(std::string_view name) const {
  if (isName(name) && !isBuiltinName(name)) return std::string(name);
  std::string plain(name);
  std::string marks;
  for (char& character : plain) {
    if (isNameCharacter(character)) continue;
    marks += fmt::format("{}{:02x}", marks.empty() ? "_" : "", static_cast<unsigned char>(character));
    character = '_';
  }
  return "__f_" + plain + marks;
}

std::string Context::spareDescriptors() const {
  const std::string unnamed = unnamedDescriptors(facts);
  const auto high =
      static_cast<std::size_t>(std::distance(facts.descriptors.upper_bound(maxDescriptor), facts.descriptors.end()));
  return unnamed.substr(std::min(high, unnamed.size()));
}

std::optional<int> Context::descriptorFor(int number) const {
  if (number <= maxDescriptor) return number;
  const std::string unnamed = unnamedDescriptors(facts);
  const auto place = static_cast<std::size_t>(
      std::distance(facts.descriptors.upper_bound(maxDescriptor), facts.descriptors.lower_bound(number)));
  return place < unnamed.size() && facts.descriptors.contains(number) ? std::optional(unnamed[place] - '0')
                                                                      : std::nullopt;
}

sh::Command asOne(sh::List commands) {
  if (commands.size() == 1 && commands[0].ampersand.empty() && !std::holds_alternative<sh::Chain>(commands[0].node) &&
      !std::holds_alternative<sh::Lines>(commands[0].node))
    return std::move(commands[0]);
  const bool isShort = std::ranges::all_of(
      commands, [](const sh::Command& one) { return one.isCompact || std::holds_alternative<sh::Simple>(one.node); });
  return {sh::Group{std::move(commands)}, {}, {}, isShort};
}

sh::Command choice(Code subject, Code patterns, sh::List taken, sh::List otherwise) {
  sh::Case chosen{std::move(subject), {}};
  chosen.arms.push_back({std::move(patterns), std::move(taken), {}});
  if (!otherwise.empty()) chosen.arms.push_back({"*", std::move(otherwise), {}});
  return {std::move(chosen), {}, {}, true};
}

// With && a first failure would be passed over by `set -e`.
sh::Command conjunction(sh::List first, sh::List second) {
  std::vector<sh::List> lists;
  lists.push_back(std::move(first));
  lists.push_back(std::move(second));
  lists.push_back(sh::listOf(sh::simple("false")));
  return {sh::If{std::move(lists)}, {}, {}, true};
}

sh::Command restoring(Var status) {
  return sh::tolerated(sh::simple(spaced({runtime("__bash_return"), quotedValueOf(status)})));
}

}  // namespace esh::bash
