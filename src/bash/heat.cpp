#include "bash/heat.hpp"

#include <algorithm>
#include <utility>

#include "bash/invocation.hpp"
#include "syntax/query.hpp"
#include "syntax/walker.hpp"

namespace esh::bash {
namespace {

// What some code runs by itself.
class Runs : public Walker {
 public:
  explicit Runs(const Facts& facts) : facts_(facts) {}

  bool startsPrograms = false;
  NameSet functions;

 private:
  void visitSubstitution(const Substitution& /*substitution*/) override { startsPrograms = true; }
  void visitPipeline(const Pipeline& pipeline) override {
    startsPrograms |= pipeline.commands.size() > 1;
    if (!startsPrograms) Walker::visitPipeline(pipeline);
  }
  void visitSimple(Simple& simple) override {
    const bool isFunction = facts_.functions.contains(simple.name);
    if (isFunction) functions.emplace(simple.name);
    startsPrograms |= !isFunction && !simple.words.empty() && !isBuiltinName(simple.name);
    Walker::visitSimple(simple);
  }

  const Facts& facts_;
};

class HotLoopFinder : public Walker {
 public:
  explicit HotLoopFinder(const Facts& facts) : facts_(facts) {
    for (const auto& [name, function] : facts.functions) {
      Runs& runs = bodies_.try_emplace(name, facts).first->second;
      for (const Function* definition : function.definitions) runs.visitCommand(*definition->body);
    }
    for (const auto& [name, runs] : bodies_) {
      if (runs.functions.contains(name)) heatUp({name});
    }
  }

  Heat heat;

 private:
  // With all that they call, unless one of those starts a program.
  bool heatUp(NameSet reached) {
    std::vector<std::string> waiting(reached.begin(), reached.end());
    while (!waiting.empty()) {
      const Runs& runs = bodies_.at(waiting.back());
      waiting.pop_back();
      if (runs.startsPrograms) return false;
      std::ranges::copy_if(runs.functions, std::back_inserter(waiting), [&](const std::string& name) {
        return !heat.functions.contains(name) && reached.insert(name).second;
      });
    }
    heat.functions.merge(reached);
    return true;
  }

  void visitCommand(const Command& command) override {
    const auto* listed = as<For>(command);
    if (listed != nullptr || as<While>(command) != nullptr || as<CountedFor>(command) != nullptr) {
      Runs runs(facts_);
      if (listed != nullptr) runs.visitList(listed->body);
      if (const auto* counted = as<CountedFor>(command)) runs.visitList(counted->body);
      if (const auto* conditional = as<While>(command)) {
        runs.visitList(conditional->condition);
        runs.visitList(conditional->body);
      }
      if (!runs.startsPrograms && heatUp(std::move(runs.functions))) heat.loops.insert(command.range.begin);
    }
    Walker::visitCommand(command);
  }

  const Facts& facts_;
  std::map<std::string, Runs> bodies_;
};

}  // namespace

Heat findHeat(const Program& program, const Facts& facts, Inlining inlining) {
  if (inlining != Inlining::WhereHot) return {{}, {}, inlining == Inlining::Everywhere};
  HotLoopFinder finder(facts);
  for (const File& file : program.files) finder.visitList(file.script.body);
  return std::move(finder.heat);
}

}  // namespace esh::bash
