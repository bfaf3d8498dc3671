// One element, reached by the name of its cell. An index that is negative, padded or too large names no cell,
// and an empty value looks like none, so all of those take the slow way without a test of their own.

#include <fmt/format.h>

#include "codegen/fast_paths.hpp"
#include "codegen/guards.hpp"
#include "codegen/quote.hpp"
#include "syntax/query.hpp"

namespace esh {
namespace {

// The marks that __esh_alphabet starts with (runtime-sh/key.sh).
constexpr std::string_view knownMarks = "_-./:,=+@ ";

// How to reach the cell of one step, once the guard has passed.
struct Access {
  bool isHash = false;
  Code word;            // the key, as an argument of the runtime's call
  std::string cell;     // expands to the cell's name
  std::string checked;  // expansions that must be digits in an index, or a word in a key, for `cell` to be right
  bool hasMarks = false;

  // `spoiler` is empty, or a mark.
  [[nodiscard]] std::string ifWord(const std::string& then, const std::string& otherwise,
                                   std::string_view spoiler = "") const {
    if (checked.empty() && spoiler.empty()) return then;
    return fmt::format("case {}{} in (*[!{}$__esh_alnum]*) {};; (*) {};; esac", spoiler, checked, hasMarks ? "" : "_",
                       otherwise, then);
  }

  // `step` gives the code for a cell.
  template <typename Step>
  [[nodiscard]] std::string reading(const Operand& of, Step step) const {
    if (!isHash) return step(cell);
    const std::string id = of.id.empty() ? "" : fmt::format("__t_id={}; ", idOf(of));
    return ifWord(step(cell), fmt::format("{}__esh_cut_key {}; {}", id, word.text(), step("$__t_cell")));
  }
};

// The cell of a key whose marks are all written out, as in "$host:$port". Its variables must hold no marks.
std::optional<Access> hashAccess(const Operand& hash, std::span<const KeyPiece> pieces, const Code& word) {
  Access access{true, word, {}, {}};
  std::string name;
  std::string code;
  for (const KeyPiece& piece : pieces) {
    if (piece.isVariable) {
      access.checked += expansionOf(piece.text);
      name += expansionOf(piece.text);
      continue;
    }
    for (const char character : piece.text) {
      const std::size_t mark = knownMarks.find(character);
      if (mark == std::string_view::npos && !isNameCharacter(character)) return std::nullopt;
      access.hasMarks |= !isNameCharacter(character);
      name += isNameCharacter(character) ? character : '_';
      if (mark != std::string_view::npos) code += fmt::format("{}x", mark);
    }
  }
  access.cell = idOf(hash) + '_' + name + (access.hasMarks ? "x_" + code : "");
  if (access.hasMarks) access.cell = "__k" + access.cell;
  return access;
}

std::optional<Access> accessFor(Block& block, const Operand& of, const Subscript& step, const Code& alongside) {
  const bool isHash = step.kind == Step::Kind::Key || step.createsHash || of.hint == Hash;
  if (!isWorthInlining(block, of, isHash)) return std::nullopt;
  if (step.constant && !isHash) {
    const bool usable = isSmallInteger(*step.constant) && !step.constant->starts_with('-');
    return usable ? std::optional(Access{false, step.key, idOf(of) + '_' + *step.constant, {}}) : std::nullopt;
  }
  block.settle(step.key + alongside);
  block.evaluate(step.key);
  const bool isAsWritten =
      std::ranges::none_of(step.key.fragments(), [](const Fragment* one) { return one->effects == Pure; });
  if (isHash && isAsWritten && step.pieces) {
    if (std::optional<Access> access = hashAccess(of, *step.pieces, step.key)) return access;
  }
  std::string name(variableIn(step.key.text()));
  if (name.empty()) name = block.store(step.key);
  if (isHash) return hashAccess(of, std::vector<KeyPiece>{{name, true}}, quotedValueOf(name));
  return Access{false, quotedValueOf(name), idOf(of) + '_' + expansionOf(name), expansionOf(name)};
}

// The step after an inlined read. A key that is missing from a live hash is common enough to be settled here too.
std::string afterRead(Block& block, Offset at, const std::string& target, Reading reading, bool tellsMissing,
                      const Code& slowly) {
  const bool integer = reading.need == Need::Integer;
  Block slow = block.nested();
  slow.call(at, slowly);
  const std::string fails =
      reading.lookup == Lookup::Strict ? fmt::format("case $- in (*u*) {};; esac; ", slow.joined()) : "";
  const std::string missing = reading.need == Need::Presence ? "unset -v " + target : target + (integer ? "=0" : "=''");
  const std::string ifMissing = tellsMissing ? fmt::format("(\"$__esh_none\") {}{};; ", fails, missing) : "";
  if (!integer) return fmt::format("case ${} in {}('') {};; esac", target, ifMissing, slow.joined());
  slow.call(at, fmt::format("__esh_int {0} \"${{{0}:-0}}\"", target));
  return fmt::format("case ${0} in ({1}) case ${{{0}#-}} in {2}({1}) {3};; esac;; esac", target, notSmallInteger,
                     ifMissing, slow.joined());
}

// A cell that is not set counts as 0, just as a missing element does. `set -u` would object, on some shells.
std::optional<std::string> readInteger(Block& block, Offset at, const std::string& target, const Operand& from,
                                       const Access& access, const Code& slowly) {
  if (!access.isHash && !from.startsAtZero) return std::nullopt;
  Block slow = block.nested();
  slow.call(at, slowly);
  slow.call(at, fmt::format("__esh_int {0} \"${{{0}:-0}}\"", target));
  const std::string read = fmt::format("{}=$(({}))", target, access.cell);
  if (access.isHash) return access.ifWord(read, slow.joined(), "$__esh_strict");
  return fmt::format("case $__esh_strict{} in ({}) {};; (*) {};; esac", access.checked,
                     access.checked.empty() ? "-" : notSmallInteger, slow.joined(), read);
}

// The value is stored first and asked about afterwards, which keeps the common case to one short `eval`.
void writeKey(Block& block, Offset at, const Operand& hash, const Access& access, const std::string& word,
              const Block& slow) {
  const std::string id = idOf(hash);
  const std::string cell = access.hasMarks ? "$__t_cell" : access.cell;
  Block logged = block.nested();
  logged.call(at, fmt::format(R"(__esh_log_cell "{}" "{}")", id, cell));
  std::string log = logged.joined();
  if (isProven(hash, true)) {
    log = fmt::format(
        R"(eval "__t_state=\${{#{0}}} {0}=\"\${0} {1}\""; case $__t_state in (?|??|[123]??) ;; (*) __esh_log_cell "{0}" '';; esac)",
        id, cell);
  }
  std::string store = fmt::format(R"(eval "__t_state=\${{{0}+1}} {0}={1}"; case $__t_state in ('') {2};; esac)", cell,
                                  escapeInDoubleQuotes(word), log);
  if (access.hasMarks) store.insert(0, fmt::format("__t_cell={}; ", access.cell));
  Block odd = block.nested();
  odd.call(at, fmt::format(R"(__esh_write_key "{}" {} {})", id, access.word.text(), word));
  block.run(guarded(block, hash, {.isHash = true, .replaces = true}, access.ifWord(store, odd.joined()), slow),
            Mutates);
}

void writeIndex(Block& block, const Operand& array, const Access& access, const std::string& word, const Block& slow) {
  const std::string id = idOf(array);
  const std::string index = access.cell.substr(id.size() + 1);
  // A new cell is fine right after the last one. Anywhere else it is taken back.
  std::string store = fmt::format(
      R"sh(eval "__t_state=\${{{0}+1}} {0}={1}"; case $__t_state in ('') case $(({2})) in ("{3}") : "$(({2} += 1))";; (*) unset -v "{0}"; {4};; esac;; esac)sh",
      access.cell, escapeInDoubleQuotes(word), id, index, slow.joined());
  if (!array.startsAtZero)
    store = fmt::format(R"(eval "__t_head=\${{{}o-}}"; case $__t_head in (0) {};; (*) {};; esac)", id, store,
                        slow.joined());
  block.run(guarded(block, array, {.replaces = true, .digits = access.checked}, store, slow), Mutates);
}

}  // namespace

bool readInline(Block& block, Offset at, const std::string& target, const Operand& from, const Subscript& step,
                Reading reading, const SlowRead& slowly) {
  const std::optional<Access> access =
      block.context().typedReads.contains(at) ? std::nullopt : accessFor(block, from, step, {});
  if (!access) return false;
  const bool tellsMissing = access->isHash && reading.need != Need::Collection;
  const std::string ifLive =
      isProven(from, true) ? "\\$__esh_none" : fmt::format("\\${{{}+\\$__esh_none}}", idOf(from));
  std::string code = access->reading(from, [&](const std::string& cell) {
    return fmt::format(R"(eval "{}=\${{{}-{}}}{}")", target, cell, tellsMissing ? ifLive : "",
                       access->isHash || from.startsAtZero ? "" : fmt::format(R"( __t_head=\${{{}o-}})", idOf(from)));
  });
  if (!access->isHash && !from.startsAtZero) code += fmt::format("; case $__t_head in (0) ;; (*) {}='';; esac", target);
  std::string read =
      guarded(block, from, {.isHash = access->isHash, .digits = access->isHash ? "" : access->checked}, code, target);
  read += "; " + afterRead(block, at, target, reading, tellsMissing, slowly(access->word));
  if (reading.need == Need::Integer && from.holdsIntegers && isProven(from, access->isHash) &&
      !block.program().mayRefuseUnset) {
    read = readInteger(block, at, target, from, *access, slowly(access->word)).value_or(read);
  }
  block.run(read);
  block.forgetLine();
  return true;
}

bool writeInline(Block& block, Offset at, const Operand& into, const Subscript& step, const Stored& stored,
                 const SlowWrite& slowly) {
  const Code& value = stored.code;
  const std::optional<Access> access = accessFor(block, into, step, value);
  if (!access) return false;
  constexpr std::size_t worthRepeating = 16;
  block.settle(value);
  block.evaluate(value, Mutates);
  const std::string word = value.text().size() > worthRepeating ? quotedValueOf(block.store(value)) : value.text();
  Block slow = block.nested();
  slow.call(at, slowly(access->word, word), Mutates);
  markType(slow, stored);
  access->isHash ? writeKey(block, at, into, *access, word, slow) : writeIndex(block, into, *access, word, slow);
  block.forgetLine();
  return true;
}

bool testInline(Block& block, Offset at, const Operand& hash, const Subscript& key) {
  const std::optional<Access> access = accessFor(block, hash, key, {});
  if (!access) return false;
  const std::string probe = access->reading(hash, [&](const std::string& cell) {
    return fmt::format(R"(eval "__t_state=\${{{}+0}}\${{{}+1}}")", idOf(hash), cell);
  });
  block.run(guarded(block, hash, {.isHash = true}, probe, "__t_state"));
  Block slow = block.nested();
  slow.call(at, "__c_has " + hash.name + " " + access->word);
  Block known = block.nested();
  known.run(R"([ "$__t_state" = 01 ])");
  block.branch("$__t_state", "''", slow, &known);
  return true;
}

}  // namespace esh
