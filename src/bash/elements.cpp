#include "bash/elements.hpp"

#include <algorithm>

#include "bash/arithmetic.hpp"
#include "bash/expression.hpp"
#include "bash/specials.hpp"
#include "emit/writer.hpp"
#include "syntax/query.hpp"

namespace esh::bash {
namespace {

constexpr Var found = runtime("__t_found");

bool isPlain(const Code& word) {
  return std::ranges::all_of(word.pieces, [](const Piece& piece) {
    if (piece.kind == Piece::Value) return piece.varKind != Var::Special || isSmallInteger(piece.text);
    return piece.kind == Piece::Text || piece.kind == Piece::OpenQuote || piece.kind == Piece::CloseQuote;
  });
}

// The word in a form that can be written more than once.
Code steadied(Block& block, const Code& word) {
  Code whole = block.settle(word);
  if (whole.constantText() || isPlain(whole)) return whole;
  const Var held = block.newRegister();
  block.assign(held, whole);
  return quotedValueOf(held);
}

sh::List calling(std::string_view function, const Code& arguments) {
  return sh::listOf(sh::simple(spaced({runtime(function), arguments})));
}

sh::List calculating(const Code& expression) { return sh::listOf(choice(inArithmetic(expression), "*", {})); }

// Of a steady word that is a number.
Code operandOf(const Code& word) {
  const std::optional<Var> variable = word.soleVariable();
  return variable && variable->kind != Var::Special ? Code(*variable) : word.unquoted();
}

bool mayInline(const Context& context, Var array) {
  return context.inlines() && array.kind == Var::Script && !hasHole(array.name) &&
         !context.facts.traited.has(array.name);
}

// The variable that has the array's id. For a name that may be a reference, a step sees to that.
Var idOf(Block& block, Var array, bool isLinked = false) {
  Context& context = block.context;
  const bool mayRefer = context.facts.references.has(array.name);
  const Var id = context.generated((mayRefer ? "__vr_" : "__v_") + std::string(array.name));
  context.early.insert(id.name);
  block.hasChanged = true;
  if (mayRefer && !isLinked) block.add(choice(valueOrNothing(id), "''", calling("__bash_link", array)), Reads);
  return id;
}

// What spoils a guard if the array has a trait that the survey has not seen.
Code traitsOf(Context& context, Var array) {
  const Facts& facts = context.facts;
  if ((!facts.assigned.hasAll && !facts.readOnly.contains(array.name)) || facts.references.has(array.name)) return {};
  const Var traits = context.generated("__vt_" + std::string(array.name));
  context.early.insert(traits.name);
  return inBraces(runtime("__bash_traited") + ":+" + valueOrNothing(traits));
}

// When a cell can be named in place, and how.
struct Reach {
  Var id;
  Code suffix;   // of the cell's name
  Code checked;  // follows the id and a colon in the subject
  Code patterns;
  bool matchesQuick = false;
  bool isHash = false;
  Code key{};  // if that still has to be made into the suffix

  [[nodiscard]] Code cell() const { return early(valueOf(id) + suffix); }
  [[nodiscard]] sh::Command choose(sh::List quick, sh::List general, const Code& spoiler = {}) const {
    if (!key.empty()) {
      const Code word = runtime("__t_suffix") + "=w" + key.unquoted();
      quick.insert(quick.begin(),
                   choice(key, "*[!A-Za-z0-9_]*", calling("__bash_encode_key", key), sh::listOf(sh::simple(word))));
    }
    const Code subject = spoiler + valueOrNothing(id) + (checked.empty() ? Code() : ":" + checked);
    return matchesQuick ? choice(subject, patterns, std::move(quick), std::move(general))
                        : choice(subject, patterns, std::move(general), std::move(quick));
  }
};

std::optional<Reach> reachIndex(Context& context, Var id, const Key& key) {
  const std::string text = key.word.constantText().value_or("");
  if (isSmallInteger(text) && text[0] != '-')
    return text == "0" ? std::nullopt : std::optional(Reach{id, context.syntax(text), {}, "__va*", true});
  const std::optional<Var> variable = key.word.soleVariable();
  if (!variable) return std::nullopt;
  if (key.isInteger) return Reach{id, valueOf(*variable), valueOf(*variable), "__va*:[1-9]*", true};
  return Reach{id, valueOf(*variable), valueOf(*variable), "*:*[!0-9]* | *:0* | *: | [!_]* | __vh*"};
}

// As __bash_encode_key spells it.
std::optional<Reach> reachKey(Context& context, Var id, const Code& key) {
  constexpr std::string_view marks = "./- ,_";
  constexpr std::string_view letters = "dshbcu";
  std::string written;
  for (const Piece& piece : key.pieces) written += piece.kind == Piece::Text ? piece.text : "";
  std::string used = written;
  std::erase_if(used, [](char one) { return isNameCharacter(one) && one != '_'; });
  const bool hasMarks = used.find_first_not_of('_') != std::string::npos;
  const bool hasOneMark =
      hasMarks && isOneOf(used.substr(0, 1), {".", ","}) && used.find_first_not_of(used[0]) == std::string::npos;
  if (const std::optional<Var> whole = key.soleVariable())
    return Reach{id,   valueOf(runtime("__t_suffix")), valueOf(*whole), "__vh*_:[!0]*", true,
                 true, quotedValueOf(*whole)};
  Reach reach{.id = id,
              .suffix = !hasMarks        ? "w"
                        : !hasOneMark    ? "x"
                        : used[0] == '.' ? "y"
                                         : "z",
              .checked = {},
              .patterns = "__vh*",
              .isHash = true};
  for (const Piece& piece : key.pieces) {
    if (piece.kind == Piece::Value) reach.checked += Code(piece);
    if (piece.kind == Piece::Value) reach.suffix += Code(piece);
    if (piece.kind != Piece::Text) continue;
    std::string name;
    for (const char character : piece.text) {
      const std::size_t mark = hasMarks ? marks.find(character) : std::string_view::npos;
      if (mark == std::string_view::npos && !isNameCharacter(character)) return std::nullopt;
      name += mark == std::string_view::npos ? std::string(1, character)
              : hasOneMark                   ? "_"
                                             : std::string{'_', letters[mark], '_'};
    }
    reach.suffix += context.syntax(name);
  }
  // The key 0 is the variable itself, and an empty key is an error.
  const bool mayBeSpecial = written.empty() || written == "0";
  reach.matchesQuick = reach.checked.empty();
  if (reach.matchesQuick) return mayBeSpecial ? std::nullopt : std::optional(reach);
  reach.patterns = Code(hasMarks ? "*:*[!A-Za-z0-9]*" : "*:*[!A-Za-z0-9_]*") + (mayBeSpecial ? " | *: | *:0" : "") +
                   " | [!_]* | __va*";
  return reach;
}

std::optional<Reach> reachFor(Block& block, Var array, const Key& key) {
  Context& context = block.context;
  const Facts& facts = context.facts;
  const bool isHash = facts.hashes.names.contains(array.name) ||
                      (!key.isInteger && !facts.indexed.contains(array.name) && !facts.hashes.empty());
  const Var id = idOf(block, array, key.isLinked);
  return isHash ? reachKey(context, id, key.word) : reachIndex(context, id, key);
}

std::string_view readerFor(Reading reading) {
  switch (reading) {
    case Reading::Number: return "__bash_get_number";
    case Reading::Bound: return "__bash_get";
    case Reading::Existence: return "__bash_exists";
    default: return "__bash_find";
  }
}

// Reads the element that is so far from the end into `result`, or empties that.
void fetchFromEnd(Block& block, Var array, const Key& key, Var result) {
  const Var id = idOf(block, array, key.isLinked);
  const auto give = [&](const Code& value) { return sh::listOf(sh::simple(result + "=" + value)); };
  const Code index =
      inArithmetic(valueOf(id) + "e - " + block.context.syntax(key.word.constantText().value_or("-").substr(1)));
  block.add(choice(valueOrNothing(id), "__va*", give(index), give("''")), Reads);
  sh::Case fetch{valueOf(result), {}};
  const Code cell = early(valueOf(id) + valueOf(result));
  fetch.arms.push_back({"[1-9]*", sh::listOf(sh::eval(result + "=" + inBraces(cell + "-"))), {}});
  if (!block.context.facts.references.has(array.name)) fetch.arms.push_back({"0", give(valueOrNothing(array)), {}});
  fetch.arms.push_back({"*", give("''"), {}});
  block.add({std::move(fetch), {}, {}, true}, Reads);
}

bool isFromEnd(const Facts& facts, Var array, const Key& key) {
  const std::string text = key.word.constantText().value_or("");
  return isSmallInteger(text) && text[0] == '-' && !facts.hashes.names.contains(array.name);
}

// `set -u` would make some shells refuse a cell that is not there.
bool holdsIntegers(const Facts& facts, Var array) {
  return facts.integerArrays.contains(array.name) && !facts.mayTurnOn("nounset");
}

}  // namespace

bool isLikelyIndexed(const Facts& facts, std::string_view array, std::string_view subscript) {
  const std::optional<Node> tree =
      facts.hashes.names.contains(array) || hasHole(subscript) ? std::nullopt : parseExpression(subscript);
  if (!tree || tree->kind == Node::Kind::Expansion) return false;
  return tree->kind != Node::Kind::Variable || tree->subscript || facts.assigned.names.contains(tree->text);
}

Key keyByKind(Block& block, Var array, const std::function<Key()>& index, const Code& text) {
  const Var id = idOf(block, array);
  const Var held = block.newRegister();
  bool isInteger = false;
  sh::List indexed = block.apart([&] {
    const Key key = index();
    isInteger = key.isInteger;
    block.assign(held, key.word);
  });
  block.add(choice(valueOrNothing(id), "__va*", std::move(indexed), block.apart([&] { block.assign(held, text); })),
            Reads);
  return {quotedValueOf(held), isInteger, true};
}

Var readElement(Block& block, Var array, const Key& given, Reading reading, Effects effects) {
  if (!mayInline(block.context, array)) return block.compute(readerFor(reading), spaced({array, given.word}), effects);
  const Key key{steadied(block, given.word), given.isInteger, given.isLinked};
  const bool countsBack = isFromEnd(block.context.facts, array, key);
  const std::optional<Reach> reach = countsBack ? std::nullopt : reachFor(block, array, key);
  if (!reach && !countsBack) return block.compute(readerFor(reading), spaced({array, key.word}), effects);
  const Var result = block.newRegister();
  const auto call = [&] { return calling(readerFor(reading), spaced({result, array, key.word})); };
  const bool isNumber = reading == Reading::Number;
  const auto callIfInDoubt = [&] {
    block.add(choice(valueOf(result), isNumber ? "'' | *[!0-9]* | 0?*" : "''", call()), effects);
  };
  const auto fetch = [&](const char* missing) { return result + "=" + inBraces(reach->cell() + missing); };
  if (!reach) {
    fetchFromEnd(block, array, key, result);
    callIfInDoubt();
  } else if (isNumber && holdsIntegers(block.context.facts, array)) {
    const Code number = inArithmetic(valueOf(reach->id) + reach->suffix);
    block.add(reach->choose(sh::listOf(sh::simple(result + "=" + number)), call(), valueOf(runtime("__bash_wary"))),
              effects);
  } else if (reading == Reading::Lenient) {
    block.add(reach->choose(sh::listOf(sh::eval(fetch("-"))), call()), effects);
  } else if (reading == Reading::Existence) {
    block.add(reach->choose(sh::listOf(sh::eval(result + "=" + oneIfSet(reach->cell()))), call()), effects);
  } else if (reading == Reading::Presence) {
    sh::List quick = sh::listOf(sh::eval(spaced({found + "=" + oneIfSet(reach->cell()), fetch("-")})),
                                choice(valueOf(found), "''", sh::listOf(sh::simple(spaced({"unset -v", result})))));
    block.add(reach->choose(std::move(quick), call()), effects);
  } else {
    block.add(reach->choose(sh::listOf(sh::eval(fetch(isNumber ? "-0" : "-"))), sh::listOf(sh::simple(result + "=''"))),
              Reads);
    callIfInDoubt();
  }
  return result;
}

void writeElement(Block& block, Var array, const Key& given, const Code& word, bool isNumber, Effects effects) {
  const auto call = [&](const Code& key, const Code& value) {
    return spaced({runtime("__bash_put"), array, key, value});
  };
  if (!mayInline(block.context, array)) return block.run(call(given.word, word), effects);
  // The value comes first, and the subscript may assign.
  const Code value = steadied(block, has(block.effectsOf(given.word), Writes)
                                         ? block.settle(word, Reads | Forks | Writes | ReadsStatus)
                                         : word);
  const Key key{steadied(block, given.word), given.isInteger, given.isLinked};
  const std::optional<Reach> reach = reachFor(block, array, key);
  if (!reach) return block.run(call(key.word, value), effects);
  const Code note = spaced({quotedValueOf(reach->id), inQuotes(reach->suffix)});
  sh::List quick =
      sh::listOf(sh::eval(spaced({found + "=" + oneIfSet(reach->cell()), assignment(reach->cell(), value)})),
                 choice(valueOf(found), "''", calling(reach->isHash ? "__bash_note_key" : "__bash_note_index", note)));
  if (isNumber && !reach->isHash) {
    // Without holes, it is there already or comes last.
    const Code end = valueOf(reach->id) + "e";
    const Code store = "(" + valueOf(reach->id) + reach->suffix + " = " + operandOf(value) + ") | (" + end +
                       " += " + reach->suffix + " == " + end + ")";
    quick = sh::listOf(choice(inArithmetic(valueOf(reach->id) + "h || " + reach->suffix + " > " + end), "0",
                              calculating(store), std::move(quick)));
  }
  block.add(
      reach->choose(std::move(quick), sh::listOf(sh::simple(call(key.word, value))), traitsOf(block.context, array)),
      effects);
}

Var updateElement(Block& block, Var array, const Key& key, const std::function<Var(Var)>& change) {
  const bool isHash = mayInline(block.context, array) && block.context.facts.hashes.names.contains(array.name);
  const std::optional<Reach> reach = isHash && isPlain(key.word) ? reachFor(block, array, key) : std::nullopt;
  if (!reach) {
    const Var changed = change(readElement(block, array, key, Reading::Number));
    writeElement(block, array, key, quotedValueOf(changed), true, Writes);
    return changed;
  }
  // A cell that held digits is there, so arithmetic can assign to it.
  const Var cell = block.newRegister();
  const Var old = block.newRegister();
  sh::List fetch = sh::listOf(sh::simple(cell + "=" + valueOf(reach->id) + reach->suffix),
                              sh::eval(old + "=" + inBraces(early(valueOf(cell)) + "-")));
  block.add(reach->choose(std::move(fetch), sh::listOf(sh::simple(old + "=''")), traitsOf(block.context, array)),
            Reads);
  sh::List ask = calling("__bash_get_number", spaced({old, array, key.word}));
  ask.push_back(sh::simple(cell + "=''"));
  block.add(choice(valueOf(old), "'' | *[!0-9]* | 0?*", std::move(ask)), Reads);
  const Var changed = change(old);
  block.add(choice(valueOf(cell), "''", calling("__bash_put", spaced({array, key.word, quotedValueOf(changed)})),
                   calculating(valueOf(cell) + " = " + changed)),
            Writes);
  return changed;
}

void pushElement(Block& block, Var array, const Code& word, bool isNumber) {
  Context& context = block.context;
  if (!mayInline(context, array) || context.facts.references.has(array.name))
    return block.run(spaced({runtime("__bash_push"), array, word}), Reads | Writes);
  const Code value = steadied(block, word);
  const Var id = idOf(block, array);
  // It has a first element, and no holes.
  const Code holes = found + "=" + inBraces(array + "+" + inArithmetic(valueOf(id) + "h"));
  block.add(choice(traitsOf(context, array) + valueOrNothing(id), "__va*", sh::listOf(sh::simple(holes)),
                   sh::listOf(sh::simple(found + "=''"))),
            Reads);
  const Code cell = valueOf(id) + inArithmetic("(" + valueOf(id) + "e += 1) - 1");
  sh::List quick =
      isNumber ? calculating(cell + " = " + operandOf(value)) : sh::listOf(sh::eval(assignment(early(cell), value)));
  block.add(choice(valueOf(found), "0", std::move(quick), calling("__bash_push", spaced({array, value}))),
            Reads | Writes);
}

Var countElements(Block& block, Var array) {
  const Facts& facts = block.context.facts;
  if (!mayInline(block.context, array) || facts.references.has(array.name) || facts.hashes.names.contains(array.name))
    return block.compute("__bash_count", array);
  const Var id = idOf(block, array);
  const Var result = block.newRegister();
  const Code count = inArithmetic("0" + oneIfSet(array) + " + " + valueOf(id) + "e - 1 - " + valueOf(id) + "h");
  block.add(choice(valueOrNothing(id), "__va*", sh::listOf(sh::simple(result + "=" + count)),
                   calling("__bash_count", spaced({result, array}))),
            Reads);
  return result;
}

Code NamedElement::text() const {
  return esh::textOf(array.name) + esh::textOf("[") + marker + subscript + esh::textOf("]");
}

std::optional<std::string> arrayOfElement(std::string_view text) {
  const std::string name(text.substr(0, text.find('[')));
  return text.ends_with(']') && isName(name) ? std::optional(name) : std::nullopt;
}

std::optional<NamedElement> lowerNamedElement(Block& block, const Word& word, bool inTest) {
  Letters letters = lettersOf(word);
  const std::string text = textOf(letters, expansionMark);
  const std::string name = arrayOfElement(text).value_or("");
  if (name.empty() || text.size() < name.size() + 3 || findSpecial(name) != nullptr || givesList(word.parts) ||
      hasHole(name))
    return std::nullopt;
  const Var array{block.context.arena.keep(name)};
  const std::span<Letter> subscript = std::span(letters).subspan(name.size() + 1, text.size() - name.size() - 2);
  const auto mayBeText = [&](const Letter& one) {
    return one.expansion != nullptr && !block.context.isInteger(*one.expansion);
  };
  const bool isFinal = (inTest || !letters[name.size()].isQuoted) &&
                       text.find_first_of("$\"'\\`") == std::string::npos && std::ranges::any_of(subscript, mayBeText);
  const bool isInlined = mayInline(block.context, array);
  if (!isInlined && !isFinal) return std::nullopt;
  block.hasChanged = true;
  subscript[0].isQuoted |= subscript[0].expansion == nullptr;
  return NamedElement{array, lowerArgument(block, subscript), isFinal ? quotedValueOf(runtime("__bash_as_is")) : Code(),
                      isInlined};
}

Code removalOf(Block& block, const NamedElement& element) {
  const Var array = element.array;
  const Code id = block.context.facts.references.has(array.name)
                      ? esh::textOf("")
                      : inQuotes(traitsOf(block.context, array) + valueOrNothing(idOf(block, array)));
  return spaced({runtime("__bash_unset_in"), array, element.subscript, id, element.marker});
}

void testElement(Block& block, NamedElement element) {
  if (!element.isInlined) return block.run(spaced({runtime("__bash_is_set"), element.text()}));
  element.subscript = steadied(block, element.subscript);
  const Key key{element.subscript};
  sh::List general = calling("__bash_is_set", element.text());
  const std::optional<Reach> reach = reachFor(block, element.array, key);
  if (!reach) return block.add(std::move(general[0]), Reads);
  sh::List quick =
      sh::listOf(sh::eval(found + "=" + oneIfSet(reach->cell())),
                 answersByCase(block.context) ? choice(valueOf(found), "''", sh::listOf(sh::simple("false")))
                                              : sh::simple(spaced({"[ -n", quotedValueOf(found), "]"})));
  block.add(reach->choose(std::move(quick), std::move(general)), Reads);
}

}  // namespace esh::bash
