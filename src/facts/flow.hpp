#pragma once

// Where each value of the program can go: through variables, calls, returns, slices and the elements of collections.

#include <optional>
#include <unordered_map>

#include "facts/call_graph.hpp"
#include "facts/escapes.hpp"
#include "facts/kinds.hpp"
#include "facts/values.hpp"

namespace esh::flow {

// Where in the program something happens.
struct Place {
  const Scope* scope;
  Range subshell;
  std::size_t loop;  // the innermost one, as an index of Flow::loops

  [[nodiscard]] bool sharesProcess(const Place& other) const {
    return scope == other.scope && subshell.begin == other.subshell.begin && subshell.end == other.subshell.end;
  }
};

struct Flow {
  // One evaluation in the source.
  struct Value {
    enum class Source : unsigned char {
      Other,
      Variable,
      New,
      Call,
      Element,
      Removed,   // from its collection, by pop or shift
      Replaced,  // by a store or `unset`
    };
    Source source = Source::Other;
    Node node = noNode;
    Place place{};
    const Use* use = nullptr;       // of a Variable
    Node of = noNode;               // the collection of an Element, or what a Call's function returns
    std::vector<Node> arguments{};  // of a Call, for each parameter
    bool isOneOfMany = false;       // an Element that a spread, a loop or the library reads
  };
  struct Assignment {
    const Use* use;
    Node value;
    Place place;
  };
  struct Loop {
    std::size_t outer = 0;
    std::vector<Node> carried{};  // what its words have given, which the shell holds until it ends
  };
  // A value that its one reader is done with at once.
  struct Passing {
    Node node;
    Place place;
    bool endsStatement = false;
  };

  Graph graph;
  std::vector<Value> values;
  std::vector<Assignment> assignments;
  std::unordered_map<const Use*, Place> unsettings;
  std::vector<Loop> loops{1};
  std::vector<Passing> passings;
  std::size_t copiesWithinScopes = 0;                  // the graph's first ones; the rest are the bindings
  std::vector<Graph::Copy> bindings;                   // of arguments to parameters, and of results to calls
  std::vector<std::pair<const Scope*, Node>> carried;  // out of sight, while that scope calls a function
  std::unordered_map<const Scope*, Node> results;
  RoutineSet isCalledUnseen;
  RoutineSet isCalledInSubshell;
  bool computesCommands = false;
  // The value of a literal or of a path's root, by where it begins; the value after a step, by where that does.
  std::unordered_map<Offset, Node> nodes;
  std::unordered_map<const Use*, Node> arguments;  // all that is given for a typed parameter

  // A variable's own node.
  [[nodiscard]] static Node nodeOf(const Variable& variable) { return static_cast<Node>(variable.index); }
  [[nodiscard]] Node nodeAt(Offset at) const {
    const auto found = nodes.find(at);
    return found != nodes.end() ? found->second : noNode;
  }
  // The value of a word that is only a path or a literal.
  [[nodiscard]] Node nodeOf(const Word& word) const;
  [[nodiscard]] Node nodeOf(const Path& path) const {
    return nodeAt(path.steps.empty() ? path.range.begin : path.steps.back().range.begin);
  }
};

struct Premises {
  const Program& program;
  const Sharing& sharing;
  const ShellOptions& options;
  const CallGraph& calls;
  const KindTable& kinds;
  const Escapes& escapes;
};

// Nothing if other code is known to share the shell.
std::optional<Flow> traceFlow(const Premises& premises);

}  // namespace esh::flow
