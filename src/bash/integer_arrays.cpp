#include "bash/integer_arrays.hpp"

#include <utility>

#include "bash/specials.hpp"
#include "syntax/query.hpp"

namespace esh::bash {
namespace {

// The name in "${name[@]}".
std::optional<std::string> spreadBy(const Word& word) {
  const Path* path = isQuoted(word) ? lonePath(word) : nullptr;
  const bool isWhole = path != nullptr && path->steps.size() == 1 && path->steps[0].kind == Step::Kind::Spread;
  return isWhole ? std::optional(std::string(path->name.text)) : std::nullopt;
}

}  // namespace

void IntegerArrayFinder::noteElement(std::string_view name, const Word& value) {
  stores_.push_back({std::string(name), value});
}

void IntegerArrayFinder::noteLiteral(std::string_view name, const Literal& literal, bool appends) {
  for (const Entry& entry : literal.entries) {
    // Only here does another array's element 0 stay one.
    const bool comesFirst = !appends && &entry == literal.entries.data() && entry.sign.empty();
    if (const std::optional<std::string> source = comesFirst ? spreadBy(entry.value) : std::nullopt) {
      copies_.emplace_back(name, *source);
    } else {
      entry.sign == "+=" ? noteUnknown(name) : stores_.push_back({std::string(name), entry.value, true});
    }
  }
}

NameSet IntegerArrayFinder::finish(const Facts& facts) const {
  if (facts.assigned.hasAll) return {};
  NameSet found;
  for (const std::string& name : facts.arrays.names) {
    if (!spoilt_.contains(name) && findSpecial(name) == nullptr) found.insert(name);
  }
  for (const Store& store : stores_) {
    if (!facts.isAlwaysInteger(store.value) || (store.maySplit && facts.changesIfs)) found.erase(store.name);
  }
  for (bool shrank = true; std::exchange(shrank, false);) {
    for (const auto& [to, from] : copies_) {
      // The elements of a hash come in any order.
      if (!found.contains(from) || facts.hashes.has(from)) shrank |= found.erase(to) > 0;
    }
  }
  return found;
}

}  // namespace esh::bash
