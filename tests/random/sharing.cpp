// Two or three scripts that are translated separately, source each other, and override each other's functions.
//
// They have the same globals: arrays of text (a0 a1 kept), hashes of text (h0 h1), a hash whose keys are arrays
// (owners), any collection (any), and an index (i). No program is in error, and `fuel` ends every recursion.
//
// A template's holes are filled left to right: ~a array, ~h hash, ~n new array, ~r an array that may be shared,
// ~w word, ~k hook, ~m function that returns an array, ~s script, ~l list, ~d depth, ~f the spending of fuel.

#include <fmt/core.h>

#include <string_view>

#include "random/random.hpp"

namespace esh::test {
namespace {

constexpr int hooks = 3;
constexpr int makers = 2;

// What all scripts rely on. The one that runs first has it.
constexpr std::string_view globals = "a0=@(p q) a1=@(1 2 3) kept=@(k) h0=%(x=1) h1=%(y=z) owners=%() any=@(r)\n";
constexpr std::string_view plainStart = "fuel=40 serial=0 i=0\nrun() { \"$@\"; }\ntrap : USR1\n";
// Keep the quotes: a digit in IFS would split the number into those of other processes.
// Whether ksh93 delivers a signal that its own handler has sent depends on the commands that happen to follow.
constexpr std::string_view signalItself = R"(~f && [ "${handling-}${KSH_VERSION:+k}" != 1k ] && kill -USR1 "$$")";
constexpr std::string_view report = R"(report(...) {
local k v
echo "${a0[@]} / ${a1[@]} / ${kept[@]} / ${!h0[@]} ${h0[@]} / ${!h1[@]} ${h1[@]} / ${any[@]} / $i"
for k v in owners; do echo "${k[@]} = $v"; done
}
)";

class SharingGenerator {
 public:
  explicit SharingGenerator(std::uint32_t seed) : random_(seed) {}

  Trial trial() {
    Trial made;
    made.hostIsPlain = random_.oneIn(3);
    scripts_ = random_.between(1, 2);
    const bool hostBegins = !made.hostIsPlain && !random_.oneIn(3);
    made.esh = std::string(plainStart) + random_.pick({"", "", "set -u\n", "IFS=:_a\n"});
    if (!hostBegins) made.esh += ". ./s0.sh\n";
    made.esh += made.hostIsPlain ? plainHost() : script(hostBegins, true);
    for (int number = 0; number < scripts_; ++number) made.esh += fmt::format(". ./s{}.sh\nreport\n", number);
    made.esh += fill("fuel=10\n~k last last\n~k again again\nreport\n");
    for (int number = 0; number < scripts_; ++number) made.sourced.push_back(script(number == 0 && !hostBegins, false));
    return made;
  }

 private:
  // The fewer of these a script has, the more the compiler takes for granted in it.
  struct Traits {
    bool sources = false;
    bool computes = false;
    bool traps = false;
    bool usesJson = false;
    bool copies = false;
  };

  std::string fill(std::string_view pattern) {
    std::string text;
    for (std::size_t at = 0; at < pattern.size(); ++at)
      text += pattern[at] == '~' ? hole(pattern[++at]) : std::string(1, pattern[at]);
    return text;
  }
  std::string oneOf(std::initializer_list<const char*> patterns) { return fill(random_.pick(patterns)); }

  std::string hole(char letter) {
    switch (letter) {
      case 'a': return inFunction_ && random_.oneIn(3) ? "own" : random_.pick({"a0", "a0", "a1", "kept"});
      case 'h': return random_.pick({"h0", "h1"});
      case 'n':
        return oneOf({"@(~w ~w)", "@(~w)", "@(1 2 3)", "${split(, \"s,$serial\")}", "${~a[-2:]}", "${keys(~h)}"});
      case 'r': return traits_.copies && random_.oneIn(2) ? fill("$~a") : oneOf({"~n", "${~m()}"});
      case 'w': return oneOf({"w", "7", "true", "$((serial += 1))", "\"$i\"", "\"${~a[0]-none}\"", "\"${#~a[@]}\""});
      case 'k': return fmt::format("hook{}", random_.below(hooks));
      case 'm': return fmt::format("make{}", knownMakers_.at(random_.below(knownMakers_.size())));
      case 's': return fmt::format("./s{}.sh", random_.below(scripts_));
      case 'l': return list(random_.between(1, 3));
      case 'd': return std::to_string(depth_);
      default: return R"sh([ "$((fuel -= 1))" -gt 0 ])sh";
    }
  }

  std::string list(int length) {
    ++depth_;
    std::string text = statement();
    while (--length > 0) text += '\n' + statement();
    --depth_;
    return text;
  }

  std::string statement() {
    switch (random_.below(14)) {
      case 0:
      case 1: return oneOf({"~a=~r", "~a=~r", "~h=%(x=~w n=~w)", "i=$((serial % 3))", "i=0$((serial % 2))"});
      case 2:
      case 3:
        return oneOf({"push ~a ~w", "push ~a ~w", "unshift ~a ~w", "shift ~a", "pop ~a", "~a[i]=~w", "~h.x=~w",
                      "~h{k$i}=~w", "unset ~h.x"});
      case 4:
        return oneOf({R"(echo "${~a[@]}")", R"(echo "${~a[i]-none} ${~a[i + 1]-none} ${~h.x-none}")",
                      R"(echo "${~m()[0]-none} ${length(~m())} ${join(+ ~a)}")", "report"});
      case 5:
      case 6: return depth_ < 3 ? loop() : "report";
      case 7: return oneOf({"~f && ~k \"$serial\" \"$serial\"", "~f && ~k \"x$fuel\" \"x$fuel\""});
      case 8: return traits_.sources ? fill("~f && . ~s") : oneOf({"any=~n", "any=%(k=~w)", "any=${range(2)}"});
      case 9: return traits_.computes ? computed() : fill("~f && ~k y y");
      case 10:
        return traits_.traps ? oneOf({"trap 'handling=1; ~k t t; handling=' USR1",
                                      "trap 'handling=1 kept=$a0; ~k u u; handling=' USR1"})
                             : fill(signalItself);
      case 11: return traits_.usesJson ? oneOf({R"(echo "${to_json(~a)}")", R"(echo "${to_json(~h)}")"}) : "report";
      case 12: return traits_.copies ? oneOf({"owners{$~a}=~w", "h0=$h1", "any=$~h"}) : oneOf({"owners[~a]=~w", ":"});
      default: return fill(signalItself);
    }
  }

  std::string loop() {
    return oneOf({"for v~d in \"${~a[@]}\"; do ~f || break\n~l\necho \"$v~d\"; done",
                  "for k~d v~d in ~a; do ~f || break\n~l\necho \"$k~d $v~d\"; done",
                  "for k~d v~d in ~h; do ~f || break\n~l\necho \"$k~d $v~d\"; done",
                  "for k~d v~d in any; do ~f || break\n~l\necho \"$k~d $v~d\"; done",
                  "for k~d v~d in ${~m()}; do ~f || break\n~l\necho \"$k~d $v~d\"; done",
                  "for i in \"${range(2)[@]}\"; do\n~l\necho \"$i\"; done", "for v~d in 1 2; do\n~l\ndone"});
  }

  std::string computed() {
    return oneOf({"run eval 'kept=$a0'", "run eval 'a0=$a1 i=2'", "word=ev; \"${word}al\" 'a1=$kept'",
                  "words=@(eval 'h1=$h0'); \"${words[@]}\"", "~f && run . ~s", "~f && run ~k r r",
                  "run eval '~k() { echo \"plain $1\"; ~f && ~k e e; :; }'"});
  }

  // A hook gets its word twice. The shell keeps the second, so a damaged local shows in the reference too.
  std::string hook(int number) {
    return fmt::format("hook{}(tag ...) {{\n{}\n{}\n}}\n", number, functionBody(),
                       R"([ "$tag" = "$1" ] || echo "the local $1 became $tag" >&2)"
                       "\necho \"$tag ${own[@]}\"");
  }

  std::string functionBody() {
    const std::string locals = fill("local own=~n k1 v1 k2 v2\n");
    inFunction_ = true;
    const std::string body = list(random_.between(1, 4));
    inFunction_ = false;
    return locals + body;
  }

  std::string maker(int number) {
    if (random_.oneIn(2)) return fmt::format("make{}(...) {{ {}; }}\n", number, oneOf({"return ~n", "return \"$~a\""}));
    return fmt::format("make{}(...) {{\n{}\nreturn \"$own\"\n}}\n", number,
                       oneOf({"local own=~n\npush own ~w", "local own=~n\n~f && ~k m m"}));
  }

  std::string script(bool isFirst, bool isHost) {
    traits_ = {isHost || random_.oneIn(3), random_.oneIn(3), random_.oneIn(3), random_.oneIn(3), random_.oneIn(2)};
    knownMakers_.clear();
    for (int number = 0; number < makers; ++number) {
      if (isFirst || random_.oneIn(2) || (number == makers - 1 && knownMakers_.empty())) knownMakers_.push_back(number);
    }
    std::string text = isFirst ? std::string(globals).append(report) : "";
    for (const int number : knownMakers_) text += maker(number);
    for (int number = 0; number < hooks; ++number) {
      if (isFirst || random_.oneIn(2)) text += hook(number);
    }
    return text + list(random_.between(2, 6)) + '\n';
  }

  // It can hold and pass on references, and replace hooks.
  std::string plainHost() {
    std::string text;
    for (int count = random_.between(3, 7); count > 0; --count) {
      text += oneOf({"kept=$a0", "held=$a1; ~k p p; a0=$held", "~k() { kept=$a1 a1=$a0 i=1; ~f && ~k q q; :; }",
                     "~k() { any=$h0; ~f && . ~s; :; }", "for n in 1 2; do ~f && . ~s; h1=$h0; done", "~k o o",
                     "trap 'handling=1; ~k t t; handling=' USR1", "report"}) +
              '\n';
    }
    return text;
  }

  Random random_;
  Traits traits_;
  std::vector<int> knownMakers_;
  int scripts_ = 1;
  int depth_ = 0;
  bool inFunction_ = false;
};

}  // namespace

Trial sharingTrial(std::uint32_t seed) { return SharingGenerator(seed).trial(); }

}  // namespace esh::test
