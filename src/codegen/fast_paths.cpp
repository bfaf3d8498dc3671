#include "codegen/fast_paths.hpp"

#include <fmt/format.h>

#include <set>

#include "codegen/quote.hpp"
#include "syntax/query.hpp"

namespace esh {
namespace {

constexpr std::string_view notDigit = "[!0123456789]";
// One part of a hash's log; also about where a loop in the runtime becomes the shorter code.
constexpr std::size_t maxInlineElements = 15;

bool isWordKey(std::string_view key) { return std::ranges::all_of(key, isNameCharacter); }

// The prefix of the variables of the collection in `name`, once a guard has passed.
std::string idOf(const std::string& name) { return fmt::format("__${{{}#??}}", name); }

// Runs `body` if the variable holds a well-formed reference of the kind, and `digits` expands to nothing else.
// An index that is negative, padded or too large then names no cell, and so takes the slow way.
std::string guard(const Block& block, const std::string& name, bool isHash, std::string_view digits,
                  const std::string& body, std::string_view spoiler = "") {
  const std::string guarded = fmt::format("case {}${{{}-}}{}{} in (???*{}*) ;; (\"$__esh_fast\"{}*) {};; esac", spoiler,
                                          name, digits.empty() ? "" : "0", digits, notDigit, isHash ? 'h' : 'a', body);
  // Code from elsewhere may have turned `set -a` on.
  return block.program().isShared() ? fmt::format("case $- in (*a*) ;; (*) {};; esac", guarded) : guarded;
}

// How to reach the cell of one step.
struct Access {
  bool isHash = false;
  std::string key;  // as it is spelled in the cell's name
  Code word;        // as an argument of the runtime's call
  bool isConstant = false;

  [[nodiscard]] std::string cell(const Operand& of) const { return idOf(of.name) + '_' + key; }

  [[nodiscard]] std::string guarded(const Block& block, const Operand& of, const std::string& code,
                                    std::string_view spoiler) const {
    const std::string eval = "eval \"" + code + '"';
    if (!isHash) return guard(block, of.name, false, isConstant ? "" : key, eval, spoiler);
    const std::string ifWord = fmt::format("case {} in (*[!$__esh_word]*) ;; (*) {};; esac", key, eval);
    return guard(block, of.name, true, "", isConstant ? eval : ifWord, spoiler);
  }
};

std::optional<Access> accessFor(Block& block, const Operand& of, const Subscript& step, const Code& alongside) {
  const bool isHash = step.kind == Step::Kind::Key || step.createsHash || of.hint == Hash;
  const bool unlikely = of.hint != NoKind && !overlaps(of.hint, isHash ? Hash : Array);
  if (!block.context().inlines() || of.name.empty() || unlikely) return std::nullopt;
  if (step.constant) {
    const bool usable =
        isHash ? isWordKey(*step.constant) : isSmallInteger(*step.constant) && !step.constant->starts_with('-');
    return usable ? std::optional(Access{isHash, *step.constant, step.key, true}) : std::nullopt;
  }
  // Marks written into the key make it certain that it is no word.
  const std::string text = step.key.text();
  if (isHash && text.find_first_of("/ .,") < text.find_first_of("({`")) return std::nullopt;
  block.settle(step.key + alongside);
  block.evaluate(step.key);
  std::string name(variableIn(step.key.text()));
  if (name.empty()) name = block.store(step.key);
  return Access{isHash, expansionOf(name), quotedValueOf(name), false};
}

void unlessDone(Block& block, Offset at, const std::string& flag, const Code& slowly, Effects effects) {
  Block slow = block.nested();
  slow.call(at, slowly, effects);
  block.branch(expansionOf(flag), "''", slow);
}

// Whether the words can be written as assigned values without a change of meaning.
bool areAssignable(std::span<const Stored> items) {
  return items.size() <= maxInlineElements && std::ranges::all_of(items, [](const Stored& item) {
           return item.isOneField && item.typed.empty() && item.code.text().find('~') == std::string::npos;
         });
}

Code settled(Block& block, std::span<const Stored> items) {
  Code all;
  for (const Stored& item : items) all += " " + item.code;
  block.settle(all);
  block.evaluate(all, Mutates);
  return all;
}

}  // namespace

// An empty value looks like a miss, and takes the slow way too.
void readElement(Block& block, Offset at, const std::string& target, const Operand& from, const Subscript& step,
                 const SlowRead& slowly) {
  const std::optional<Access> access =
      block.context().typedReads.contains(at) ? std::nullopt : accessFor(block, from, step, {});
  if (!access) {
    block.call(at, slowly(step.key));
    return;
  }
  std::string code = fmt::format("{}=\\${{{}-}}", target, access->cell(from));
  if (!access->isHash) code = fmt::format("case \\${{{}o-}} in 0) {};; esac", idOf(from.name), code);
  block.run(target + "=''");
  block.run(access->guarded(block, from, code, ""));
  unlessDone(block, at, target, slowly(access->word), Pure);
}

void readLength(Block& block, Offset at, const std::string& target, const Operand& of, const Code& slowly) {
  if (!block.context().inlines() || (of.hint != NoKind && !overlaps(of.hint, Array | Hash))) {
    block.call(at, slowly);
    return;
  }
  const std::string id = idOf(of.name);
  const std::string length = of.hint == Hash ? fmt::format("\\${{{}%%:*}}", id) : fmt::format("\\$(({0} - {0}o))", id);
  block.run(target + "=''");
  block.run(guard(block, of.name, of.hint == Hash, "", fmt::format("eval \"{}=\\${{{}+{}}}\"", target, id, length)));
  unlessDone(block, at, target, slowly, Pure);
}

void unlessInteger(Block& block, Offset at, const std::string& name, const Code& slowly) {
  if (!block.context().inlines()) {
    block.call(at, slowly);
    return;
  }
  Block slow = block.nested();
  slow.call(at, slowly);
  block.branch(fmt::format("${{{}#-}}", name), fmt::format("''|*{}*|0?*|??????????*", notDigit), slow);
}

void wantText(Block& block, Offset at, const std::string& word) {
  Block slow = block.nested();
  slow.call(at, "__esh_want_text +=text " + word);
  block.branch(word, "\"$__esh_ref\"*", slow);
}

// Only a cell that is already there. Once any element has a JSON type, a write must clear it.
bool writeInline(Block& block, Offset at, const Operand& into, const Subscript& step, const Code& value,
                 const SlowWrite& slowly) {
  const std::optional<Access> access = accessFor(block, into, step, value);
  if (!access) return false;
  block.settle(value);
  block.evaluate(value, Mutates);
  const std::string cell = access->cell(into);
  const std::string test = access->isHash ? "0" : fmt::format("\\${{{}o-}}", idOf(into.name));
  const std::string code = fmt::format("case {0}\\${{{1}+=}} in 0=) {1}={2} __t_done=1;; esac", test, cell,
                                       escapeInDoubleQuotes(value.text()));
  block.run("__t_done=''");
  block.run(access->guarded(block, into, code, "$__esh_typed"), Mutates);
  unlessDone(block, at, "__t_done", slowly(access->word, value), Mutates);
  return true;
}

bool pushInline(Block& block, Offset at, const Operand& array, std::span<const Stored> items) {
  if (!block.context().inlines() || array.name.empty() || items.empty() || !areAssignable(items)) return false;
  const Code all = settled(block, items);
  std::string stores;
  for (std::size_t index = 0; index < items.size(); ++index) {
    const std::string position = index == 0 ? "$__t_tail" : fmt::format("$((__t_tail + {}))", index);
    stores += fmt::format("${{__t_id}}_{}={} ", position, escapeInDoubleQuotes(items[index].code.text()));
  }
  block.run("__t_tail=''");
  block.run(guard(block, array.name, false, "",
                  fmt::format(R"(__t_id={}; eval "__t_tail=\${{$__t_id-}}")", idOf(array.name))));
  Block slow = block.nested();
  slow.call(at, "__a_push " + array.name + all, Mutates);
  Block fast = block.nested();
  fast.run(fmt::format("eval \"{}$__t_id=$((__t_tail + {}))\"", stores, items.size()), Mutates);
  block.branch("$__t_tail", "''", slow, &fast);
  return true;
}

bool testInline(Block& block, Offset at, const Operand& hash, const Subscript& key) {
  const std::optional<Access> access = accessFor(block, hash, key, {});
  if (!access) return false;
  const std::string code = fmt::format("__t_done=\\${{{}+0}}\\${{{}+1}}", idOf(hash.name), access->cell(hash));
  block.run("__t_done=''");
  block.run(access->guarded(block, hash, code, ""));
  Block slow = block.nested();
  slow.call(at, "__c_has " + hash.name + " " + access->word);
  Block known = block.nested();
  known.run(R"([ "$__t_done" = 01 ])");
  block.branch("$__t_done", "''", slow, &known);
  return true;
}

// An array with holes needs a search for its new end, so it takes the slow way.
bool takeInline(Block& block, Offset at, const std::string& target, const Operand& array, bool fromFront,
                const Code& slowly) {
  if (!block.context().inlines() || block.context().typedReads.contains(at)) return false;
  const std::string position = fromFront ? R"(\${${__t_id}o-})" : R"(\${$__t_id+\$(($__t_id - 1))}\${${__t_id}m+-})";
  const std::string move = fromFront ? "${__t_id}o=$((__t_at + 1))" : "$__t_id=$__t_at";
  const std::string take = fmt::format(
      R"(__t_id={0}; eval "__t_at={1}"; case $__t_at in (''|*-*) ;; (*) eval "{2}=\${{${{__t_id}}_$__t_at-}}"; )"
      R"sh(case ${2} in (?*) unset -v "${{__t_id}}_$__t_at"; : "$(({3}))";; esac;; esac)sh",
      idOf(array.name), position, target, move);
  block.run(target + "=''", Mutates);
  block.run(guard(block, array.name, false, "", take, "$__esh_typed"), Mutates);
  unlessDone(block, at, target, slowly, Mutates);
  return true;
}

bool buildInline(Block& block, const std::string& target, const Literal& literal, std::span<const Stored> values,
                 const Code& slowly) {
  if (!block.context().inlines() || block.program().isShared() || values.empty() || !areAssignable(values))
    return false;
  std::vector<std::string> keys;
  for (const Entry& entry : literal.entries) {
    keys.push_back(literal.isHash ? constantText(entry.key).value_or("?") : std::to_string(keys.size()));
  }
  if (!std::ranges::all_of(keys, isWordKey) || std::set(keys.begin(), keys.end()).size() != keys.size()) return false;

  settled(block, values);
  const char kind = literal.isHash ? 'h' : 'a';
  const std::string id = fmt::format("__{}${{__esh_ids}}", kind);
  std::string code = fmt::format("__{}$((__esh_ids += 1))=", kind);
  code += literal.isHash ? fmt::format("{0}:{0}:", keys.size()) : fmt::format("{} {}o=0", keys.size(), id);
  for (const std::string& key : literal.isHash ? keys : std::vector<std::string>())
    code += fmt::format("\\${{__esh_sep}}{}_{}", id, key);
  for (std::size_t at = 0; at < keys.size(); ++at) {
    code += fmt::format(" {}_{}={}", id, keys[at], escapeInDoubleQuotes(values[at].code.text()));
  }
  Block fast = block.nested();
  fast.run(fmt::format("eval \"{} {}=\\${{__esh_ref}}{}$__esh_ids\"", code, target, kind));
  Block slow = block.nested();
  slow.run(slowly);
  block.branch("$__esh_fast", "\"$__esh_ref\"", fast, &slow);
  return true;
}

}  // namespace esh
