#include "bash/braces.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <utility>

#include "emit/quote.hpp"
#include "source/diagnostic.hpp"
#include "syntax/query.hpp"

namespace esh::bash {
namespace {

constexpr std::size_t maxPieces = 400'000;  // in all the words that one makes

// The parts of a word, with each character of plain text by itself.
using Pieces = std::vector<Part>;

char plainCharacter(const Part& piece) {
  const auto* text = std::get_if<Text>(&piece.node);
  return text != nullptr && text->kind == Text::Kind::Plain && text->source.size() == 1 ? text->source[0] : '\0';
}

Pieces piecesOf(const Word& word) {
  Pieces pieces;
  for (const Part& part : word.parts) {
    const auto* text = std::get_if<Text>(&part.node);
    if (text == nullptr || text->kind != Text::Kind::Plain) {
      pieces.push_back(part);
      continue;
    }
    for (std::size_t at = 0; at < text->source.size(); ++at)
      pieces.push_back({part.range, Text{Text::Kind::Plain, text->source.substr(at, 1)}});
  }
  return pieces;
}

std::optional<std::int64_t> numberIn(std::string_view text) {
  constexpr std::size_t maxDigits = 18;
  if (text.size() > maxDigits || !decimalInteger(text)) return std::nullopt;
  std::int64_t number = 0;
  std::from_chars(text.data() + (text[0] == '+' ? 1 : 0), text.data() + text.size(), number);
  return number;
}

std::optional<Sequence> sequenceIn(std::string_view text) {
  const std::size_t dots = text.find("..");
  if (dots == std::string_view::npos) return std::nullopt;
  const std::string_view first = text.substr(0, dots);
  const std::string_view last = text.substr(dots + 2, text.find("..", dots + 2) - dots - 2);
  const std::string_view rest = text.substr(dots + 2 + last.size());
  const auto isLetter = [](std::string_view end) { return end.size() == 1 && end != "_" && isName(end); };
  const bool isOfLetters = isLetter(first) && isLetter(last);
  const std::optional<std::int64_t> from = isOfLetters ? first[0] : numberIn(first);
  const std::optional<std::int64_t> to = isOfLetters ? last[0] : numberIn(last);
  const std::optional<std::int64_t> step = rest.empty() ? 1 : numberIn(rest.substr(2));
  if (!from || !to || !step) return std::nullopt;
  const auto isPadded = [](std::string_view end) {
    return (end.starts_with('0') && end.size() > 1) || (end.starts_with("-0") && end.size() > 2);
  };
  const std::int64_t stride = std::max<std::int64_t>(std::abs(*step), 1);
  return Sequence{*from, *to, *from <= *to ? stride : -stride,
                  isPadded(first) || isPadded(last) ? std::max(first.size(), last.size()) : 0, isOfLetters};
}

// A pair of braces that expands, and the commas directly inside it.
struct Pair {
  std::vector<std::size_t> marks;  // from the { to the }
  std::optional<Sequence> sequence;
};

std::optional<Pair> firstPair(std::span<const Part> pieces) {
  constexpr std::size_t longestSequence = 64;
  std::vector<Pair> open;
  std::optional<Pair> first;
  for (std::size_t at = 0; at < pieces.size() && (!first || !open.empty()); ++at) {
    const char character = plainCharacter(pieces[at]);
    if (character == '{') open.push_back({{at}, {}});
    if (open.empty() || (character != ',' && character != '}')) continue;
    open.back().marks.push_back(at);
    if (character == ',') continue;
    Pair pair = std::move(open.back());
    open.pop_back();
    const std::span<const Part> inside = pieces.subspan(pair.marks[0] + 1, at - pair.marks[0] - 1);
    if (pair.marks.size() == 2 && inside.size() < longestSequence && std::ranges::all_of(inside, plainCharacter))
      pair.sequence = sequenceIn(textAround(inside, ""));
    if ((pair.marks.size() > 2 || pair.sequence) && (!first || pair.marks[0] < first->marks[0]))
      first = std::move(pair);
  }
  return first;
}

class Expander {
 public:
  Expander(Arena& arena, Range word) : arena_(arena), word_(word) {}

  std::vector<Pieces> expand(std::span<const Part> pieces, int depth) {
    if (depth > maxNesting) refuse();
    std::vector<Pieces> words(1);
    while (true) {
      const std::optional<Pair> pair = firstPair(pieces);
      const std::span<const Part> before = pieces.first(pair ? pair->marks[0] : pieces.size());
      words = product(words, {Pieces(before.begin(), before.end())});
      if (!pair) return words;
      words = product(words, pair->sequence ? count(*pair->sequence) : choices(pieces, *pair, depth));
      pieces = pieces.subspan(pair->marks.back() + 1);
    }
  }

  Word join(const Pieces& pieces) {
    Pieces parts;
    std::string plain;
    const auto flush = [&] {
      if (!parts.empty()) lengthenName(parts.back(), plain);
      if (!plain.empty()) parts.push_back({word_, Text{Text::Kind::Plain, arena_.keep(std::exchange(plain, {}))}});
    };
    for (const Part& piece : pieces) {
      const auto* text = std::get_if<Text>(&piece.node);
      if (text != nullptr && text->kind == Text::Kind::Plain) {
        plain += text->source;
      } else {
        flush();
        parts.push_back(piece);
      }
    }
    flush();
    return {word_, arena_.copy(std::span<const Part>(parts))};
  }

 private:
  // Braces come before all else, so $a{1,2} is $a1 $a2.
  void lengthenName(Part& part, std::string& text) {
    const auto* variable = as<Parameter>(part);
    const auto length = static_cast<std::size_t>(std::ranges::find_if_not(text, isNameCharacter) - text.begin());
    if (variable == nullptr || length == 0 || !isName(variable->path.name.text) ||
        variable->path.range.end != part.range.end)
      return;
    Parameter longer = *variable;
    longer.path.name.text = arena_.keep(std::string(longer.path.name.text) + text.substr(0, length));
    part.node = arena_.make(longer);
    text.erase(0, length);
  }

  [[noreturn]] void refuse() const {
    throw FatalError(word_, "these braces make too many words",
                     "count with for (( )), or give the range a word of its own");
  }

  void charge(std::uint64_t pieces) {
    if (pieces > maxPieces || (spent_ += pieces) > maxPieces * 4) refuse();
  }

  std::vector<Pieces> product(const std::vector<Pieces>& starts, const std::vector<Pieces>& ends) {
    std::vector<Pieces> words;
    for (const Pieces& start : starts) {
      for (const Pieces& end : ends) {
        charge(start.size() + end.size() + 1);
        Pieces& word = words.emplace_back(start);
        word.insert(word.end(), end.begin(), end.end());
      }
    }
    return words;
  }

  std::vector<Pieces> choices(std::span<const Part> pieces, const Pair& pair, int depth) {
    std::vector<Pieces> words;
    for (std::size_t at = 1; at < pair.marks.size(); ++at) {
      const std::size_t begin = pair.marks[at - 1] + 1;
      std::ranges::move(expand(pieces.subspan(begin, pair.marks[at] - begin), depth + 1), std::back_inserter(words));
    }
    return words;
  }

  std::vector<Pieces> count(const Sequence& sequence) {
    charge(sequence.size());
    std::vector<Pieces> words;
    for (std::int64_t value = sequence.from; words.size() < sequence.size(); value += sequence.step) {
      const std::string text = sequence.isOfLetters
                                   ? std::string(1, static_cast<char>(value))
                                   : fmt::format("{:0{}}", value, std::max<std::size_t>(sequence.width, 1));
      const bool isPlain = isPlainWord(text);
      const std::string_view source = arena_.keep(isPlain ? text : inSingleQuotes(text));
      words.push_back({{word_, Text{isPlain ? Text::Kind::Plain : Text::Kind::SingleQuoted, source}}});
    }
    return words;
  }

  Arena& arena_;
  Range word_;
  std::uint64_t spent_ = 0;
};

}  // namespace

bool hasBraces(const Word& word) {
  const bool hasOpening = std::ranges::any_of(word.parts, [](const Part& part) {
    const auto* text = std::get_if<Text>(&part.node);
    return text != nullptr && text->kind == Text::Kind::Plain && text->source.find('{') != std::string_view::npos;
  });
  return hasOpening && firstPair(piecesOf(word));
}

std::vector<Word> expandBraces(Arena& arena, const Word& word) {
  if (!hasBraces(word)) return {word};
  Expander expander(arena, word.range);
  std::vector<Word> words;
  for (const Pieces& pieces : expander.expand(piecesOf(word), 0)) {
    if (!pieces.empty()) words.push_back(expander.join(pieces));
  }
  return words;
}

std::optional<NumberedWords> numberedWords(const Word& word) {
  const std::string_view text = bareText(word);
  const std::size_t open = text.find('{');
  const std::size_t close = text.find('}');
  if (close == std::string_view::npos || open > close) return std::nullopt;
  const std::optional<Sequence> numbers = sequenceIn(text.substr(open + 1, close - open - 1));
  const std::string prefix(text.substr(0, open));
  const std::string suffix(text.substr(close + 1));
  if (!numbers || numbers->isOfLetters || !isPlainWord(prefix + suffix + "0")) return std::nullopt;
  return NumberedWords{prefix, *numbers, suffix};
}

}  // namespace esh::bash
