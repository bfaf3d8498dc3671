#include "analysis/unseen_code.hpp"

#include "analysis/values.hpp"
#include "syntax/query.hpp"

namespace esh {

void noteUnseenCommand(Program& program, std::string_view name) {
  program.sourcesFiles |= name == "." || name == "source";
  program.runsOpaqueCode |= isRuntimeApi(name);  // which takes variables by name
}

void noteUnseenString(Program& program, const CodeString& code, std::string_view command, bool runsLast) {
  program.hasAliases |= command == "alias";
  program.sourcesFiles |= code.sources;
  program.namesAreComputed |= code.isComputed || code.commandIsComputed;
  program.runsOpaqueCode |= ((code.isComputed || code.commandIsComputed) && !runsLast) || code.definesFunction;
  for (const Mention& mention : code.mentions) {
    program.runsOpaqueCode |=
        isRuntimeApi(mention.name) || (mention.name == "eval" && mention.how == Mention::How::Word);
    program.namesAreComputed |= isOneOf(mention.name, {"read", "unset", "export", "getopts"});
    program.returnsUnseen |= command != "eval" && mention.name == "return";
  }
}

}  // namespace esh
