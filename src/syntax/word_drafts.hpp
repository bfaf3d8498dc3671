#pragma once

// Words, paths and arithmetic under construction.

#include <utility>

#include "syntax/context.hpp"

namespace esh {

struct WordDraft : Draft {
  using Draft::Draft;

  template <Text::Kind kind>
  void text(Range range) {
    addText(kind, range);
  }
  void addText(Text::Kind kind, Range range);
  void part(const Part& added) { parts.add(added); }
  // Whether a parenthesis here would open a group of one of bash's extended patterns.
  [[nodiscard]] bool endsInPatternSign() const;
  [[nodiscard]] Word finish(Range range) const;

  Children<Part> parts{context};
};

// A word of one part, as arithmetic holds it.
struct PartDraft : WordDraft {
  using WordDraft::WordDraft;
  [[nodiscard]] Part finish(Range /*range*/) const { return parts.view()[0]; }
};

struct DoubleQuotedDraft : Draft {
  using Draft::Draft;

  void inside(const Word& word) { parts = word.parts; }
  [[nodiscard]] Part finish(Range range) const { return {range, context.arena.make(DoubleQuoted{parts})}; }

  std::span<Part> parts;
};

// A newline inside $( ) or a literal does not start the here-documents that were opened outside it.
struct EnclosureDraft : Draft {
  EnclosureDraft(ParseContext& shared, Offset at) : Draft(shared, at) { outer.swap(context.pending); }
  EnclosureDraft(const EnclosureDraft&) = delete;
  EnclosureDraft& operator=(const EnclosureDraft&) = delete;
  ~EnclosureDraft() { outer.swap(context.pending); }

  std::vector<HereDocument*> outer;
};

struct SubstitutionDraft : EnclosureDraft {
  using EnclosureDraft::EnclosureDraft;

  void body(List list) { node.body = list; }
  void direction(Range sign) {
    node.kind = context.text(sign)[0] == '<' ? Substitution::Kind::FileToRead : Substitution::Kind::FileToWrite;
  }
  [[nodiscard]] Part finish(Range range) const;

  Substitution node;
};

template <bool inDoubleQuotes>
struct BackquotesDraft : Draft {
  using Draft::Draft;
  [[nodiscard]] Part finish(Range range) const;
};

struct LiteralDraft : EnclosureDraft {
  using EnclosureDraft::EnclosureDraft;

  void hash(Range range);
  void key(const Word& word) { nextKey = word; }
  void endKey(Range equals) const;
  void value(const Word& word) { entries.add({nextKey, word, std::exchange(nextSign, {})}); }
  void sign(Range range) { nextSign = context.token(range); }
  [[nodiscard]] Part finish(Range range);

  bool isHash = false;
  Word nextKey;
  std::string_view nextSign;
  Children<Entry> entries{context};
};

struct ExpressionDraft : Draft {
  using Draft::Draft;

  void number(Range range) { terms.add({range, context.token(range), Term::Number{}}); }
  void punctuation(Range range) { terms.add({range, context.token(range), Term::Operator{}}); }
  void path(const Path& node) { terms.add({node.range, context.text(node.range), context.arena.make(node)}); }
  void part(const Part& node) { terms.add({node.range, context.text(node.range), node}); }
  void group(const Expression& node) { terms.add({node.range, context.text(node.range), context.arena.make(node)}); }
  [[nodiscard]] Expression finish(Range range) const;

  Children<Term> terms{context};
};

struct ArithmeticDraft : Draft {
  using Draft::Draft;

  void expression(const Expression& inside) { node.expression = inside; }
  void text(const Word& word) { node.text = word; }
  [[nodiscard]] Part finish(Range range) const { return {range, context.arena.make(node)}; }

  Arithmetic node;
};

struct StepDraft : Draft {
  using Draft::Draft;

  template <Step::Kind kind>
  void is(Range /*range*/) {
    node.kind = kind;
  }
  void key(const Word& word) { node.key = word; }
  // Tells an index from a slice.
  void subscript(const Expression& expression);
  [[nodiscard]] Step finish(Range range);

  Step node;
};

struct PathDraft : Draft {
  using Draft::Draft;

  template <Path::Root root>
  void rootIs(Range range) {
    node.root = root;
    node.name = name(range);
  }
  void call(Range /*range*/) { node.root = Path::Root::Call; }
  void argument(const Word& word) { arguments.add(word); }
  void step(const Step& added) { steps.add(added); }
  [[nodiscard]] bool inHashLiteral() const { return context.hashDepth > 0; }
  [[nodiscard]] Path finish(Range range);

  Path node;
  Children<Word> arguments{context};
  Children<Step> steps{context};
};

struct SubjectDraft : PathDraft {
  using PathDraft::PathDraft;
  [[nodiscard]] Part finish(Range range) { return {range, context.arena.make(Subject{PathDraft::finish(range)})}; }
};

struct ParameterDraft : Draft {
  using Draft::Draft;

  template <Parameter::Prefix prefix>
  void prefixIs(Range /*range*/) {
    node.prefix = prefix;
  }
  template <Parameter::Operator op>
  void operatorIs(Range range) {
    node.op = op;
    node.spelling = context.token(range);
    node.colon = node.spelling.starts_with(':');
  }
  void path(const Path& inside) { node.path = inside; }
  void operand(const Word& word) { node.operand = word; }
  void second(const Word& word) { node.second = context.arena.make(word); }
  [[nodiscard]] Part finish(Range range) const { return {range, context.arena.make(node)}; }

  Parameter node;
};

}  // namespace esh
