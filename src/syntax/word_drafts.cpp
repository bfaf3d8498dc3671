#include "syntax/word_drafts.hpp"

#include <string>

#include "source/diagnostic.hpp"
#include "syntax/here_documents.hpp"
#include "syntax/parser.hpp"
#include "syntax/query.hpp"

namespace esh {

std::string_view ParseContext::token(Range range) const {
  std::string_view rest = text(range);
  if (rest.find('\\') == std::string_view::npos) return rest;
  std::string joined;
  for (auto at = rest.find("\\\n"); at != std::string_view::npos; at = rest.find("\\\n")) {
    joined += rest.substr(0, at);
    rest.remove_prefix(at + 2);
  }
  return arena.keep(joined.append(rest));
}

void WordDraft::addText(Text::Kind kind, Range range) {
  Part* last = parts.view().empty() ? nullptr : &parts.view().back();
  auto* before = last != nullptr ? std::get_if<Text>(&last->node) : nullptr;
  if (before != nullptr && before->kind == Text::Kind::Plain && kind == Text::Kind::Plain) {
    last->range.end = range.end;
    before->source = context.text(last->range);
  } else {
    parts.add({range, Text{kind, context.text(range)}});
  }
}

bool WordDraft::endsInPatternSign() const {
  const auto* last = parts.view().empty() ? nullptr : std::get_if<Text>(&parts.view().back().node);
  return last != nullptr && last->kind == Text::Kind::Plain &&
         last->source.find_last_of("?*+@!") == last->source.size() - 1;
}

Word WordDraft::finish(Range range) const {
  // `name\` at the end of a line is still just a name.
  std::span<Part> kept = parts.finish();
  for (; kept.size() > 1 && context.text(kept.back().range) == "\\\n"; kept = kept.first(kept.size() - 1)) {
    range.end = kept.back().range.begin;
  }
  return {range, kept};
}

Part SubstitutionDraft::finish(Range range) const {
  requireNoPendingHereDocument(context);
  return {range, context.arena.make(node)};
}

template <bool inDoubleQuotes>
Part BackquotesDraft<inDoubleQuotes>::finish(Range range) const {
  const std::string_view escapable = inDoubleQuotes ? "$`\\\"" : "$`\\";
  const std::string_view source = context.text(range);
  std::string unescaped;
  std::vector<Offset> origins;
  for (Offset at = 1; at + 1 < source.size(); ++at) {
    origins.push_back(range.begin + at);
    if (source[at] == '\\' && escapable.find(source[at + 1]) != std::string_view::npos) ++at;
    unescaped += source[at];
  }
  origins.push_back(range.end - 1);

  const Range inner = context.sources.addDerived(std::move(unescaped), std::move(origins));
  return {range, context.arena.make(Substitution{parseBackquoted(context, inner), true, inner})};
}

template struct BackquotesDraft<false>;
template struct BackquotesDraft<true>;

void LiteralDraft::hash(Range /*range*/) {
  isHash = true;
  ++context.hashDepth;
}

void LiteralDraft::endKey(Range equals) const {
  if (equals.empty()) {
    throw FatalError(nextKey.range, "a hash entry needs a key and a value",
                     "write key=value, with no space around the '='; quote a key that has a space or one of | & ; < >");
  }
  if (nextKey.parts.empty()) throw FatalError(equals, "this hash entry has no key", "write ''=value for the empty key");
}

Part LiteralDraft::finish(Range range) {
  if (isHash) --context.hashDepth;
  return {range, context.arena.make(Literal{range, isHash, entries.finish()})};
}

Expression ExpressionDraft::finish(Range range) const {
  // In x$i or ${base}#ff the letters are part of a token that the shell puts together, not a variable.
  const std::span<Term> row = terms.view();
  const auto glues = [](const Term& term) { return std::holds_alternative<Part>(term.node) || isOperator(term, "#"); };
  for (std::size_t at = 0; at < row.size(); ++at) {
    const Path* path = as<Path>(row[at]);
    if (path == nullptr || isExtension(*path)) continue;
    if ((at > 0 && row[at - 1].range.end == row[at].range.begin && glues(row[at - 1])) ||
        (at + 1 < row.size() && row[at].range.end == row[at + 1].range.begin && glues(row[at + 1]))) {
      row[at].node = Term::Number{};
    }
  }
  return {range, terms.finish()};
}

void StepDraft::subscript(const Expression& expression) {
  node.kind = Step::Kind::Index;
  node.index = expression;
  int openConditionals = 0;
  for (std::size_t at = 0; at < expression.terms.size(); ++at) {
    const Term& term = expression.terms[at];
    if (isOperator(term, "?")) ++openConditionals;
    if (!isOperator(term, ":") || openConditionals-- > 0) continue;
    node.kind = Step::Kind::Slice;
    node.index = {{expression.range.begin, term.range.begin}, expression.terms.first(at)};
    node.end = {{term.range.end, expression.range.end}, expression.terms.subspan(at + 1)};
    return;
  }
}

Step StepDraft::finish(Range range) {
  node.range = range;
  return node;
}

Path PathDraft::finish(Range range) {
  node.range = range;
  node.arguments = arguments.finish();
  node.steps = steps.finish();
  if (inHashLiteral() && !node.steps.empty()) {
    if (node.root == Path::Root::Variable && node.name.text == "self") node.root = Path::Root::Innermost;
    if (node.root == Path::Root::Special) node.root = Path::Root::Outermost;
  }
  return node;
}

}  // namespace esh
