#include "names/unseen_code.hpp"

#include "syntax/query.hpp"

namespace esh {

bool isRuntimeApi(std::string_view name) {
  return isOneOf(name.substr(0, 4), {"__a_", "__b_", "__c_", "__h_", "__s_"});
}

void noteCommand(UnseenCode& unseen, const Simple& simple) {
  unseen.sourcesFiles |= simple.is(Builtin::Dot);
  unseen.runsOpaqueCode |= isRuntimeApi(simple.name);  // which takes variables by name
}

void noteString(UnseenCode& unseen, const Simple& simple, const CodeString& code) {
  const bool isUnknown = code.isComputed || code.commandIsComputed;
  unseen.sourcesFiles |= code.sources;
  unseen.computesNames |= isUnknown;
  // Nothing goes on after an EXIT trap, so all that it can spoil is what it reads.
  unseen.runsOpaqueCode |= (isUnknown && !trapsNoSignal(simple)) || code.definesFunction;
  for (const Mention& mention : code.mentions) {
    const Builtin& builtin = findBuiltin(mention.name);
    unseen.runsOpaqueCode |=
        isRuntimeApi(mention.name) || (builtin.id == Builtin::Eval && mention.how == Mention::How::Word);
    unseen.setsTraps |= builtin.id == Builtin::Trap && simple.is(Builtin::Eval);
    unseen.computesNames |= builtin.has(Builtin::TakesNames);
    unseen.returns |= !simple.is(Builtin::Eval) && builtin.id == Builtin::Return;
  }
}

}  // namespace esh
