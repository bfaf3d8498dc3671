#include "bash/pipelines.hpp"

#include <algorithm>

#include "bash/invocation.hpp"
#include "bash/redirections.hpp"
#include "bash/statements.hpp"
#include "bash/status.hpp"
#include "bash/substitutions.hpp"
#include "syntax/query.hpp"

namespace esh::bash {
namespace {

using Lowered = std::optional<sh::List>;

bool joinsErrors(const Context& context, const Pipeline& pipeline, const Command& command) {
  if (&command == &pipeline.commands.back()) return false;
  const std::string_view gap = context.sources.text({command.range.end, (&command + 1)->range.begin});
  return gap.substr(gap.find('|')).starts_with("|&");
}

sh::Command group(sh::List body, bool isSubshell = false) {
  return {sh::Group{std::move(body), isSubshell}, {}, {}, true};
}

class Stages {
 public:
  Stages(Context& context, const Pipeline& pipeline) : context_(context), facts_(context.facts), pipeline_(pipeline) {}

  Lowered lower(bool inBackground, sh::List& notes) {
    const bool keepsStatuses = facts_.specials.contains("PIPESTATUS") && !inBackground;
    const bool keepsLast = facts_.mayTurnOn("lastpipe") && !facts_.options.contains("*") && !inBackground;
    bool hasChanged = false;
    std::vector<Lowered> lowered;
    for (const Command& command : pipeline_.commands) {
      hasChanged |= lowered.emplace_back(lowerStage(command)).has_value();
    }
    context_.lastWasSingle = false;
    // Watching makes $! another process than the last stage, which matters to `kill`.
    const bool isAwaited = facts_.waitsForOne && !facts_.commands.contains("kill");
    const bool isWatched = keepsStatuses || (facts_.mayTurnOn("pipefail") && (!inBackground || isAwaited));
    if (!hasChanged && !isWatched && !keepsLast) return std::nullopt;
    Layout layout(context_, {pipeline_.commands.front().range.begin, pipeline_.range.end});
    for (std::size_t at = 0; at < lowered.size(); ++at) {
      std::ranges::move(layout.notesBefore(pipeline_.commands[at].range), std::back_inserter(notes));
      stages_.push_back(asOne(orAsWritten(std::move(lowered[at]), pipeline_.commands[at].range)));
    }
    sh::List commands = keepsLast ? keepingLast() : isWatched ? watched(keepsStatuses) : sh::listOf(chain());
    if (keepsStatus_) commands.insert(commands.begin(), sh::simple(runtime("__t_was") + "=$?"));
    return commands;
  }

 private:
  Lowered lowerStage(const Command& command) {
    const bool isFirst = &command == pipeline_.commands.data();
    const auto enter = [&](Where& where) {
      where.onlyTruthMatters = false;
      if (!isFirst) where.records.reset();
    };
    Lowered lowered = context_.perhaps([&] {
      return context_.within(enter, [&] {
        return lowerCommand(context_, command, {{}, joinsErrors(context_, pipeline_, command)}, !isFirst);
      });
    });
    sh::List start = mayRunScript(context_, command) ? subshellStart(context_) : sh::List();
    if (start.empty()) return lowered;
    std::ranges::move(orAsWritten(std::move(lowered), command.range), std::back_inserter(start));
    return start;
  }

  sh::Command chain() {
    std::vector<std::string_view> operators(stages_.size(), "|");
    operators[0] = "";
    return {sh::Chain{std::move(operators), std::exchange(stages_, {})}};
  }

  // The last stage stays in this shell, and reads the others as it would a process substitution.
  sh::List keepingLast() {
    if (facts_.mayTurnOn("pipefail") || facts_.specials.contains("PIPESTATUS")) return keepingLastWatched();
    sh::Command last = std::move(stages_.back());
    stages_.pop_back();
    return feeding(sh::listOf(chain()), sh::listOf(std::move(last)));
  }

  sh::List feeding(sh::List producer, sh::List consumer) {
    Block block(context_);
    producer.insert(producer.begin(), sh::simple(runtime("__bash_take_input")));
    sh::Command work{sh::Group{std::move(producer)}, {}, "&"};
    block.run(runtime("__bash_pipe"));
    block.add({sh::Group{sh::listOf(sh::simple(runtime("__bash_produce")), std::move(work)), true}}, Forks);
    const Var pipe = block.compute("__bash_connect", "'<'");
    block.add(redirected(std::move(consumer), "<&" + quotedValueOf(pipe), 1), Reads);
    return block.finish();
  }

  // The other stages report through a pipe of their own, which is read once the last has ended.
  sh::List keepingLastWatched() {
    const std::size_t count = stages_.size();
    sh::Command last = std::move(stages_.back());
    stages_.pop_back();
    for (std::size_t at = 0; at < stages_.size(); ++at)
      stages_[at] = reporting(std::move(stages_[at]), at, quotedValueOf(runtime("__bash_report_to")), {});
    sh::List commands = sh::listOf(sh::simple(runtime("__bash_open_reports")));
    std::ranges::move(feeding(sh::listOf(chain()), sh::listOf(std::move(last))), std::back_inserter(commands));
    commands.push_back(sh::simple(spaced({runtime("__bash_close_reports"), numberOf(count)})));
    return commands;
  }

  // A stage reports from a trap, which its own code must not be able to replace or to miss.
  sh::Command reporting(sh::Command stage, std::size_t at, const Code& reports, const Code& closing) {
    const Command& command = pipeline_.commands[at];
    const auto* simple = as<Simple>(command);
    const bool isProgram =
        simple != nullptr && !simple->words.empty() && !mayRunScript(context_, command) &&
        !isBuiltinName(simple->name) &&
        (std::holds_alternative<sh::Simple>(stage.node) || std::holds_alternative<sh::Verbatim>(stage.node));
    if (!isProgram) stage = group(sh::listOf(std::move(stage)), true);
    stage.redirections.addWord(closing);
    sh::Command start = sh::simple(spaced({runtime("__bash_stage"), numberOf(at + 1), reports}));
    if (readsStatus(facts_, command)) {
      keepsStatus_ = true;
      stage = group(sh::listOf(restoring(runtime("__t_was")), std::move(stage)));
    }
    // BusyBox would keep the redirections of a last command for the trap.
    return group(sh::listOf(std::move(start), std::move(stage), sh::simple("exit")));
  }

  // Each stage writes its status to one spare descriptor, while the pipeline's output goes round by another.
  sh::List watched(bool keepsStatuses) {
    const std::string spare = context_.spareDescriptors();
    if (spare.size() < 2)
      context_.refuse(pipeline_.range,
                      "the statuses of this pipeline need two descriptors below 10 that the script does not use",
                      "use fewer descriptors");
    const Code reports = context_.syntax(spare.size() < 2 ? "9" : spare.substr(0, 1));
    const Code output = context_.syntax(spare.size() < 2 ? "8" : spare.substr(1, 1));
    const Code count = numberOf(stages_.size());
    for (std::size_t at = 0; at < stages_.size(); ++at)
      stages_[at] = reporting(std::move(stages_[at]), at, reports, reports + ">&-");
    // BusyBox would undo a group's redirections before it runs a trap.
    sh::Command stages =
        group(sh::listOf(sh::simple(spaced({"exec", reports + ">&1", ">&" + output, output + ">&-"})), chain()));
    if (!keepsStatuses) {
      sh::Command whole =
          group(sh::listOf(sh::both(std::move(stages), "|", sh::simple(spaced({runtime("__bash_judge"), count})))));
      whole.redirections = output + ">&1";
      return sh::listOf(std::move(whole));
    }
    // The printer takes a command substitution from an edit of some text.
    const Range stub = context_.sources.addDerived("$()", std::vector<Offset>(4, pipeline_.range.begin));
    sh::List inside =
        sh::listOf(sh::simple(spaced({runtime("__bash_resume_errexit"),
                                      context_.where.isTested ? "''" : quotedValueOf(runtime("__bash_flags"))})),
                   std::move(stages));
    context_.changes.edits[stub.begin] = {stub.end, std::move(inside)};
    const Var reported = runtime("__t_reports");
    sh::Command gather =
        group(sh::listOf(sh::simple(runtime("__bash_flags") + "=$-"),
                         sh::both(sh::simple(reported + "=" + sourceOf(stub)), "||", sh::simple(":"))));
    gather.redirections = output + ">&1";
    return sh::listOf(std::move(gather),
                      sh::simple(spaced({runtime("__bash_judge_here"), count, quotedValueOf(reported)})));
  }

  Context& context_;
  const Facts& facts_;
  const Pipeline& pipeline_;
  sh::List stages_;
  bool keepsStatus_ = false;  // a stage reads the one from before the pipeline
};

// Whether its failure raises ERR by itself, and not only through the commands in it.
bool raisesErrors(const Pipeline& pipeline) {
  const Command& command = pipeline.commands[0];
  const auto* group = as<Group>(command);
  const auto* simple = as<Simple>(command);
  if (simple != nullptr && pipeline.commands.size() == 1)
    return !isOneOf(simple->name, {"exit", "return", "break", "continue", "eval"});
  return pipeline.commands.size() > 1 || as<Test>(command) != nullptr || as<Calculation>(command) != nullptr ||
         (group != nullptr && group->subshell);
}

sh::Command raisingErrors(const Context& context, const Pipeline& pipeline, sh::List commands) {
  const bool namesCommand = context.facts.specials.contains("BASH_COMMAND");
  const Range last = pipeline.commands.back().range;
  const Code text = context.text(namesCommand ? std::string(context.sources.text(last)) : "");
  const Code line = numberOf(context.sources.lineAt(last.end - 1).number);
  return sh::both(asOne(std::move(commands)), "||",
                  sh::simple(spaced({runtime("__bash_failed"), line, text, "\"$@\""})));
}

}  // namespace

Lowered lowerPipeline(Context& context, const Pipeline& pipeline, const Code& ampersand, sh::List& notes) {
  const Range commands{pipeline.commands.front().range.begin, pipeline.range.end};
  const bool isTimed = pipeline.timing != Pipeline::Timing::None;
  const bool isBare = commands.begin == pipeline.range.begin;
  const auto enter = [&](Where& where) {
    where.isTested |= pipeline.negated;
    where.onlyTruthMatters |= pipeline.negated;
  };
  sh::List start = !ampersand.empty() && pipeline.commands.size() == 1 && mayRunScript(context, pipeline.commands[0])
                       ? subshellStart(context)
                       : sh::List();
  const bool takesAmpersand = isBare && pipeline.commands.size() == 1 && start.empty();
  Lowered lowered = context.within(enter, [&] {
    if (pipeline.commands.size() > 1) return Stages(context, pipeline).lower(!ampersand.empty(), notes);
    return lowerCommand(context, pipeline.commands[0], {takesAmpersand ? ampersand : Code()}, false);
  });
  context.lastWasSingle &= !pipeline.negated && !context.where.recordsStatus;
  const bool raises = context.facts.trapsErrors && !context.where.isTested && !context.where.inTrap &&
                      !pipeline.negated && ampersand.empty() && raisesErrors(pipeline);
  const bool isPlainStart =
      isBare || (context.sources.text({pipeline.range.begin, commands.begin}).find_first_not_of(" \t", 1) ==
                 std::string_view::npos);
  const bool records = (pipeline.negated || context.where.recordsStatus) && pipeline.commands.size() == 1 &&
                       context.facts.specials.contains("PIPESTATUS");
  if (!lowered && !records && !raises && !isTimed && isPlainStart && start.empty()) return std::nullopt;
  sh::List list = orAsWritten(std::move(lowered), commands);
  if (records) list.push_back(sh::simple(runtime("__bash_record_status")));
  if (pipeline.negated) {
    auto* chain = list.size() == 1 ? std::get_if<sh::Chain>(&list[0].node) : nullptr;
    const bool isPipe = chain != nullptr && chain->operators.back() == "|";
    if (isPipe) chain->operators[0] = "!";
    if (!isPipe) list = sh::listOf(sh::Command{sh::Chain{{"!"}, sh::listOf(asOne(std::move(list)))}});
  }
  if (raises) list = sh::listOf(raisingErrors(context, pipeline, std::move(list)));
  if (isTimed) {
    list.insert(list.begin(), sh::tolerated(sh::simple(runtime("__bash_start_clock"))));
    list.push_back(sh::tolerated(sh::simple(
        spaced({runtime("__bash_stop_clock"), pipeline.timing == Pipeline::Timing::Portable ? "-p" : Code()}))));
  }
  if (!ampersand.empty() && !takesAmpersand) {
    list.insert(list.begin(), std::make_move_iterator(start.begin()), std::make_move_iterator(start.end()));
    if (list.size() > 1) list = sh::listOf(asOne(std::move(list)));
    list[0].ampersand = ampersand;
  }
  return list;
}

}  // namespace esh::bash
