#pragma once

// Freeing that follows values through calls, copies and nesting, while the script has the shell to itself.
//
// A collection has one owner: the variable that it was made for, the statement, or the collection that it is in. The
// owner drops it when it is done with it. Variables may share it meanwhile, so a drop spares what one of them still
// has.

#include "facts/flow.hpp"

namespace esh {

struct Drop {
  std::vector<const Variable*> holders;  // that may have the collection, or a part of it
  bool isDeep = false;
};

struct Lifetimes {
  std::unordered_map<const Variable*, Drop> owners;
  std::unordered_set<const Use*> adoptions;         // the assignments that give an owner something new
  std::unordered_map<const Use*, Drop> unsettings;  // of an owner whose parts would otherwise be out of reach
  std::unordered_map<flow::Node, Drop> temporaries;
  // Where parsed data leaks, only the run can tell a string from a part. A part is then marked to be kept for good.
  std::unordered_set<flow::Node> kept;
  std::unordered_set<flow::Node> keptElements;  // of these collections
};

Lifetimes findLifetimes(const flow::Premises& premises, const flow::Flow& flow);

}  // namespace esh
