#include "syntax/parser.hpp"

#include "syntax/grammar/bash_commands.hpp"

namespace esh {
namespace {

// Returns where the match ends.
template <typename Rule, typename State>
std::optional<Offset> match(State& draft) {
  grammar::Input input(draft.context.start, draft.context.whole.size(), "");
  if (!tao::pegtl::parse<Rule>(input, draft)) return std::nullopt;
  requireNoPendingHereDocument(draft.context);
  return grammar::here(input, draft);
}

}  // namespace

Script parseScript(SourceMap& sources, Arena& arena, Range file, Dialect dialect) {
  ParseContext context(sources, arena, file, dialect);
  ScriptDraft draft(context, file.begin);
  match<grammar::WholeScript>(draft);
  return {draft.finish(file), {file.begin, draft.rest.begin}, draft.rest, draft.ended};
}

std::optional<Path> parsePath(SourceMap& sources, Arena& arena, Range text, bool inHashLiteral) {
  ParseContext context(sources, arena, text);
  context.hashDepth = inHashLiteral ? 1 : 0;
  PathDraft draft(context, text.begin);
  const std::optional<Offset> end = match<grammar::BarePath>(draft);
  return end ? std::optional(draft.finish({text.begin, *end})) : std::nullopt;
}

List parseBackquoted(const ParseContext& outer, Range unescaped) {
  ParseContext context(outer.sources, outer.arena, unescaped, outer.dialect);
  context.depth = outer.depth + 1;
  context.hashDepth = outer.hashDepth;
  if (context.depth > maxNesting) failTooDeep(unescaped.begin);
  ListDraft draft(context, unescaped.begin);
  match<grammar::WholeList>(draft);
  return draft.finish(unescaped);
}

}  // namespace esh
