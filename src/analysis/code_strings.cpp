#include "analysis/code_strings.hpp"

#include <algorithm>

#include "syntax/query.hpp"

namespace esh {
namespace {

constexpr char gap = '\x01';  // stands for an expansion

Mention::How howMentioned(std::string_view before, std::string_view after, bool inArithmetic) {
  const bool expanded = before.ends_with('$') || before.ends_with("${") || before.ends_with("${#");
  if (expanded || inArithmetic) return Mention::How::Expanded;
  return after.starts_with('=') && (before.empty() || before.back() != '-') ? Mention::How::Assigned
                                                                            : Mention::How::Word;
}

std::vector<Mention> mentionsIn(std::string_view text) {
  std::vector<Mention> mentions;
  bool inArithmetic = false;
  for (std::size_t at = 0; at < text.size();) {
    const std::string_view rest = text.substr(at);
    inArithmetic = rest.starts_with("$((") || (inArithmetic && !rest.starts_with("))"));
    const auto length = static_cast<std::size_t>(std::ranges::find_if_not(rest, isNameCharacter) - rest.begin());
    const std::string_view before = text.substr(0, at);
    const std::string_view after = rest.substr(length);
    // Beside an expansion, letters are only a part of a name.
    if (length > 0 && !after.starts_with(gap) && !before.ends_with(gap)) {
      const bool braced = before.ends_with("${") || before.ends_with("${#") || before.ends_with("${!");
      const bool hasStep = braced && (after.starts_with('[') || after.starts_with('{') || after.starts_with('.'));
      mentions.push_back({std::string(rest.substr(0, length)), howMentioned(before, after, inArithmetic), hasStep});
    }
    at += std::max<std::size_t>(length, 1);
  }
  return mentions;
}

std::vector<std::string> optionsIn(std::string_view text) {
  constexpr std::string_view command = "set ";
  std::vector<std::string> options;
  for (auto at = text.find(command); at != std::string_view::npos; at = text.find(command, at + 1)) {
    const std::string_view rest = text.substr(at + command.size());
    const std::string_view word = rest.substr(0, rest.find_first_of(" ;\n"));
    if (at == 0 || !isNameCharacter(text[at - 1]))
      options.emplace_back(word == "-o" || word.starts_with(gap) || word.ends_with(gap) ? "-aeu" : word);
  }
  return options;
}

void scanCommands(std::string_view text, CodeString& code) {
  bool inName = true;  // of a command
  bool nameBegun = false;
  char quote = 0;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const char character = text[at];
    const bool expands = character == gap || (quote != '\'' && (character == '$' || character == '`'));
    const bool pattern = character == '*' || character == '[' || (character == '?' && at > 0 && text[at - 1] != '$');
    // Erring towards yes: `then . ./file` has its dot after a blank, just as `find . -name x` has.
    const bool startsWord = at == 0 || std::string_view(" \t\n;&|(").find(text[at - 1]) != std::string_view::npos;
    code.sources |= startsWord && (text.substr(at).starts_with(". ") || text.substr(at).starts_with("source "));
    code.commandIsComputed |= expands && inName;
    code.splits |=
        (quote == 0 && (expands || pattern)) || text.substr(at).starts_with("$*") || text.substr(at).starts_with("$(");
    if (character == '\'' || character == '"') quote = quote == 0 ? character : quote == character ? '\0' : quote;
    if (quote != 0) continue;
    if (std::string_view(";&|({\n").find(character) != std::string_view::npos) {
      inName = true;
      nameBegun = false;
    } else if (character == ' ' || character == '\t' || character == '=') {
      inName = inName && !nameBegun;
    } else {
      nameBegun = true;
    }
  }
}

}  // namespace

CodeString readCodeString(std::span<const Word> words) {
  std::string text;
  for (const Word& word : words) text += textAround(word.parts, {&gap, 1}) + ' ';
  CodeString code{mentionsIn(text), optionsIn(text), text.find(gap) != std::string::npos};
  scanCommands(text, code);
  return code;
}

const Word* trapAction(std::span<const Word> words) {
  if (commandName(words) != "trap") return nullptr;
  words = words.subspan(words.size() > 1 && bareText(words[1]) == "--" ? 2 : 1);
  if (words.empty()) return nullptr;
  const std::optional<std::string> text = constantText(words[0]);
  const bool resets = text && (words.size() < 2 || text->empty() || text->starts_with('-') || decimalInteger(*text));
  return resets ? nullptr : words.data();
}

}  // namespace esh
