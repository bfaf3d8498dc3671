#include "bash/status.hpp"

#include <algorithm>
#include <utility>

#include "syntax/query.hpp"
#include "syntax/walker.hpp"

namespace esh::bash {
namespace {

// Visits only what can run before any command has.
class StartVisitor : public Walker {
 public:
  explicit StartVisitor(const Facts& facts) : facts_(facts) {}

  bool reads = false;

  void visitList(List list) override {
    if (!list.empty() && !reads) visitPipeline(list[0].pipelines[0]);
  }

  void visitCommand(const Command& command) override {
    const auto* branches = as<If>(command);
    if (branches == nullptr) return Walker::visitCommand(command);
    visitRedirections(command);
    visitList(branches->lists[0]);
  }

 private:
  void visitWhile(const While& loop) override { visitList(loop.condition); }
  void visitFunction(const Function& /*function*/) override {}

  void visitSimple(Simple& simple) override {
    reads |= calleeReadsStatus(facts_, simple);
    Walker::visitSimple(simple);
  }

  void visitParameter(Parameter& parameter) override {
    reads |= isOneOf(parameter.path.name.text, {"?", "PIPESTATUS"});
    Walker::visitParameter(parameter);
  }

  const Facts& facts_;
};

}  // namespace

bool readsStatus(const Facts& facts, List list) {
  StartVisitor visitor(facts);
  visitor.visitList(list);
  return visitor.reads;
}

bool readsStatus(const Facts& facts, const Command& command) {
  StartVisitor visitor(facts);
  visitor.visitCommand(command);
  return visitor.reads;
}

bool readsStatus(const Facts& facts, const Word& word) {
  StartVisitor visitor(facts);
  visitor.visitWord(word);
  return visitor.reads;
}

bool calleeReadsStatus(const Facts& facts, const Simple& simple) {
  if (isOneOf(simple.name, {"exit", "return"})) return std::ranges::none_of(simple.operands(), givesSomeField);
  if (isOneOf(simple.name, {"eval", "source", "."})) return true;
  if (isComputed(simple)) {
    return std::ranges::any_of(facts.functions, [](const auto& named) { return named.second.readsStatus; });
  }
  const auto function = facts.functions.find(simple.name);
  return function != facts.functions.end() && function->second.readsStatus;
}

void findStatusReaders(Facts& facts) {
  for (bool grew = true; std::exchange(grew, false);) {
    for (auto& [name, function] : facts.functions) {
      const auto reads = [&](const Function* definition) { return readsStatus(facts, *definition->body); };
      if (function.readsStatus || std::ranges::none_of(function.definitions, reads)) continue;
      function.readsStatus = grew = true;
    }
  }
}

}  // namespace esh::bash
