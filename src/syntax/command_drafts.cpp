#include "syntax/command_drafts.hpp"

#include <algorithm>

#include "syntax/here_documents.hpp"
#include "syntax/query.hpp"

namespace esh {
namespace {

// `exec "$@"` with no arguments goes on to the next line, so the command must be certain to be there.
bool neverReturns(const Statement& statement) {
  const Command* command = soleCommand(statement);
  const Simple* simple = command != nullptr && !statement.isBackground() ? as<Simple>(*command) : nullptr;
  if (simple == nullptr || simple->words.empty() || bareText(simple->words[0]) != simple->name) return false;
  return simple->is(Builtin::Exit) ||
         (simple->is(Builtin::Exec) && std::ranges::any_of(simple->words.subspan(1), [](const Word& word) {
            const std::string text = textAround(word.parts, "");
            return !text.starts_with('-') && (!text.empty() || isOneField(word));
          }));
}

}  // namespace

void RedirectionDraft::delimiter(const Word& word) {
  node.target = word;
  node.here = queueHereDocument(context, {begin, word.range.end}, word, stripsTabs);
}

Command SimpleDraft::finish(Range range) const {
  Simple simple{assignments.finish(), words.finish()};
  while (simple.nameAt < simple.words.size()) {
    const std::span<const Word> rest = simple.fromName();
    simple.name = bareText(rest[0]);
    if (simple.name.empty()) simple.name = context.arena.keep(constantText(rest[0]).value_or(""));
    simple.builtin = &findBuiltin(simple.name);
    if (!simple.is(Builtin::Bypass) || rest.size() == 1) break;
    const std::size_t skipped = rest.size() > 2 && isOneOf(bareText(rest[1]), {"-p", "--"}) ? 2 : 1;
    if (bareText(rest[skipped]).starts_with('-')) break;
    simple.nameAt += skipped;
  }
  return {range, range, context.arena.make(simple), redirections.finish()};
}

void FunctionDraft::parameter(Range range) {
  using Type = FormalParameter::Type;
  const char sigil = context.text(range)[0];
  const Type type = sigil == '@' ? Type::Array : sigil == '%' ? Type::Hash : Type::Any;
  if (type != Type::Any) ++range.begin;
  parameters.add({name(range), type, nullptr});
}

void ScriptDraft::topStatement(const Statement& added) {
  statement(added);
  ended = ended || neverReturns(added);
}

}  // namespace esh
