#include "lower/literals.hpp"

#include <utility>

#include "ir/variables.hpp"
#include "lower/stores.hpp"
#include "lower/words.hpp"
#include "syntax/query.hpp"

namespace esh {
namespace {

using ir::Service;

// Builds one tree of nested literals. An entry with self references gets a placeholder, which keeps its place
// in the order, and its value once the whole tree stands.
class TreeBuilder {
 public:
  explicit TreeBuilder(Block& block) : block_(block), context_(block.context()) {}

  Var build(const Literal& literal) {
    const Var made = literal.isHash ? buildHash(literal) : buildArray(literal);
    if (!context_.facts.selfReferences.targets.empty()) context_.literalRegisters[&literal] = made;
    return made;
  }

  void fill(std::span<const DeferredEntry> order) {
    for (const auto& [literal, entry] : order) {
      const std::size_t outer = std::exchange(context_.firstRegister, block_.registersUsed());
      literal->isHash ? fillHash(*literal, *entry) : fillArray(*literal, *entry);
      context_.firstRegister = outer;
    }
  }

 private:
  using Entries = std::vector<ir::New::Entry>;

  [[nodiscard]] bool isDeferred(const Entry& entry) const {
    return context_.facts.selfReferences.deferred.contains(&entry);
  }

  Code placeholder(const Entry& entry) {
    return inQuotes(valueOf(ir::nothing) + numberOf(numbers_.try_emplace(&entry, numbers_.size()).first->second));
  }

  ir::Stored lowerEntry(const Entry& entry, bool isHash) {
    if (isDeferred(entry)) return {placeholder(entry)};
    if (const auto* inner = lone<Literal>(entry.value)) return {quotedValueOf(build(*inner))};
    return isHash ? storedArgument(block_, entry.value) : storedFields(block_, entry.value);
  }

  Var create(const Literal& literal, Entries entries) {
    Code all;
    for (const auto& [key, value] : entries) all += key + value.code;
    prepareItems(block_, all, entries.size() > 1 && std::ranges::any_of(entries, [](const auto& one) {
                                return !one.value.typed.empty();
                              }));
    block_.evaluate(all);
    const Var made = block_.newRegister();
    const Shape shape = context_.facts.shapes.at(literal.range.begin);
    const bool isPinned = context_.facts.packs && shape.staysLive;
    const FixedId id = context_.facts.fixedIds.of(context_.facts.nodeAt(literal.range.begin));
    // Its words may read the collection that it replaces, but not once that has gone.
    if (id.isReused) block_.evaluate({}, Mutates);
    block_.add({ir::New{made, literal.isHash, std::move(entries), isPinned && !id, id, shape.startsAtZero},
                literal.range.begin});
    return made;
  }

  Var buildHash(const Literal& literal) {
    Entries entries;
    for (const Entry& entry : literal.entries) {
      Code key = lowerArgument(block_, entry.key);
      if (isDeferred(entry)) {
        block_.pin(key);
        keys_[&entry] = block_.resolve(key);
      }
      entries.push_back({std::move(key), lowerEntry(entry, true)});
    }
    return create(literal, std::move(entries));
  }

  Var buildArray(const Literal& literal) {
    ir::Operand array{.kinds = Array, .hint = Array};
    Entries entries;
    const auto flush = [&] {
      std::vector<ir::Stored> items;
      if (array.var.empty()) array.var = create(literal, std::exchange(entries, {}));
      for (ir::New::Entry& entry : std::exchange(entries, {})) items.push_back(std::move(entry.value));
      if (!items.empty()) addElements(block_, {literal.range.begin, array, {}, {}}, std::move(items));
    };
    for (const Entry& entry : literal.entries) {
      if (isDeferred(entry)) {
        flush();
        block_.add({ir::Length{indexes_[&entry] = block_.newRegister(), array, true}, literal.range.begin});
      }
      entries.push_back({{}, lowerEntry(entry, false)});
    }
    flush();
    return array.var;
  }

  void fillHash(const Literal& literal, const Entry& entry) {
    const ir::Stored value = storedArgument(block_, entry.value);
    const Var hash = context_.literalRegisters.at(&literal);
    block_.request(literal.range.begin, Service::FillKey,
                   spaced({hash, keys_.at(&entry), placeholder(entry), value.code, value.typed}), Mutates);
  }

  void fillArray(const Literal& literal, const Entry& entry) {
    const Offset at = literal.range.begin;
    const ir::Stored words = storedFields(block_, entry.value);
    block_.request(at, Service::Fill,
                   spaced({context_.literalRegisters.at(&literal), quotedValueOf(indexes_.at(&entry)), words.code}),
                   Mutates);
    if (!words.typed.empty()) block_.request(at, Service::Mark, words.typed);
    indexes_.erase(&entry);
    if (words.isOneField) return;
    Code later;
    for (const Entry& next : literal.entries.subspan(static_cast<std::size_t>(&entry - literal.entries.data()))) {
      if (const auto index = indexes_.find(&next); index != indexes_.end()) later.addWord(index->second);
    }
    if (!later.empty()) block_.request(at, Service::MovePositions, later);
  }

  Block& block_;
  Context& context_;
  std::unordered_map<const Entry*, std::size_t> numbers_;
  std::unordered_map<const Entry*, Code> keys_;
  std::unordered_map<const Entry*, Var> indexes_;
};

}  // namespace

Var lowerLiteral(Block& block, const Literal& literal) {
  TreeBuilder builder(block);
  const Var made = builder.build(literal);
  const auto& orders = block.facts().selfReferences.order;
  if (const auto order = orders.find(&literal); order != orders.end()) builder.fill(order->second);
  return made;
}

}  // namespace esh
