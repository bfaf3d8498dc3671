#pragma once

// bash's own commands under construction.

#include "syntax/command_drafts.hpp"

namespace esh {

// A test of one kind. An `and` or an `or` of one operand is that operand.
template <Test::Kind kind>
struct TestDraft : Draft {
  using Draft::Draft;

  void op(Range range) { spelling = context.token(range); }
  void word(const Word& added) { words.add(added); }
  void operand(const Test& added) { operands.add(added); }
  [[nodiscard]] Test finish(Range /*range*/) const {
    if (kind != Test::Kind::Not && operands.view().size() == 1) return operands.view()[0];
    return {kind, spelling, words.finish(), operands.finish()};
  }

  std::string_view spelling;
  Children<Word> words{context};
  Children<Test> operands{context};
};

struct TestCommandDraft : NodeDraft<Test> {
  using NodeDraft::NodeDraft;

  void operand(const Test& whole) { node = whole; }
  [[nodiscard]] Command finish(Range range) const { return command(range); }
};

struct CalculationDraft : NodeDraft<Calculation> {
  using NodeDraft::NodeDraft;

  void text(const Word& word) { node.text = word; }
  [[nodiscard]] Command finish(Range range) const { return command(range); }
};

struct CountedForDraft : NodeDraft<CountedFor> {
  using NodeDraft::NodeDraft;

  void clause(const Word& word) { clauses.add(word); }
  void doKeyword(Range range) { node.doKeyword = range; }
  void body(List list) { node.body = list; }
  [[nodiscard]] Command finish(Range range) {
    node.clauses = clauses.finish();
    return command(range);
  }

  Children<Word> clauses{context};
};

// Whether the text, which begins with two opening parentheses, closes them together. If not, they are subshells.
bool isDoubleParenthesis(std::string_view text);

}  // namespace esh
