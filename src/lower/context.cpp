#include "lower/context.hpp"

#include <fmt/core.h>

namespace esh {

// What follows a prefix begins with a digit, and so cannot be a local's name.

Var Frame::registerNumbered(std::size_t number, Arena& arena) const {
  return {arena.keep(fmt::format("{}{}", prefix, number)), Var::Register};
}

Var Frame::newSlot(Arena& arena) {
  return slots.emplace_back(Var{arena.keep(fmt::format("{}{}n", prefix, slots.size())), Var::State});
}

Var Frame::newHolder(Arena& arena) {
  return holders.emplace_back(Var{arena.keep(fmt::format("{}{}held", prefix, holders.size())), Var::State});
}

ir::Activation Frame::activation(Arena& arena) const {
  ir::Activation activation{prefix, {}, holders};
  for (const Var& slot : slots) activation.entries.push_back({slot});
  for (const Var& holder : holders) activation.entries.push_back({holder});
  for (std::size_t number = 0; number < registers; ++number)
    activation.entries.push_back({registerNumbered(number, arena), true});
  return activation;
}

Var Context::ownerOf(const Variable& variable) const {
  const std::string_view prefix = variable.scope != nullptr ? variable.scope->prefix : top.prefix;
  return {arena.keep(fmt::format("{}0own_{}", prefix, variable.name)), Var::State};
}

Var Context::adopteesOf(const Variable& variable) const {
  const std::string_view prefix = variable.scope != nullptr ? variable.scope->prefix : top.prefix;
  return {arena.keep(fmt::format("{}0all_{}", prefix, variable.name)), Var::State};
}

Var Context::outerOf(std::string_view name) const {
  return {arena.keep(fmt::format("{}0outer_{}", frame().prefix, name)), Var::State};
}

}  // namespace esh
