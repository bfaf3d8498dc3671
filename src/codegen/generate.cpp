// Statements, and the walk that finds the commands to lower.

#include "codegen/generate.hpp"

#include <fmt/core.h>

#include <cstdint>
#include <utility>

#include "codegen/commands.hpp"
#include "codegen/words.hpp"
#include "syntax/query.hpp"
#include "syntax/subshells.hpp"

namespace esh {
namespace {

void wrap(Context& context, Range range, std::string_view open, std::string_view close) {
  context.splicer.prepend(range, open);
  context.splicer.append(range, close);
}

Shape lowerInclude(Context& context, const Command& command) {
  const Script* script = as<Include>(command)->script;
  if (script == nullptr || script->body.empty()) {
    context.splicer.replace(command.range, ":");
    return Shape::Single;
  }
  context.statements.visitList(script->body);
  // The blank line ends a last comment or line continuation.
  std::string text = "{\n" + context.splicer.text(script->code) + "\n\n}";
  const std::string ahead = lowerRedirectionsInPlace(context, command);
  for (const Redirection& redirection : command.redirections) text += ' ' + context.splicer.text(redirection.range);
  context.splicer.replace(command.range, ahead + text);
  return ahead.empty() ? Shape::Single : Shape::Sequence;
}

// Steps that take back what `set -a` does to the locals that are assigned in the range.
std::string hideLocals(const Context& context, Range range) {
  const auto& uses = context.program.useAt;
  std::string steps;
  if (!context.program.mayExportAll) return steps;
  for (auto at = std::ranges::lower_bound(uses, range.begin, {}, &std::pair<Offset, const Use*>::first);
       at != uses.end() && at->first < range.end; ++at) {
    const Use& use = *at->second;
    if (use.role == Use::Role::Assign && use.variable->scope != nullptr)
      steps += "; __esh_hide " + use.variable->shellName;
  }
  return steps;
}

Shape lowerCore(Context& context, const Command& command) {
  if (const For* loop = as<For>(command)) {
    const Shape shape = lowerFor(context, command);
    const std::string hiding =
        hideLocals(context, {loop->name.range.begin, std::max(loop->name.range.end, loop->valueName.range.end)});
    if (!hiding.empty()) context.splicer.append(loop->doKeyword, hiding.substr(1) + ';');
    return shape;
  }
  if (as<Case>(command) != nullptr) return lowerCase(context, command);
  if (as<Function>(command) != nullptr) return lowerFunction(context, command);
  if (const auto* group = as<Group>(command)) {
    context.statements.visitGroup(*group);
    const Range first = group->body[0].pipelines[0].range;
    if (group->subshell && context.program.allocatingSubshells.contains(command.core.begin))
      context.splicer.prepend(first, "__esh_fork && :; ");
    // ksh and zsh would take (( for arithmetic.
    if (context.program.sources.text(command.core).starts_with("((") && context.splicer.touches(command.core))
      context.splicer.prepend(first, " ");
  }
  if (const auto* loop = as<While>(command)) context.statements.visitWhile(*loop);
  if (const auto* branch = as<If>(command)) {
    for (const List list : branch->lists) context.statements.visitList(list);
  }
  return Shape::Single;
}

Shape lowerCommand(Context& context, const Command& command, Range background = {}) {
  if (as<Simple>(command) != nullptr) {
    const Shape shape = lowerSimple(context, command, background);
    const std::string hiding = background.empty() ? hideLocals(context, command.range) : "";
    context.splicer.append(command.range, hiding);
    if (context.frame->scope->function == nullptr && !context.inSubshell &&
        commandName(effectiveWords(*as<Simple>(command))) == "return") {
      context.splicer.prepend(command.range, "__esh_leave " + context.topPrefix + " && :; ");
      return Shape::Sequence;
    }
    return hiding.empty() ? shape : Shape::Sequence;
  }
  if (as<Include>(command) != nullptr) return lowerInclude(context, command);
  const Shape shape = lowerCore(context, command);
  if (command.redirections.empty()) return shape;
  // The work of a loop's words belongs inside its redirections.
  if (shape == Shape::Sequence) wrap(context, command.core, "{ ", "; }");
  const std::string ahead = lowerRedirectionsInPlace(context, command);
  context.splicer.prepend(command.range, ahead);
  return ahead.empty() ? Shape::Single : Shape::Sequence;
}

class Generator : public Walker {
 public:
  Generator(const Program& program, const CodegenOptions& options) : context{program, options, *this} {}

  Context context;

 private:
  template <typename Visit>
  void inSubshell(bool forks, Visit visit) {
    const bool outer = std::exchange(context.inSubshell, context.inSubshell || forks);
    visit();
    context.inSubshell = outer;
  }

  void visitStatement(const Statement& statement) override {
    const Command* sole = soleCommand(statement);
    if (sole != nullptr && (!statement.isBackground() || isBackgroundCommand(statement))) {
      const bool forks = statement.isBackground() && allocates(sole->range);
      lowerCommand(context, *sole, forks ? Range{} : statement.ampersand);
      if (forks) wrap(context, sole->range, "{ __esh_fork && :; ", "; }");
    } else {
      inSubshell(statement.isBackground(), [&] { Walker::visitStatement(statement); });
      const Range whole{statement.pipelines.front().range.begin, statement.pipelines.back().range.end};
      if (statement.isBackground() && allocates(whole)) wrap(context, whole, "{ __esh_fork && :; ", "; }");
    }
  }

  [[nodiscard]] bool allocates(Range subshell) const {
    return context.program.allocatingSubshells.contains(subshell.begin);
  }

  void beginSubshell(Range subshell, List body) {
    if (allocates(subshell)) context.splicer.prepend(body[0].pipelines[0].range, "__esh_fork && :; ");
  }

  void visitPipeline(const Pipeline& pipeline) override {
    const bool piped = pipeline.commands.size() > 1;
    for (const Command& command : pipeline.commands) {
      inSubshell(piped, [&] {
        if (piped && allocates(command.range)) {
          lowerCommand(context, command);
          wrap(context, command.range, "( __esh_fork && :; ", " )");
          return;
        }
        if (!piped || &command != &pipeline.commands.back()) {
          lowerAsOne(context, command);
          return;
        }
        // ksh93 would run the last stage in this shell, where the others lose its changes.
        if (lowerCommand(context, command) == Shape::Sequence || context.splicer.touches(command.range)) {
          wrap(context, command.range, "( ", " )");
        }
      });
    }
  }

  void visitGroup(const Group& group) override {
    inSubshell(group.subshell, [&] { visitList(group.body); });
  }

  void visitWhile(const While& loop) override {
    ++context.loops;
    Walker::visitWhile(loop);
    --context.loops;
  }

  void visitPart(const Part& part) override {
    const auto* substitution = as<Substitution>(part);
    inSubshell(substitution != nullptr, [&] { Walker::visitPart(part); });
    if (const auto* text = std::get_if<Text>(&part.node); text != nullptr && text->kind == Text::Kind::DollarQuoted)
      context.splicer.replace(part.range, portable(*text));
    if (substitution != nullptr) beginSubshell(part.range, substitution->body);
    if (substitution != nullptr && substitution->backquoted && context.splicer.touches(substitution->unescaped)) {
      context.splicer.replace(part.range, asSubstitution(context, *substitution));
    }
  }
};

// Whether the output has the variable only as a bare name, or inside a string for `eval`.
bool isOutOfSight(const Context& context, const Use& use) {
  const std::string_view text = context.splicer.textAround(use.range.begin);
  if (text.empty() || use.role == Use::Role::Expose) return false;
  if (use.role == Use::Role::Assign && use.value != nullptr) return false;
  // Searching a very long statement for each of its names would take quadratic time.
  constexpr std::size_t longStatement = 4096;
  return use.role != Use::Role::Read || text.size() > longStatement || text.find("\\$") != std::string_view::npos;
}

// Scripts that source each other must not share the names of their top levels. FNV-1a, as std::hash may vary.
std::string topLevelPrefix(const Program& program) {
  if (!program.isShared()) return "__l0_";
  std::uint32_t hash = 2166136261U;
  for (const char byte : program.sources.text(program.script.code))
    hash = (hash ^ static_cast<unsigned char>(byte)) * 16777619U;
  return fmt::format("__l0{:08x}_", hash);
}

// A script that is sourced may find another's top level, or its own, in the middle of a loop.
void enterAndLeave(const Context& context, Generated& generated) {
  const Frame& top = *context.frame;
  std::string names;
  for (const auto* list : {&top.slots, &top.holders}) {
    for (const std::string& name : *list) names += ' ' + name.substr(top.prefix.size());
  }
  for (std::size_t number = 0; number < top.registers; ++number) names += fmt::format(" {}", number);
  std::string unset;
  for (const std::string& holder : top.holders) unset += ' ' + holder;
  for (const Variable& variable : context.program.variables) {
    if (variable.scope == nullptr && variable.isOwner) unset += ' ' + context.ownerName(variable);
  }
  const bool leaves = !names.empty() || !context.program.routines.empty();
  if (context.program.isLibrary) generated.start += "__esh_share\n";
  if (context.program.isShared()) generated.start += "__esh_set __esh_typing 1 __esh_typed \"$__esh_marked\"\n";
  if (leaves || generated.code.find("__esh_leave") != std::string::npos)
    generated.start += fmt::format("case $__esh_shared in (-) __esh_save {}{};; esac\n", top.prefix, names);
  if (!unset.empty()) generated.start += "unset -v" + unset + '\n';
  if (leaves && context.program.script.payload.empty())
    generated.code += fmt::format("\n\n__esh_leave {} && :\n", top.prefix);
}

}  // namespace

void lowerAsOne(Context& context, const Command& command) {
  if (lowerCommand(context, command) == Shape::Sequence) wrap(context, command.range, "{ ", "; }");
}

Generated generate(const Program& program, const CodegenOptions& options) {
  Generator generator(program, options);
  Context& context = generator.context;
  for (const Use& use : program.uses) {
    if (use.variable->scope != nullptr) context.splicer.replace(use.range, use.variable->shellName);
  }
  Frame top;
  top.scope = &program.scopes.front();
  top.prefix = context.topPrefix = topLevelPrefix(program);
  context.frame = &top;
  generator.visitList(program.script.body);

  Generated generated;
  generated.code = context.splicer.text(program.script.code);
  generated.indexesStrings = context.indexesStrings;
  generated.opensAnyKind = context.opensAnyKind;
  generated.trustsKinds = context.trustsKinds;
  enterAndLeave(context, generated);
  for (const Variable& variable : program.variables) {
    if (variable.scope == nullptr &&
        std::ranges::any_of(variable.uses, [&](const Use* use) { return isOutOfSight(context, *use); })) {
      generated.variables.emplace_back(variable.name);
    }
  }
  for (const auto& [name, routine] : program.routines) {
    generated.recurses |= routine.isReentrant;
    if (context.splicer.covers(routine.definitions[0]->name.range.begin)) generated.functions.emplace_back(name);
  }
  return generated;
}

}  // namespace esh
