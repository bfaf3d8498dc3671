#include "facts/status.hpp"

#include "syntax/query.hpp"
#include "syntax/walker.hpp"

namespace esh {
namespace {

// Follows what runs first. A command that has run leaves a status of its own.
class StatusReader : public Walker {
 public:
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
    found |= calleeObservesStatus(simple);
    Walker::visitSimple(simple);
  }

  void visitPath(Path& path) override {
    found |= path.name.text == "?";
    found |= isUserCall(path);
    Walker::visitPath(path);
  }

  bool found = false;
};

template <typename Visit>
bool ask(Visit visit) {
  StatusReader reader;
  visit(reader);
  return reader.found;
}

}  // namespace

bool observesStatus(const Command& command) {
  return ask([&](StatusReader& reader) { reader.visitCommand(command); });
}

bool observesStatus(List list) {
  return ask([&](StatusReader& reader) { reader.visitList(list); });
}

bool observesStatus(const Part& part) {
  return ask([&](StatusReader& reader) { reader.visitPart(part); });
}

bool observesStatus(const Function& function) {
  return ask([&](StatusReader& reader) { reader.visitFunction(function); });
}

bool calleeObservesStatus(const Simple& simple) {
  if (simple.words.empty() || simple.library != nullptr) return false;
  if (simple.is(Builtin::Exit) || simple.is(Builtin::Return))
    return std::ranges::none_of(simple.operands(), isOneField);
  // Another script may define a function of any name, or replace one of this script's. No function's has a slash.
  return !isPlainBuiltin(simple) && simple.name.find('/') == std::string_view::npos &&
         (simple.nameAt == 0 || !simple.is(Builtin::None) || isComputed(simple));
}

}  // namespace esh
