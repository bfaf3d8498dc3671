#include "bash/variables.hpp"

#include <fmt/format.h>

#include "bash/arithmetic.hpp"
#include "bash/expression.hpp"
#include "bash/specials.hpp"
#include "syntax/parser.hpp"
#include "syntax/query.hpp"

namespace esh::bash {

Var readable(Block& block, const Name& name) {
  Context& context = block.context;
  const Special* special = findSpecial(name.text);
  if (special == nullptr || special->kind == Special::Kind::Initial)
    return {name.text, isName(name.text) ? Var::Script : Var::Special};
  block.hasChanged = true;
  if (special->kind == Special::Kind::Computed) return block.compute(special->function, {}, Reads);
  if (special->kind == Special::Kind::Refused ||
      (name.text.starts_with("BASH_ARG") && context.facts.options.contains("extdebug")))
    context.refuse(name.range, fmt::format("{} shows the inner state of bash, which no other shell has", name.text),
                   "keep what you need in a variable of your own");
  if (special->kind != Special::Kind::Renamed) {
    if (context.where.inTrap) return runtime("__bash_line");
    const Var line = block.newRegister();
    block.assign(line, numberOf(context.sources.lineAt(name.range.begin).number));
    return line;
  }
  if (name.text == "PIPESTATUS" && context.lastWasSingle) {
    block.run(spaced({runtime("__bash_set_statuses"), inQuotes(block.status())}), Pure);
  } else if (!special->function.empty()) {
    block.run(runtime(special->function), Pure);
  }
  return runtime(special->variable);
}

Code nameArgument(Block& block, const Name& name) { return readable(block, name); }

const Word* quotedSubscript(Context& context, const Word& word) try {
  const std::string text = constantOf(word).value_or("");
  if (!text.ends_with(']') || text.find('$') == std::string::npos || text.find("$(") != text.find("$(("))
    return nullptr;
  const Range range = context.sources.addDerived(text + "=", std::vector<Offset>(text.size() + 2, word.range.begin));
  const List parsed = parseScript(context.sources, context.arena, range, Dialect::Bash).body;
  const auto* simple =
      parsed.size() == 1 && soleCommand(parsed[0]) != nullptr ? as<Simple>(*soleCommand(parsed[0])) : nullptr;
  const bool isElement = simple != nullptr && simple->words.empty() && simple->assignments.size() == 1 &&
                         endsIn(simple->assignments[0].target, Step::Kind::Key);
  return isElement ? &simple->assignments[0].target.steps[0].key : nullptr;
} catch (const FatalError&) {
  return nullptr;
}

Key lowerSubscript(Block& block, std::string_view array, const Word& subscript) {
  const Context& context = block.context;
  const Letters letters = lettersOf(subscript);
  const std::string text = textOf(letters, expansionMark);
  const auto asText = [&] {
    Letters quoted = letters;
    if (!quoted.empty() && quoted[0].expansion == nullptr) quoted[0].isQuoted = true;
    return lowerArgument(block, quoted);
  };
  // The runtime evaluates whatever is no plain number, so a lone value can go to it unchecked.
  if (letters.size() == 1 && letters[0].expansion != nullptr)
    return {asText(), context.isInteger(*letters[0].expansion) && !context.facts.hashes.has(array)};
  const auto asIndex = [&]() -> Key {
    if (!context.inlines() || !isName(text) || hasHole(text) || !context.isPlainVariable(text) ||
        context.facts.arrays.names.contains(text))
      return {lowerNumber(block, letters), true};
    const Code value = block.defer(valueOf({context.arena.keep(text)}), Reads, Block::Stands::InQuotes);
    return {inQuotes(value), context.facts.integers.contains(text) && context.isSet(text)};
  };
  if (context.facts.isSurelyIndexed(array)) return asIndex();
  const bool choosesByKind = context.inlines() && isName(array) && !hasHole(array) && findSpecial(array) == nullptr &&
                             text.find(expansionMark) == std::string::npos &&
                             isLikelyIndexed(context.facts, array, text);
  return choosesByKind ? keyByKind(block, Var{array}, asIndex, asText()) : Key{asText()};
}

bool isPlainTarget(const Context& context, std::string_view name) {
  const Special* special = findSpecial(name);
  return !context.facts.isGuarded(name) && (special == nullptr || special->setter.empty());
}

void store(Block& block, std::string_view name, const Code& value, bool appends) {
  block.hasChanged = true;
  const Special* special = findSpecial(name);
  if (special != nullptr && !special->setter.empty())
    return block.run(spaced({runtime(special->setter), value}), Writes);
  block.run(spaced({runtime("__bash_set"), Var{name}, value, appends ? "+" : Code()}), Reads | Writes);
}

}  // namespace esh::bash
