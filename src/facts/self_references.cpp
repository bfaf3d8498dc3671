#include "facts/self_references.hpp"

#include <fmt/format.h>

#include "source/diagnostic.hpp"
#include "syntax/query.hpp"
#include "syntax/walker.hpp"

namespace esh {
namespace {

// An entry whose value is no literal, and holds self references.
struct Leaf {
  DeferredEntry place;
  std::string label;
  std::vector<const Path*> references;
};

// The leaves of one tree of directly nested literals.
class Orderer {
 public:
  Orderer(SelfReferences& found, const std::vector<Leaf>& leaves)
      : found_(found), leaves_(leaves), needs_(leaves.size() * 2), isLate_(needs_.size()) {
    for (std::size_t at = 0; at < leaves.size(); ++at) indexOf_[leaves[at].place.entry] = at;
  }

  std::vector<DeferredEntry> order() {
    for (current_ = 0; current_ < leaves_.size(); ++current_) {
      needs_[whole(current_)].push_back(stored(current_));
      for (const Path* path : leaves_[current_].references) {
        const auto target = found_.targets.find(path->range.begin);
        reference_ = path;
        isAlias_ = path == lonePath(leaves_[current_].place.entry->value);
        follow(*target->second, {path->steps.begin(), path->steps.end()}, 0);
      }
    }
    return sorted();
  }

 private:
  // Each leaf is two goals: it is stored; and all that it leads to is stored too.
  static std::size_t stored(std::size_t leaf) { return leaf * 2; }
  static std::size_t whole(std::size_t leaf) { return leaf * 2 + 1; }

  void needBeneath(const Literal& literal, std::size_t goal) {
    const auto inside = [&](const Leaf& leaf) { return leaf.place.entry->value.range.begin < literal.range.begin; };
    for (auto leaf = std::ranges::partition_point(leaves_, inside);
         leaf != leaves_.end() && literal.range.contains(leaf->place.entry->value.range); ++leaf) {
      needs_[goal].push_back(whole(static_cast<std::size_t>(leaf - leaves_.begin())));
    }
  }

  // The entry that a step certainly reaches; `known` is false if that takes the run to tell.
  const Entry* entryAt(const Literal& literal, const Step& step, bool& known) {
    const std::optional<std::string> key = constantKey(step);
    known = key.has_value();
    if (!known) return nullptr;
    if (literal.isHash) {
      const Keys& keys = keysOf(literal);
      const auto found = keys.entries.find(*key);
      known = keys.allConstant;
      return found != keys.entries.end() ? found->second : nullptr;
    }
    known = isSmallInteger(*key);
    const long index = known ? std::stol(*key) : 0;
    const auto count = static_cast<long>(literal.entries.size());
    for (long at = 0; known && at < count; ++at) {
      const Entry& entry = literal.entries[static_cast<std::size_t>(index < 0 ? count - 1 - at : at)];
      known = isOneField(entry.value);
      if (at == (index < 0 ? -index - 1 : index)) {
        known |= indexOf_.contains(&entry);
        return known ? &entry : nullptr;
      }
    }
    return nullptr;
  }

  void follow(const Literal& literal, std::vector<Step> steps, std::size_t aliases) {
    if (steps.empty()) {
      // A lone path only shares the collection, which is there from the start.
      needBeneath(literal, isAlias_ ? whole(current_) : stored(current_));
      return;
    }
    bool known = false;
    const Entry* entry = entryAt(literal, steps.front(), known);
    if (!known) {
      isLate_[stored(current_)] = true;
      found_.computed.insert(reference_->range.begin);
    }
    if (entry == nullptr) return;
    steps.erase(steps.begin());
    if (const auto* inner = lone<Literal>(entry->value)) {
      follow(*inner, std::move(steps), aliases);
      return;
    }
    const auto leaf = indexOf_.find(entry);
    if (leaf == indexOf_.end()) return;
    needs_[stored(current_)].push_back(stored(leaf->second));
    const Path* alias = lonePath(entry->value);
    const auto target = alias != nullptr ? found_.targets.find(alias->range.begin) : found_.targets.end();
    if (target == found_.targets.end() || steps.empty() || aliases > maxNesting) {
      needs_[isAlias_ && steps.empty() ? whole(current_) : stored(current_)].push_back(whole(leaf->second));
      return;
    }
    steps.insert(steps.begin(), alias->steps.begin(), alias->steps.end());
    follow(*target->second, std::move(steps), aliases + 1);
  }

  // Depth first, with a stack of its own: a chain of references is as long as the user makes it.
  std::vector<DeferredEntry> sorted() {
    enum class State { New, Open, Done };
    std::vector<State> states(needs_.size(), State::New);
    std::vector<DeferredEntry> order;
    for (std::size_t leaf = 0; leaf < leaves_.size(); ++leaf) {
      std::vector<std::pair<std::size_t, std::size_t>> stack{{whole(leaf), 0}};
      while (!stack.empty()) {
        auto& [goal, next] = stack.back();
        if (states[goal] != State::Done && next < needs_[goal].size()) {
          states[goal] = State::Open;
          const std::size_t needed = needs_[goal][next++];
          if (states[needed] == State::Open) failCycle(stack, needed);
          stack.emplace_back(needed, 0);
          continue;
        }
        if (states[goal] != State::Done && goal == stored(goal / 2)) order.push_back(leaves_[goal / 2].place);
        if (states[goal] != State::Done)
          isLate_[goal] =
              isLate_[goal] || std::ranges::any_of(needs_[goal], [&](std::size_t needed) { return isLate_[needed]; });
        states[goal] = State::Done;
        stack.pop_back();
      }
    }
    std::stable_partition(order.begin(), order.end(),
                          [&](DeferredEntry one) { return !isLate_[stored(indexOf_.at(one.entry))]; });
    return order;
  }

  [[noreturn]] void failCycle(const std::vector<std::pair<std::size_t, std::size_t>>& stack, std::size_t start) const {
    std::vector<std::string_view> labels;
    for (auto link = std::ranges::find(stack, start, &std::pair<std::size_t, std::size_t>::first); link != stack.end();
         ++link) {
      if (labels.empty() || labels.back() != leaves_[link->first / 2].label)
        labels.emplace_back(leaves_[link->first / 2].label);
    }
    const Leaf& first = leaves_[start / 2];
    if (labels.size() == 1 || labels.back() != first.label) labels.emplace_back(first.label);
    throw FatalError(first.place.entry->value.range,
                     fmt::format("self references form a cycle: {}", fmt::join(labels, " -> ")),
                     "give one of them a value of its own, or assign it after the literal");
  }

  struct Keys {
    std::unordered_map<std::string, const Entry*> entries;
    bool allConstant = true;
  };

  const Keys& keysOf(const Literal& literal) {
    const auto [found, added] = keys_.try_emplace(&literal);
    for (const Entry& entry : added ? literal.entries : std::span<Entry>()) {
      const std::optional<std::string> key = constantText(entry.key);
      if (key) found->second.entries[*key] = &entry;
      found->second.allConstant &= key.has_value();
    }
    return found->second;
  }

  SelfReferences& found_;
  const std::vector<Leaf>& leaves_;
  std::unordered_map<const Entry*, std::size_t> indexOf_;
  std::unordered_map<const Literal*, Keys> keys_;
  std::vector<std::vector<std::size_t>> needs_;
  std::vector<bool> isLate_;  // it reads what only the run can tell, so it waits for all that does not
  const Path* reference_ = nullptr;
  std::size_t current_ = 0;
  bool isAlias_ = false;
};

class LeafFinder : public Walker {
 public:
  SelfReferences found;

 private:
  struct Frame {
    const Literal* literal;
    const Literal* tree;  // the outermost of the literals that it is directly nested in
    const Entry* entry = nullptr;
    bool inKey = false;
  };

  void visitLiteral(const Literal& literal) override {
    const bool nested = !frames_.empty() && lone<Literal>(frames_.back().entry->value) == &literal;
    frames_.push_back({&literal, nested ? frames_.back().tree : &literal});
    for (const Entry& entry : literal.entries) {
      frames_.back().entry = &entry;
      frames_.back().inKey = true;
      visitWord(entry.key);
      frames_.back().inKey = false;
      visitWord(entry.value);
    }
    frames_.pop_back();
    if (const auto leaves = leaves_.find(&literal); leaves != leaves_.end()) {
      found.order[&literal] = Orderer(found, leaves->second).order();
    }
  }

  void visitPath(Path& path) override {
    if (path.root == Path::Root::Innermost || path.root == Path::Root::Outermost) addReference(path);
    Walker::visitPath(path);
  }

  void addReference(const Path& path) {
    const Frame* target = nullptr;
    for (const Frame& frame : frames_) {
      if (frame.literal->isHash && (target == nullptr || path.root == Path::Root::Innermost)) target = &frame;
    }
    if (target == nullptr) throw FatalError(path.range, "this path has no hash literal around it");
    found.targets[path.range.begin] = target->literal;

    const Frame* holder = target;
    std::string label;
    for (const Frame& frame : frames_) {
      if (frame.tree != target->tree) continue;
      holder = &frame;
      label += frame.literal->isHash ? (label.empty() ? "" : ".") + textAround(frame.entry->key.parts, "...")
                                     : fmt::format("[{}]", frame.entry - frame.literal->entries.data());
    }
    if (holder->inKey)
      throw FatalError(path.range, "a key cannot refer to its own literal", "put the key in a variable first");
    std::vector<Leaf>& leaves = leaves_[target->tree];
    if (found.deferred.insert(holder->entry).second) leaves.push_back({{holder->literal, holder->entry}, label, {}});
    leaves.back().references.push_back(&path);
  }

  std::vector<Frame> frames_;
  std::unordered_map<const Literal*, std::vector<Leaf>> leaves_;
};

}  // namespace

SelfReferences orderSelfReferences(const Program& program) {
  LeafFinder finder;
  finder.visitList(program.script.body);
  return std::move(finder.found);
}

}  // namespace esh
