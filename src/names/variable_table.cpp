#include "names/variable_table.hpp"

#include <fmt/core.h>

#include <utility>

#include "syntax/query.hpp"

namespace esh {

bool isRealLocalName(std::string_view name) {
  return name != "_" && std::ranges::none_of(name, [](char letter) { return letter >= 'a' && letter <= 'z'; });
}

std::string mangle(std::string_view family, std::string_view function) {
  if (isName(function)) return fmt::format("{}{}{}_", family, function.size(), function);
  std::string encoded;
  for (const char character : function) encoded += fmt::format("{:02x}", static_cast<unsigned char>(character));
  return fmt::format("{}0x{}_", family, encoded);
}

VariableTable::VariableTable(Symbols& symbols, Sources& sources, Diagnostics& diagnostics)
    : symbols_(symbols), sources_(sources), diagnostics_(diagnostics) {
  frames_.push_back({&symbols.scopes.emplace_back(), {}, {}});
}

void VariableTable::enterFunction(const Function& function, const Routine& routine) {
  Scope& scope = symbols_.scopes.emplace_back();
  scope.function = &function;
  scope.routine = &routine;
  scope.prefix = mangle("__l", function.name.text);
  function.scope = &scope;
  frames_.push_back({&scope, {}, {}});
}

Variable& VariableTable::declare(std::string_view name) {
  Scope& owner = scope();
  if (isRealLocalName(name)) {
    if (std::ranges::find(owner.realLocals, name) == owner.realLocals.end()) owner.realLocals.push_back(name);
    return global(name);
  }
  Variable*& local = frames_.back().locals[name];
  if (local == nullptr) {
    local = &symbols_.variables.emplace_back();
    owner.locals.push_back(local);
    local->index = symbols_.variables.size() - 1;
    local->name = name;
    local->shellName = sources_.arena.keep(owner.prefix + std::string(name));
    local->scope = &owner;
    local->subshell = subshell;
  }
  if (findLocal(name) == nullptr) local->subshell = subshell;
  return *local;
}

Variable& VariableTable::global(std::string_view name) {
  if (const auto found = globals_.find(name); found != globals_.end()) return *found->second;
  Variable& variable = symbols_.variables.emplace_back();
  variable.name = sources_.arena.keep(name);
  variable.shellName = variable.name;
  variable.index = symbols_.variables.size() - 1;
  globals_[variable.name] = &variable;
  return variable;
}

Variable* VariableTable::findLocal(std::string_view name) const {
  const auto found = frames_.back().locals.find(name);
  if (found == frames_.back().locals.end()) return nullptr;
  const auto inFile = [&](Range range) {
    return Range{sources_.map.inFile(range.begin), sources_.map.inFile(range.end)};
  };
  const Range home = found->second->subshell;
  return home.empty() || (!subshell.empty() && inFile(home).contains(inFile(subshell))) ? found->second : nullptr;
}

Variable& VariableTable::resolve(std::string_view name) {
  Variable* local = findLocal(name);
  return local != nullptr ? *local : global(name);
}

Use& VariableTable::add(Use::Role role, Range range, Variable& variable) {
  Use& use = symbols_.uses.emplace_back();
  use.role = role;
  use.range = range;
  use.variable = &variable;
  use.scope = &scope();
  use.subshell = subshell;
  use.repeats = loops > 0 || frames_.size() > 1;
  const auto assignment = frames_.back().assignedAt.find(&variable);
  use.assigned =
      lastAssignments_.emplace_back(assignment != frames_.back().assignedAt.end() ? assignment->second : 0) > 0;
  variable.uses.push_back(&use);
  variable.roles |= 1U << static_cast<unsigned>(role);
  return use;
}

Use& VariableTable::record(Use::Role role, const Name& name, Variable& variable) {
  const auto hides = [&](const Frame& outer) { return outer.locals.contains(name.text); };
  if (variable.scope == nullptr && std::ranges::any_of(std::span(frames_).first(frames_.size() - 1), hides)) {
    diagnostics_.warning(
        Warning::OuterLocal, name.range,
        fmt::format("this is the global '{}', not the local of the function around this one", name.text),
        "pass the value as an argument");
  }
  Use& use = add(role, name.range, variable);
  use.isToken = true;
  name.use = &use;
  return use;
}

void VariableTable::expose(std::string_view globalName, Range where) {
  add(Use::Role::Expose, where, global(globalName));
}

void VariableTable::noteAssigned(const Variable& variable) {
  assignedOrder_.emplace_back(&variable, std::exchange(frames_.back().assignedAt[&variable], here()));
}

bool VariableTable::revokeAssigned(const Variable& variable, std::size_t mark) {
  const auto recent = std::span(assignedOrder_).subspan(mark);
  return std::ranges::find(recent, std::pair(&variable, std::size_t{0})) != recent.end() &&
         std::exchange(frames_.back().assignedAt[&variable], 0) > 0;
}

void VariableTable::forgetAssigned(std::size_t mark) {
  for (; assignedOrder_.size() > mark; assignedOrder_.pop_back()) {
    frames_.back().assignedAt[assignedOrder_.back().first] = assignedOrder_.back().second;
  }
}

void VariableTable::markDisturbedUses() {
  std::ranges::sort(disturbances_);
  for (std::size_t place = 0; place < symbols_.uses.size(); ++place) {
    Use& use = symbols_.uses[place];
    const auto next = std::ranges::lower_bound(disturbances_, lastAssignments_[place]);
    use.disturbed = use.variable->scope == nullptr && next != disturbances_.end() && *next <= place;
  }
}

}  // namespace esh
