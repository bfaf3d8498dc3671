// Random bash programs, for which bash itself is the reference.
//
// Beside the rules, a form can hold <id>, a number of its own; <function>, one that is defined already; <loopBody>;
// and <child>, commands for a subshell, which leave no loop or function around it.

#include <algorithm>
#include <stdexcept>
#include <utility>

#include "random/bash_grammar.hpp"
#include "random/random.hpp"

namespace esh::test {
namespace {

// `state` also cuts the values down, or they could double with each statement.
constexpr std::string_view prelude = R"sh(shopt -s extglob
exec 3>&1
show() { printf '%s' "$#"; printf '[%s]' "$@"; echo; }
note() { echo "note $1" >&3; printf %s "$3"; return "$2"; }
status() { return "$1"; }
append() { local -n into=$1; into+=("${@:2}"); }
state() {
  show "$?" "$s" "$t" "${u-unset}" "$i" "$j" "$k" "$c" "${n[@]}" "${m[x]}" "${m[y]}"
  show "${!a[@]}" "${a[@]}" / "${!b[@]}" "${b[@]}" / "${#h[@]}" "${h[k]}" "${h[$key]}" "${g[@]}"
  s=${s:0:12} t=${t:0:12} i=$((i % 50)) j=$((j % 50)) k=$((k % 50))
  ((${#a[@]} + ${#b[@]} < 12)) || a=(x 'y z' "$p") b=([1]="$q")
}
: >f1; : >f2
set -- <literal> <literal> <literal>
p=<literal> q=<literal> s=<literal> t=<literal> key=<oddKey> pat=<patternText> re=<regexText>
i=1 j=-2 c=0 e=<expressionText> name=<nameText> every='a[@]'
a=(<literal> <literal> <literal>) b=([1]=<literal> [5]=<literal>) n=(3 -2 0 7)
declare -i k=4
declare -A h=([k]=<literal> ["$key"]=<literal>) g=(["$key"]=<literal>) m=([x]=1 [y]=5)
declare -n ref=t
trap state EXIT

)sh";

const BashRules& allRules() {
  static const BashRules all = [] {
    BashRules rules;
    for (const BashRules& some : {bashWordRules(), bashExpansionRules(), bashArithmeticRules(), bashTestRules(),
                                  bashAssignmentRules(), bashBuiltinRules(), bashControlRules(), bashFunctionRules()})
      rules.insert(rules.end(), some.begin(), some.end());
    return rules;
  }();
  return all;
}

// Empty unless the text starts with a hole.
std::string_view holeName(std::string_view text) {
  if (!text.starts_with('<')) return {};
  const std::size_t end = text.find_first_not_of("abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ", 1);
  return end != std::string_view::npos && text[end] == '>' ? text.substr(1, end - 1) : std::string_view();
}

class BashGenerator {
 public:
  explicit BashGenerator(std::uint32_t seed) : random_(seed) {}

  std::string program() {
    hasErrexit_ = random_.oneIn(4);
    hasNounset_ = random_.oneIn(4);
    hasOddIfs_ = random_.oneIn(3);
    std::string text = fill(prelude);
    if (hasErrexit_) text += "set -e\n\n";
    if (hasNounset_) text += "set -u\n\n";
    if (random_.oneIn(3)) text += "set -o pipefail\n\n";
    if (hasOddIfs_) text += fill("IFS=<separators>\n\n");
    if (random_.oneIn(3)) text += fill("<option>\n\n");
    for (; functions_ < 3; ++functions_) {
      inFunction_ = true;
      text += "fn" + std::to_string(functions_);
      text += fill("() {\n<functionBody>\n}\n\n");
      inFunction_ = false;
    }
    for (int count = random_.between(16, 20); count > 0; --count) {
      text += fill("<statement>\n\n");
      if (count % 4 == 0) text += "state\n\n";
    }
    return text;
  }

 private:
  static constexpr int maxDepth = 8;

  std::string fill(std::string_view form) {
    const int id = ++forms_;
    std::string text;
    while (!form.empty()) {
      const std::string_view name = holeName(form);
      if (name.empty()) {
        text += form.front();
        form.remove_prefix(1);
      } else {
        text += name == "id" ? std::to_string(id) : hole(name);
        form.remove_prefix(name.size() + 2);
      }
    }
    return text;
  }

  std::string hole(std::string_view name) {
    if (name == "function") return "fn" + std::to_string(random_.below(static_cast<std::size_t>(functions_)));
    if (name == "loopBody") return list(true, inFunction_);
    if (name == "child") return list(false, false);
    const std::vector<std::string_view> forms = formsOf(name);
    ++depth_;
    std::string text = fill(forms[static_cast<std::size_t>(random_.below(forms.size()))]);
    --depth_;
    return text;
  }

  std::string list(bool inLoop, bool inFunction) {
    std::swap(inLoop_, inLoop);
    std::swap(inFunction_, inFunction);
    std::string text = hole("list");
    inLoop_ = inLoop;
    inFunction_ = inFunction;
    return text;
  }

  std::vector<std::string_view> formsOf(std::string_view name) {
    const bool nests = depth_ < random_.between(2, maxDepth);
    std::vector<std::string_view> forms;
    for (const BashRule& rule : allRules()) {
      if (rule.name != name || !isAt(rule.place)) continue;
      forms.insert(forms.end(), rule.forms.begin(), rule.forms.end());
      if (nests) forms.insert(forms.end(), rule.nestingForms.begin(), rule.nestingForms.end());
    }
    if (forms.empty()) throw std::logic_error("no form for " + std::string(name));
    return forms;
  }

  [[nodiscard]] bool isAt(BashPlace place) const {
    switch (place) {
      case BashPlace::InLoop: return inLoop_;
      case BashPlace::InFunction: return inFunction_;
      case BashPlace::AfterFunction: return functions_ > 0;
      case BashPlace::WithoutNounset: return !hasNounset_;
      case BashPlace::WithoutErrexit: return !hasErrexit_;
      case BashPlace::WithOddIfs: return hasOddIfs_;
      case BashPlace::WithPlainIfs: return !hasOddIfs_;
      default: return true;
    }
  }

  Random random_;
  int depth_ = 0;
  int forms_ = 0;
  int functions_ = 0;
  bool inLoop_ = false;
  bool inFunction_ = false;
  bool hasErrexit_ = false;
  bool hasNounset_ = false;
  bool hasOddIfs_ = false;
};

}  // namespace

Trial bashTrial(std::uint32_t seed) {
  Trial trial;
  trial.esh = BashGenerator(seed).program();
  trial.isBash = true;
  return trial;
}

}  // namespace esh::test
