#include "names/tries.hpp"

#include <utility>

#include "library/library.hpp"
#include "syntax/tested.hpp"

namespace esh {
namespace {

class TryMarker : public TestWalker {
  void visitSimple(Simple& simple) override {
    const bool assigns = simple.words.empty() || simple.builtin->has(Builtin::Declares);
    Simple* outer = std::exchange(tested_, assigns && isTested() ? &simple : nullptr);
    TestWalker::visitSimple(simple);
    tested_ = outer;
  }

  void visitSubstitution(const Substitution& substitution) override {
    Simple* outer = std::exchange(tested_, nullptr);
    TestWalker::visitSubstitution(substitution);
    tested_ = outer;
  }

  void visitPath(Path& path) override {
    Path& call = path.fallback != nullptr ? *path.fallback : path;
    if (tested_ != nullptr && call.library != nullptr && call.library->has(LibraryFunction::Rejects))
      call.isTried = tested_->mayStopShort = true;
    TestWalker::visitPath(path);
  }

  Simple* tested_ = nullptr;
};

}  // namespace

void markTriedCalls(const Script& script) { TryMarker().visitList(script.body); }

}  // namespace esh
