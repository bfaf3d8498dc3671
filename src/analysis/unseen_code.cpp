#include "analysis/unseen_code.hpp"

#include "analysis/values.hpp"
#include "syntax/query.hpp"

namespace esh {
namespace {

bool takesNames(std::string_view command) { return isOneOf(command, {"read", "unset", "export", "getopts"}); }

}  // namespace

void UnseenCode::noteCommand(std::span<const Word> words, std::string_view name) {
  program_.sourcesFiles |= name == "." || name == "source";
  program_.runsOpaqueCode |= isRuntimeApi(name);  // which takes variables by name
  const bool passesOn = name.empty() || name == "time";
  computesCommands_ |= passesOn;
  if (!passesOn && name != "set" && program_.findRoutine(name) == nullptr) return;
  for (const Word& word : words.subspan(1)) noteValue(word);
  // As any other word, a dot is the current folder.
  namesBuiltin_ |= words.size() > 2 && bareText(words[1]) == ".";
}

void UnseenCode::noteString(const CodeString& code, std::string_view command) {
  program_.hasAliases |= command == "alias";
  program_.sourcesFiles |= code.sources;
  program_.namesAreComputed |= code.isComputed;
  program_.runsOpaqueCode |= command == "eval" && code.isComputed;
  computesCommands_ |= code.commandIsComputed;
  for (const Mention& mention : code.mentions) {
    program_.runsOpaqueCode |=
        isRuntimeApi(mention.name) || (mention.name == "eval" && mention.how == Mention::How::Word);
    program_.namesAreComputed |= takesNames(mention.name);
    program_.returnsUnseen |= command != "eval" && mention.name == "return";
  }
}

void UnseenCode::noteValue(const Word& word) {
  if (namesBuiltin_) return;
  const std::string text = textAround(word.parts, "?");
  const std::string_view first = std::string_view(text).substr(0, text.find(' '));
  namesBuiltin_ = takesNames(first) || isOneOf(first, {"eval", "set", "source"}) || text.starts_with(". ");
}

// A computed command is taken for a program or a function, unless the script spells such a builtin somewhere.
void UnseenCode::finish() {
  program_.runsOpaqueCode |= computesCommands_ && namesBuiltin_;
  for (Scope& scope : program_.scopes) scope.returnsUnseen |= program_.returnsUnseen;
}

}  // namespace esh
