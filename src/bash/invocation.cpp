#include "bash/invocation.hpp"

#include <algorithm>

#include "syntax/query.hpp"

namespace esh::bash {

bool isBuiltinName(std::string_view name) {
  constexpr std::string_view all =
      " . : [ alias bg bind break builtin caller cd chdir command compgen complete compopt continue declare dirs "
      "disown echo"
      " enable eval exec exit export false fc fg getopts hash help history jobs kill let local logout mapfile popd "
      "printf"
      " pushd pwd read readarray readonly return set shift shopt source suspend test times trap true type typeset "
      "ulimit"
      " umask unalias unset wait ";
  return name.find(' ') == std::string_view::npos && all.find(' ' + std::string(name) + ' ') != std::string_view::npos;
}

bool declares(std::string_view name) { return isOneOf(name, {"declare", "typeset", "local", "export", "readonly"}); }

const Word* Flags::valueOf(char letter) const {
  const auto found = std::ranges::find(values, letter, &std::pair<char, Word>::first);
  return found == values.end() ? nullptr : &found->second;
}

Flags flagsOf(Arena& arena, std::span<Word> words, std::string_view valued) {
  Flags flags;
  while (!words.empty()) {
    const Word& word = words[0];
    const std::string start = knownStart(word);
    const bool isConstant = constantOf(word).has_value();
    if (start.size() < 2 || (start[0] != '-' && start[0] != '+')) {
      // A word that has an equals sign in it is no option.
      flags.areKnown = isConstant || (!start.empty() && start != "-" && start != "+") ||
                       textAround(word.parts, "").find('=') != std::string::npos;
      break;
    }
    words = words.subspan(1);
    if (start == "--" && isConstant) break;
    const std::size_t end = std::min(start.find_first_of(valued), start.size() - 1);
    (start[0] == '-' ? flags.on : flags.off) += start.substr(1, end);
    const bool takesValue = valued.find(start[end]) != std::string_view::npos;
    const auto* first = std::get_if<Text>(&word.parts[0].node);
    if (takesValue && isConstant && end + 1 == start.size() && !words.empty()) {
      flags.values.emplace_back(start[end], words[0]);
      words = words.subspan(1);
    } else if (takesValue && first != nullptr && first->kind == Text::Kind::Plain && first->source.size() > end) {
      flags.values.emplace_back(start[end], afterPrefix(arena, word, end + 1));
    } else if (takesValue || !isConstant) {
      flags.areKnown = false;
    }
  }
  flags.operands = words;
  return flags;
}

Declared declaredBy(Arena& arena, const Word& word) {
  const std::string start = knownStart(word);
  const auto length = static_cast<std::size_t>(std::ranges::find_if_not(start, isNameCharacter) - start.begin());
  const std::string_view after = std::string_view(start).substr(length);
  const bool isWhole = after.empty() && constantOf(word);
  Declared declared{start.substr(0, length), isWhole, after.starts_with('['), after.starts_with("+=")};
  const std::size_t sign = after.starts_with('=') ? 1 : declared.appends ? 2 : 0;
  declared.mayAssign = !isWhole;
  if (!isName(declared.name) || !(isWhole || sign != 0 || declared.isElement))
    return {"", false, false, false, {}, true};
  const auto* first = std::get_if<Text>(&word.parts[0].node);
  if (sign != 0 && first != nullptr && first->kind == Text::Kind::Plain && first->source.size() >= length + sign) {
    declared.isPlain = true;
    declared.value = afterPrefix(arena, word, length + sign);
  }
  return declared;
}

Redirecting redirectingOf(std::string_view textBeforeTarget) {
  std::string text(textBeforeTarget);
  std::erase_if(text, [](char one) { return one == ' ' || one == '\t' || one == '\\' || one == '\n'; });
  const std::size_t start = text.find_first_of("<>&");
  return {text.substr(0, start), text.substr(start)};
}

}  // namespace esh::bash
