#include "lower/edits.hpp"

#include "lower/statements.hpp"
#include "syntax/dollar_quotes.hpp"
#include "syntax/walker.hpp"

namespace esh {
namespace {

void lowerSubstitution(Context& context, const Part& part, bool always) {
  const Substitution& substitution = *as<Substitution>(part);
  std::map<Offset, ir::Edit>& edits = context.output.edits;
  if (edits.contains(part.range.begin)) return;
  const Range inside =
      substitution.backquoted ? substitution.unescaped : Range{part.range.begin + 2, part.range.end - 1};
  LoweredList list = context.within(context.subshell(), [&] { return lowerList(context, substitution.body); });
  const bool forks = context.facts.subshells.starts.contains(part.range.begin);
  // The commands of backquotes are in a text of their own, whose edits would not be seen.
  const auto edit = edits.lower_bound(inside.begin);
  const auto renamed = context.renamed.lower_bound(inside.begin);
  const bool hasEdits =
      (edit != edits.end() && edit->first < inside.end) || (renamed != context.renamed.end() && *renamed < inside.end);
  const bool hidesEdits = substitution.backquoted && hasEdits;
  if (!list.hasChanged && !forks && !hidesEdits && !always) return;
  ir::Ops body = Layout(context, inside).of(std::move(list));
  if (forks) body.insert(body.begin(), {ir::Fork{}});
  edits[part.range.begin] = {part.range.end, std::move(body)};
}

class Editor : public Walker {
 public:
  explicit Editor(Context& context) : context_(context) {}

  void visitPart(const Part& part) override {
    const auto* text = std::get_if<Text>(&part.node);
    if (text != nullptr && text->kind == Text::Kind::DollarQuoted) {
      context_.output.edits[part.range.begin] = {part.range.end, decoded(context_, *text)};
    } else if (as<Substitution>(part) != nullptr) {
      lowerSubstitution(context_, part, false);
    } else if (text == nullptr) {
      Walker::visitPart(part);
    }
  }

 private:
  Context& context_;
};

}  // namespace

void editWithin(Context& context, const Part& part) { Editor(context).visitPart(part); }
void editWithin(Context& context, const Word& word) { Editor(context).visitWord(word); }
void editWithin(Context& context, Path& path) { Editor(context).visitPath(path); }
void editWithin(Context& context, Simple& simple) { Editor(context).visitSimple(simple); }

void editRedirections(Context& context, const Command& command) {
  for (const Redirection& redirection : command.redirections) {
    redirection.here != nullptr ? noteDocument(context, redirection) : editWithin(context, redirection.target);
    if (redirection.here != nullptr) editWithin(context, redirection.here->body);
  }
}

void modernize(Context& context, const Part& backquotes) { lowerSubstitution(context, backquotes, true); }

Code decoded(const Context& context, const Text& dollarQuotes) {
  return Code(Piece{Piece::QuotedText, {}, context.arena.keep(decodeDollarQuotes(dollarQuotes.source))});
}

void noteDocument(Context& context, const Redirection& redirection) {
  const HereDocument& document = *redirection.here;
  for (const Part& part : redirection.target.parts) {
    if (std::holds_alternative<Text>(part.node)) editWithin(context, part);
  }
  context.output.documents.try_emplace(document.opener.begin, ir::Document{&document});
  context.documentLines[document.lines.begin] = document.lines.end;
}

}  // namespace esh
