#pragma once

#include <string_view>
#include <tuple>
#include <vector>

#include "source/source_map.hpp"
#include "syntax/arena.hpp"
#include "syntax/tree.hpp"

namespace esh {

// What all rules of one parse share.
struct ParseContext {
  ParseContext(SourceMap& sourceMap, Arena& nodes, Range parsed, Dialect language = Dialect::Esh)
      : sources(sourceMap), arena(nodes), whole(parsed), start(sourceMap.text(parsed).data()), dialect(language) {}

  [[nodiscard]] Offset offsetOf(const char* at) const { return whole.begin + static_cast<Offset>(at - start); }
  [[nodiscard]] std::string_view text(Range range) const { return {start + (range.begin - whole.begin), range.size()}; }
  // The text of a token, without the line continuations in it.
  [[nodiscard]] std::string_view token(Range range) const;

  SourceMap& sources;
  Arena& arena;
  Range whole;
  const char* start;
  Dialect dialect;
  int depth = 0;
  int hashDepth = 0;
  // Here-documents whose bodies begin after the next newline.
  std::vector<HereDocument*> pending;

  // Children of the nodes being parsed. Sharing these saves an allocation for each node.
  std::tuple<std::vector<Part>, std::vector<Word>, std::vector<Entry>, std::vector<Term>, std::vector<Step>,
             std::vector<Assignment>, std::vector<Redirection>, std::vector<List>, std::vector<CaseArm>,
             std::vector<FormalParameter>, std::vector<Command>, std::vector<Pipeline>, std::vector<Statement>,
             std::vector<Test>>
      stacks;
};

// The children of one node, which live on top of a shared stack until it is finished.
template <typename T>
class Children {
 public:
  explicit Children(ParseContext& context)
      : arena_(context.arena), stack_(std::get<std::vector<T>>(context.stacks)), base_(stack_.size()) {}
  Children(const Children&) = delete;
  Children& operator=(const Children&) = delete;
  ~Children() { stack_.resize(base_); }

  void add(const T& child) { stack_.push_back(child); }
  [[nodiscard]] std::span<T> view() const { return std::span<T>(stack_).subspan(base_); }
  [[nodiscard]] std::span<T> finish() const { return arena_.copy(std::span<const T>(view())); }

 private:
  Arena& arena_;
  std::vector<T>& stack_;
  std::size_t base_;
};

// A node under construction. The grammar calls its members as it matches, then `finish`.
struct Draft {
  Draft(ParseContext& shared, Offset at) : context(shared), begin(at) {}

  [[nodiscard]] Name name(Range range) const { return {range, context.token(range)}; }
  [[nodiscard]] bool isBash() const { return context.dialect == Dialect::Bash; }
  [[nodiscard]] bool isEsh() const { return !isBash(); }

  ParseContext& context;
  Offset begin;
};

}  // namespace esh
