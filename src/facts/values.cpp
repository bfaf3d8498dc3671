#include "facts/values.hpp"

#include <algorithm>
#include <utility>

namespace esh::flow {

Node Graph::add(Sorts sorts) {
  const auto node = static_cast<Node>(sorts_.size());
  sorts_.push_back(sorts);
  heads_.push_back(node);
  families_.emplace_back();
  return node;
}

Node Graph::head(Node node) const {
  while (heads_[node] != node) node = heads_[node] = heads_[heads_[node]];
  return node;
}

void Graph::unite(Node one, Node other) {
  while (one != noNode && other != noNode && head(one) != head(other)) {
    Family& kept = family(one);
    const Family joined = family(other);
    heads_[head(other)] = head(one);
    one = kept.parts;
    other = joined.parts;
    kept = {kept.traits | joined.traits, std::min(kept.leastLength, joined.leastLength),
            std::max(kept.highestIndex, joined.highestIndex), one != noNode ? one : other};
  }
}

Node Graph::partsOf(Node collection) {
  if (family(collection).parts == noNode) {
    const Node parts = add();
    note(parts, isPart);
    family(collection).parts = parts;
  }
  return family(collection).parts;
}

void Graph::copy(Node from, Node to, Sorts passes) {
  copies_.push_back({from, to, passes});
  unite(to, from);
}

Node Graph::excerpt(Node from, Sorts made) {
  const Node to = add(made);
  excerpts_.push_back({from, to, made != 0 ? 0 : ~Sorts{0}});
  unite(from, to);
  note(to, isMadeByCall);
  family(to).leastLength = 0;
  return to;
}

Node Graph::split(Node from) {
  lose(from);
  return splits_.emplace_back(Copy{from, add(), integer}).to;
}

Node Graph::keys(Node collection) { return keys_.emplace_back(Copy{collection, add(), 0}).to; }

Node Graph::successor(Node from) { return successors_.emplace_back(Copy{from, add(positive), missing | positive}).to; }

Node Graph::load(Node collection, std::string key, Sorts orElse) {
  const Node value = add(orElse);
  unite(partsOf(collection), value);
  loads_.push_back({collection, std::move(key), value});
  return value;
}

void Graph::store(Node collection, std::string key, Node value) {
  unite(partsOf(collection), value);
  stores_.push_back({collection, std::move(key), value});
}

void Graph::grow(unsigned& set, unsigned more) {
  hasGrown_ |= (more & ~set) != 0;
  set |= more;
}

void Graph::spreadValues() {
  for (const auto& [from, to, passes] : copies_) grow(sorts_[to], sorts_[from] & passes);
  for (const auto& [from, to, passes] : splits_)
    grow(sorts_[to], (sorts_[from] & passes) | ((sorts_[from] & ~(passes | missing)) != 0 ? wild : 0));
  for (const auto& [from, to, passes] : excerpts_) {
    const Sorts source = sorts_[from];
    grow(sorts_[to], passes & ((source & ~(integer | text)) | ((source & (integer | text)) != 0 ? wild : 0)));
    if ((source & wild) != 0) grow(family(to).traits, hasHoles);
  }
  for (const auto& [from, to, passes] : keys_) grow(sorts_[to], (sorts_[from] & (hash | wild)) != 0 ? wild : integer);
  for (const auto& [from, to, counts] : successors_) grow(sorts_[to], (sorts_[from] & ~counts) != 0 ? integer : 0);
  for (const auto& [from, to, made] : makings_) {
    if ((sorts_[from] & (missing | wild)) == 0) continue;
    grow(sorts_[to], made);
    grow(family(to).traits, isMadeByCall);
    family(to).leastLength = 0;
  }
}

void Graph::spreadElements() {
  for (const auto& [collection, key, value] : stores_) {
    grow(elements_[head(collection)], sorts_[value]);
    grow(fields_[{head(collection), key}], sorts_[value]);
    if ((sorts_[collection] & wild) != 0 && mayBeOnHeap(value)) grow(family(value).traits, isLost);
  }
  for (const auto& [collection, key, value] : loads_) {
    const Sorts source = sorts_[collection];
    const Node group = head(collection);
    Sorts found = (source & wild) | ((source & (integer | text)) != 0 ? text : 0) |
                  ((source & (range | bytes)) != 0 ? integer : 0);
    if ((source & (array | hash)) != 0) {
      // Computed keys, and an index such as -1, may be any other.
      found |= key.empty() ? elements_[group] : fields_[{group, key}] | fields_[{group, {}}];
      if ((families_[group].traits & isLost) != 0) found |= wild;
    }
    grow(sorts_[value], found);
  }
}

void Graph::spreadTraits() {
  for (const Node node : losses_) {
    if (mayBeOnHeap(node)) grow(family(node).traits, isLost);
  }
  for (Node node = 0; node < size(); ++node) {
    const Family& one = families_[node];
    if (heads_[node] != node || (elements_[node] & onHeap) == 0) continue;
    grow(family(one.parts).traits, one.traits & (isLost | isEmptied));
  }
}

bool Graph::solve() {
  elements_.resize(size());
  for (int round = 0; round < maxRounds; ++round) {
    hasGrown_ = false;
    spreadValues();
    spreadElements();
    spreadTraits();
    if (!hasGrown_) return true;
  }
  return false;
}

}  // namespace esh::flow
