#pragma once

// Collections of which only one is alive at a time. Each gets a number at translation, so that hot code can spell
// the names of its variables.

#include "facts/heat.hpp"
#include "facts/lifetimes.hpp"
#include "facts/shapes.hpp"

namespace esh {

struct FixedId {
  std::size_t number = 0;  // from 1
  bool isHash = false;
  bool isReused = false;  // each new collection takes the place of the last

  explicit operator bool() const { return number != 0; }
};

class FixedIds {
 public:
  FixedIds() = default;
  FixedIds(const flow::Premises& premises, const flow::Flow& flow, const Shapes& shapes, const Lifetimes& lifetimes,
           const Heat& heat);

  // Of a literal, a variable or a use of one, whenever that has a collection.
  [[nodiscard]] FixedId of(flow::Node node) const;
  [[nodiscard]] FixedId of(const Variable& variable) const { return of(flow::Flow::nodeOf(variable)); }
  [[nodiscard]] const std::vector<FixedId>& all() const { return all_; }

 private:
  FixedId add(Kinds kind, bool isReused);
  void numberMadeOnce(const Program& program, const Shapes& shapes, const Heat& heat);
  [[nodiscard]] bool lendsItsOwn(const Variable& variable, const Lifetimes& lifetimes) const;
  void numberReused(const Variable& variable, Kinds kind);

  const flow::Flow* flow_ = nullptr;
  std::vector<FixedId> all_;
  std::unordered_map<flow::Node, FixedId> families_;
  std::unordered_map<flow::Node, FixedId> reused_;  // by variables, their uses and what makes their values
};

}  // namespace esh
