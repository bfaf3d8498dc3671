#include "facts/origins.hpp"

#include <utility>

namespace esh::flow {
namespace {

using Source = Flow::Value::Source;

constexpr Origins ofParameter(std::size_t index) { return index < 58 ? Origins{1} << (index + 5) : borrowed; }

constexpr Origins replacing(Origins origins, Origins old, Origins by) {
  return (origins & old) != 0 ? (origins & ~old) | by : origins;
}

class OriginFinder {
 public:
  OriginFinder(const Premises& premises, const Flow& flow)
      : calls_(premises.calls),
        flow_(flow),
        graph_(flow.graph),
        found_{std::vector<Origins>(graph_.size()), std::vector<bool>(graph_.size()), {}},
        valueAt_(graph_.size()) {
    for (const Flow::Value& value : flow.values) valueAt_[value.node] = &value;
    for (const Flow::Assignment& one : flow.assignments) {
      assignments_[one.use->variable].push_back(&one);
      // A call's summary says which argument comes back, which holds only while the parameter has it.
      if (one.use->variable->isParameter) found_.origins[Flow::nodeOf(*one.use->variable)] |= borrowed;
    }
    for (const Graph::Element& store : graph_.stores()) {
      const Flow::Value* value = valueAt_[store.value];
      if (value != nullptr && value->source == Source::Variable) ++storesOf_[value->use->variable];
    }
    for (const Scope& scope : premises.program.symbols.scopes) {
      std::size_t index = 0;
      for (const FormalParameter& one :
           scope.function != nullptr ? scope.function->parameters : std::span<FormalParameter>())
        found_.origins[Flow::nodeOf(*variableOf(one.name))] |= ofParameter(index++);
    }
  }

  std::optional<Provenance> find() {
    for (const Node node : graph_.losses()) leak(node);
    for (int round = 0; round < maxRounds; ++round) {
      hasGrown_ = false;
      followValues();
      followStores();
      followCopies();
      if (!hasGrown_) return std::move(found_);
    }
    return std::nullopt;
  }

 private:
  void add(Node node, Origins more) {
    if (!graph_.mayBeOnHeap(node)) return;
    hasGrown_ |= (more & ~found_.origins[node]) != 0;
    found_.origins[node] |= more;
  }

  void leak(Node node) {
    if (!graph_.mayBeOnHeap(node) || found_.leaks[node]) return;
    found_.leaks[node] = true;
    add(node, borrowed);
    hasGrown_ = true;
  }

  [[nodiscard]] Origins ofCall(const Flow::Value& call) const {
    const Origins summary = found_.origins[call.of];
    Origins origins = replacing(summary & ~fromParameters, fromLocal, fresh);
    for (std::size_t at = 0; at < call.arguments.size(); ++at) {
      if ((summary & ofParameter(at) & fromParameters) != 0) origins |= found_.origins[call.arguments[at]];
    }
    return origins;
  }

  void followValues() {
    for (const Flow::Value& value : flow_.values) {
      if (value.source == Source::New) add(value.node, fresh);
      if (value.source == Source::Element) add(value.node, borrowed);
      if (value.source == Source::Removed || value.source == Source::Replaced) add(value.node, removed);
      if (value.source == Source::Call) add(value.node, ofCall(value));
    }
  }

  // Whether the collection becomes the owner. A variable hands over its value if that happens at most once for each.
  [[nodiscard]] bool handsOver(const Flow::Value& value) {
    const auto isFresh = [&](Node node) { return (found_.origins[node] & ~fresh) == 0; };
    if (value.source != Source::Variable) return value.source != Source::Other && isFresh(value.node);
    const Variable& variable = *value.use->variable;
    // Two calls that run at once would both store what the inner one has assigned.
    const Routine* routine = value.place.scope != nullptr ? value.place.scope->routine : nullptr;
    if (variable.scope == nullptr && routine != nullptr && calls_[*routine].isReentrant) return false;
    const std::vector<const Flow::Assignment*>& given = assignments_[&variable];
    return given.size() == 1 && storesOf_[&variable] == 1 && value.use->assigned && !variable.isParameter &&
           given[0]->place.sharesProcess(value.place) && given[0]->place.loop == value.place.loop &&
           isFresh(given[0]->value) && !found_.leaks[Flow::nodeOf(variable)];
  }

  void followStores() {
    for (const auto& [collection, key, node] : graph_.stores()) {
      const Flow::Value* value = valueAt_[node];
      if (value == nullptr || (graph_.sorts(collection) & wild) != 0 || !handsOver(*value)) {
        leak(node);
      } else if (value->source == Source::Variable) {
        add(Flow::nodeOf(*value->use->variable), borrowed);
        found_.handsOver.insert(value->use->variable);
      }
    }
  }

  void followCopies() {
    const std::vector<Graph::Copy>& copies = graph_.copies();
    for (auto copy = copies.rbegin(); copy != copies.rend(); ++copy) {
      if (found_.leaks[copy->to]) leak(copy->from);
    }
    for (const Graph::Copy& copy : std::span(copies).first(flow_.copiesWithinScopes)) {
      const Flow::Value* read = valueAt_[copy.to];
      Origins origins = found_.origins[copy.from];
      if (read != nullptr && read->source == Source::Variable) {
        const bool isGlobal = read->use->variable->scope == nullptr;
        origins = isGlobal ? replacing(origins, fromLocal | fromParameters, borrowed) : origins;
        origins = replacing(origins, fresh, isGlobal ? fromGlobal : fromLocal);
      }
      add(copy.to, origins);
    }
  }

  const CallGraph& calls_;
  const Flow& flow_;
  const Graph& graph_;
  Provenance found_;
  std::vector<const Flow::Value*> valueAt_;
  std::unordered_map<const Variable*, std::vector<const Flow::Assignment*>> assignments_;
  std::unordered_map<const Variable*, std::size_t> storesOf_;
  bool hasGrown_ = false;
};

}  // namespace

std::optional<Provenance> findOrigins(const Premises& premises, const Flow& flow) {
  return OriginFinder(premises, flow).find();
}

}  // namespace esh::flow
