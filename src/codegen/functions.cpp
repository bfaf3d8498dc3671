// A function that returns values becomes up to three:
//
//   area()            as a command: runs the rest, and turns the result into a status
//   __f4area_()       for ${area()}: always succeeds, and leaves __t_result and __t_status
//   __f4area_body()   only if something has to be saved or freed, however the body returns
//
// What is saved lives in the outer function's own arguments, which is all the stack that POSIX sh has.

#include <fmt/format.h>

#include <utility>

#include "analysis/signature.hpp"
#include "analysis/values.hpp"
#include "analysis/variable_table.hpp"
#include "codegen/calls.hpp"
#include "codegen/commands.hpp"
#include "codegen/inspect.hpp"
#include "codegen/quote.hpp"
#include "codegen/words.hpp"

namespace esh {
namespace {

class FunctionLowerer {
 public:
  FunctionLowerer(Context& context, const Function& function)
      : context_(context),
        function_(function),
        scope_(*context.program.scopeOf.at(&function)),
        readsStatus_(observesStatus(context.program, function)) {
    frame_.scope = &scope_;
    frame_.prefix = scope_.prefix;
  }

  Shape lower() {
    Frame* const outerFrame = std::exchange(context_.frame, &frame_);
    const int outerLoops = std::exchange(context_.loops, 0);
    const bool outerSubshell = std::exchange(context_.inSubshell, false);
    const Shape shape = lowerInScope();
    context_.frame = outerFrame;
    context_.loops = outerLoops;
    context_.inSubshell = outerSubshell;
    return shape;
  }

 private:
  struct Saved {
    std::string name;
    bool mayBeUnset;  // in a way that the function can tell from empty
  };

  Shape lowerInScope() {
    lowerAsOne(context_, *function_.body);
    Block parameters(context_, std::ranges::any_of(function_.parameters, [&](const FormalParameter& parameter) {
                       return parameter.fallback != nullptr && callsFunctions(context_.program, *parameter.fallback);
                     }));
    resetLocals(parameters);
    if (function_.isLexical()) bindParameters(parameters);
    std::string prologue = parameters.prelude(readsStatus_);
    const std::string cleanup = cleanUp();
    if (scope_.routine->resumes || (scope_.routine->isReentrant && !cleanup.empty())) saved_ = collectSaved();
    const bool framed = !saved_.empty() || !cleanup.empty() || (scope_.returnsValue() && scope_.returnsUnseen);
    const bool wrapped = framed || scope_.returnsValue();
    const std::string entry = scope_.returnsValue() ? entryOf(function_.name.text) : std::string(function_.name.text);
    const std::string reentry = saved_.empty() ? guardReentry(entry) : "";
    if (!wrapped && reentry.empty()) return Shape::Single;

    const std::string body = framed ? entryOf(function_.name.text) + "body" : entry;
    const std::string run = framed ? reentry + frame(body, cleanup) : entry + " \"$@\"";
    std::string header;
    if (wrapped)
      header = fmt::format("{}() {{ {}; }}; ", function_.name.text,
                           asCommand(reentry.empty() || !scope_.returnsValue() ? run : entry + " \"$@\""));
    if (framed && scope_.returnsValue()) header += fmt::format("{}() {{ {}; }}; ", entry, run);
    if (!framed) prologue = reentry + prologue;
    if (!saved_.empty())
      prologue = keepingStatus(fmt::format("shift {}", saved_.size() + (readsStatus_ ? 1 : 0))) + prologue;
    prologue.resize(prologue.empty() ? 0 : prologue.size() - 1);
    context_.splicer.replace(function_.header, fmt::format("{}{}() {{ {}", header, body, prologue));
    context_.splicer.append(function_.body->range, fmt::format("; {}}}", epilogue()));
    return Shape::Sequence;
  }

  // Once the shell is shared, or in a trap, a function may be running already, whatever the call graph says.
  [[nodiscard]] std::string guardReentry(const std::string& entry) const {
    std::string names;
    for (const Saved& one : collectSaved()) names += ' ' + one.name.substr(frame_.prefix.size());
    if (names.empty()) return {};
    std::string closing;
    for (const std::string& holder : frame_.holders) closing += "__esh_close " + holder + " && :; ";
    return fmt::format(
        R"(case $__esh_saving in ({}) if __esh_reenter {}{}; then __esh_return "$__t_before" && :; {} "$@"; {}__esh_unsave {}; return; fi; __esh_return "$__t_before" && :;; {}esac; )",
        scope_.routine->isLeaf ? "*2" : "?*", frame_.prefix, names, entry, closing, frame_.prefix,
        readsStatus_ ? R"((*) __esh_return "$?" && :;; )" : "");
  }

  // A step that the body's first command must not notice.
  [[nodiscard]] std::string keepingStatus(const std::string& step) const {
    Block block(context_, false);
    block.run(step);
    return block.prelude(readsStatus_);
  }

  [[nodiscard]] std::string asCommand(const std::string& run) const {
    if (!scope_.returnsValue()) return run;
    Block block(context_, false);
    if (function_.isLexical() && !(function_.parameters.empty() && function_.takesRest))
      block.recordLine(function_.name.range.begin);
    return block.prelude(readsStatus_) + run + "; __esh_exit_status";
  }

  [[nodiscard]] std::string epilogue() const {
    if (!scope_.returnsValue()) return {};
    Block block(context_, false);
    setResult(block, "''", "\"" + block.deferValue("$?", ReadsStatus) + "\"");
    return block.text() + "; ";
  }

  [[nodiscard]] static bool freesItself(const Variable& local) {
    return local.ownsItsValue && std::ranges::any_of(local.uses, [&](const Use* use) {
             return use->role == Use::Role::Mutate &&
                    !(use->assigned && local.staysSet && isWithin(local.holds, Array | Hash));
           });
  }

  // Without recursion, the next run of a loop frees what a `return` has left, and the function need not.
  [[nodiscard]] std::vector<std::string> ownHolders() const {
    return scope_.routine->isReentrant ? frame_.holders : std::vector<std::string>();
  }

  void resetLocals(Block& block) const {
    std::vector<std::string> names = ownHolders();
    for (const Variable* local : scope_.locals) {
      if (!local->isInitialized || (freesItself(*local) && !local->isParameter)) names.push_back(local->shellName);
      if (local->isOwner) names.push_back(context_.ownerName(*local));
    }
    for (const std::string_view name : scope_.realLocals) names.push_back(context_.outerName(name));
    if (!names.empty()) block.unset(fmt::format("{}", fmt::join(names, " ")));
  }

  void checkCount(Block& block, Arity arity) const {
    const bool hasRest = arity.most == LibraryFunction::unlimited;
    if (hasRest && arity.least == 0) return;
    std::vector<std::string> counts;
    for (std::size_t count = hasRest ? 0 : arity.least; count < (hasRest ? arity.least : arity.most + 1); ++count) {
      counts.push_back(std::to_string(count));
    }
    Block wrong = block.nested();
    wrong.run(fmt::format("__esh_fail \"{} takes {}, not $#\"", function_.name.text, describe(arity)));
    const Block right = block.nested();
    block.branch("$#", fmt::format("{}", fmt::join(counts, "|")), hasRest ? wrong : right, hasRest ? nullptr : &wrong);
  }

  void bindParameter(Block& block, const FormalParameter& parameter, std::size_t position) const {
    const std::string name = context_.shellName(parameter.name);
    const bool real = isRealLocalName(parameter.name.text);
    const auto bind = [&](Block& into, const Code& value) {
      real ? into.assignVariable(name, value) : into.assign(name, value, Writes);
    };
    if (real) localize(block, parameter.name.text);
    const std::string argument = fmt::format("\"${{{}}}\"", position);
    if (parameter.fallback == nullptr) {
      bind(block, argument);
    } else {
      Block absent = block.nested();
      bind(absent, lowerArgument(absent, *parameter.fallback));
      Block given = block.nested();
      bind(given, argument);
      block.branch(fmt::format("${{{}+1}}", position), "''", absent, &given);
    }
    if (parameter.type == FormalParameter::Type::Any) return;
    const bool isArray = parameter.type == FormalParameter::Type::Array;
    const std::string complaint =
        fmt::format("{} needs {} for '{}'", function_.name.text, isArray ? "an array" : "a hash", parameter.name.text);
    block.hold(
        fmt::format("__esh_want_kind {} {} {}", quoteWord(complaint), isArray ? "array" : "hash", quotedValueOf(name)));
  }

  void bindParameters(Block& block) const {
    const Arity arity = arityOf(function_);
    const std::size_t count = function_.parameters.size();
    checkCount(block, arity);
    for (std::size_t at = 0; at < count; ++at) bindParameter(block, function_.parameters[at], at + 1);
    if (count == 0 || !scope_.usesArguments) return;
    block.run(arity.least == count ? fmt::format("shift {}", count)
                                   : fmt::format("shift \"$(($# < {0} ? $# : {0}))\"", count));
  }

  [[nodiscard]] std::vector<Saved> collectSaved() const {
    std::vector<Saved> saved;
    for (const Variable* local : scope_.locals) {
      saved.push_back({local->shellName, !local->isInitialized || !local->staysSet});
      if (local->isOwner) saved.push_back({context_.ownerName(*local), false});
    }
    for (const std::string_view name : scope_.realLocals) saved.push_back({context_.outerName(name), false});
    for (const std::string& slot : frame_.slots) saved.push_back({slot, false});
    for (const std::string& holder : frame_.holders) saved.push_back({holder, false});
    for (std::size_t number = 0; number < frame_.registers; ++number)
      saved.push_back({frame_.registerName(number), true});
    return saved;
  }

  [[nodiscard]] std::string cleanUp() const {
    Block block(context_, false);
    for (const Variable* local : scope_.locals) {
      if (local->isOwner) releaseOwned(block, *local);
      if (freesItself(*local)) freeValueOf(block, local->shellName, local->takesResults);
    }
    for (const std::string& holder : ownHolders()) block.run("__esh_close " + holder + " && :");
    for (const std::string_view name : scope_.realLocals)
      block.run(fmt::format("__esh_unlocalize {} {}", context_.outerName(name), name));
    return block.empty() ? "" : block.text();
  }

  [[nodiscard]] std::string frame(const std::string& body, const std::string& cleanup) const {
    std::vector<std::string> steps;
    std::size_t position = 0;
    if (!saved_.empty()) {
      std::string push = readsStatus_ ? R"(set -- "$?")" : "set --";
      for (const Saved& one : saved_)
        push += fmt::format(fmt::runtime(one.mayBeUnset ? R"( "${{{0}+=${0}}}")" : R"( "${{{0}-}}")"), one.name);
      steps.push_back(push + " \"$@\"");
      if (readsStatus_) steps.emplace_back(R"(__esh_return "$1" && :)");
      position = readsStatus_ ? 1 : 0;
    }
    steps.push_back(body + " \"$@\"");
    if (scope_.returnsValue() && scope_.returnsUnseen) steps.emplace_back("__esh_note_return");
    if (!scope_.returnsValue()) {
      steps.emplace_back(R"(set -- "$?" "$@")");
      ++position;
    }
    if (!cleanup.empty()) steps.push_back(cleanup);
    for (const Saved& one : saved_) steps.push_back(restore(one, ++position));
    if (!scope_.returnsValue()) steps.emplace_back("return \"$1\"");
    return fmt::format("{}", fmt::join(steps, "; "));
  }

  [[nodiscard]] std::string restore(const Saved& saved, std::size_t position) const {
    if (context_.program.mayExportAll) {
      return fmt::format("{} {} \"${{{}}}\"", saved.mayBeUnset ? "__esh_restore" : "__esh_set", saved.name, position);
    }
    if (!saved.mayBeUnset) return fmt::format("{}=${{{}}}", saved.name, position);
    return fmt::format("case ${{{1}}} in ('') unset -v {0};; (*) {0}=${{{1}#=}};; esac", saved.name, position);
  }

  Context& context_;
  const Function& function_;
  const Scope& scope_;
  bool readsStatus_;
  Frame frame_;
  std::vector<Saved> saved_;
};

}  // namespace

Shape lowerFunction(Context& context, const Command& command) {
  return FunctionLowerer(context, *as<Function>(command)).lower();
}

void localize(Block& block, std::string_view name) {
  const Context& context = block.context();
  // Nobody exports these two, and they are the ones that are declared in hot code.
  const bool mayLoseExport = (context.program.mayExportAll || context.frame->scope->changesExport.contains(name)) &&
                             name != "IFS" && name != "OPTIND";
  block.run(fmt::format("__esh_localize {} {}{}", context.outerName(name), name, mayLoseExport ? " export" : ""),
            Reads);
}

void setResult(Block& block, const Code& value, const Code& status) {
  // $? first, as any step changes it.
  if (has(status.effects(), ReadsStatus)) block.assign("__t_status", status);
  if (!value.empty() && value.text() != quotedValueOf("__t_result")) block.assign("__t_result", value);
  if (!status.empty() && !has(status.effects(), ReadsStatus)) block.assign("__t_status", status);
  if (block.context().frame->scope->returnsUnseen) block.assign("__t_returned", "1");
}

}  // namespace esh
