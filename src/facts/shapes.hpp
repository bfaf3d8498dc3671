#pragma once

// What is certain about a value, wherever it has come from. Inlined code needs no guard for these, other than that the
// script still has the shell to itself.

#include "facts/flow.hpp"

namespace esh {

// What the elements of a collection are. Each says more than the one before.
enum class Elements : unsigned char { Any, IntegersOrEmpty, Integers, NonzeroIntegers };

struct Shape {
  Kinds kind = NoKind;        // Array or Hash, if it is that or else missing
  bool isPresent = false;     // it is not missing
  bool staysLive = false;     // its collection is neither freed nor packed
  bool startsAtZero = false;  // element 0 is at position 0
  bool isDense = false;       // it has no holes
  bool isWalked = true;       // a loop over pairs or `each` may have a cursor in it
  Elements elements = Elements::Any;
  bool isIntegerOrMissing = false;

  [[nodiscard]] bool isInteger() const { return isIntegerOrMissing && isPresent; }
};

class Shapes {
 public:
  Shapes() = default;
  // `packs`: the runtime may pack any collection that a literal has not kept from it.
  Shapes(const Program& program, const flow::Flow& flow, const Escapes& escapes, bool packs, bool canPin);

  // These take the offsets of Flow::nodes.
  [[nodiscard]] Shape at(Offset offset) const;
  [[nodiscard]] Shape of(const Word& word) const;
  [[nodiscard]] Shape of(flow::Node node) const;
  // Of the argument, before its parameter's type is checked.
  [[nodiscard]] Shape givenFor(const FormalParameter& parameter) const;
  // Whether every assignment to it is translated and gives it a live collection, so that its owner can have the id.
  [[nodiscard]] bool hasId(const Variable& variable) const { return withIds_.contains(&variable); }

 private:
  const flow::Flow* flow_ = nullptr;
  bool packs_ = false;
  bool canPin_ = false;
  std::unordered_set<flow::Node> deletedInSight_;  // families whose one variable is assigned again before any use
  std::unordered_set<const Variable*> withIds_;
};

}  // namespace esh
