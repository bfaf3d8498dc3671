#include "lower/debugging.hpp"

#include "syntax/query.hpp"

namespace esh {
namespace {

ir::Op noting(const Context& context, ir::Debug::Event event, Range source) {
  constexpr std::size_t room = 120;
  return {ir::Debug{event, context.arena.keep(context.program.sources.cite(source, room))}};
}

// The parser has split what bash takes for one command: `a &>file`, or `[[ a && b ]]`.
bool continuesCommand(const Context& context, const Statement& statement, const Pipeline& pipeline) {
  const Offset begin = pipeline.range.begin;
  const std::string_view before = context.source({statement.pipelines[0].range.begin, begin});
  const bool startsLine = context.program.sources.lineAt(begin).begin == context.program.sources.inFile(begin);
  return before.find("[[") != std::string_view::npos || (!startsLine && context.source({begin, begin + 1}) == ">");
}

}  // namespace

bool isListedCall(const Context& context, const Simple& simple) {
  if (!context.choices.listsCalls || simple.library != nullptr || context.facts.aliases.defines(simple.name))
    return false;
  return simple.routine != nullptr ||
         (context.facts.sharing.sourcesFiles && isName(simple.name) && simple.is(Builtin::None));
}

ir::Op beginningOfCall(const Context& context, Range call) { return noting(context, ir::Debug::Event::Call, call); }

ir::Op endOfCall() { return {ir::Debug{ir::Debug::Event::Return}}; }

std::optional<ir::Op> traceOf(const Context& context, const Statement& statement, const Pipeline& pipeline) {
  if (!context.choices.traces || continuesCommand(context, statement, pipeline)) return std::nullopt;
  const Command& first = pipeline.commands[0];
  const auto* simple = as<Simple>(first);
  if (simple != nullptr && context.facts.aliases.anyHidesSyntax()) return std::nullopt;
  Range shown = pipeline.range;
  if (simple == nullptr && pipeline.commands.size() == 1) {
    // The commands inside it speak for themselves.
    const auto* loop = as<For>(first);
    const auto* choice = as<Case>(first);
    if (loop == nullptr && choice == nullptr) return std::nullopt;
    shown.end = choice != nullptr      ? choice->subject.range.end
                : !loop->words.empty() ? loop->words.back().range.end
                                       : loop->name.range.end;
  }
  return noting(context, ir::Debug::Event::Statement, shown);
}

}  // namespace esh
