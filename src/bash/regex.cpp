#include "bash/regex.hpp"

#include <algorithm>

#include "bash/patterns.hpp"

namespace esh::bash {
namespace {

constexpr std::size_t maxPatterns = 24;

using Span = std::span<const Letter>;
using Patterns = std::vector<Letters>;

// Thrown where an expression is more than patterns can say.
struct NeedsRegex {};

Letters bare(std::string_view text) {
  Letters letters;
  for (const char character : text) letters.push_back({character, false});
  return letters;
}

Letters operator+(Letters left, const Letters& right) {
  left.insert(left.end(), right.begin(), right.end());
  return left;
}

Patterns product(const Patterns& starts, const Patterns& ends) {
  if (starts.size() * ends.size() > maxPatterns) throw NeedsRegex();
  Patterns all;
  for (const Letters& start : starts) {
    for (const Letters& end : ends) all.push_back(start + end);
  }
  return all;
}

// The texts that match one of `accepted` and none of `rejected`.
struct Shape {
  Patterns accepted;
  Patterns rejected{};
};

class Converter {
 public:
  explicit Converter(Span regex) : rest_(regex) {}

  Shape whole() {
    Shape shape = branch();
    while (take("|")) {
      const Shape other = branch();
      if (!shape.rejected.empty() || !other.rejected.empty()) throw NeedsRegex();
      shape.accepted.insert(shape.accepted.end(), other.accepted.begin(), other.accepted.end());
    }
    if (!rest_.empty()) throw NeedsRegex();
    return shape;
  }

 private:
  struct Atom {
    Patterns once;
    std::size_t least = 1;
    std::optional<std::size_t> most = 1;

    [[nodiscard]] bool is(std::string_view start) const {
      return once.size() == 1 && !once[0].empty() && once[0][0].isBare(start);
    }
  };

  bool take(std::string_view characters) {
    const bool isNext = !rest_.empty() && rest_[0].isBare(characters);
    if (isNext) rest_ = rest_.subspan(1);
    return isNext;
  }

  static Patterns repeated(const Atom& atom) {
    Patterns all;
    Patterns run{{}};
    for (std::size_t count = 0; count <= atom.most.value_or(atom.least); ++count) {
      if (count >= atom.least) all.insert(all.end(), run.begin(), run.end());
      if (count < atom.most.value_or(atom.least)) run = product(run, atom.once);
    }
    if (!atom.most && !atom.is("?")) throw NeedsRegex();
    return atom.most ? all : product(all, {bare("*")});
  }

  static Patterns joined(std::span<const Atom> atoms) {
    Patterns all{{}};
    for (const Atom& atom : atoms) all = product(all, repeated(atom));
    return all;
  }

  Shape branch() {
    const bool isAtStart = take("^");
    std::vector<Atom> atoms = sequence();
    const bool isAtEnd = take("$");
    // Where any text may come before or after, more repeats than the fewest make no difference.
    if (!atoms.empty() && !isAtStart) atoms.front().most = atoms.front().least;
    if (!atoms.empty() && !isAtEnd) atoms.back().most = atoms.back().least;
    if (isAtStart && isAtEnd && !atoms.empty() && !atoms.back().most && atoms.back().is("[")) return endingInRun(atoms);
    return {product(product({bare(isAtStart ? "" : "*")}, joined(atoms)), {bare(isAtEnd ? "" : "*")})};
  }

  // ^START[class]+$. A start that may be missing, such as a sign, has to be one character that is not in the class.
  static Shape endingInRun(std::vector<Atom> atoms) {
    const Letters members = atoms.back().once[0];
    Letters others = members;
    if (members[1].isBare("!")) {
      others.erase(others.begin() + 1);
    } else {
      others.insert(others.begin() + 1, {'!', false});
    }
    const Letters stranger = bare("*") + others + bare("*");
    atoms.back().most = atoms.back().least;
    const Patterns starts = joined(std::span(atoms).first(atoms.size() - 1));
    Shape shape{product(joined(atoms), {bare("*")}), product(starts, {stranger})};
    if (starts.size() == 1) return shape;
    const bool hasSign = atoms.size() == 2 && atoms[0].least == 0 && atoms[0].most == 1 && atoms[1].least == 1 &&
                         starts.size() == 2 && (starts[1].size() == 1 || atoms[0].is("[")) &&
                         starts[1][0].expansion == nullptr;
    if (!hasSign) throw NeedsRegex();
    shape.rejected = {bare("?") + stranger};
    return shape;
  }

  std::vector<Atom> sequence() {
    std::vector<Atom> atoms;
    while (!rest_.empty() && !rest_[0].isBare("|)$")) {
      const bool isOneCharacter = rest_[0].expansion == nullptr && (rest_[0].character & 0x80) == 0;
      Atom& atom = atoms.emplace_back(Atom{single()});
      if (!rest_.empty() && rest_[0].isBare("*+?{") && !isOneCharacter) throw NeedsRegex();
      readCount(atom);
    }
    return atoms;
  }

  std::optional<std::size_t> number() {
    std::optional<std::size_t> value;
    for (; !rest_.empty() && rest_[0].isBare("0123456789") && value.value_or(0) < maxPatterns * 4;
         rest_ = rest_.subspan(1))
      value = value.value_or(0) * 10 + static_cast<std::size_t>(rest_[0].character - '0');
    return value;
  }

  void readCount(Atom& atom) {
    const char sign = rest_.empty() ? '\0' : rest_[0].character;
    if (take("*+?")) {
      atom.least = sign == '+' ? 1 : 0;
      if (sign != '?') atom.most.reset();
    } else if (take("{")) {
      const std::optional<std::size_t> least = number();
      atom.most = take(",") ? number() : least;
      atom.least = least.value_or(0);
      if (!least || !take("}") || atom.most.value_or(atom.least) < atom.least) throw NeedsRegex();
    }
  }

  Patterns single() {
    if (take(".")) return {bare("?")};
    if (take("(")) return group();
    Letter letter = rest_[0];
    if (letter.isBare("[")) return {bracket()};
    if (letter.isBare("*+?{^\\") || (letter.expansion != nullptr && !letter.isQuoted)) throw NeedsRegex();
    rest_ = rest_.subspan(1);
    letter.isQuoted = true;
    return {{letter}};
  }

  Patterns group() {
    if (++depth_ > maxNesting) throw NeedsRegex();
    Patterns all;
    do {
      const Patterns more = joined(sequence());
      all.insert(all.end(), more.begin(), more.end());
    } while (take("|"));
    if (!take(")")) throw NeedsRegex();
    return all;
  }

  Letters bracket() {
    const std::optional<std::size_t> end = bracketEnd(rest_, 0);
    if (!end || rest_[1].isBare("!") || std::ranges::any_of(rest_.first(*end), &Letter::expansion)) throw NeedsRegex();
    Letters letters(rest_.begin(), rest_.begin() + static_cast<std::ptrdiff_t>(*end) + 1);
    if (letters[1].isBare("^")) letters[1].character = '!';
    rest_ = rest_.subspan(*end + 1);
    return letters;
  }

  Span rest_;
  int depth_ = 0;
};

std::optional<Shape> shapeOf(Span regex) try {
  Shape shape = Converter(regex).whole();
  // An expansion is evaluated once.
  const bool isRepeated =
      shape.accepted.size() + shape.rejected.size() > 1 && std::ranges::any_of(regex, &Letter::expansion);
  return isRepeated ? std::nullopt : std::optional(std::move(shape));
} catch (const NeedsRegex&) {
  return std::nullopt;
}

}  // namespace

void addRegexMatch(Block& block, const Code& subject, const Word& regex) {
  const Facts& facts = block.context.facts;
  Letters letters = lettersOf(regex);
  // In a bracket expression, quotes only keep a character from the shell.
  for (std::size_t at = 0; at < letters.size(); ++at) {
    const std::size_t end = letters[at].isBare("[") ? bracketEnd(letters, at).value_or(at) : at;
    for (; at < end; ++at) letters[at].isQuoted = false;
  }
  const bool keepsGroups = facts.specials.contains("BASH_REMATCH");
  const std::optional<Shape> shape =
      keepsGroups || hasHole(textOf(letters, ' ')) || (!letters.empty() && letters[0].isBare("~")) ? std::nullopt
                                                                                                   : shapeOf(letters);
  if (shape && shape->rejected.empty()) return addMatch(block, subject, shape->accepted, false);
  if (shape) {
    const Code text = block.settle(subject);
    sh::List first = block.apart([&] { addMatch(block, text, shape->accepted, false); });
    sh::List second = block.apart([&] { addMatch(block, text, shape->rejected, true); });
    return block.add(conjunction(std::move(first), std::move(second)), Reads);
  }
  block.run(spaced({runtime(keepsGroups ? "__bash_regex_groups" : "__bash_regex"), subject,
                    lowerArgument(block, letters, Escaping::Regex)}),
            Reads | Writes);
}

}  // namespace esh::bash
