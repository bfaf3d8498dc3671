#include "lower/statements.hpp"

#include "lower/cases.hpp"
#include "lower/debugging.hpp"
#include "lower/functions.hpp"
#include "lower/loops.hpp"
#include "lower/redirections.hpp"
#include "lower/simple.hpp"
#include "syntax/query.hpp"
#include "syntax/subshells.hpp"

namespace esh {
namespace {

using Lowered = std::optional<ir::Op>;

bool allocates(const Context& context, Offset subshell) { return context.facts.subshells.starts.contains(subshell); }

ir::Op orVerbatim(Lowered lowered, Range range) { return lowered ? std::move(*lowered) : ir::Op{ir::Verbatim{range}}; }

ir::Op afterFork(Context& context, Offset at, ir::Op op, bool isSubshell) {
  context.changes.push_back(at);
  ir::Ops body = ir::listOf({ir::Fork{}});
  body.push_back(std::move(op));
  return {ir::Group{std::move(body), isSubshell}};
}

Lowered lowerGroup(Context& context, const Command& command, const Group& group) {
  LoweredList list = context.within(context.subshell(group.subshell), [&] { return lowerList(context, group.body); });
  const bool forks = group.subshell && allocates(context, command.core.begin);
  if (!list.hasChanged && !forks) return std::nullopt;
  ir::Ops body = Layout(context, command.core).of(std::move(list));
  if (forks) body.insert(body.begin(), {ir::Fork{}});
  return ir::Op{ir::Group{std::move(body), group.subshell}};
}

// Nothing if none of them changes.
std::vector<ir::Ops> lowerLists(Context& context, const Command& command, std::span<const List> lists) {
  std::vector<LoweredList> lowered;
  for (const List list : lists) lowered.push_back(lowerList(context, list));
  if (std::ranges::none_of(lowered, &LoweredList::hasChanged)) return {};
  Layout layout(context, command.core);
  std::vector<ir::Ops> laidOut;
  laidOut.reserve(lowered.size());
  for (LoweredList& list : lowered) laidOut.push_back(layout.of(std::move(list)));
  return laidOut;
}

Lowered lowerCore(Context& context, const Command& command) {
  return std::visit(
      Overloaded{
          [&](Group* group) { return lowerGroup(context, command, *group); },
          [&](If* branch) -> Lowered {
            std::vector<ir::Ops> lists = lowerLists(context, command, branch->lists);
            return lists.empty() ? Lowered() : ir::Op{ir::If{std::move(lists)}};
          },
          [&](While* loop) -> Lowered {
            const std::array<List, 2> both{loop->condition, loop->body};
            std::vector<ir::Ops> lists =
                context.within(context.loop(command), [&] { return lowerLists(context, command, both); });
            return lists.empty() ? Lowered()
                                 : ir::Op{ir::While{std::move(lists[0]), std::move(lists[1]), loop->isUntil}};
          },
          [&](For*) { return lowerFor(context, command); },
          [&](Case*) { return lowerCase(context, command); },
          [&](Function*) { return lowerFunction(context, command); },
          [&](Include* include) -> Lowered {
            context.changes.push_back(command.range.begin);
            if (include->script == nullptr || include->script->body.empty()) return ir::Op{ir::Run{":"}};
            return ir::Op{ir::Sequence{lowerScript(context, *include->script, include->script->code.begin)}};
          },
          [](auto* /*simpleOrOfBash*/) { return Lowered(); },
      },
      command.node);
}

// Builds the chain of a statement's pipelines, or of a pipeline's commands.
class ChainBuilder {
 public:
  void add(const char* before, Range range, Lowered lowered) {
    hasChanged_ |= lowered.has_value();
    links_.push_back({before, range, std::move(lowered)});
  }
  [[nodiscard]] bool hasChanged() const { return hasChanged_; }

  ir::Op finish(const Context& context, ir::Ops& notes) {
    Layout layout(context, {links_.front().range.begin, links_.back().range.end});
    ir::Chain chain;
    for (Link& link : links_) {
      std::ranges::move(layout.notesBefore(link.range), std::back_inserter(notes));
      chain.operators.push_back(link.before);
      chain.commands.push_back(orVerbatim(std::move(link.lowered), link.range));
    }
    return {std::move(chain)};
  }

 private:
  struct Link {
    const char* before;
    Range range;
    Lowered lowered;
  };

  std::vector<Link> links_;
  bool hasChanged_ = false;
};

Lowered lowerStage(Context& context, const Command& command, bool isLast) {
  Lowered lowered = context.within(context.subshell(), [&] { return lowerCommand(context, command); });
  if (allocates(context, command.range.begin))
    return afterFork(context, command.range.begin, orVerbatim(std::move(lowered), command.range), true);
  // ksh93 would run the last stage in this shell, where the others lose its changes.
  if (lowered && isLast) return ir::Op{ir::Group{ir::listOf(std::move(*lowered)), true}};
  return lowered;
}

// `notes` takes the comments that stood inside it.
Lowered lowerPipeline(Context& context, const Pipeline& pipeline, ir::Ops& notes) {
  if (pipeline.commands.size() == 1 && !pipeline.negated) return lowerCommand(context, pipeline.commands[0]);
  ChainBuilder stages;
  for (const Command& command : pipeline.commands) {
    const char* before = &command != pipeline.commands.data() ? "|" : pipeline.negated ? "!" : "";
    stages.add(before, command.range,
               pipeline.commands.size() == 1 ? lowerCommand(context, command)
                                             : lowerStage(context, command, &command == &pipeline.commands.back()));
  }
  return stages.hasChanged() ? stages.finish(context, notes) : Lowered();
}

Lowered lowerPipelines(Context& context, const Statement& statement, ir::Ops& notes) {
  if (statement.pipelines.size() == 1) return lowerPipeline(context, statement.pipelines[0], notes);
  ChainBuilder pipelines;
  for (const Pipeline& pipeline : statement.pipelines) {
    const char* before = pipeline.link == Pipeline::Link::And ? "&&" : pipeline.link == Pipeline::Link::Or ? "||" : "";
    Lowered lowered = lowerPipeline(context, pipeline, notes);
    // The first is traced with its statement.
    if (Lowered trace = &pipeline != statement.pipelines.data() ? traceOf(context, statement, pipeline) : Lowered()) {
      ir::Ops both = ir::listOf(std::move(*trace));
      both.push_back(orVerbatim(std::move(lowered), pipeline.range));
      lowered = {ir::Sequence{std::move(both)}};
    }
    pipelines.add(before, pipeline.range, std::move(lowered));
  }
  return pipelines.hasChanged() ? pipelines.finish(context, notes) : Lowered();
}

Lowered lowerInBackground(Context& context, const Statement& statement, const Code& ampersand, ir::Ops& notes) {
  const Range work{statement.pipelines.front().range.begin, statement.pipelines.back().range.end};
  // Its words are evaluated before the fork.
  if (isBackgroundCommand(statement)) return lowerSimple(context, *soleCommand(statement), ampersand);
  // The first stage of a pipeline begins at the same place, and announces itself.
  const bool forks =
      allocates(context, work.begin) && (statement.pipelines.size() > 1 || statement.pipelines[0].commands.size() == 1);
  Lowered lowered = context.within(context.subshell(), [&] { return lowerPipelines(context, statement, notes); });
  if (forks) lowered = afterFork(context, work.begin, orVerbatim(std::move(lowered), work), false);
  return lowered ? ir::Op{ir::Chain{{""}, ir::listOf(std::move(*lowered)), ampersand}} : Lowered();
}

}  // namespace

std::optional<ir::Op> lowerCommand(Context& context, const Command& command) {
  if (as<Simple>(command) != nullptr) return lowerSimple(context, command, {});
  if (command.redirections.empty()) return lowerCore(context, command);
  OuterRedirections redirections(context, command);
  Lowered core = lowerCore(context, command);
  if (!core && !redirections.haveChanged()) return std::nullopt;
  return redirections.around(orVerbatim(std::move(core), command.core));
}

LoweredList lowerList(Context& context, List list) {
  LoweredList lowered{list};
  for (std::size_t place = 0; place < list.size(); ++place) {
    const Statement& statement = list[place];
    const std::size_t changes = context.changes.size();
    Range range = rangeOf(statement);
    // To bash, `&>file` is a redirection, so the two have to stay together.
    if (statement.isBackground() && place + 1 < list.size() && context.source({range.end, range.end + 1}) == ">")
      range.end = rangeOf(list[place + 1]).end;
    ir::Ops body;
    Lowered op = statement.isBackground()
                     ? lowerInBackground(context, statement, sourceOf({statement.ampersand.begin, range.end}), body)
                     : lowerPipelines(context, statement, body);
    Lowered trace = traceOf(context, statement, statement.pipelines[0]);
    if (!op && !trace) continue;
    if (trace) body.push_back(std::move(*trace));
    body.push_back(op ? std::move(*op) : LayoutOps::verbatim(range, false, statement));
    const Offset firstChange = changes < context.changes.size() ? context.changes[changes] : range.end;
    lowered.changed.emplace_back(place, ir::Op{ir::Statement{range, firstChange, std::move(body)}});
    lowered.hasChanged = true;
  }
  return lowered;
}

ir::Ops lowerScript(Context& context, const Script& script, Offset from) {
  return Layout(context, {from, script.code.end}).of(lowerList(context, script.body));
}

}  // namespace esh
