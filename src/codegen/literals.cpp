#include "codegen/literals.hpp"

#include <fmt/format.h>

#include <utility>

#include "codegen/fast_paths.hpp"
#include "codegen/quote.hpp"
#include "codegen/stores.hpp"
#include "codegen/words.hpp"
#include "syntax/query.hpp"

namespace esh {
namespace {

std::span<const Entry> after(const Literal& literal, const Entry& entry) {
  return literal.entries.subspan(static_cast<std::size_t>(&entry - literal.entries.data()) + 1);
}

// The keys of the entries that are written as JSON numbers or literals, if there are some and all keys are words.
std::optional<std::string> typedKeys(const Literal& literal, std::span<const Stored> values) {
  std::string typed;
  std::unordered_set<std::string> seen;
  for (std::size_t at = 0; at < values.size(); ++at) {
    const Entry& entry = literal.entries[at];
    const std::string key = literal.isHash ? constantText(entry.key).value_or("") : std::to_string(at);
    const bool isPlaced = literal.isHash || isOneField(entry.value);
    if (key.empty() || !std::ranges::all_of(key, isNameCharacter) || !isPlaced || !seen.insert(key).second) return {};
    if (!values[at].typed.empty() && lonePath(entry.value) != nullptr) return {};
    if (!values[at].typed.empty()) typed += ' ' + key;
  }
  return typed.empty() ? std::nullopt : std::optional(typed);
}

// Builds one tree of nested literals. An entry with self references gets a placeholder, which keeps its place
// in the order, and its value once the whole tree stands.
class TreeBuilder {
 public:
  explicit TreeBuilder(Block& block) : block_(block), context_(block.context()) {}

  std::string build(const Literal& literal) {
    std::string name = literal.isHash ? buildHash(literal) : buildArray(literal);
    context_.literalRegisters[&literal] = name;
    return name;
  }

  void fill(std::span<const DeferredEntry> order) {
    for (const auto& [literal, entry] : order) {
      const std::size_t outer = std::exchange(context_.firstRegister, block_.registersUsed());
      literal->isHash ? fillHash(*literal, *entry) : fillArray(*literal, *entry);
      context_.firstRegister = outer;
    }
  }

 private:
  [[nodiscard]] bool isDeferred(const Entry& entry) const { return context_.program.deferredEntries.contains(&entry); }

  std::string placeholder(const Entry& entry) {
    return fmt::format("\"${{__esh_none}}{}\"", numbers_.try_emplace(&entry, numbers_.size()).first->second);
  }

  Stored valueOf(const Entry& entry, bool isHash) {
    if (isDeferred(entry)) return {placeholder(entry), {}};
    if (const auto* inner = lone<Literal>(entry.value)) return {quotedValueOf(build(*inner)), {}};
    return isHash ? storedArgument(block_, entry.value) : storedFields(block_, entry.value);
  }

  std::string create(const Literal& literal, std::span<const Stored> values, std::span<const Stored> items) {
    Code all;
    for (const Stored& item : items) all += " " + item.code;
    block_.pin(all, Decides);
    std::string name = block_.newRegister();
    const std::string first = (literal.isHash ? "__h_new " : "__a_new ") + name;
    const bool isWhole = values.size() == literal.entries.size();
    const auto slowly = [&](Block& into) {
      if (const std::optional<std::string> keys = isWhole ? typedKeys(literal, values) : std::nullopt) {
        into.hold(first + all);
        Block marks = into.nested();
        marks.run("__esh_mark_keys" + *keys);
        context_.isHot() && !context_.tracksTypes() ? into.branch("$__esh_shared", "-", marks)
                                                    : into.run(marks.joined());
      } else {
        storeAll(into, std::nullopt, first, (literal.isHash ? "__h_set " : "__a_push ") + name, items);
      }
    };
    if (!isWhole || !buildInline(block_, name, literal, values, slowly)) slowly(block_);
    return name;
  }

  std::string buildHash(const Literal& literal) {
    std::vector<Stored> values;
    std::vector<Stored> pairs;
    for (const Entry& entry : literal.entries) {
      const Code key = lowerArgument(block_, entry.key);
      if (isDeferred(entry)) {
        block_.pin(key);
        places_[&entry] = key.text();
      }
      values.push_back(valueOf(entry, true));
      pairs.push_back({key + " " + values.back().code, values.back().typed});
    }
    return create(literal, values, pairs);
  }

  std::string buildArray(const Literal& literal) {
    std::string name;
    std::vector<Stored> items;
    const auto flush = [&] {
      if (name.empty()) {
        name = create(literal, items, items);
      } else if (!items.empty()) {
        storeAll(block_, std::nullopt, "__a_push " + name, "__a_push " + name, items);
      }
      items.clear();
    };
    for (const Entry& entry : literal.entries) {
      if (isDeferred(entry)) {
        flush();
        places_[&entry] = block_.newRegister();
        block_.hold(fmt::format("__a_length {} {}", places_[&entry], name));
      }
      items.push_back(valueOf(entry, false));
    }
    flush();
    return name;
  }

  void fillHash(const Literal& literal, const Entry& entry) {
    const Stored value = storedArgument(block_, entry.value);
    block_.hold(fmt::format("__esh_fill_key {} {} {} ", context_.literalRegisters.at(&literal), places_.at(&entry),
                            placeholder(entry)) +
                    value.code + " " + value.typed,
                Mutates);
  }

  void fillArray(const Literal& literal, const Entry& entry) {
    const Stored words = storedFields(block_, entry.value);
    block_.hold("__esh_fill " + context_.literalRegisters.at(&literal) + " " + quotedValueOf(places_.at(&entry)) + " " +
                    words.code,
                Mutates);
    markType(block_, words);
    places_.erase(&entry);
    std::string later;
    for (const Entry& next : isOneField(entry.value) ? std::span<const Entry>() : after(literal, entry)) {
      if (const auto place = places_.find(&next); place != places_.end()) later += ' ' + place->second;
    }
    if (!later.empty()) block_.run("__esh_move_positions" + later);
  }

  Block& block_;
  Context& context_;
  std::unordered_map<const Entry*, std::size_t> numbers_;
  std::unordered_map<const Entry*, std::string> places_;  // a key, or the register that has an index
};

}  // namespace

std::string lowerLiteral(Block& block, const Literal& literal) {
  TreeBuilder builder(block);
  std::string name = builder.build(literal);
  const auto& orders = block.program().deferredOrder;
  if (const auto order = orders.find(&literal); order != orders.end()) builder.fill(order->second);
  return name;
}

}  // namespace esh
