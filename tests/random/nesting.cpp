// Programs that pass, return, share, nest and drop records. Each uses only a few kinds of statement, so that the
// analyses often succeed. Whatever is freed too early, or packed wrongly, shows when the variables are printed.

#include <fmt/core.h>

#include <array>
#include <string_view>

#include "random/random.hpp"

namespace esh::test {
namespace {

// R stands for a record's variable, T for one of an array of numbers, L for one of a list of records, N for a number.
constexpr auto statements = std::to_array<std::string_view>({
    "R=%(name=x n=N tags=@(N 2) kid=%(n=N))",
    "R=${make(N)}",
    "R=${same(R)}",
    "R=${same(\"${make(N)}\")}",
    "R=${wrap(T)}",
    "R=${wrap(@(N 5))}",
    "R=${copy(R)}",
    "R=${from_json(json)}",
    "R=$R",
    "R=${L[0]}",
    "R=${L[-1]:-$R}",
    "R=${first(L)}",
    "R=${first(@(\"${make(N)}\"))}",
    "push l0 \"${make(N)}\"; R=${shift(l0)}",
    "push l0 %(name=p n=N tags=@(N) kid=%(n=1)); R=${pop(l0)}",
    "push l0 \"${make(N)}\"; shift l0",
    "R.tags=@(N 7)",
    "R.tags=$T",
    "R.tags=${R.tags}",
    "R.kid=%(n=N)",
    "R.kid.n=N",
    "R.n=$((R.n + R.tags[0]))",
    "R{\"a-N.b\"}=\"it's\"; unset R{\"a-N.b\"}",
    "R.extra=@(N); unset R.extra",
    "push R.tags N",
    "T=@(N 3 4)",
    "T=$T",
    "T=${R.tags}",
    "T=${make(N).tags}",
    "T=${from_json(json).tags}",
    "T=${T[:]}",
    "T=${ordered(T)}",
    "T=${ordered(@(N 9 1 N))}",
    "T[1]=N",
    "T[0]=$((T[0] + T[-1]))",
    "unshift T N",
    "T=$(echo \"${R.tags}\")",
    "text=\"=${R.tags}\"; T=${text#=}",
    "L=@(\"${make(N)}\")",
    "L=@(\"$R\")",
    "L=${L[:]}",
    "L=@(\"${L[@]}\")",
    "L[0]=${make(N)}",
    "L[0].n=N",
    "push L \"$R\"",
    "push L \"${make(N)}\"",
    "for k in \"${range(55)[@]}\"; do push L %(name=k n=$k tags=@(\"$k\") kid=%(n=0)); done",
    "held=${make(N)}; push L \"$held\"",
    "for R in \"${L[@]}\"; do L=@(\"${make(N)}\"); echo \"${R.n}\"; done",
    "for k v in R; do R=${make(N)}; [ \"$k\" != tags ] || echo \"${v[0]}\"; done",
    "for R in \"${L[@]}\"; do R.n=N; done",
    "remember %(name=m n=N tags=@(N) kid=%(n=2)); R=$memory",
    "remember R; R=$memory",
    "echo \"${total(@(N 1))} ${total(T[1:])} ${total(R.tags)}\"",
    "echo \"${R.name} ${both(r0.tags \"${renew()}\")}\"",
    "walk L",
    "echo \"${to_json(R)}\" \"${#L[@]}\"",
});

constexpr std::string_view functions = R"(json='{"name":"j","n":1,"tags":[8,9],"kid":{"n":3}}'
make(n) { local tags=@("$n" 1); local made=%(name=f n=$((n)) tags=$tags kid=%(n=4)); return "$made"; }
same(record) { return "$record"; }
wrap(@tags) { return %(name=w n=0 tags=$tags kid=%(n=5)); }
first(@list) { return "${list[0]}"; }
remember(%record) { memory=$record; }
renew(...) { r0=${make(6)}; return 1; }
both(@tags n) { return $((tags[0] + n)); }
walk(@list) { local one; for one in "${list[@]}"; do r1=${make(2)}; echo "${one.kid.n}"; done; }
total(@tags) { local n sum=0; for n in "${tags[@]}"; do sum=$((sum + n)); done; return "$sum"; }
ordered(@a) {
	[ "${#a[@]}" -gt 1 ] || return "$a"
	local half=$((${#a[@]} / 2))
	local left=${ordered(a[:half])} right=${ordered(a[half:])}
	[ "${left[0]}" -le "${right[0]}" ] && return @("${left[@]}" "${right[@]}")
	return @("${right[@]}" "${left[@]}")
}
)";

constexpr std::string_view firstValues =
    R"(r0=%(name=a n=0 tags=@(1 2) kid=%(n=0)) r1=%(name=b n=1 tags=@(3) kid=%(n=1))
t0=@(1 2) t1=@(5 6) l0=@(%(name=c n=2 tags=@(4) kid=%(n=2))) l1=@(%(name=d n=3 tags=@(5) kid=%(n=3)))
)";

constexpr std::string_view everyVariable =
    R"(echo $((r0.n)) $((r0.tags[0])) $((r0.kid.n)) $((r1.n)) $((r1.tags[-1])) $((r1.kid.n))
echo $((t0[0])) ${#t0[@]} $((t1[-1])) $((l0[0].tags[0])) $((l0[-1].kid.n)) $((l1[0].n)) $((l1[-1].tags[0]))
)";

std::string filled(std::string_view statement, Random& random) {
  std::string text;
  for (std::size_t at = 0; at < statement.size(); ++at) {
    const char letter = statement[at];
    const bool isArgument = letter == 'R' && statement.substr(0, at).ends_with("same(");
    if (letter == 'N') {
      text += random.pick({"\"$((pass))\"", "\"$((pass + 3))\"", "7", "0"});
    } else if (letter == 'R' || letter == 'T' || letter == 'L') {
      const std::string name = fmt::format("{}{}", static_cast<char>(letter - 'A' + 'a'), random.below(2));
      text += isArgument ? "\"$" + name + '"' : name;
    } else {
      text += letter;
    }
  }
  return text + '\n';
}

// One that nothing calls might be called with anything.
std::string usedFunctions(const std::string& body) {
  std::string used;
  bool isUsed = true;
  for (std::string_view rest = functions; !rest.empty(); rest.remove_prefix(rest.find('\n') + 1)) {
    const std::string_view line = rest.substr(0, rest.find('\n') + 1);
    const std::string name(line.substr(0, line.find_first_of("(=")));
    if (line[0] != '\t' && line[0] != '}') isUsed = name == "make" || body.find(name) != std::string::npos;
    if (isUsed) used += line;
  }
  return used;
}

}  // namespace

Trial nestingTrial(std::uint32_t seed) {
  Random random(seed);
  std::string body;
  for (int count = random.between(2, 6); count > 0; --count) {
    const std::string statement =
        filled(statements.at(static_cast<std::size_t>(random.below(statements.size()))), random);
    body += random.oneIn(3) ? fmt::format("if [ \"$pass\" = {} ]; then\n{}fi\n", random.between(1, 3), statement)
                            : statement;
  }
  const std::string loop = fmt::format("for pass in 1 2 3 4; do\n{}{}done\n", body, everyVariable);
  const int setting = random.below(3);
  const std::string declared = setting == 2 ? "local r0 r1 t0 t1 l0 l1 held pass\n" : "";
  const std::string main = setting == 0
                               ? std::string(firstValues) + loop
                               : fmt::format("main(...) {{\n{}{}{}}}\nmain\nmain\n", declared, firstValues, loop);
  return {usedFunctions(body) + "one=${make(0).n}\n" + main, {}, {}};
}

}  // namespace esh::test
