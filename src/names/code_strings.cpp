#include "names/code_strings.hpp"

#include <algorithm>
#include <utility>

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

// Reads the text as commands, erring towards finding more than is there.
class CommandScanner {
 public:
  CommandScanner(std::string_view text, CodeString& code) : text_(text), code_(code) {}

  void scan() {
    for (std::size_t at = 0; at < text_.size(); ++at) {
      noteTraits(at);
      const char character = text_[at];
      if (character == '\'' || character == '"') {
        quote_ = quote_ == 0 ? character : quote_ == character ? '\0' : quote_;
      } else if (quote_ == 0 && std::string_view(";&|()\n").find(character) != std::string_view::npos) {
        endWord();
        inName_ = true;
      } else if (quote_ == 0 && (character == ' ' || character == '\t')) {
        endWord();
      } else if (character != '\\') {
        word_ += character;
      }
    }
    endWord();
  }

 private:
  void noteTraits(std::size_t at) {
    const std::string_view rest = text_.substr(at);
    const bool expands = rest[0] == gap || (quote_ != '\'' && (rest[0] == '$' || rest[0] == '`'));
    const bool pattern = rest[0] == '*' || rest[0] == '[' || (rest[0] == '?' && at > 0 && text_[at - 1] != '$');
    code_.splits |= (quote_ == 0 && (expands || pattern)) || rest.starts_with("$*") || rest.starts_with("$(");
    const std::size_t next = rest.find_first_not_of(" \t", 1);
    code_.definesFunction |= rest[0] == '(' && next != std::string_view::npos && rest[next] == ')';
  }

  void endWord() {
    const std::string word = std::exchange(word_, {});
    const std::size_t equals = word.find_first_of("=<>");
    const bool isPrefix = equals != std::string::npos && word.find_first_of("$`") > equals;
    if (word.empty()) return;
    const bool isTarget = std::exchange(wantsTarget_, word.ends_with('<') || word.ends_with('>'));
    if (!inName_ || isPrefix || isTarget || isReservedWord(word)) return;
    code_.commandIsComputed |= word.find_first_of("$`") != std::string::npos || word.find(gap) != std::string::npos;
    const Builtin::Id builtin = findBuiltin(word).id;
    code_.sources |= builtin == Builtin::Dot;
    code_.definesFunction |= word == "function";
    code_.commands.push_back(word);
    inName_ = builtin == Builtin::Bypass || builtin == Builtin::Time || word.starts_with('-');
  }

  std::string_view text_;
  CodeString& code_;
  std::string word_;
  bool inName_ = true;
  bool wantsTarget_ = false;  // of a redirection
  char quote_ = 0;
};

}  // namespace

CodeString readCodeString(std::span<const Word> words, bool areAliases) {
  std::string text;
  for (const Word& word : words) {
    const std::string one = textAround(word.parts, {&gap, 1});
    text += areAliases ? one.substr(one.find('=') + 1) + '\n' : one + ' ';
  }
  CodeString code{mentionsIn(text), optionsIn(text), text.find(gap) != std::string::npos};
  CommandScanner(text, code).scan();
  return code;
}

std::span<const Word> codeWords(const Simple& simple) {
  std::span<const Word> words = simple.operands();
  if (simple.is(Builtin::Eval) || simple.is(Builtin::Alias)) return words;
  if (!words.empty() && bareText(words[0]) == "--") words = words.subspan(1);
  if (!simple.is(Builtin::Trap) || words.empty()) return {};
  const std::optional<std::string> text = constantText(words[0]);
  const bool resets = text && (words.size() < 2 || text->empty() || text->starts_with('-') || decimalInteger(*text));
  return words.first(resets ? 0 : 1);
}

CodeString readCodeString(const Simple& simple) { return readCodeString(codeWords(simple), simple.is(Builtin::Alias)); }

bool trapsNoSignal(const Simple& simple) {
  const std::span<const Word> action = simple.is(Builtin::Trap) ? codeWords(simple) : std::span<const Word>();
  if (action.empty() || action.data() == &simple.words.back()) return false;
  return std::all_of(action.data() + 1, static_cast<const Word*>(&simple.words.back()) + 1, [](const Word& signal) {
    return isOneOf(constantText(signal).value_or(""), {"EXIT", "exit", "0", "ERR", "DEBUG", "RETURN"});
  });
}

}  // namespace esh
