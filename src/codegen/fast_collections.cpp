// Whole collections: their length, their ends, their values and their making.

#include <fmt/format.h>

#include <set>

#include "codegen/fast_paths.hpp"
#include "codegen/guards.hpp"
#include "codegen/quote.hpp"
#include "syntax/query.hpp"

namespace esh {
namespace {

constexpr std::size_t maxInlineElements = 16;

// Whether the words can be written as assigned values without a change of meaning.
bool areAssignable(const Block& block, std::span<const Stored> items) {
  return !items.empty() && items.size() <= maxInlineElements && std::ranges::all_of(items, [&](const Stored& item) {
    return item.isOneField && (item.typed.empty() || !block.context().tracksTypes()) &&
           item.code.text().find('~') == std::string::npos;
  });
}

Code settled(Block& block, std::span<const Stored> items) {
  Code all;
  for (const Stored& item : items) all += " " + item.code;
  block.settle(all);
  block.evaluate(all, Mutates);
  return all;
}

// Adds `fast`, for when no more than the start-up options stand in its way.
void unlessSlow(Block& block, const std::string& fast, const Block& slow) {
  Block inlined = block.nested();
  inlined.run(fast, Mutates);
  block.branch("$__esh_slow", "''", inlined, &slow);
}

}  // namespace

bool measureInline(Block& block, Offset at, const std::string& target, const Operand& of, const Code& slowly) {
  const bool isHash = of.hint == Hash;
  if (!isWorthInlining(block, of, isHash)) return false;
  const std::string id = idOf(of);
  if (isProven(of, false)) {
    Block slow = block.nested();
    slow.call(at, slowly);
    unlessSlow(block, fmt::format(fmt::runtime(of.startsAtZero ? "{0}=$(({1}))" : "{0}=$(({1} - {1}o))"), target, id),
               slow);
    return true;
  }
  const std::string code =
      isHash ? fmt::format(
                   R"(eval "{0}=\${{{1}-}}"; case ${0} in (?*) eval "__esh_count_keys ${0}"; {0}=$__t_length;; esac)",
                   target, id)
             : fmt::format(R"sh(eval "{0}=\${{{1}+\$(({1} - {1}o))}}")sh", target, id);
  block.run(guarded(block, of, {.isHash = isHash}, code, target));
  callUnlessSet(block, at, target, slowly);
  return true;
}

bool spreadInline(Block& block, Offset at, const std::string& target, const Operand& array, const Code& slowly) {
  if (!isWorthInlining(block, array, false)) return false;
  const std::string id = idOf(array);
  const std::string probe = array.startsAtZero && array.isDense
                                ? fmt::format("{}=0$(({}))", target, id)
                                : fmt::format(R"(eval "{0}=\${{{1}m-}}\${{{1}o-x}}\${{{1}-}}")", target, id);
  block.run(guarded(block, array, {}, probe, target));
  Block few = block.nested();
  few.run(fmt::format("__esh_few_values \"{1}\" \"${0}\"; {0}=$__t_list", target, id));
  Block slow = block.nested();
  slow.call(at, slowly);
  block.branch('$' + target, "0[12345678]", few, &slow);
  return true;
}

bool pushInline(Block& block, Offset at, const Operand& array, std::span<const Stored> items) {
  if (!isWorthInlining(block, array, false) || !areAssignable(block, items)) return false;
  Block slow = block.nested();
  settled(block, items);
  storeAll(slow, at, "__a_push " + array.name, "__a_push " + array.name, items);

  const std::string id = idOf(array);
  const bool proven = isProven(array, false);
  const std::string tail = proven ? id : "__t_tail";
  std::string stores;
  for (std::size_t index = 0; index < items.size(); ++index) {
    const std::string position = index > 0 ? fmt::format("$(({} + {}))", tail, index)
                                 : proven  ? fmt::format("$(({}))", id)
                                           : "${__t_tail}";
    stores += fmt::format("{}_{}={} ", id, position, escapeInDoubleQuotes(items[index].code.text()));
  }
  const std::string push = fmt::format("eval \"{}{}=$(({} + {}))\"", stores, id, tail, items.size());
  if (proven) {
    unlessSlow(block, push, slow);
    return true;
  }
  block.run(guarded(block, array, {}, fmt::format(R"(eval "__t_tail=\${{{}-}}")", id), "__t_tail"));
  Block fast = block.nested();
  fast.run(push, Mutates);
  block.branch("$__t_tail", "''", slow, &fast);
  return true;
}

// An array with holes needs a search for its new end, so popping it takes the slow way.
bool takeInline(Block& block, Offset at, const std::string& target, const Operand& array, bool fromFront,
                const Code& slowly) {
  if (!isWorthInlining(block, array, false) || block.context().typedReads.contains(at)) return false;
  const std::string id = idOf(array);
  const bool proven = isProven(array, false) && (fromFront || (array.isDense && !array.isWalked));
  const std::string known = fromFront ? fmt::format("$(({}o))", id) : fmt::format("$(({} - 1))", id);
  const std::string found = fromFront ? fmt::format(R"(\${{{}o-}})", id)
                                      : fmt::format(R"(\${{{0}+\$(({0} - 1))}}\${{{0}m+-}}\${{{0}w+-}})", id);
  const std::string move = fromFront ? id + "o += 1" : id + " -= 1";
  // The `$(( ))` moves the end, and adds nothing to the name.
  const std::string take = fmt::format(
      R"sh(eval "{1}=\${{{0}_$__t_at-}}"; case ${1} in (?*) unset -v "{0}_$((0 * ({2}) + __t_at))";; esac)sh", id,
      target, move);
  // The head of a live array is a position. Anything else may be missing, or negative.
  const std::string checked =
      proven && fromFront ? take : fmt::format("case $__t_at in (''|*-*) {}='';; (*) {};; esac", target, take);
  const std::string locate = proven ? "__t_at=" + known : "eval \"__t_at=" + found + '"';
  block.run(guarded(block, array, {.replaces = true}, locate + "; " + checked, target), Mutates);
  callUnlessSet(block, at, target, slowly, Mutates);
  return true;
}

bool buildInline(Block& block, const std::string& target, const Literal& literal, std::span<const Stored> values,
                 const std::function<void(Block&)>& slowly) {
  if (!block.context().inlines() || block.program().isShared() || !areAssignable(block, values)) return false;
  std::vector<std::string> keys;
  for (const Entry& entry : literal.entries) {
    keys.push_back(literal.isHash ? constantText(entry.key).value_or("?") : std::to_string(keys.size()));
    if (!std::ranges::all_of(keys.back(), isNameCharacter)) return false;
  }
  if (std::set(keys.begin(), keys.end()).size() != keys.size()) return false;

  settled(block, values);
  const char kind = literal.isHash ? 'h' : 'a';
  std::string log;
  std::string stores;
  for (std::size_t at = 0; at < keys.size(); ++at) {
    log += fmt::format(" ${{__t_id}}_{}", keys[at]);
    stores += fmt::format(" ${{__t_id}}_{}={}", keys[at], escapeInDoubleQuotes(values[at].code.text()));
  }
  const std::string header =
      literal.isHash ? fmt::format("'0 0 0{}'", log) : fmt::format("{} ${{__t_id}}o=0", keys.size());
  Block slow = block.nested();
  slowly(slow);
  unlessSlow(
      block,
      fmt::format(
          R"(__t_id=__{0}$__esh_space$((__esh_ids += 1)); eval "$__t_id={1}{2}"; {3}=${{__esh_ref}}{0}$__esh_space$__esh_ids)",
          kind, header, stores, target),
      slow);
  return true;
}

// A key that is a word is the end of its cell's name.
std::string nextPairInline(const std::string& item, const std::string& key, const std::string& value,
                           const std::string& slowly) {
  return fmt::format(R"(case ${0} in (__h*) eval "__t_value=\${{${0}-}}";; (*) __t_value='';; esac; )"
                     R"(case $__t_value in ('') {3};; (*) {1}=${{{0}#__*_}} {2}=$__t_value;; esac)",
                     item, key, value, slowly);
}

}  // namespace esh
