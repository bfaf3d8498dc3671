#include "lower/functions.hpp"

#include <fmt/core.h>

#include "facts/status.hpp"
#include "ir/variables.hpp"
#include "lower/assignments.hpp"
#include "lower/drops.hpp"
#include "lower/effects.hpp"
#include "lower/paths.hpp"
#include "lower/statements.hpp"
#include "lower/words.hpp"
#include "names/signature.hpp"
#include "syntax/query.hpp"

namespace esh {
namespace {

using ir::Service;

Var positional(const Context& context, std::size_t position) {
  return {context.arena.keep(std::to_string(position)), Var::Special};
}

bool mayBeReadUnset(const Variable& local) { return !local.isInitialized && !isAssignedFirst(local); }

class FunctionLowerer {
 public:
  FunctionLowerer(Context& context, const Function& function, Frame& frame)
      : context_(context),
        function_(function),
        scope_(*function.scope),
        calls_(context.facts.calls[*scope_.routine]),
        frame_(frame) {}

  std::optional<ir::Op> lower() {
    ir::Define define{&scope_, {}, {}, {}, {}, {}};
    define.readsStatus = observesStatus(function_);
    if (scope_.returnsValue()) context_.changes.push_back(function_.name.range.begin);
    if (!lowerBody(define.body)) return std::nullopt;
    define.prologue = prologue(define.readsStatus);
    if (scope_.returnsValue() && !endsInReturn(function_)) define.epilogue = ir::listOf(epilogue());
    define.cleanUp = cleanUp();
    define.activation = activation();
    define.alwaysSaves =
        !define.activation.entries.empty() && (calls_.resumes || (calls_.isReentrant && !define.cleanUp.empty()));
    return ir::Op{std::move(define), function_.name.range.begin};
  }

 private:
  // Fails if nothing about the function changes.
  bool lowerBody(ir::Ops& body) {
    const Command& command = *function_.body;
    const auto* group = as<Group>(command);
    if (group != nullptr && !group->subshell && command.redirections.empty()) {
      LoweredList list = lowerList(context_, group->body);
      if (!list.hasChanged && !scope_.returnsValue() && frame_.registers == 0) return false;
      body = Layout(context_, {function_.header.end, command.range.end}).of(std::move(list));
      return true;
    }
    std::optional<ir::Op> lowered = lowerCommand(context_, command);
    if (!lowered && !scope_.returnsValue()) return false;
    body = ir::listOf(lowered ? std::move(*lowered) : ir::Op{ir::Verbatim{command.range}});
    return true;
  }

  ir::Ops prologue(bool readsStatus) {
    Block block(context_, std::ranges::any_of(function_.parameters, [&](const FormalParameter& parameter) {
                  return parameter.fallback != nullptr && callsFunctions(*parameter.fallback);
                }));
    resetLocals(block);
    if (function_.isLexical()) bindParameters(block);
    if (block.empty()) return {};
    if (readsStatus) block.keepStatus();
    return ir::listOf(block.finish());
  }

  ir::Op epilogue() {
    Block block(context_, false);
    setResult(block, {});
    noteReturn(block);
    return block.finish();
  }

  // Whether a write may have made its collection, which no owner then remembers.
  [[nodiscard]] bool freesItself(const Variable& local) const {
    const VariableKinds& kinds = context_.facts.kinds[local];
    return context_.ownership(local).isSoleHolder && std::ranges::any_of(local.uses, [&](const Use* use) {
             return use->role == Use::Role::Mutate &&
                    !(use->assigned && kinds.staysSet && isWithin(kinds.holds, Array | Hash));
           });
  }

  // Without recursion, the next run of a loop frees what a `return` has left, and the function need not.
  [[nodiscard]] std::vector<Var> ownHolders() const { return calls_.isReentrant ? frame_.holders : std::vector<Var>(); }

  void resetLocals(Block& block) const {
    std::vector<Var> names = ownHolders();
    // Unsetting a variable would cost it its early place in dash's table.
    std::vector<Var> emptied;
    for (const Variable* local : scope_.locals) {
      if (mayBeReadUnset(*local) || (freesItself(*local) && !local->isParameter)) names.push_back(varOf(*local));
      if (context_.ownership(*local).freesPrevious) emptied.push_back(context_.ownerOf(*local));
      if (dropOf(context_, *local) != nullptr) emptied.push_back(context_.adopteesOf(*local));
    }
    for (const std::string_view name : scope_.realLocals) names.push_back(context_.outerOf(name));
    if (!names.empty()) block.add({ir::Unset{std::move(names)}});
    for (const Var var : emptied) block.assign(var, textOf(""));
  }

  void checkCount(Block& block, Arity arity) const {
    const bool hasRest = arity.most == LibraryFunction::unlimited;
    if (hasRest && arity.least == 0) return;
    Code counts;
    for (std::size_t count = hasRest ? 0 : arity.least; count < (hasRest ? arity.least : arity.most + 1); ++count) {
      counts += counts.empty() ? numberOf(count) : "|" + numberOf(count);
    }
    const Code given = valueOf({"#", Var::Special});
    Block wrong = block.nested();
    wrong.request(
        0, Service::Fail,
        inQuotes(context_.keptText(fmt::format("{} takes {}, not ", function_.name.text, describe(arity))) + given));
    Block right = block.nested();
    block.branch(given, counts, hasRest ? wrong : right, hasRest ? nullptr : &wrong);
  }

  void bindParameter(Block& block, const FormalParameter& parameter, Var argument) const {
    const Var var = varOf(parameter.name);
    const bool isReal = var.kind == Var::Script;
    const auto bind = [&](Block& into, const Code& value) {
      into.assign({var, value, isReal ? ir::Assign::Style::Script : ir::Assign::Style::Argument, !isReal}, Writes);
    };
    if (isReal) localize(block, var);
    if (parameter.fallback == nullptr) {
      bind(block, quotedValueOf(argument));
    } else {
      Block absent = block.nested();
      bind(absent, lowerArgument(absent, *parameter.fallback));
      Block given = block.nested();
      bind(given, quotedValueOf(argument));
      block.branch(oneIfSet(argument), "''", absent, &given);
    }
    if (parameter.type != FormalParameter::Type::Any) checkKind(block, parameter);
    transferOwnership(block, *parameter.name.use);
  }

  void checkKind(Block& block, const FormalParameter& parameter) const {
    const bool isArray = parameter.type == FormalParameter::Type::Array;
    const std::string complaint =
        fmt::format("{} needs {} for '{}'", function_.name.text, isArray ? "an array" : "a hash", parameter.name.text);
    const Code arguments = spaced(
        {inQuotes(context_.keptText(complaint)), isArray ? "array" : "hash", quotedValueOf(varOf(parameter.name))});
    const Shape given = context_.facts.shapes.givenFor(parameter);
    if (given.kind != (isArray ? Array : Hash) || !given.isPresent || !given.staysLive || parameter.fallback != nullptr)
      return block.request(0, Service::CheckKind, arguments);
    Block shared = block.nested();
    shared.request(0, Service::CheckKind, arguments);
    block.branch(valueOf(ir::isSlow), "?*", shared);
  }

  void bindParameters(Block& block) const {
    const Arity arity = arityOf(function_);
    const std::size_t count = function_.parameters.size();
    checkCount(block, arity);
    for (std::size_t at = 0; at < count; ++at)
      bindParameter(block, function_.parameters[at], positional(context_, at + 1));
    if (count == 0 || !scope_.usesArguments) return;
    const Code most = numberOf(count);
    block.add({ir::Run{
        spaced({"shift", arity.least == count ? most : inQuotes(inArithmetic("$# < " + most + " ? $# : " + most))})}});
  }

  [[nodiscard]] ir::Ops cleanUp() const {
    Block block(context_, false);
    for (const Variable* local : scope_.locals) {
      abandon(block, *local);
      if (context_.ownership(*local).freesPrevious) releaseOwned(block, *local);
      if (freesItself(*local)) addFree(block, {varOf(*local), context_.ownership(*local).needsSolitude});
    }
    for (const Var holder : ownHolders()) block.request(0, Service::Release, holder);
    for (const std::string_view name : scope_.realLocals)
      block.request(0, Service::Unlocalize, spaced({context_.outerOf(name), Var{name}}));
    return block.empty() ? ir::Ops() : ir::listOf(block.finish());
  }

  [[nodiscard]] ir::Activation activation() const {
    std::vector<ir::Activation::Entry> locals;
    for (const Variable* local : scope_.locals) {
      locals.push_back({varOf(*local), mayBeReadUnset(*local) || !context_.facts.kinds[*local].staysSet});
      if (context_.ownership(*local).freesPrevious || context_.facts.shapes.hasId(*local))
        locals.push_back({context_.ownerOf(*local)});
      if (dropOf(context_, *local) != nullptr) locals.push_back({context_.adopteesOf(*local)});
    }
    for (const std::string_view name : scope_.realLocals) locals.push_back({context_.outerOf(name)});
    ir::Activation all = frame_.activation(context_.arena);
    all.entries.insert(all.entries.begin(), locals.begin(), locals.end());
    return all;
  }

  Context& context_;
  const Function& function_;
  const Scope& scope_;
  const Calls& calls_;
  Frame& frame_;
};

}  // namespace

std::optional<ir::Op> lowerFunction(Context& context, const Command& command) {
  const Function& function = *as<Function>(command);
  const Routine& routine = *function.scope->routine;
  Frame frame{function.scope, function.scope->prefix};
  const Surroundings inside{&frame, context.facts.heat.repeats[routine], context.facts.heat.isHot[routine]};
  return context.within(inside, [&] { return FunctionLowerer(context, function, frame).lower(); });
}

void localize(Block& block, Var var) {
  const Context& context = block.context();
  // Nobody exports these two, and they are the ones that are declared in hot code.
  const bool mayLoseExport =
      (context.facts.options.mayExportAll || context.frame().scope->changesExport.contains(var.name)) &&
      var.name != "IFS" && var.name != "OPTIND";
  block.request(0, Service::Localize, spaced({context.outerOf(var.name), var, mayLoseExport ? "export" : Code()}),
                Reads);
}

void setResult(Block& block, const Code& value) {
  // $? first, as any step changes it.
  if (value.empty()) block.assign(ir::resultStatus, inQuotes(block.deferValue(valueOf(lastStatus), ReadsStatus)));
  block.assign({ir::result, value.empty() ? textOf("") : value, ir::Assign::Style::Argument, true});
  if (!value.empty()) block.assign(ir::resultStatus, numberOf(0));
}

void noteReturn(Block& block) {
  if (block.context().frame().scope->returnsUnseen) block.assign(ir::hasReturned, numberOf(1));
}

}  // namespace esh
