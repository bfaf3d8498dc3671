#pragma once

// Builds the graph of values from the tree. What it does not understand it loses, which is always safe.

#include <unordered_set>

#include "facts/flow.hpp"
#include "syntax/subshells.hpp"

namespace esh::flow {

class Tracer : public SubshellWalker {
 public:
  explicit Tracer(const Premises& premises);

  Flow trace();

 private:
  using Source = Flow::Value::Source;

  // Words and paths, in traced_words.cpp

  void visitParameter(Parameter& parameter) override { graph_.lose(expansion(parameter)); }
  void visitLiteral(const Literal& literal) override { graph_.lose(build(literal)); }
  void visitPath(Path& path) override { graph_.lose(read(path, path.steps.size())); }
  void visitExpression(const Expression& expression) override;

  // As an assignment expands it.
  Node argument(const Word& word);
  // Any of the fields that it gives as a command's argument.
  Node fields(const Word& word);
  Node expansion(Parameter& parameter);
  Node build(const Literal& literal);
  Node root(const Path& path);
  Node variable(const Use& use);
  // The value after that many steps.
  Node read(const Path& path, std::size_t steps);
  // The same for a write, which makes what is missing.
  Node descend(const Path& path, std::size_t steps);
  void write(const Path& path, Node value);
  void remove(const Path& path);
  Node elementsOf(Node collection);
  Node excerpt(Node collection, Sorts made);
  Node made(Sorts sorts);
  Node record(Source source, Node node, Node of = noNode);
  void visitStep(const Step& step);

  // Calls, in traced_calls.cpp

  Node callLibrary(const LibraryFunction& function, std::span<const Word> words);
  // A collection that the library makes.
  Node holding(Sorts sorts, Node elements);
  Node resultOf(const LibraryFunction& function, Node subject);
  Node call(const Routine* routine, std::span<const Word> words, bool isCommand);
  Node resultOf(const Scope& scope);
  Node givenFor(const FormalParameter& parameter);
  void bindParameters(const Function& function);
  void findUnseenCalls();

  // Statements, in flow.cpp

  void visitStatement(const Statement& statement) override;
  void visitCommand(const Command& command) override;
  void visitSimple(Simple& simple) override;
  void visitWhile(const While& loop) override;
  void visitFor(For& loop) override;
  void visitFunction(const Function& function) override;
  void traceAssignment(const Assignment& assignment);
  void traceWords(Simple& simple);
  void assign(const Use& use, Node value);
  void traceTheRest();
  [[nodiscard]] bool isExposed(const Variable& variable) const;
  [[nodiscard]] Place here() const { return {scope_, subshell(), loop_}; }

  // A use of a global in a function, which finds it set if the top level has seen to that in time.
  struct EarlyUse {
    Node node;
    const Variable* variable;
    std::size_t defined;
  };

  const Premises& premises_;
  Flow flow_;
  Graph& graph_ = flow_.graph;
  const Scope* scope_;
  std::size_t loop_ = 0;
  std::unordered_set<const Use*> understood_;
  std::vector<Node> inFlight_;  // what the command has evaluated so far
  std::vector<Node> literals_;  // those around this place
  std::vector<EarlyUse> earlyUses_;
  // These count the statements of the top level.
  std::size_t statement_ = 0;
  std::size_t firstCall_ = ~std::size_t{0};
  std::unordered_map<const Variable*, std::size_t> firstAssignments_;
  int depth_ = 0;
  bool isInBackground_ = false;
};

}  // namespace esh::flow
