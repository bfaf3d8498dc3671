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
  if (simple == nullptr || simple->words.empty()) return false;
  const std::string_view name = bareText(simple->words[0]);
  return name == "exit" || (name == "exec" && std::ranges::any_of(simple->words.subspan(1), [](const Word& word) {
                              const std::string text = textAround(word.parts, "");
                              return !text.starts_with('-') && (!text.empty() || isOneField(word));
                            }));
}

}  // namespace

void RedirectionDraft::delimiter(const Word& word) {
  node.target = word;
  node.here = queueHereDocument(context, {begin, word.range.end}, word, stripsTabs);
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
