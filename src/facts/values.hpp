#pragma once

// The graph of a program's values: each place that can hold one, and each way from one place to another. It does not
// follow the order of statements, so what it says of a place holds at all times.

#include <cstdint>
#include <map>
#include <string>
#include <vector>

#include "names/symbols.hpp"

namespace esh::flow {

// What a value may be, as a set.
using Sorts = unsigned;
inline constexpr Sorts missing = 1U << 0U;               // unset or empty
inline constexpr Sorts positive = 1U << 8U;              // an integer that is written out, or counted up to
inline constexpr Sorts integer = (1U << 1U) | positive;  // as $(( )) prints it
inline constexpr Sorts text = 1U << 2U;                  // that is no reference
inline constexpr Sorts wild = 1U << 3U;  // text that may spell the reference of a collection that was lost
inline constexpr Sorts array = 1U << 4U;
inline constexpr Sorts hash = 1U << 5U;
inline constexpr Sorts bytes = 1U << 6U;
inline constexpr Sorts range = 1U << 7U;
inline constexpr Sorts onHeap = array | hash | bytes;

using Node = std::uint32_t;
inline constexpr Node noNode = ~Node{0};

// What may happen to the collections of a family, as a set.
using Traits = unsigned;
inline constexpr Traits isLost = 1U << 0U;  // its reference becomes text, and then anything may happen to it
inline constexpr Traits isShifted = 1U << 1U;
inline constexpr Traits hasHoles = 1U << 2U;
inline constexpr Traits shrinks = 1U << 3U;
inline constexpr Traits isWalked = 1U << 4U;      // by a loop over pairs, or `each`
inline constexpr Traits isDeleted = 1U << 5U;     // by `delete` or `unset`
inline constexpr Traits isEmptied = 1U << 6U;     // by `delete`, which takes its parts too
inline constexpr Traits isPart = 1U << 7U;        // it is an element of a collection
inline constexpr Traits isMadeByCall = 1U << 8U;  // into the runtime, and not by a literal

// Collections that may meet in one place. They share all that is known about them.
struct Family {
  Traits traits = 0;
  std::size_t leastLength = ~std::size_t{0};  // that an array begins with
  std::size_t highestIndex = 0;               // that is written
  Node parts = noNode;                        // of the family of its elements
};

class Graph {
 public:
  // An element on its way out of a collection, or into one. The key is empty unless it is written out.
  struct Element {
    Node collection;
    std::string key;
    Node value;
  };
  struct Copy {
    Node from;
    Node to;
    Sorts passes;
  };

  Node add(Sorts sorts = 0);
  void include(Node node, Sorts sorts) { sorts_[node] |= sorts; }
  void copy(Node from, Node to, Sorts passes = ~Sorts{0});
  // A new collection in the family of another, of the same sort or else of sort `made`. A part of a string is wild.
  Node excerpt(Node from, Sorts made = 0);
  // The fields of an unquoted expansion.
  Node split(Node from);
  Node keys(Node collection);
  // $((from + 1))
  Node successor(Node from);
  // A write makes a collection in the variable, if this use of it finds none.
  void makeIfMissing(Node use, Node variable, Sorts made) { makings_.push_back({use, variable, made}); }
  Node load(Node collection, std::string key, Sorts orElse);
  void store(Node collection, std::string key, Node value);
  void lose(Node node) { losses_.push_back(node); }
  void note(Node collection, Traits traits) { family(collection).traits |= traits; }

  // Follows every way to its end. Fails if that takes too long.
  bool solve();

  [[nodiscard]] std::size_t size() const { return sorts_.size(); }
  [[nodiscard]] Sorts sorts(Node node) const { return sorts_[node]; }
  [[nodiscard]] bool mayBeOnHeap(Node node) const { return (sorts_[node] & onHeap) != 0; }
  // The node that stands for the family.
  [[nodiscard]] Node head(Node node) const;
  Family& family(Node node) { return families_[head(node)]; }
  [[nodiscard]] const Family& family(Node node) const { return families_[head(node)]; }
  // Of all the elements of the family.
  [[nodiscard]] Sorts elementSorts(Node collection) const { return elements_[head(collection)]; }

  [[nodiscard]] const std::vector<Copy>& copies() const { return copies_; }
  [[nodiscard]] const std::vector<Copy>& excerpts() const { return excerpts_; }
  [[nodiscard]] const std::vector<Element>& loads() const { return loads_; }
  [[nodiscard]] const std::vector<Element>& stores() const { return stores_; }
  [[nodiscard]] const std::vector<Node>& losses() const { return losses_; }

 private:
  void unite(Node one, Node other);
  Node partsOf(Node collection);
  void grow(unsigned& set, unsigned more);
  void spreadValues();
  void spreadElements();
  void spreadTraits();

  std::vector<Sorts> sorts_;
  mutable std::vector<Node> heads_;
  std::vector<Family> families_;
  std::vector<Sorts> elements_;
  std::map<std::pair<Node, std::string_view>, Sorts> fields_;  // an empty key stands for those that are computed
  std::vector<Copy> copies_;
  std::vector<Copy> excerpts_;
  std::vector<Copy> splits_;
  std::vector<Copy> keys_;
  std::vector<Copy> successors_;
  std::vector<Copy> makings_;
  std::vector<Element> loads_;
  std::vector<Element> stores_;
  std::vector<Node> losses_;
  bool hasGrown_ = false;
};

// A chain of copies takes a round for each link that points backwards in the source.
inline constexpr int maxRounds = 100;

}  // namespace esh::flow
