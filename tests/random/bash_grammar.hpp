#pragma once

// The grammar of random bash programs. In a form, <name> stands for a form of any rule of that name.
//
// Its variables keep these promises, so that bash prints no error:
//   p q    odd text, never assigned         a    has the elements 2 and up       key   an odd key that h has
//   s t    text                             b    sparse, and may be empty        pat   a pattern
//   u      text, or unset                   n    numbers at 0 to 3               re    a regular expression
//   i j k  numbers; k is `declare -i`       h    has the keys k and $key         name  names something that is set
//   e      the text of an expression        g    has one key, so it has an order ref   refers to s, t or a[2]
//   c      counts side effects              m    numbers at x and y

#include <cstdint>
#include <string_view>
#include <vector>

namespace esh::test {

enum class BashPlace : std::uint8_t {
  Anywhere,
  InLoop,
  InFunction,
  AfterFunction,
  WithoutNounset,
  WithoutErrexit,
  WithOddIfs,
  WithPlainIfs
};

struct BashRule {
  std::string_view name;
  std::vector<std::string_view> forms;
  std::vector<std::string_view> nestingForms{};  // left out below some depth, which ends the recursion
  BashPlace place = BashPlace::Anywhere;
};

using BashRules = std::vector<BashRule>;

BashRules bashWordRules();
BashRules bashExpansionRules();
BashRules bashArithmeticRules();
BashRules bashTestRules();
BashRules bashAssignmentRules();
BashRules bashBuiltinRules();
BashRules bashControlRules();
BashRules bashFunctionRules();

}  // namespace esh::test
