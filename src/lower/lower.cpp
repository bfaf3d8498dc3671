#include "lower/lower.hpp"

#include <fmt/core.h>

#include "lower/context.hpp"
#include "lower/drops.hpp"
#include "lower/statements.hpp"

namespace esh {
namespace {

// Scripts that source each other save each other's top level when they begin, and restore it when they end. A
// `return` that is not written out would skip that, so a script that may have one takes names of its own. FNV-1a, as
// std::hash may vary.
std::string topLevelPrefix(const Program& program) {
  if (!program.symbols.scopes.front().returnsUnseen) return "__l0_";
  std::uint32_t hash = 2166136261U;
  for (const char byte : program.sources.text(program.script.code))
    hash = (hash ^ static_cast<unsigned char>(byte)) * 16777619U;
  return fmt::format("__l0{:04x}_", hash >> 16U);
}

Range preambleOf(const Program& program) {
  const Range code = program.script.code;
  const std::string_view text = program.sources.text(code);
  std::size_t end = 0;
  for (auto next = text.find('\n'); next != std::string_view::npos; next = text.find('\n', end)) {
    const char first = text[text.find_first_not_of(" \t", end)];
    if (first != '#' && first != '\n') break;
    end = next + 1;
  }
  return {code.begin, code.begin + static_cast<Offset>(end)};
}

// An alias takes effect from the next line on, so in a script with aliases what shares a line has to stay together.
bool keepsLinesWhole(const Context& context) { return !context.facts.aliases.byName.empty(); }

bool endsLine(std::string_view gap) {
  const std::size_t newline = gap.find('\n');
  if (newline == std::string_view::npos) return false;
  const bool isJoined = newline > 0 && gap[newline - 1] == '\\' && gap.find('#') > newline;
  return !isJoined || endsLine(gap.substr(newline + 1));
}

// How many of the statements make the next stretch. It ends with a line, and if it may where no comment is near.
std::size_t stretchLength(const Context& context, List statements) {
  for (std::size_t length = 1; length < statements.size(); ++length) {
    const std::string_view gap =
        context.source({rangeOf(statements[length - 1]).end, rangeOf(statements[length]).begin});
    if (keepsLinesWhole(context) ? endsLine(gap) : gap == "\n") return length;
  }
  return statements.size();
}

ir::Ops lowerStretch(Context& context, Layout& layout, List statements) {
  LoweredList list = lowerList(context, statements);
  const bool needsBraces = keepsLinesWhole(context) && list.hasChanged && statements.size() > 1;
  ir::Ops ops = layout.of(std::move(list));
  return needsBraces ? ir::listOf({ir::Group{std::move(ops)}}) : std::move(ops);
}

void renameLocals(Context& context) {
  for (const Use& use : context.program.symbols.uses) {
    if (use.variable->scope == nullptr) continue;
    context.output.edits[use.range.begin] = {use.range.end, Code(varOf(*use.variable))};
    context.renamed.insert(use.range.begin);
  }
}

}  // namespace

ir::Outline lower(const Program& program, const Facts& facts, Arena& arena, Choices choices,
                  const std::function<void(ir::Stretch&)>& take) {
  Frame top{&program.symbols.scopes.front(), arena.keep(topLevelPrefix(program))};
  Context context{program, facts, arena, choices, top, {&top}};
  renameLocals(context);
  ir::Outline outline{preambleOf(program)};
  Layout layout(context, {outline.preamble.end, program.script.code.end});
  for (List rest = program.script.body; !rest.empty();) {
    const std::size_t length = stretchLength(context, rest);
    context.output.body = lowerStretch(context, layout, rest.first(length));
    take(context.output);
    context.output = {};
    rest = rest.subspan(length);
  }

  outline.activation = top.activation(arena);
  for (const Variable& variable : program.symbols.variables) {
    const bool isReachedById =
        facts.shapes.hasId(variable) && facts.heat.isUsedHotly[variable] && !facts.fixedIds.of(variable);
    if (variable.scope == nullptr && (context.ownership(variable).freesPrevious || isReachedById))
      outline.owners.push_back(context.ownerOf(variable));
    if (variable.scope == nullptr && dropOf(context, variable) != nullptr)
      outline.owners.push_back(context.adopteesOf(variable));
  }
  const bool leavesSomething =
      !outline.activation.entries.empty() || !program.routines.empty() || !facts.reserved.empty();
  outline.leaves = context.leaves || leavesSomething;
  if (leavesSomething && !program.script.ends) {
    context.output.body = ir::listOf({ir::Leave{top.prefix}});
    take(context.output);
  }
  return outline;
}

}  // namespace esh
