// Hot loops over collections of integers, whose steps the compiler fuses and whose numbers it fixes. Each program uses
// only a few kinds of statement, so that the proofs often succeed.

#include <fmt/core.h>

#include <array>
#include <string_view>

#include "random/random.hpp"

namespace esh::test {
namespace {

// A stands for an array, E for an expression, I for any index, P for one that is not negative, K for a key, and
// N for a number.
constexpr auto numericStatements = std::to_array<std::string_view>({
    "A[P]=$(((E) % 50))",
    "A[P]=$(((E) % 50))",
    "A[P]=N",
    "A[P]=$i",
    "index=@(0 1 N); index[index[i % 2]]=$((index[0] + index[1] + index[2] + (E) % 2)); echo \"${#index[@]} "
    "${index[*]}\"",
    "A[${#A[@]}]=$(((E) % 50))",
    "A[P]=${A[I]-0}",
    "A[P]=${A[I]MISSING}",
    "x=$(((E) % 50))",
    "x=$(((E) % 50)) y=$(((E) % 50))",
    "y=${A[I]MISSING}; echo \"$y\"; y=${y:-0}",
    "echo \"$((E)) ${A[I]MISSING} $((E))\"",
    "push A $(((E) % 50))",
    "push A \"$x\" N",
    "push A \"${#A[@]}\" \"${#A[@]}\"",
    "echo \"${pop(A)MISSING}\"",
    "echo \"${shift(A)MISSING}\"",
    "unset A[P]",
    "A=@(N N 0 N)",
    "A=@($((A[0])) \"$i\")",
    "A=${A[P:]}",
    "A=${A[1:P]}",
    "tally{K}=$((tally{K} + 1))",
    "tally{K}=$(((E) % 3))",
    "tally=%(k1=N)",
    "unset tally{K}",
    "has seen \"K\" || seen{K}=1",
    "if has tally \"k$j\"; then unset tally{k$j}; else tally{k$j}=N; fi",
    "! has tally \"k$j\" || tally{k$j}=$((tally{k$j} + N))",
    "A=${split(, \"N,$i,N\")}",
    "echo \"${A[I:][@]}\" \"${A[:P][*]}\"",
    "unset seen{K}",
    "seen=%()",
    "grid[i % 3][P]=$(((E) % 50))",
    "push grid[i % 3] N",
    "record.n=$(((E) % 3))",
    "record=%(n=$((E)) m=0)",
    "if [ $((E)) -lt \"$x\" ]; then echo less; fi",
    "{ [ \"${A[I]MISSING}\" -ge \"$odd\" ] && echo more; } 2>/dev/null || :",
    "[ \"${A[I]MISSING}\" = 0 ] || echo other",
    "[ \"${#A[@]}\" -gt \"$i\" ] || echo short",
    "bump A",
    "echo \"$((${sum(A)} + E))\"",
    "cat <<END\n$((E)) ${A[I]MISSING}\nEND",
});

constexpr std::string_view numericPrelude = R"sh(bump(@list) { local at=1; list[at]=$((list[at - 1] + 1)); }
sum(@list) {
	local all=0 one kept=@(0)
	for one in "${list[@]}"; do all=$((all + ${one:-0})); kept[0]=$((kept[0] + 1)); done
	return "$((all + kept[0]))"
}
a=@(3 0 7 1) b=@(5 5) tally=%() seen=%() grid=@(@(1 2) @(0) @(4 5 6)) record=%(n=1 m=0) x=0 y=1
)sh";

class NumbersGenerator {
 public:
  explicit NumbersGenerator(std::uint32_t seed) : random_(seed) {}

  std::string program() {
    std::vector<std::string_view> allowed(static_cast<std::size_t>(random_.between(2, 7)));
    for (std::string_view& one : allowed) one = numericStatements.at(random_.below(numericStatements.size()));
    std::string code = fmt::format("{}{}odd=$(echo {})\n", isStrict_ ? "set -eu\n" : "", numericPrelude,
                                   random_.pick({"2", "0", "-1", "1"}));
    code += "for i in \"${range($((9)))[@]}\"; do\nj=$((i % 4 - 1))\n";
    for (int count = 0; count < 14; ++count) code += filled(allowed.at(random_.below(allowed.size()))) + '\n';
    return code +
           R"sh(echo "$x ${!a[*]}: ${a[*]}; ${!b[*]}: ${b[*]}; ${!tally[*]}: ${tally[*]}; ${!seen[*]} ${record.n}"
done
echo "${grid[0][*]}; ${grid[1][*]}; ${grid[2][*]}"
)sh";
  }

 private:
  std::string expression(int depth) {
    if (depth == 0 || random_.oneIn(4)) {
      return filled(random_.pick({"A[I]", "A[I]", "A[I]", "tally{K}", "grid[i % 3][I]", "record.n", "record.m",
                                  "${#A[@]}", "x", "i", "N", "$x", isStrict_ ? "y" : "${A[I]}"}));
    }
    const std::string left = expression(depth - 1);
    const std::string right = expression(depth - 1);
    switch (random_.below(6)) {
      case 0: return fmt::format("({} ? {} : {})", expression(depth - 1), left, right);
      case 1: return fmt::format("(j ? (a[0] + {}) / j : {})", left, right);
      default: return fmt::format("({} {} {})", left, random_.pick({"+", "-", "*", "&&", "||", "<", "=="}), right);
    }
  }

  std::string filled(std::string_view text) {
    std::string code;
    for (; !text.empty(); text.remove_prefix(1)) {
      const std::string_view word = text.substr(0, text.find_first_not_of("ABCDEFGHIJKLMNOPQRSTUVWXYZ"));
      code += word.empty() ? std::string(1, text[0]) : choose(word);
      text.remove_prefix(word.empty() ? 0 : word.size() - 1);
    }
    return code;
  }

  std::string choose(std::string_view word) {
    if (word == "A") return random_.pick({"a", "a", "b"});
    if (word == "E") return expression(random_.below(3));
    if (word == "I") return random_.pick({"i", "j", "j + 1", "0", "2", "-1", "odd", "odd + 1", "b[0] % 3", "$i"});
    if (word == "P") return random_.pick({"i % 3", "j + 1", "0", "1", "odd + 1", "i % 2"});
    if (word == "K") return random_.pick({"k1", "k$j", "$i", "$odd", "a.$i"});
    if (word == "N") return std::to_string(random_.between(-2, 6));
    if (word == "MISSING") return isStrict_ ? "-" : "";
    return std::string(word);
  }

  Random random_;
  bool isStrict_ = random_.oneIn(4);
};

}  // namespace

Trial numbersTrial(std::uint32_t seed) { return {.esh = NumbersGenerator(seed).program(), .twin = {}, .expected = {}}; }

}  // namespace esh::test
