#include "bash/letters.hpp"

#include <algorithm>
#include <utility>

#include "emit/shell.hpp"
#include "syntax/query.hpp"

namespace esh::bash {
namespace {

void addLetters(std::span<const Part> parts, bool inQuotes, Letters& letters) {
  for (const Part& part : parts) {
    const auto* text = std::get_if<Text>(&part.node);
    if (const auto* quoted = as<DoubleQuoted>(part)) {
      addLetters(quoted->parts, true, letters);
    } else if (text == nullptr) {
      letters.push_back({0, inQuotes, &part});
    } else {
      const bool keepsBackslash = inQuotes && text->kind == Text::Kind::Escaped &&
                                  std::string_view("$`\"\\").find(text->source[1]) == std::string_view::npos;
      for (const char character : keepsBackslash ? std::string(text->source) : textAround({&part, 1}, ""))
        letters.push_back({character, inQuotes || text->kind != Text::Kind::Plain});
    }
  }
}

}  // namespace

Letters lettersOf(std::span<const Part> parts) {
  Letters letters;
  addLetters(parts, false, letters);
  return letters;
}

std::string textOf(std::span<const Letter> letters, char gap) {
  std::string text;
  for (const Letter& letter : letters) text += letter.expansion != nullptr ? gap : letter.character;
  return text;
}

bool hasHole(std::string_view text) { return text.find(sh::holePrefix) != std::string_view::npos; }

std::optional<std::string> constantOf(const Word& word) {
  std::optional<std::string> text = constantText(word);
  return text && hasHole(*text) ? std::nullopt : text;
}

std::optional<std::string> fixedText(const Word& word) {
  std::optional<std::string> text = constantOf(word);
  if (!text || text->find_first_of("*?[({~") == std::string::npos) return text;
  const Letters letters = lettersOf(word);
  const bool hasBraces = text->find_first_of(",.") != std::string::npos &&
                         std::ranges::any_of(letters, [](const Letter& letter) { return letter.isBare("{"); });
  return hasBraces || letters[0].isBare("~") || hasWildcard(letters) ? std::nullopt : text;
}

std::string knownStart(const Word& word) {
  const std::string text = textAround(word.parts, sh::holePrefix);
  return text.substr(0, text.find(sh::holePrefix));
}

std::optional<std::size_t> bracketEnd(std::span<const Letter> letters, std::size_t open) {
  std::size_t at = open + 1;
  if (at < letters.size() && letters[at].isBare("!^")) ++at;
  if (at < letters.size() && letters[at].isBare("]")) ++at;
  for (bool inClass = false; at < letters.size(); ++at) {
    if (letters[at].isBare("[") && at + 1 < letters.size() && letters[at + 1].isBare(":")) inClass = true;
    if (letters[at].isBare("]") && !(std::exchange(inClass, false) && letters[at - 1].isBare(":"))) return at;
  }
  return std::nullopt;
}

bool hasExtendedPattern(std::span<const Letter> letters) {
  return std::ranges::adjacent_find(letters, [](const Letter& sign, const Letter& next) {
           return sign.isBare("?*+@!") && next.isBare("(");
         }) != letters.end();
}

bool hasWildcard(std::span<const Letter> letters) {
  const auto open = std::ranges::find_if(letters, [](const Letter& letter) { return letter.isBare("["); });
  return std::ranges::any_of(letters, [](const Letter& letter) { return letter.isBare("*?"); }) ||
         bracketEnd(letters, static_cast<std::size_t>(open - letters.begin())) || hasExtendedPattern(letters);
}

bool givesList(const Parameter& parameter) {
  if (parameter.prefix == Parameter::Prefix::Length) return false;
  if (parameter.op == Parameter::Operator::Names) return parameter.spelling == "@";
  const bool isIndirect = parameter.prefix == Parameter::Prefix::Keys &&
                          (!isSpread(parameter.path) || parameter.op != Parameter::Operator::None);
  const bool usesOperand =
      parameter.op == Parameter::Operator::Default || parameter.op == Parameter::Operator::Alternate;
  return isIndirect || endsIn(parameter.path, Step::Kind::Spread) || parameter.path.name.text == "@" ||
         (usesOperand && givesList(parameter.operand.parts));
}

bool givesList(std::span<const Part> parts) {
  return std::ranges::any_of(parts, [](const Part& part) {
    if (const auto* quoted = as<DoubleQuoted>(part)) return givesList(quoted->parts);
    return as<Parameter>(part) != nullptr && givesList(*as<Parameter>(part));
  });
}

bool isSingle(const Word& word) {
  const Letters letters = lettersOf(word);
  const auto multiplies = [](const Letter& letter) {
    return letter.isBare("{") || (letter.expansion != nullptr && !letter.isQuoted);
  };
  return std::ranges::none_of(letters, multiplies) && !hasWildcard(letters) && !givesList(word.parts);
}

Word afterPrefix(Arena& arena, const Word& word, std::size_t length) {
  std::span<Part> parts = arena.copy(std::span<const Part>(word.parts));
  std::string_view& first = std::get<Text>(parts[0].node).source;
  first.remove_prefix(length);
  parts[0].range.begin += static_cast<Offset>(length);
  return {{parts[0].range.begin, word.range.end}, first.empty() ? parts.subspan(1) : parts};
}

}  // namespace esh::bash
