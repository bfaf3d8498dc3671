#pragma once

// Commands under construction.

#include "syntax/context.hpp"

namespace esh {

struct AssignmentDraft : Draft {
  using Draft::Draft;

  void target(const Path& path) { node.target = path; }
  void append(Range /*range*/) { node.append = true; }
  void value(const Word& word) { node.value = word; }
  [[nodiscard]] Assignment finish(Range range) {
    node.range = range;
    return node;
  }

  Assignment node;
};

struct RedirectionDraft : Draft {
  using Draft::Draft;

  void stripTabs(Range /*range*/) { stripsTabs = true; }
  void target(const Word& word) { node.target = word; }
  // Queues a here-document.
  void delimiter(const Word& word);
  [[nodiscard]] Redirection finish(Range range) {
    node.range = range;
    return node;
  }

  Redirection node;
  bool stripsTabs = false;
};

struct SimpleDraft : Draft {
  using Draft::Draft;

  void assignment(const Assignment& added) { assignments.add(added); }
  void word(const Word& added) { words.add(added); }
  void skip(const Command& /*unwanted*/) {}
  void redirection(const Redirection& added) { redirections.add(added); }
  [[nodiscard]] Command finish(Range range) const;

  Children<Assignment> assignments{context};
  Children<Word> words{context};
  Children<Redirection> redirections{context};
};

// A compound command whose draft only has to fill `node`.
template <typename Node>
struct NodeDraft : Draft {
  using Draft::Draft;
  [[nodiscard]] Command command(Range range) const { return {range, range, context.arena.make(node), {}}; }

  Node node;
};

struct GroupDraft : NodeDraft<Group> {
  using NodeDraft::NodeDraft;

  void subshell(Range /*range*/) { node.subshell = true; }
  void body(List list) { node.body = list; }
  [[nodiscard]] Command finish(Range range) const { return command(range); }
};

struct IfDraft : NodeDraft<If> {
  using NodeDraft::NodeDraft;

  void list(List added) { lists.add(added); }
  [[nodiscard]] Command finish(Range range) {
    node.lists = lists.finish();
    return command(range);
  }

  Children<List> lists{context};
};

struct WhileDraft : NodeDraft<While> {
  using NodeDraft::NodeDraft;

  void until(Range /*range*/) { node.isUntil = true; }
  void condition(List list) { node.condition = list; }
  void body(List list) { node.body = list; }
  [[nodiscard]] Command finish(Range range) const { return command(range); }
};

struct ForDraft : NodeDraft<For> {
  using NodeDraft::NodeDraft;

  void keyword(Range range) {
    node.keyword = range;
    node.isSelect = context.token(range) == "select";
  }
  void variable(Range range) { node.name = name(range); }
  void valueVariable(Range range) { node.valueName = name(range); }
  void in(Range range) {
    node.hasWords = true;
    node.wordsEnd = range.end;
  }
  void word(const Word& added) {
    words.add(added);
    node.wordsEnd = added.range.end;
  }
  void doKeyword(Range range) { node.doKeyword = range; }
  void body(List list) { node.body = list; }
  [[nodiscard]] Command finish(Range range) {
    node.words = words.finish();
    return command(range);
  }

  Children<Word> words{context};
};

struct CaseArmDraft : Draft {
  using Draft::Draft;

  void pattern(const Word& word) { patterns.add(word); }
  void endHead(Range parenthesis) { head = {begin, parenthesis.end}; }
  void body(List list) { commands = list; }
  [[nodiscard]] CaseArm finish(Range /*range*/) const { return {patterns.finish(), commands, head, {}}; }

  Children<Word> patterns{context};
  Range head;
  List commands;
};

struct CaseDraft : NodeDraft<Case> {
  using NodeDraft::NodeDraft;

  void subject(const Word& word) { node.subject = word; }
  void arm(const CaseArm& added) { arms.add(added); }
  void endArm(Range range) {
    arms.view().back().end = range;
    arms.view().back().fallsThrough = context.text(range).ends_with('&');
  }
  [[nodiscard]] Command finish(Range range) {
    node.arms = arms.finish();
    return command(range);
  }

  Children<CaseArm> arms{context};
};

struct FunctionDraft : NodeDraft<Function> {
  using NodeDraft::NodeDraft;

  void functionName(Range range) { node.name = name(range); }
  void parameter(Range range);
  void fallback(const Word& word) { parameters.view().back().fallback = context.arena.make(word); }
  void rest(Range /*range*/) { node.takesRest = true; }
  [[nodiscard]] bool isPlain() const { return !node.takesRest && parameters.view().empty(); }
  void endHeader(Range parenthesis) { node.header = {begin, parenthesis.end}; }
  void body(const Command& added) { node.body = context.arena.make(added); }
  [[nodiscard]] Command finish(Range range) {
    node.parameters = parameters.finish();
    return command(range);
  }

  Children<FormalParameter> parameters{context};
};

// Any command; a compound one gains its redirections here.
struct CommandDraft : Draft {
  using Draft::Draft;

  void core(const Command& command) { node = command; }
  void redirection(const Redirection& added) { redirections.add(added); }
  [[nodiscard]] Command finish(Range range) {
    node.range = range;
    if (node.redirections.empty()) node.redirections = redirections.finish();
    return node;
  }

  Command node;
  Children<Redirection> redirections{context};
};

struct PipelineDraft : Draft {
  using Draft::Draft;

  void negate(Range /*range*/) { negated = !negated; }
  void command(const Command& added) { commands.add(added); }
  void time(Range range) {
    timing = context.text(range).ends_with('p') ? Pipeline::Timing::Portable : Pipeline::Timing::Usual;
  }
  [[nodiscard]] Pipeline finish(Range range) const {
    return {range, Pipeline::Link::None, negated, commands.finish(), timing};
  }

  Pipeline::Timing timing = Pipeline::Timing::None;
  bool negated = false;
  Children<Command> commands{context};
};

struct StatementDraft : Draft {
  using Draft::Draft;

  template <Pipeline::Link next>
  void linkIs(Range /*range*/) {
    link = next;
  }
  void pipeline(Pipeline added) {
    added.link = link;
    pipelines.add(added);
  }
  void background(Range range) { ampersand = range; }
  [[nodiscard]] Statement finish(Range /*range*/) const { return {pipelines.finish(), ampersand}; }

  Pipeline::Link link = Pipeline::Link::None;
  Range ampersand;
  Children<Pipeline> pipelines{context};
};

struct ListDraft : Draft {
  using Draft::Draft;

  void statement(const Statement& added) { statements.add(added); }
  [[nodiscard]] List finish(Range /*range*/) const { return statements.finish(); }

  Children<Statement> statements{context};
};

struct ScriptDraft : ListDraft {
  using ListDraft::ListDraft;

  // Notes whether the shell stops reading after this line.
  void topStatement(const Statement& added);
  [[nodiscard]] bool hasEnded() const { return ended; }
  void payload(Range range) { rest = range; }

  bool ended = false;
  Range rest{context.whole.end, context.whole.end};
};

}  // namespace esh
