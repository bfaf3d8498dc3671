// Who can see $?. Saving and restoring it costs time, so only these commands get that.

#include "analysis/values.hpp"
#include "syntax/query.hpp"
#include "syntax/walker.hpp"

namespace esh {
namespace {

// Follows what runs first. A command that has run leaves a status of its own.
class StatusReader : public Walker {
 public:
  explicit StatusReader(const Program& program) : program_(program) {}

  void visitList(List list) override {
    if (list.empty()) return;
    visitPipeline(list[0].pipelines[0]);
  }

  void visitCommand(const Command& command) override {
    if (found || as<Function>(command) != nullptr) return;
    const auto* branch = as<If>(command);
    const auto* loop = as<While>(command);
    if (branch == nullptr && loop == nullptr) {
      Walker::visitCommand(command);
      return;
    }
    visitRedirections(command);
    visitList(branch != nullptr ? branch->lists[0] : loop->condition);
  }

  void visitSimple(Simple& simple) override {
    visitCallee(simple);
    Walker::visitSimple(simple);
  }

  void visitPath(Path& path) override {
    found |= path.name.text == "?";
    found |= program_.isUserCall(path);
    Walker::visitPath(path);
  }

  void visitCallee(const Simple& simple) {
    if (simple.words.empty() || simple.library != nullptr) return;
    const std::span<const Word> words = effectiveWords(simple);
    const std::string name = commandName(words);
    if (name == "exit" || name == "return") {
      found |= std::ranges::none_of(words.subspan(1), isOneField);
    } else {
      // Another script may define a function of any name, or replace one of this script's.
      found |= program_.findRoutine(name) != nullptr || !isPlainBuiltin(name);
    }
  }

  bool found = false;

 private:
  const Program& program_;
};

template <typename Visit>
bool ask(const Program& program, Visit visit) {
  StatusReader reader(program);
  visit(reader);
  return reader.found;
}

}  // namespace

bool observesStatus(const Program& program, const Command& command) {
  return ask(program, [&](StatusReader& reader) { reader.visitCommand(command); });
}

bool observesStatus(const Program& program, List list) {
  return ask(program, [&](StatusReader& reader) { reader.visitList(list); });
}

bool observesStatus(const Program& program, const Part& part) {
  return ask(program, [&](StatusReader& reader) { reader.visitPart(part); });
}

bool observesStatus(const Program& program, const Function& function) {
  return ask(program, [&](StatusReader& reader) { reader.visitFunction(function); });
}

bool calleeObservesStatus(const Program& program, const Simple& simple) {
  return ask(program, [&](StatusReader& reader) { reader.visitCallee(simple); });
}

}  // namespace esh
