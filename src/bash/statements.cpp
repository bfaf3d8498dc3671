#include "bash/statements.hpp"

#include <algorithm>

#include "bash/arithmetic.hpp"
#include "bash/cases.hpp"
#include "bash/functions.hpp"
#include "bash/loops.hpp"
#include "bash/pipelines.hpp"
#include "bash/redirections.hpp"
#include "bash/status.hpp"
#include "bash/substitutions.hpp"
#include "bash/tests.hpp"
#include "syntax/query.hpp"

namespace esh::bash {
namespace {

using Lowered = std::optional<sh::List>;

constexpr std::size_t labelWidth = 90;

Lowered lowerGroup(Context& context, const Command& command, const Group& group) {
  const auto lower = [&] { return lowerList(context, group.body); };
  LoweredList list = group.subshell ? context.perhaps(lower) : lower();
  context.lastWasSingle |= group.subshell;
  sh::List body = group.subshell ? subshellStart(context) : sh::List();
  // dash takes (( for two subshells too, but not every shell does.
  if (!list.hasChanged && body.empty() && !context.sources.text(command.core).starts_with("((")) return std::nullopt;
  std::ranges::move(Layout(context, command.core).of(std::move(list)), std::back_inserter(body));
  return sh::listOf(sh::Command{sh::Group{std::move(body), group.subshell}});
}

Lowered lowerIf(Context& context, const Command& command, const If& branches) {
  std::vector<LoweredList> lists = context.perhaps([&] {
    std::vector<LoweredList> all;
    bool wasSingle = false;
    for (std::size_t at = 0; at < branches.lists.size(); ++at) {
      const bool isCondition = at % 2 == 0 && at + 1 < branches.lists.size();
      const auto enter = [&](Where& where) {
        where.isTested |= isCondition;
        where.onlyTruthMatters =
            isCondition && (at + 2 >= branches.lists.size() || !readsStatus(context.facts, branches.lists[at + 2]));
      };
      const auto lower = [&] { return context.within(enter, [&] { return lowerList(context, branches.lists[at]); }); };
      if (at > 0) context.lastWasSingle = wasSingle;
      all.push_back(isCondition ? lower() : context.perhaps(lower));
      if (isCondition) wasSingle = context.lastWasSingle;
    }
    return all;
  });
  if (std::ranges::none_of(lists, &LoweredList::hasChanged)) return std::nullopt;
  Layout layout(context, command.core);
  sh::If laidOut;
  for (LoweredList& list : lists) laidOut.lists.push_back(layout.of(std::move(list)));
  return sh::listOf(sh::Command{std::move(laidOut)});
}

Lowered lowerCore(Context& context, const Command& command, bool ownsInput) {
  return std::visit(Overloaded{
                        [&](Group* group) { return lowerGroup(context, command, *group); },
                        [&](If* branches) { return lowerIf(context, command, *branches); },
                        [&](While*) { return lowerWhile(context, command, ownsInput); },
                        [&](For*) { return lowerFor(context, command); },
                        [&](CountedFor*) -> Lowered { return lowerCountedFor(context, command); },
                        [&](Case*) { return lowerCase(context, command); },
                        [&](Function*) { return lowerFunction(context, command); },
                        [&](Test*) -> Lowered { return lowerTest(context, command); },
                        [&](Calculation* calculation) -> Lowered {
                          Block block(context);
                          addCondition(block, lettersOf(calculation->text));
                          return block.finish();
                        },
                        [](auto* /*simpleOrOfEsh*/) { return Lowered(); },
                    },
                    command.node);
}

Lowered lowerCompound(Context& context, const Command& command, const Ending& ending, bool ownsInput) {
  Block block(context);
  const Redirections redirections = lowerRedirections(block, command, ending.joinsErrors);
  const bool hasOwnInput = inputOf(context, command) != Input::Inherited;
  const auto enter = [&](Where& where) {
    where.hasOwnInput |= hasOwnInput || ownsInput;
    if (std::ranges::any_of(command.redirections,
                            [&](const Redirection& one) { return context.sources.text(one.range).starts_with('<'); }))
      where.records.reset();
  };
  Lowered core = context.within(enter, [&] { return lowerCore(context, command, ownsInput || hasOwnInput); });
  if (!core && !block.hasChanged && !block.hasSteps()) return std::nullopt;
  sh::List commands = orAsWritten(std::move(core), command.core);
  if (redirections.words.empty() && ending.ampersand.empty() && !block.hasSteps()) return commands;
  const Code words = block.resolve(redirections.words);
  sh::Command whole =
      words.empty() ? asOne(std::move(commands)) : redirected(std::move(commands), words, redirections.pipes);
  whole.ampersand = ending.ampersand;
  block.add(std::move(whole), words.effects | (readsStatus(context.facts, command) ? ReadsStatus : Pure));
  return block.finish();
}

// Whether what follows a failure of this pipeline can tell its status from another's.
bool onlyTruthMatters(const Context& context, std::span<const Pipeline> later, bool isLast) {
  for (const Pipeline& next : later) {
    if (next.link == Pipeline::Link::Or)
      return std::ranges::none_of(next.commands, [&](const Command& one) { return readsStatus(context.facts, one); });
  }
  return isLast && context.where.onlyTruthMatters;
}

// bash gives a command in the background no input, unless that has been redirected.
bool keepsInput(const Context& context, const Statement& statement) {
  if (!statement.isBackground()) return false;
  const Command& first = statement.pipelines[0].commands[0];
  const bool asks = std::ranges::any_of(first.redirections, [&](const Redirection& one) {
    return isOneOf(context.sources.text(one.range), {"<&0", "0<&0", "</dev/stdin", "< /dev/stdin"});
  });
  return asks || (context.where.hasOwnInput && inputOf(context, first) == Input::Inherited);
}

Lowered lowerPipelines(Context& context, const Statement& statement, bool isLast, sh::List& notes) {
  const std::span<const Pipeline> pipelines = statement.pipelines;
  const Code ampersand =
      statement.isBackground() && !keepsInput(context, statement) ? sourceOf(statement.ampersand) : Code();
  std::vector<Lowered> lowered;
  std::size_t known = 0;
  // Which of them runs last is known only then.
  const bool isMixed = pipelines.size() > 1 && std::ranges::any_of(pipelines, [](const Pipeline& one) {
                         return one.commands.size() > 1 || one.negated;
                       });
  for (std::size_t at = 0; at < pipelines.size(); ++at) {
    const bool onlyTruth = onlyTruthMatters(context, pipelines.subspan(at + 1), isLast);
    const auto enter = [&](Where& where) {
      where.isTested |= at + 1 < pipelines.size();
      where.onlyTruthMatters = onlyTruth;
      where.recordsStatus = isMixed;
    };
    lowered.push_back(context.within(enter, [&] {
      return lowerPipeline(context, pipelines[at], pipelines.size() == 1 ? ampersand : Code(), notes);
    }));
    if (at == 0) known = context.assigned.size();
    context.assigned.resize(known);
  }
  if (lowered.size() == 1 || std::ranges::none_of(lowered, &Lowered::has_value)) return std::move(lowered[0]);
  Layout layout(context, {pipelines.front().range.begin, pipelines.back().range.end});
  sh::Chain chain;
  for (std::size_t at = 0; at < pipelines.size(); ++at) {
    std::ranges::move(layout.notesBefore(pipelines[at].range), std::back_inserter(notes));
    sh::List list = orAsWritten(std::move(lowered[at]), pipelines[at].range);
    const auto* inner = list.size() == 1 ? std::get_if<sh::Chain>(&list[0].node) : nullptr;
    const bool needsNoBraces =
        inner != nullptr &&
        (at == 0 || std::ranges::none_of(inner->operators, [](std::string_view op) { return op.size() == 2; }));
    chain.operators.emplace_back(at == 0 ? "" : pipelines[at].link == Pipeline::Link::And ? "&&" : "||");
    chain.commands.push_back(needsNoBraces ? std::move(list[0]) : asOne(std::move(list)));
  }
  return sh::listOf(sh::Command{std::move(chain), {}, ampersand});
}

// A statement that has become several commands gets a comment with its source. Compound ones show theirs anyway.
std::optional<sh::Label> labelFor(const Context& context, const Statement& statement, const sh::List& commands) {
  const Command& first = statement.pipelines[0].commands[0];
  const bool isPlain = as<Simple>(first) != nullptr || as<Test>(first) != nullptr ||
                       as<Calculation>(first) != nullptr || as<For>(first) != nullptr ||
                       as<CountedFor>(first) != nullptr;
  const bool isOneLine = commands.size() == 1 && !std::holds_alternative<sh::Group>(commands[0].node);
  const auto* simple = as<Simple>(first);
  if (!isPlain || isOneLine || context.where.inString || context.where.isTested ||
      (simple != nullptr && simple->name == "local" && commands.size() == 2))
    return std::nullopt;
  const Range whole = rangeOf(statement);
  const std::string_view text = context.sources.text(whole);
  std::size_t length = std::min({text.find('\n'), text.size(), labelWidth});
  while (length < text.size() && length > 0 && (text[length] & 0xC0) == 0x80) --length;
  return sh::Label{{whole.begin, whole.begin + static_cast<Offset>(length)}, length < text.size(), true};
}

const Group* bracesOf(const Command& body) {
  const auto* group = as<Group>(body);
  return group != nullptr && !group->subshell && body.redirections.empty() ? group : nullptr;
}

}  // namespace

sh::List orAsWritten(Lowered lowered, Range range) {
  return lowered ? std::move(*lowered) : sh::listOf(sh::Command{sh::Verbatim{range}});
}

Lowered lowerCommand(Context& context, const Command& command, const Ending& ending, bool ownsInput) {
  const bool isSingle =
      as<Simple>(command) != nullptr || as<Test>(command) != nullptr || as<Calculation>(command) != nullptr;
  const auto lower = [&] {
    return as<Simple>(command) != nullptr ? lowerSimple(context, command, ending)
                                          : lowerCompound(context, command, ending, ownsInput);
  };
  Lowered lowered = context.within([&](Where& where) { where.command = command.range; },
                                   // A redirection that fails skips the command.
                                   [&] { return command.redirections.empty() ? lower() : context.perhaps(lower); });
  context.lastWasSingle |= isSingle;
  return lowered;
}

LoweredList lowerList(Context& context, List list) {
  LoweredList lowered{list};
  for (std::size_t place = 0; place < list.size(); ++place) {
    const Statement& statement = list[place];
    sh::List lines;
    const auto lower = [&] { return lowerPipelines(context, statement, place + 1 == list.size(), lines); };
    Lowered commands = statement.isBackground() ? context.perhaps(lower) : lower();
    if (keepsInput(context, statement)) {
      const Range work{statement.pipelines.front().range.begin, statement.pipelines.back().range.end};
      commands = sh::listOf(keepingInput(context, {sh::Group{orAsWritten(std::move(commands), work)}, {}, {}, true}));
    }
    if (statement.isBackground() && context.facts.tracksJobs) {
      if (!commands) commands = sh::listOf(sh::Command{sh::Verbatim{rangeOf(statement), false, true}});
      commands->push_back(sh::simple(runtime("__bash_note_job")));
    }
    if (!commands) continue;
    if (const std::optional<sh::Label> label = labelFor(context, statement, *commands)) lines.push_back({*label});
    std::ranges::move(*commands, std::back_inserter(lines));
    lowered.changed.emplace_back(place, sh::Command{sh::Lines{rangeOf(statement).begin, std::move(lines)}});
    lowered.hasChanged = true;
  }
  return lowered;
}

Lowered lowerBody(Context& context, const Command& body) {
  const Group* braces = bracesOf(body);
  if (braces == nullptr) {
    sh::List notes;
    const Pipeline alone{body.range, Pipeline::Link::None, false, {const_cast<Command*>(&body), 1}};
    return lowerPipeline(context, alone, {}, notes);
  }
  LoweredList list = lowerList(context, braces->body);
  return list.hasChanged ? Lowered(Layout(context, body.core).of(std::move(list))) : std::nullopt;
}

sh::List bodyAsWritten(const Context& context, const Command& body) {
  const Group* braces = bracesOf(body);
  return braces != nullptr ? Layout(context, body.core).of({braces->body}) : orAsWritten({}, body.range);
}

bool mentionsLastWord(const Context& context, Range text) {
  const std::string_view source = context.sources.text(text);
  for (const std::string_view start : {"$_", "${_"}) {
    for (std::size_t at = 0; (at = source.find(start, at)) != std::string_view::npos;) {
      at += start.size();
      if (at == source.size() || !isNameCharacter(source[at])) return true;
    }
  }
  return false;
}

}  // namespace esh::bash
