#include "facts/lifetimes.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "facts/origins.hpp"

namespace esh {
namespace {

using flow::Flow;
using flow::Node;
using flow::Origins;
using flow::Place;
using Families = std::set<Node>;

// Each is written out in every drop.
constexpr std::size_t maxHolders = 12;

// How long ago a collection may have been made. What has been waiting since before then cannot have it.
enum class Age : unsigned char { OfStatement, OfCall, Any };

Age ageOf(Origins origins) {
  if ((origins & (flow::fromGlobal | flow::removed)) != 0) return Age::Any;
  return origins == flow::fresh ? Age::OfStatement : Age::OfCall;
}

// What freeing has to know about a family.
struct Sharers {
  std::vector<const Variable*> variables;
  std::set<const Scope*> carriers;        // whose locals, loops or commands may have one while they call a function
  std::vector<const Flow::Value*> keeps;  // the reads that leak one, and mark it
  bool leaksUnmarked = false;
};

class LifetimeFinder {
 public:
  LifetimeFinder(const flow::Premises& premises, const Flow& flow, flow::Provenance provenance)
      : premises_(premises), flow_(flow), graph_(flow.graph), provenance_(std::move(provenance)) {}

  Lifetimes find() {
    findSharers();
    findLeaksThroughText();
    std::map<std::size_t, std::vector<const Flow::Assignment*>> byVariable;
    for (const Flow::Assignment& one : flow_.assignments) {
      if (producers_.contains(one.value) && one.use->value != nullptr)
        byVariable[one.use->variable->index].push_back(&one);
    }
    for (const auto& [index, assignments] : byVariable) planOwner(assignments);
    for (const Flow::Passing& passing : flow_.passings) planTemporary(passing);
    return std::move(found_);
  }

 private:
  Sharers& sharers(Node node) { return sharers_[graph_.head(node)]; }

  void findSharers() {
    using Source = Flow::Value::Source;
    for (const Variable& variable : premises_.program.symbols.variables) {
      if (!graph_.mayBeOnHeap(Flow::nodeOf(variable))) continue;
      sharers(Flow::nodeOf(variable)).variables.push_back(&variable);
      if (variable.scope != nullptr) sharers(Flow::nodeOf(variable)).carriers.insert(variable.scope);
    }
    for (const auto& [scope, node] : flow_.carried) {
      if (graph_.mayBeOnHeap(node)) sharers(node).carriers.insert(scope);
    }
    for (const Flow::Value& value : flow_.values) {
      if (!graph_.mayBeOnHeap(value.node) || value.source == Source::Variable || value.source == Source::Other)
        continue;
      if (value.source != Source::Element) producers_.insert(value.node);
      if (!provenance_.leaks[value.node] || value.source == Source::Call) continue;
      const bool isMarked = value.source == Source::Element && (graph_.sorts(value.node) & flow::text) != 0 &&
                            isReadable_.contains(value.isOneOfMany ? value.of : value.node);
      if (isMarked) sharers(value.node).keeps.push_back(&value);
      sharers(value.node).leaksUnmarked |= !isMarked;
    }
  }

  void findLeaksThroughText() {
    opensText_ = std::ranges::any_of(graph_.loads(), [&](const flow::Graph::Element& load) {
      return (graph_.sorts(load.collection) & flow::wild) != 0;
    });
    for (const auto& [family, known] : sharers_) {
      const bool isLost = (graph_.family(family).traits & flow::isLost) != 0;
      textHoldsUnmarked_ |= isLost && (known.leaksUnmarked || opensText_);
    }
  }

  // Whether each member that is in a collection is only there, or marked by the time of a drop at that place.
  bool isOwnedByOne(Node family, const Place& place) {
    const Sharers& known = sharers(family);
    // A mark that a subshell makes is lost with it, and a copy has none.
    const auto marksInTime = [&](const Flow::Value* keep) {
      const Routine* routine = keep->place.scope->routine;
      return keep->place.sharesProcess(place) ||
             (keep->place.subshell.empty() && (routine == nullptr || !flow_.isCalledInSubshell[*routine]));
    };
    return !known.leaksUnmarked && std::ranges::all_of(known.keeps, marksInTime) &&
           (known.keeps.empty() || !isAnyCopied_);
  }

  // The families that a drop of the node can free. Its parts are among them only if all of those can go.
  Families reachOf(Node node, const Place& place, bool& isDeep) {
    Families all{graph_.head(node)};
    Families parts;
    isDeep = (graph_.elementSorts(node) & flow::onHeap) != 0;
    for (Node at = node; isDeep;) {
      const flow::Sorts elements = graph_.elementSorts(at);
      isDeep = (elements & flow::wild) == 0 || !textHoldsUnmarked_;
      if ((elements & flow::onHeap) == 0) break;
      at = graph_.head(graph_.family(at).parts);
      isDeep = isDeep && isOwnedByOne(at, place);
      if (!parts.insert(at).second) break;
    }
    if (isDeep) all.merge(parts);
    return all;
  }

  // Whether a call that is waiting for this scope may have one. It cannot have what was made since.
  bool isCarriedAbove(const Families& families, const Scope& scope) {
    if (scope.routine == nullptr) return false;
    RoutineSet callers(premises_.program.routines.size());
    callers[*scope.routine] = true;
    callers = withCallers(premises_.program, premises_.calls, std::move(callers));
    const auto isAbove = [&](const Scope* other) {
      if (other == &scope) return premises_.calls[*scope.routine].isReentrant;
      return other->routine == nullptr || callers[*other->routine];
    };
    return std::ranges::any_of(families, [&](Node one) { return std::ranges::any_of(sharers(one).carriers, isAbove); });
  }

  [[nodiscard]] bool isCarriedByLoop(const Families& families, const Place& place) const {
    const auto isAmong = [&](Node node) { return graph_.mayBeOnHeap(node) && families.contains(graph_.head(node)); };
    for (std::size_t loop = place.loop; loop != 0; loop = flow_.loops[loop].outer) {
      if (std::ranges::any_of(flow_.loops[loop].carried, isAmong)) return true;
    }
    return false;
  }

  // How to drop values of these origins at each of the places, if that is safe.
  std::optional<Drop> plan(Node node, Origins origins, std::span<const Place> places, Age age) {
    if ((origins & flow::borrowed) != 0 || ((graph_.sorts(node) & flow::wild) != 0 && textHoldsUnmarked_)) return {};
    Drop drop;
    Families families = reachOf(node, places[0], drop.isDeep);
    for (const Place& place : places) {
      bool isDeepHere = false;
      reachOf(node, place, isDeepHere);
      const bool isLost = (graph_.family(node).traits & flow::isLost) != 0;
      const bool wasOwned = (origins & flow::removed) == 0 || (isOwnedByOne(node, place) && !(isLost && opensText_));
      if (isDeepHere != drop.isDeep || !wasOwned || place.scope != places[0].scope) return {};
      if (age != Age::OfStatement && isCarriedByLoop(families, place)) return {};
    }
    if (age == Age::Any && isCarriedAbove(families, *places[0].scope)) return {};
    for (const Node family : families) {
      std::ranges::copy_if(sharers(family).variables, std::back_inserter(drop.holders),
                           [&](const Variable* one) { return one->scope == nullptr || one->scope == places[0].scope; });
    }
    if (drop.holders.size() > maxHolders) return {};
    for (const Node family : families) {
      for (const Flow::Value* keep : sharers(family).keeps)
        keep->isOneOfMany ? found_.keptElements.insert(keep->of) : found_.kept.insert(keep->node);
    }
    return drop;
  }

  void planOwner(const std::vector<const Flow::Assignment*>& assignments) {
    const Variable& variable = *assignments[0]->use->variable;
    const Node node = Flow::nodeOf(variable);
    const bool isLocal = variable.scope != nullptr;
    const Origins refused = flow::borrowed | (isLocal ? 0 : flow::fromLocal | flow::fromParameters);
    std::vector<const Use*> adoptions;
    std::vector<Place> places;
    Origins origins = 0;
    for (const Flow::Assignment* one : assignments) {
      if ((provenance_.origins[one->value] & refused) != 0) continue;
      adoptions.push_back(one->use);
      places.push_back(one->place);
      origins |= provenance_.origins[one->value];
    }
    if (adoptions.empty() || (adoptions.size() == 1 && !adoptions[0]->repeats)) return;
    // It may have handed its value over to a collection.
    if (provenance_.leaks[node] || provenance_.handsOver.contains(&variable)) return;
    const bool hasParts = (graph_.elementSorts(node) & flow::onHeap) != 0;
    const Escapes& escapes = premises_.escapes;
    const auto isNew = [&](const Use* use) { return escapes.isNew(*use->value); };
    if (!hasParts && escapes.variables[variable].freesPrevious && std::ranges::all_of(adoptions, isNew)) return;
    const Age age = isLocal ? std::max(ageOf(origins), Age::OfCall) : Age::Any;
    std::optional<Drop> drop = plan(node, origins, places, age);
    if (!drop) return;
    for (const Use* use : drop->isDeep ? variable.uses : std::vector<const Use*>()) {
      const auto place = flow_.unsettings.find(use);
      if (place == flow_.unsettings.end() || !place->second.sharesProcess(places[0])) continue;
      if (std::optional<Drop> early = plan(node, origins, {&place->second, 1}, age))
        found_.unsettings[use] = std::move(*early);
    }
    found_.owners[&variable] = std::move(*drop);
    found_.adoptions.insert(adoptions.begin(), adoptions.end());
  }

  void planTemporary(const Flow::Passing& passing) {
    if (!producers_.contains(passing.node)) return;
    const Origins origins = provenance_.origins[passing.node];
    const bool repeats = passing.place.loop != 0 || passing.place.scope->function != nullptr;
    // Other words of the command may have what is older.
    if (!repeats || (ageOf(origins) == Age::Any && !passing.endsStatement)) return;
    if (std::optional<Drop> drop = plan(passing.node, origins, {&passing.place, 1}, ageOf(origins)))
      found_.temporaries[passing.node] = std::move(*drop);
  }

  // The values that lowering has in a variable at some time, where it can mark them.
  static std::unordered_set<Node> readableNodes(const Flow& flow) {
    std::unordered_set<Node> nodes;
    for (const auto& [offset, node] : flow.nodes) nodes.insert(node);
    return nodes;
  }

  const flow::Premises& premises_;
  const Flow& flow_;
  const flow::Graph& graph_;
  flow::Provenance provenance_;
  Lifetimes found_;
  std::map<Node, Sharers> sharers_;
  std::unordered_set<Node> producers_;
  std::unordered_set<Node> isReadable_ = readableNodes(flow_);
  bool isAnyCopied_ = std::ranges::any_of(premises_.program.symbols.libraryCalls, [](const Path* call) {
    return call->library->elements == LibraryFunction::Copied;
  });
  bool opensText_ = false;
  bool textHoldsUnmarked_ = false;
};

}  // namespace

Lifetimes findLifetimes(const flow::Premises& premises, const Flow& flow) {
  std::optional<flow::Provenance> provenance = findOrigins(premises, flow);
  return provenance ? LifetimeFinder(premises, flow, std::move(*provenance)).find() : Lifetimes();
}

}  // namespace esh
