#include "bash/words.hpp"

#include <algorithm>

#include "bash/arithmetic.hpp"
#include "bash/braces.hpp"
#include "bash/parameters.hpp"
#include "bash/patterns.hpp"
#include "bash/substitutions.hpp"
#include "syntax/dollar_quotes.hpp"
#include "syntax/query.hpp"

namespace esh::bash {
namespace {

constexpr std::uint64_t maxWrittenNumbers = 200;
constexpr Var home{"HOME"};

Code lowerText(Block& block, const Text& text, bool isQuoted) {
  if (text.kind != Text::Kind::DollarQuoted) return syntaxOf(text.source);
  block.hasChanged = true;
  Code decoded = block.context.text(decodeDollarQuotes(text.source));
  if (!isQuoted) return decoded;
  // In "${x-$'...'}" no other quotes would do.
  const Var held = block.newRegister();
  block.assign(held, decoded);
  return inBraces(held);
}

// A list in double quotes closes them, since it has its own, and may be no word at all.
Code lowerDoubleQuotes(Block& block, const DoubleQuoted& quoted, Place place) {
  Code whole;
  Code run;
  // The word of "${x+"$y"}" has quotes of its own.
  std::vector<Part> parts;
  for (const Part& part : quoted.parts) {
    const auto* inner = as<DoubleQuoted>(part);
    const std::span<const Part> flat = inner != nullptr ? std::span<const Part>(inner->parts) : std::span(&part, 1);
    parts.insert(parts.end(), flat.begin(), flat.end());
  }
  for (const Part& part : parts) {
    const auto* text = std::get_if<Text>(&part.node);
    const Expanded next = text != nullptr ? Expanded{lowerText(block, *text, true)}
                                          : lowerExpansion(block, part, {true, place.makesFields});
    run += next.code;
    if (next.list.empty()) continue;
    whole += (run.empty() ? Code() : inQuotes(std::exchange(run, {}))) + wordsOf(next.list);
  }
  return run.empty() && !whole.empty() ? whole : whole + inQuotes(run);
}

bool isLocaleQuote(std::span<const Part> parts, std::size_t at) {
  const auto* text = std::get_if<Text>(&parts[at].node);
  return text != nullptr && text->kind == Text::Kind::Plain && text->source.ends_with('$') && at + 1 < parts.size() &&
         as<DoubleQuoted>(parts[at + 1]) != nullptr;
}

// Without the $ of $"...".
std::vector<Part> withoutLocaleQuotes(Block& block, std::span<const Part> parts) {
  std::vector<Part> kept(parts.begin(), parts.end());
  for (std::size_t at = 0; at < kept.size(); ++at) {
    if (!isLocaleQuote(parts, at)) continue;
    std::get<Text>(kept[at].node).source.remove_suffix(1);
    block.hasChanged = true;
  }
  return kept;
}

std::string_view escapedBy(Escaping escaping) {
  switch (escaping) {
    case Escaping::Pattern: return "\\*?[]()|!^#%-";
    case Escaping::Regex: return "\\.[()*+?{|^$";
    case Escaping::Template: return "\\&";
    case Escaping::None: break;
  }
  return "";
}

std::string_view escaperFor(Escaping escaping) {
  return escaping == Escaping::Pattern ? "__bash_literal_pattern"
         : escaping == Escaping::Regex ? "__bash_literal_regex"
                                       : "__bash_literal_template";
}

// Whether it would mean something else between double quotes.
bool mindsQuotes(const Context& context, const Part& part) {
  const auto* parameter = as<Parameter>(part);
  const auto* substitution = as<Substitution>(part);
  const Range inside = parameter != nullptr                                  ? parameter->operand.range
                       : substitution != nullptr && substitution->backquoted ? part.range
                                                                             : Range();
  return !inside.empty() && context.sources.text(inside).find_first_of("\\'\"~") != std::string_view::npos;
}

// The value of an expansion, to stand between double quotes.
Code inArgument(Block& block, const Letter& letter) {
  if (letter.isQuoted || !mindsQuotes(block.context, *letter.expansion))
    return lowerExpansion(block, *letter.expansion, {true, false}).code;
  Code value = lowerExpansion(block, *letter.expansion, {}).code;
  if (value.soleVariable()) return value;
  const Var held = block.newRegister();
  block.assign(held, value);
  return valueOf(held);
}

// Takes a tilde and its name from the front, and gives the folder.
std::optional<Code> takeTilde(Block& block, std::span<const Letter>& letters, std::string_view ends) {
  if (letters.empty() || !letters[0].isBare("~")) return std::nullopt;
  const auto end = std::ranges::find_if(letters, [&](const Letter& one) { return one.isBare(ends); });
  const std::span<const Letter> prefix(letters.begin(), end);
  const std::string name = textOf(prefix.subspan(1), '$');
  if (std::ranges::any_of(prefix, &Letter::isQuoted) || !(name.empty() || name == "+" || name == "-" || isName(name)))
    return std::nullopt;
  letters = letters.subspan(prefix.size());
  if (!isName(name))
    return block.defer(valueOf(name.empty() ? home : Var{name == "+" ? "PWD" : "OLDPWD"}), Reads,
                       Block::Stands::InQuotes);
  const Var held = block.newRegister();
  block.assign(held, block.context.syntax("~" + name));
  return valueOf(held);
}

// Builds one word from text and from values that are quoted.
class Speller {
 public:
  Speller(Block& block, Escaping escaping) : block_(block), escaping_(escaping) {}

  void addCharacter(const Letter& letter) {
    if (letter.isQuoted && escapedBy(escaping_).find(letter.character) != std::string_view::npos) text_ += '\\';
    text_ += letter.character;
  }

  void addValue(const Code& value, bool isLiteral) {
    const bool escapes = isLiteral && escaping_ != Escaping::None;
    flush();
    code_ += escapes ? valueOf(block_.compute(escaperFor(escaping_), inQuotes(value), Pure)) : value;
    hasValue_ = true;
  }

  // `tildeEnds` is empty where no tilde is expanded. After each of its characters but the first, another may follow.
  void add(std::span<const Letter> letters, std::string_view tildeEnds) {
    for (bool mayBeTilde = !tildeEnds.empty(); !letters.empty();) {
      if (const std::optional<Code> folder = mayBeTilde ? takeTilde(block_, letters, tildeEnds) : std::nullopt)
        addValue(*folder, true);
      if (letters.empty()) break;
      const Letter& letter = letters[0];
      letter.expansion != nullptr
          ? addValue(inArgument(block_, letter), letter.isQuoted && !block_.context.facts.isInteger(*letter.expansion))
          : addCharacter(letter);
      mayBeTilde = tildeEnds.size() > 1 && letter.isBare(tildeEnds.substr(1));
      letters = letters.subspan(1);
    }
  }

  Code take() {
    flush();
    Code word = std::exchange(hasValue_, false) ? inQuotes(code_) : code_;
    code_ = {};
    return word;
  }

 private:
  void flush() {
    if (!text_.empty()) code_ += block_.context.text(std::exchange(text_, {}));
  }

  Block& block_;
  Escaping escaping_;
  std::string text_;
  Code code_;
  bool hasValue_ = false;
};

Code orEmpty(const Code& word) { return word.empty() ? esh::textOf("") : word; }

// The shell splits what is not quoted, and the runtime then takes each field as a pattern.
Code lowerGlob(Block& block, std::span<const Letter> letters) {
  Code pattern;
  Speller speller(block, Escaping::Pattern);
  const std::optional<Code> folder = takeTilde(block, letters, "/");
  const bool hasFolder = folder.has_value();
  if (folder) speller.addValue(*folder, true);
  for (const Letter& letter : letters) {
    if (letter.expansion == nullptr) {
      speller.addCharacter(letter);
      continue;
    }
    Expanded next = lowerExpansion(block, *letter.expansion, {letter.isQuoted, true});
    if (letter.isQuoted && !next.list.empty())
      next.list =
          block.compute("__bash_map", spaced({runtime("__bash_literal_pattern"), "'' '' ''", wordsOf(next.list)}));
    if (letter.isQuoted && next.list.empty()) {
      speller.addValue(next.code, true);
    } else {
      pattern += speller.take() + (next.list.empty() ? next.code : wordsOf(next.list));
    }
  }
  pattern = block.settle(pattern + speller.take(), Forks);
  // Where nothing has been escaped, a backslash in a word that matches no file has come from a value, and stays.
  const bool isEscaped = std::ranges::any_of(letters, [](const Letter& one) {
    return one.isQuoted &&
           (one.expansion != nullptr || escapedBy(Escaping::Pattern).find(one.character) != std::string_view::npos);
  });
  block.run(spaced({runtime("__bash_stop_globbing"), isEscaped || hasFolder ? "escaped" : Code()}), Pure);
  return wordsOf(block.compute("__bash_glob", pattern, Reads | MayFail));
}

bool needsOwnGlob(const Context& context, std::span<const Letter> letters) {
  const bool hasPattern = hasWildcard(letters);
  const bool mayHavePattern =
      hasPattern || std::ranges::any_of(letters, [&](const Letter& one) {
        const auto* substitution = one.expansion != nullptr ? as<Substitution>(*one.expansion) : nullptr;
        return one.expansion != nullptr && !one.isQuoted && !context.facts.isInteger(*one.expansion) &&
               (substitution == nullptr || substitution->kind == Substitution::Kind::Text);
      });
  if (!hasPattern) {
    // In ${x+"$x"} the quotes would be lost, and there is no pattern.
    return mayHavePattern && context.facts.globsOddly() && std::ranges::none_of(letters, [&](const Letter& one) {
             const auto* parameter = one.expansion != nullptr ? as<Parameter>(*one.expansion) : nullptr;
             return parameter != nullptr && !one.isQuoted && mindsQuotes(context, *one.expansion) &&
                    (parameter->op == Parameter::Operator::Default || parameter->op == Parameter::Operator::Alternate);
           });
  }
  // dash would also find . and .. with a pattern that begins with a dot.
  const std::string text = '/' + textOf(letters, 'x');
  const bool countsCharacters = std::ranges::any_of(letters, [](const Letter& one) { return one.isBare("?"); }) &&
                                text.find("://") == std::string::npos;
  const bool findsDots = text.find("/.*") != std::string::npos || text.find("/.?") != std::string::npos;
  return context.facts.globsOddly() || findsDots || hasExtendedPattern(letters) ||
         text.find("[^") != std::string::npos || countsCharacters;
}

// Outside its POSIX mode, bash expands the tilde in an argument such as prefix=~/opt.
bool hasAssignedTilde(std::span<const Letter> letters) {
  const std::string text = textOf(letters, '$');
  const std::size_t sign = text.find("=~");
  return sign != std::string::npos && isName(text.substr(0, sign)) && !letters[0].isQuoted &&
         letters[sign + 1].isBare("~");
}

Code lowerField(Block& block, const Word& word) {
  const Letters letters = lettersOf(word);
  if (needsOwnGlob(block.context, letters)) return lowerGlob(block, letters);
  const bool namesFolder = letters.size() > 1 && letters[0].isBare("~") && letters[1].isBare("+-");
  if ((!namesFolder && !hasAssignedTilde(letters)) || !isSingle(word))
    return lowerParts(block, word.parts, {false, true});
  block.hasChanged = true;
  Speller speller(block, Escaping::None);
  speller.add(letters, "/:=");
  return speller.take();
}

}  // namespace

Expanded lowerExpansion(Block& block, const Part& part, Place place) {
  const Block::Stands stands = place.isQuoted ? Block::Stands::InQuotes : Block::Stands::Bare;
  if (as<Parameter>(part) != nullptr) return lowerParameter(block, part, place);
  if (as<Substitution>(part) != nullptr) return {lowerSubstitution(block, part, stands)};
  if (as<Arithmetic>(part) != nullptr) return {lowerArithmetic(block, part)};
  block.context.refuse(part.range, "an array can only be the whole value of an assignment",
                       "assign it by itself, as in name=(a b)");
  return {};
}

Code lowerParts(Block& block, std::span<const Part> parts, Place place) {
  Code code;
  for (const Part& part : withoutLocaleQuotes(block, parts)) {
    if (const auto* text = std::get_if<Text>(&part.node)) {
      code += lowerText(block, *text, place.isQuoted);
    } else if (const auto* quoted = as<DoubleQuoted>(part)) {
      code += lowerDoubleQuotes(block, *quoted, place);
    } else {
      const Expanded next = lowerExpansion(block, part, place);
      code += next.list.empty() ? next.code : wordsOf(next.list);
    }
  }
  return code;
}

Code lowerFields(Block& block, const Word& word) {
  if (!hasBraces(word)) return lowerField(block, word);
  Context& context = block.context;
  block.hasChanged = true;
  if (const std::optional<NumberedWords> numbered = numberedWords(word);
      numbered && numbered->numbers.size() > maxWrittenNumbers) {
    const auto [from, to, step, width, isOfLetters] = numbered->numbers;
    const auto number = [&](auto value) { return context.text(std::to_string(value)); };
    return wordsOf(block.compute("__bash_range",
                                 spaced({context.text(numbered->prefix), number(from), number(to), number(step),
                                         number(width), context.text(numbered->suffix)}),
                                 Pure));
  }
  Code words;
  try {
    for (const Word& each : expandBraces(context.arena, word)) words.addWord(lowerField(block, each));
  } catch (const FatalError& error) {
    context.diagnostics->add(error.diagnostic());
  }
  return words;
}

Code lowerFields(Block& block, std::span<const Word> words) {
  Code all;
  for (const Word& word : words) all.addWord(lowerFields(block, word));
  return all;
}

Code lowerValue(Block& block, const Word& word) {
  const Letters letters = lettersOf(word);
  const bool namesFolder = letters.size() > 1 && letters[0].isBare("~") && letters[1].isBare("+-");
  if (!namesFolder && !hasExtendedPattern(letters)) return lowerParts(block, word.parts, {});
  block.hasChanged = true;
  return lowerAssignedArgument(block, word);
}

Code lowerArgument(Block& block, std::span<const Letter> letters, Escaping escaping) {
  Speller speller(block, escaping);
  speller.add(letters, "/");
  return orEmpty(speller.take());
}

Code lowerArgument(Block& block, const Word& word, Escaping escaping) {
  return lowerArgument(block, lettersOf(withoutLocaleQuotes(block, word.parts)), escaping);
}

Code lowerAssignedArgument(Block& block, const Word& word) {
  Speller speller(block, Escaping::None);
  speller.add(lettersOf(withoutLocaleQuotes(block, word.parts)), "/:");
  return orEmpty(speller.take());
}

}  // namespace esh::bash
