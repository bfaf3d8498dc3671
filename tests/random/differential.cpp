// One random program, written twice: with elements, spreads and calls, and with plain variables.
//
// A template's holes are filled left to right: %w word, %W words, %t text in quotes, %x expansion, %v value,
// %a arithmetic, %c command, %l list, %s a place to assign a string, %n the same for a number,
// %d the depth, which keeps nested here-documents apart.

#include <array>
#include <string_view>
#include <utility>

#include "random/random.hpp"

namespace esh::test {
namespace {

struct Twins {
  std::string esh;
  std::string plain;

  Twins& operator+=(const Twins& more) {
    esh += more.esh;
    plain += more.plain;
    return *this;
  }
};

Twins both(const std::string& text) { return {text, text}; }

constexpr std::string_view shared = R"(exec 3>&1
show() { printf '%s' "$#"; for shown do printf '[%s]' "$shown"; done; echo; }
note() { echo "note $1" >&3; printf '%s' "$2"; return "${3-0}"; }
last() { echo "last $?"; }
: >f1; : >f2
set -- 'p q' '' 'f?'
c=0 p=plain zero=0 one=1 key='a-b'
)";

class TwinGenerator {
 public:
  explicit TwinGenerator(std::uint32_t seed) : random_(seed) {}

  Twins program() {
    Twins twins = both(std::string(shared));
    twins += {R"(a=@(x 'y z'); h=%(k='f*' a-b=); t=%(u=@(%(v=deep))); n=@(3 -2); m=%(i=7); s=@("$@"); e=@()
same(x) { return "$x"; }
next(...) { c=$((c + 1)); return "$c"; }
)",
              "a0=x a1='y z' hk='f*' hab= tuv=deep n0=3 n1=-2 mi=7\n"};
    for (const char* option : {"set -e", "set -u", "set -f", "set -a", "IFS=' y_1'"}) {
      if (random_.oneIn(4)) twins += both(std::string(option) + '\n');
    }
    twins += both("echo start\n");
    // The only recursion is bounded by the counter d, and passes on the script's own arguments.
    twins += fill(
        "d=0\nf() {\n%l\n[ \"$d\" -ge 2 ] || { d=$((d + 1)); for r in %W; do f \"$@\" || :; break; done; }\n%l\n}\n");
    hasFunction_ = true;
    for (int count = 0; count < 8; ++count) twins += fill("%l\n");
    twins += fill(R"(last; show "$c" "$p" "$@")"
                  "\n");
    twins += {R"(show "${a[@]}" "${h{@}}" "${t.u[0].v}" "${n[@]}" "${m.i}")",
              R"(show "$a0" "$a1" "$hk" "$hab" "$tuv" "$n0" "$n1" "$mi")"};
    return twins;
  }

 private:
  Twins fill(std::string_view pattern) {
    Twins twins;
    ++depth_;
    for (std::size_t at = 0; at < pattern.size(); ++at) {
      const bool isHole = pattern[at] == '%' && pattern[++at] != '%';
      twins += isHole ? hole(pattern[at]) : both(std::string(1, pattern[at]));
    }
    --depth_;
    return twins;
  }

  Twins hole(char kind) {
    switch (kind) {
      case 'w': return word();
      case 'W': return fill(random_.pick({"%w", "%w %w", "%w %w %w"}));
      case 't': return fill(random_.pick({"%x", "-%x %x", "%x$p"}));
      case 'x': return expansion();
      case 'v': return value();
      case 'a': return arithmetic();
      case 'c': return command();
      case 'l':
        return fill(isDeep() ? "%c" : random_.pick({"%c", "%c; %c", "%c && %c", "%c || %c", "! { %c; }", "%c\nlast"}));
      case 'd': return both(std::to_string(depth_));
      case 's': return stringPlace();
      default: return numberPlace();
    }
  }

  [[nodiscard]] bool isDeep() const { return depth_ > 6; }

  Twins choose(std::initializer_list<Twins> choices) { return choices.begin()[random_.below(choices.size())]; }

  Twins stringPlace() {
    return choose({{"a[0]", "a0"},
                   {"a[one]", "a1"},
                   {"a[-1]", "a1"},
                   {"a[one - 1]", "a0"},
                   {"h.k", "hk"},
                   {"h{$key}", "hab"},
                   {"h['a-b']", "hab"},
                   {"t.u[zero].v", "tuv"}});
  }

  Twins numberPlace() { return choose({{"n[0]", "n0"}, {"n[one]", "n1"}, {"m.i", "mi"}}); }

  // Effects would be lost in a child process, where esh keeps them: in the background, and on bash in the
  // here-document of a program.
  Twins expansion() {
    if (isDeep() || isPure_) return fill(random_.pick({"${%s}", "${%n}", "$p", "$c"}));
    switch (random_.below(8)) {
      case 0:
        if (!mayCall_) return both("$((c += 1))");
        return choose({{"${next()}", "$((c += 1))"}, {"${same(\"$p\")}", "${p}"}, {"${same($c)}", "${c}"}});
      case 1: return missing();
      case 2:
        return fill(random_.pick({"${%s:-%x}", "${%s:+%x}", "${%s+b %x}", "${p:-%x}", "${p:+%x c}", "${%s:=%x}"}));
      case 3: return fill(random_.pick({"${%s#%x}", "${%s%%%%?}", "${p#\"%x\"}", "${#%s}", "${%s?}"}));
      case 4: return fill(random_.pick({"$((%a))", "$((c += 1))", "$(( (%a) %% 100 ))"}));
      case 5: return substitution();
      default: return fill(random_.pick({"${%s}", "${%n}", "$p", "$c"}));
    }
  }

  // A call gives an assignment its status, as a substitution does, and its twin would not.
  Twins value() {
    const bool outer = std::exchange(mayCall_, false);
    Twins twins = fill(isDeep() ? "v" : random_.pick({"%x", "\"%t\"", "%x%x", "w%x", "''"}));
    mayCall_ = outer;
    return twins;
  }

  Twins missing() {
    Twins twins = choose({{"${a[7]", "${none"}, {"${h.none.x", "${none"}, {"${t.u[one].v", "${none"}});
    return twins += fill(random_.pick({"-%x}", ":-%x}", "+%x}"}));
  }

  Twins substitution() {
    const int kind = random_.below(5);
    if (kind == 0) return fill("$(note b \"%x\" 0)");
    if (kind == 1) return fill("$( %c\n)");
    if (kind == 2) return fill("`note q ${%s:+x}`");
    return fill(random_.pick({"$(note a 'r s' 0)", "$(note a r 0)"}));
  }

  Twins word() {
    if (random_.oneIn(5)) {
      return choose({{"\"${s[@]}\"", "\"$@\""},
                     {"\"<${s[@]}>\"", "\"<$@>\""},
                     {"\"${s[*]}\"", "\"$*\""},
                     {"\"${e[@]}\" k", "k"},
                     {"${p:+\"${s[@]}\"}", "${p:+\"$@\"}"},
                     {"\"${#s[@]}\"", "\"$#\""},
                     {"\"${a[@]}\"", "\"$a0\" \"$a1\""}});
    }
    return fill(random_.pick({"%x", "\"%t\"", "\"%t\"", "w%x", "%x\"%x\"", "lit"}));
  }

  Twins arithmetic() {
    if (isDeep()) return fill(random_.pick({"%n", "c", "2", "${%n}"}));
    return fill(random_.pick(
        {"%n", "%a + %a", "(%a) - %n", "(%a) && (%a)", "(%a) || (c += 1) + %n", "(%a) ? %n : (c += 2)", "%n > 0"}));
  }

  Twins pure(std::string_view pattern) {
    const bool outer = std::exchange(isPure_, true);
    Twins twins = fill(pattern);
    isPure_ = outer;
    return twins;
  }

  Twins command() {
    if (isDeep()) return fill(random_.pick({"show %w", "last", "note c '' 3", "%s=%v"}));
    switch (random_.below(12)) {
      case 0: return fill(random_.pick({"%s=%v", "p=%v", "%s=%v p=%v", "p=%v %s=%v", "%n=$(( (%a) %% 100 ))"}));
      case 1:
        return fill(
            random_.pick({"%s=$(note d \"%x\" 4)", "p=$(note d e 2)${%s}", "%s=$(note f g 5) p=${%s}", "%s=$?"}));
      case 2:
        return fill(random_.pick({"V=%v sh -c 'echo \"$V\"' %W", "show \"$?\" %W", "[ \"%t\" = \"%t\" ]", "last %W"}));
      case 3:
        return fill(random_.pick({"{ show %W >\"o${%n}\"; cat o*; rm -f ./o*; }", "{ { cat; } <<E%d\n%t\nE%d\n}",
                                  "{ show %W <<E%d\n%t\nE%d\n}"}));
      case 4: return fill(random_.pick({"if %l; then %l; fi", "if %c; then %c; elif %c; then %c; else %c; fi"}));
      case 5:
        return fill(random_.pick({"for v in %W; do show \"$v\"; %l; done", "for v in 1 2; do %l; done",
                                  "for v in %W; do last; %c || break; done"}));
      case 6: return fill(random_.pick({"while %c; do %l; break; done", "until %c; do %l; break; done"}));
      case 7:
        return fill(
            random_.pick({"case %v in %x) %l;; \"%x\"|v) last;; *) %c;; esac", "case %v in x) last;; *) %l;; esac"}));
      case 8: return fill(random_.pick({"( %l )", "{ %l; }", "{ %c; } 3>&1 | cat"}));
      case 9:
        return random_.oneIn(2) ? pure(random_.pick({"{ show %W & wait \"$!\"; }", "{ cat <<E%d\n%t\nE%d\n}"}))
                                : fill("{ cat; %c; } <\"f${%n:+1}\"");
      case 10: return fill(hasFunction_ ? "f \"$@\"" : "show %W");
      default: return fill("show %W");
    }
  }

  Random random_;
  int depth_ = 0;
  bool mayCall_ = true;
  bool isPure_ = false;
  bool hasFunction_ = false;
};

}  // namespace

Trial differentialTrial(std::uint32_t seed) {
  Twins twins = TwinGenerator(seed).program();
  return {std::move(twins.esh), std::move(twins.plain), {}};
}

}  // namespace esh::test
