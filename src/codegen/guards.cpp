#include "codegen/guards.hpp"

#include <fmt/format.h>

#include "codegen/quote.hpp"

namespace esh {

std::string idOf(const Operand& collection) { return expansionOf(collection.id.empty() ? "__t_id" : collection.id); }

bool isProven(const Operand& operand, bool isHash) {
  return !operand.id.empty() && operand.kinds == (isHash ? Hash : Array);
}

namespace {

std::string guardedOr(const Block& block, const Operand& operand, const Guard& guard, const std::string& body,
                      const std::string& miss) {
  // Each of these is empty, or spoils the match.
  const bool shared = block.program().isShared();
  std::string spoilers = shared ? "" : "$__esh_slow";
  if (guard.replaces && block.context().tracksTypes()) spoilers += "${__esh_typed:+-}";

  if (isProven(operand, guard.isHash)) {
    return fmt::format("case {}{} in (*[!0123456789]*) {};; (*) {};; esac", spoilers, guard.digits, miss, body);
  }
  // The 0 keeps the digits from completing a reference.
  const std::string code = fmt::format(
      R"(case {0}${{{1}-}}{2}{3} in (????????*[!0123456789]*) {4};; ("$__esh_ref"{5}*) __t_id=__${{{1}#???????}}; {6};; (*) {4};; esac)",
      spoilers, operand.name, guard.digits.empty() ? "" : "0", guard.digits, miss, guard.isHash ? 'h' : 'a', body);
  // Code from elsewhere may have turned `set -a` on, or set a trap.
  return shared ? fmt::format("case $-$__esh_gate in (*a*) {};; (*) {};; esac", miss, code) : code;
}

}  // namespace

std::string guarded(const Block& block, const Operand& operand, const Guard& guard, const std::string& body,
                    const std::string& result) {
  return guardedOr(block, operand, guard, body, result + "=''");
}

std::string guarded(const Block& block, const Operand& operand, const Guard& guard, const std::string& body,
                    const Block& otherwise) {
  return guardedOr(block, operand, guard, body, otherwise.joined());
}

bool isWorthInlining(const Block& block, const Operand& operand, bool isHash) {
  return block.context().inlines() && !operand.name.empty() &&
         (operand.hint == NoKind || overlaps(operand.hint, isHash ? Hash : Array));
}

void callUnlessSet(Block& block, Offset at, const std::string& name, const Code& call, Effects effects) {
  Block slow = block.nested();
  slow.call(at, call, effects);
  block.branch("$" + name, "''", slow);
}

void callUnlessInteger(Block& block, Offset at, const std::string& name, const Code& call) {
  if (!block.context().inlines()) {
    block.call(at, call);
    return;
  }
  Block slow = block.nested();
  slow.call(at, call);
  Block signless = block.nested();
  signless.branch(fmt::format("${{{}:+${{{}#-}}}}", name, name), notSmallInteger, slow);
  block.branch(fmt::format("${{{}-}}", name), notSmallInteger, signless);
}

void wantText(Block& block, Offset at, const std::string& word) {
  Block slow = block.nested();
  slow.call(at, "__esh_want_text +=text " + word);
  block.branch(word, "\"$__esh_ref\"*", slow);
}

}  // namespace esh
