#include "bash/patterns.hpp"

#include <algorithm>

#include "emit/quote.hpp"
#include "syntax/query.hpp"

namespace esh::bash {
namespace {

enum class Item : unsigned char { Star, Wide, Other };  // Wide: one character, which may be of several bytes

bool isAscii(const Letter& letter) { return (letter.character & 0x80) == 0; }

// Nothing if a bracket expression has more than ASCII in it.
std::optional<std::vector<Item>> itemsOf(std::span<const Letter> pattern) {
  std::vector<Item> items;
  for (std::size_t at = 0; at < pattern.size(); ++at) {
    const std::optional<std::size_t> end = pattern[at].isBare("[") ? bracketEnd(pattern, at) : std::nullopt;
    if (!end) {
      items.push_back(pattern[at].isBare("*") ? Item::Star : pattern[at].isBare("?") ? Item::Wide : Item::Other);
      continue;
    }
    const std::span<const Letter> bracket = pattern.subspan(at, *end - at);
    const std::string text = textOf(bracket, 'x');
    const auto hasClass = [&](const char* name) { return text.find(name) != std::string::npos; };
    if (!std::ranges::all_of(bracket, isAscii) ||
        std::ranges::any_of(std::array{":alpha:", ":alnum:", ":upper:", ":lower:", ":print:", ":graph:"}, hasClass))
      return std::nullopt;
    items.push_back(bracket[1].isBare("!^") ? Item::Wide : Item::Other);
    at = *end;
  }
  return items;
}

// One such character beside a star matches the same texts by bytes. What is cut is the same if the star is greedy.
bool countsCharacters(std::vector<Item> items, std::string_view trim) {
  if (trim.starts_with('%')) std::ranges::reverse(items);
  const auto isAt = [&](std::size_t at, Item item) { return at < items.size() && items[at] == item; };
  for (std::size_t at = 0; at < items.size(); ++at) {
    if (items[at] != Item::Wide) continue;
    const bool isAlone = std::ranges::count(items, Item::Wide) == 1;
    const bool isBesideStar = isAt(at + 1, Item::Star) || isAt(at - 1, Item::Star);
    const bool endsCut =
        trim.size() == 1 && (at + 1 == items.size() || (at + 2 == items.size() && isAt(at + 1, Item::Star)));
    if (!isAlone || !isBesideStar || endsCut) return true;
  }
  return false;
}

bool hasCaret(std::span<const Letter> pattern) {
  return std::ranges::adjacent_find(pattern, [](const Letter& open, const Letter& next) {
           return open.isBare("[") && next.isBare("^");
         }) != pattern.end();
}

}  // namespace

Fit fitOf(const Context& context, std::span<const Letter> pattern, std::string_view trim) {
  const auto isOpen = [&](const Letter& one) {
    return one.expansion != nullptr && !one.isQuoted && !context.facts.isInteger(*one.expansion);
  };
  const std::optional<std::vector<Item>> items = itemsOf(pattern);
  if (!items || hasExtendedPattern(pattern) || std::ranges::any_of(pattern, isOpen) ||
      (trim.empty() && context.facts.mayTurnOn("nocasematch")))
    return Fit::Runtime;
  if (!countsCharacters(*items, trim)) return Fit::Native;
  const bool isPlain =
      std::ranges::all_of(pattern, [](const Letter& one) { return one.expansion == nullptr && isAscii(one); });
  return isPlain && trim.empty() ? Fit::Narrowed : Fit::Runtime;
}

Code lowerNativePattern(Block& block, const Word& pattern) {
  const Letters letters = lettersOf(pattern);
  if (!hasCaret(letters)) return lowerParts(block, pattern.parts, {});
  block.hasChanged = true;
  return lowerNativePattern(block, letters);
}

Code lowerNativePattern(Block& block, std::span<const Letter> pattern) {
  Code code;
  std::size_t bracket = 0;  // where the present bracket expression ends
  for (std::size_t at = 0; at < pattern.size();) {
    const bool isBare = !pattern[at].isQuoted && pattern[at].expansion == nullptr;
    if (!isBare) {
      const auto* const end = std::find_if(&pattern[at], pattern.data() + pattern.size(),
                                           [](const Letter& one) { return !one.isQuoted && one.expansion == nullptr; });
      const std::span<const Letter> quoted(&pattern[at], end);
      const bool isText = std::ranges::none_of(quoted, &Letter::expansion);
      code += isText ? Code(Piece{Piece::QuotedText, {}, block.context.arena.keep(textOf(quoted, ' '))})
                     : lowerArgument(block, quoted);
      at += quoted.size();
      continue;
    }
    const bool opens = at >= bracket && pattern[at].isBare("[") && bracketEnd(pattern, at);
    if (opens) bracket = *bracketEnd(pattern, at) + 1;
    const bool negates = opens && pattern[at + 1].isBare("^");
    const bool isOperator = pattern[at].isBare(" \t\n;&|<>()$`\\\"'#");
    const std::string character(1, pattern[at].character);
    code += block.context.syntax(negates ? "[!" : isOperator ? inSingleQuotes(character) : character);
    at += negates ? 2 : 1;
  }
  return code.empty() ? esh::textOf("") : code;
}

void addMatch(Block& block, const Code& subject, std::span<const Letters> patterns, bool negates) {
  Fit fit = Fit::Native;
  for (const Letters& pattern : patterns) fit = std::max(fit, fitOf(block.context, pattern));
  const bool isPlain = std::ranges::all_of(patterns, [](const Letters& pattern) {
    return std::ranges::all_of(pattern, [](const Letter& one) { return one.expansion == nullptr && isAscii(one); });
  });
  if (fit == Fit::Runtime || (fit == Fit::Narrowed && !isPlain)) {
    const Var function =
        runtime(block.context.facts.mayTurnOn("nocasematch") ? "__bash_match_any_case" : "__bash_match");
    Code words = spaced({runtime("__bash_match_any"), negates ? "1" : "0", function, subject});
    if (patterns.size() == 1 && !negates) words = spaced({function, subject});
    for (const Letters& pattern : patterns) words.addWord(lowerArgument(block, pattern, Escaping::Pattern));
    return block.run(words);
  }
  const Code text = fit == Fit::Narrowed ? valueOf(block.compute("__bash_narrow", subject)) : subject;
  Code alternatives;
  for (const Letters& pattern : patterns)
    alternatives += (alternatives.empty() ? "" : " | ") + lowerNativePattern(block, pattern);
  const Code whole = block.resolve(text + alternatives);
  const Code resolved = block.resolve(text);
  sh::List failure = sh::listOf(sh::simple("false"));
  block.add(negates ? choice(resolved, block.resolve(alternatives), std::move(failure))
                    : choice(resolved, block.resolve(alternatives), {}, std::move(failure)),
            whole.effects);
}

}  // namespace esh::bash
