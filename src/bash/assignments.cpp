#include "bash/assignments.hpp"

#include <algorithm>

#include "bash/braces.hpp"
#include "bash/invocation.hpp"
#include "bash/specials.hpp"
#include "bash/variables.hpp"
#include "syntax/query.hpp"

namespace esh::bash {
namespace {

bool isPlain(const Context& context, const Assignment& assignment) {
  return assignment.target.steps.empty() && Declared::arrayLiteral(assignment.value) == nullptr &&
         isPlainTarget(context, assignment.target.name.text);
}

// The name that the variable has here.
Var targetOf(Block& block, std::string_view name) {
  const Special* special = findSpecial(name);
  const bool isRenamed = special != nullptr && special->kind == Special::Kind::Renamed;
  block.hasChanged |= isRenamed;
  return isRenamed ? runtime(special->variable) : Var{name};
}

Code plainValue(Block& block, const Assignment& assignment, Var target) {
  // dash takes only a number here.
  const bool resetsOptions = target.name == "OPTIND" && constantOf(assignment.value) == "";
  block.hasChanged |= resetsOptions;
  if (!assignment.append) return resetsOptions ? "1" : lowerValue(block, assignment.value);
  block.hasChanged = true;
  const Code added = lowerAssignedArgument(block, assignment.value);
  return (block.context.isSet(target.name) || !block.context.facts.mayTurnOn("nounset") ? inBraces(target)
                                                                                        : valueOrNothing(target)) +
         added;
}

// Whether it is a number that has no quotes of its own once it is lowered.
bool isNumber(const Context& context, const Word& word) {
  return context.isInteger(word) && (loneExpansion(word) != nullptr || !bareText(word).empty());
}

// The word of name+=(word), if it is certain to be one element.
const Word* soleAddedWord(const Context& context, const Assignment& assignment) {
  const Literal* literal = assignment.append && context.inlines() ? Declared::arrayLiteral(assignment.value) : nullptr;
  if (literal == nullptr || literal->entries.size() != 1 || !literal->entries[0].sign.empty() ||
      context.facts.hashes.names.contains(assignment.target.name.text))
    return nullptr;
  const Word& word = literal->entries[0].value;
  const bool staysWhole = isSingle(word) || (context.isInteger(word) && !context.facts.changesIfs);
  return staysWhole && !hasBraces(word) && textAround(word.parts, "").find('~') == std::string::npos ? &word : nullptr;
}

bool hasDifferentNamesForKeys(const Literal& literal) {
  NameSet keys;
  return std::ranges::all_of(literal.entries, [&](const Entry& entry) {
    const std::string key = constantOf(entry.key).value_or("");
    return entry.sign == "=" && isName(key) && keys.insert(key).second;
  });
}

void lowerOther(Block& block, const Assignment& assignment) {
  const std::string_view name = assignment.target.name.text;
  block.hasChanged = true;
  if (const Word* added = soleAddedWord(block.context, assignment))
    return pushElement(block, targetOf(block, name), lowerFields(block, *added), isNumber(block.context, *added));
  if (const Literal* literal = Declared::arrayLiteral(assignment.value))
    return fillArray(block, name, *literal, lowerElements(block, name, *literal), assignment.append);
  const Code value = lowerAssignedArgument(block, assignment.value);
  if (assignment.target.steps.empty()) return store(block, name, value, assignment.append);
  const Step& step = assignment.target.steps[0];
  const Key key = isSpread(assignment.target) ? Key{esh::textOf(step.kind == Step::Kind::Spread ? "@" : "*")}
                                              : lowerSubscript(block, name, step.key);
  if (!assignment.append)
    return writeElement(block, targetOf(block, name), key, value, isNumber(block.context, assignment.value),
                        Reads | Writes);
  block.run(spaced({runtime("__bash_put"), targetOf(block, name), key.word, value, "+"}), Reads | Writes);
}

}  // namespace

void lowerAssignments(Block& block, std::span<const Assignment> assignments) {
  const auto isPlainOne = [&](const Assignment& one) { return isPlain(block.context, one); };
  // Each is made before the next is expanded, so where any has steps, each is a command.
  block.keepSubstitutionStatus(assignments.size() > 1 || !std::ranges::all_of(assignments, isPlainOne));
  for (const Assignment& assignment : assignments) {
    const std::string_view name = assignment.target.name.text;
    if (name == "GLOBIGNORE" && !assignment.value.parts.empty())
      block.context.refuse(assignment.range, "only bash leaves out the files that GLOBIGNORE names",
                           "use an extended pattern such as !(name), or `set -f` to match no files");
    if (!isPlainOne(assignment)) {
      lowerOther(block, assignment);
      continue;
    }
    const Var target = targetOf(block, name);
    const Code value = plainValue(block, assignment, target);
    if (name == "IFS" || !block.retarget(value, target)) block.runOwn(target + "=" + value, Writes);
    block.context.noteAssigned(name);
  }
}

Code lowerPrefixes(Block& block, std::span<const Assignment> assignments) {
  Code words;
  for (const Assignment& assignment : assignments) {
    if (!assignment.target.steps.empty() || Declared::arrayLiteral(assignment.value) != nullptr) {
      block.context.refuse(assignment.range, "an array cannot be passed in a command's environment",
                           "assign it in a command of its own");
      continue;
    }
    const Var target = targetOf(block, assignment.target.name.text);
    const bool outer = std::exchange(block.hasChanged, false);
    words.addWord(target + "=" + plainValue(block, assignment, target));
    const std::string_view text = block.context.sources.text(assignment.value.range);
    const auto isUsed = [&](const Assignment& earlier) {
      return text.find("${" + std::string(earlier.target.name.text)) != std::string_view::npos;
    };
    if (block.hasChanged && std::any_of(assignments.data(), &assignment, isUsed))
      block.context.refuse(assignment.range, "this value would be worked out before the assignment that it uses",
                           "assign the two in commands of their own");
    block.hasChanged |= outer;
  }
  return words;
}

Code lowerElements(Block& block, std::string_view name, const Literal& literal) {
  Code words;
  for (const Entry& entry : literal.entries) {
    if (entry.sign.empty()) {
      words.addWord(block.context.facts.hashes.names.contains(name) && !entry.value.parts.empty() &&
                            !givesList(entry.value.parts)
                        ? lowerArgument(block, entry.value)
                        : lowerFields(block, entry.value));
      continue;
    }
    const bool isHash = block.context.facts.hashes.names.contains(name);
    if (!isHash && hasBraces(entry.value))
      block.context.refuse(entry.value.range,
                           "with braces in its value, bash takes this for several words and not for an element",
                           "quote the braces, or leave out the subscript");
    words.addWord(inQuotes(valueOf(runtime("__bash_at")) + (entry.sign == "+=" ? "+" : Code())));
    Letters key = lettersOf(entry.key);
    if (!key.empty() && key[0].expansion == nullptr) key[0].isQuoted = true;
    words.addWord(lowerArgument(block, key));
    words.addWord(lowerAssignedArgument(block, entry.value));
  }
  return words;
}

void fillArray(Block& block, std::string_view name, const Literal& literal, const Code& elements, bool appends) {
  const bool hasKeys = std::ranges::any_of(literal.entries, [](const Entry& entry) { return !entry.sign.empty(); });
  const bool isRecord = block.context.inlines() && hasDifferentNamesForKeys(literal);
  const std::string_view function = appends    ? (hasKeys ? "__bash_fill" : "__bash_push")
                                    : !hasKeys ? "__bash_array"
                                    : isRecord ? "__bash_record"
                                               : "__bash_refill";
  const auto adds = std::ranges::find(literal.entries, "+=", &Entry::sign);
  if (!appends && adds != literal.entries.end() && block.context.facts.hashes.names.contains(name))
    block.context.refuse(adds->key.range, "in a new associative array, bash adds this to the old array's element",
                         "assign the element in a command of its own");
  block.hasChanged = true;
  block.run(spaced({runtime(function), targetOf(block, name), elements}), Reads | Writes);
}

}  // namespace esh::bash
