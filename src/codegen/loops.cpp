// `for` loops. The body never goes through `eval`, so `break`, `continue` and `return` stay the shell's.

#include <fmt/core.h>

#include "analysis/values.hpp"
#include "codegen/arithmetic.hpp"
#include "codegen/calls.hpp"
#include "codegen/commands.hpp"
#include "codegen/fast_paths.hpp"
#include "codegen/inspect.hpp"
#include "codegen/parameters.hpp"
#include "codegen/quote.hpp"
#include "codegen/words.hpp"
#include "syntax/query.hpp"

namespace esh {
namespace {

// What a loop becomes: `HEAD; do EACH_PASS; body; done`, and then the freeing of what it held.
struct Plan {
  std::string head;
  std::string eachPass;
  std::vector<std::string> holders{};
};

class LoopLowerer {
 public:
  LoopLowerer(Context& context, const Command& command)
      : context_(context),
        loop_(*as<For>(command)),
        block_(context, command),
        at_(loop_.words[0].range.begin),
        name_(context.shellName(loop_.name)) {}

  Shape lower(Range core) {
    Plan plan = choosePlan();
    const bool bodyReadsStatus = observesStatus(context_.program, loop_.body);
    const std::string prelude = block_.prelude(bodyReadsStatus || has(leftInPlace_, ReadsStatus));
    if (bodyReadsStatus && !plan.eachPass.empty()) keepStatus(plan);
    context_.splicer.replace({loop_.keyword.begin, loop_.wordsEnd}, prelude + plan.head);
    if (!plan.eachPass.empty()) context_.splicer.append(loop_.doKeyword, ' ' + plan.eachPass + ';');
    // `&& :` keeps a status that `set -e` has let pass from ending the script now.
    for (const std::string& holder : plan.holders)
      context_.splicer.append(core, fmt::format("; __esh_close {} && :", holder));
    return prelude.empty() ? Shape::Single : Shape::Sequence;
  }

 private:
  Plan choosePlan() {
    if (!loop_.valueName.text.empty()) return overPairs();
    if (const Path* range = countedRange(context_.program, loop_)) return counting(*range);
    const auto* spread = loop_.words.size() == 1 ? lone<Parameter>(loop_.words[0]) : nullptr;
    if (spread != nullptr && isExtension(*spread) && givesFields(*spread)) {
      const Kinds kinds = kindsOf(context_.program, spread->path, spread->path.steps.size() - 1);
      // Unquoted values have to be split, which only the numbers of a range can do without.
      if (mayBeRange(kinds) && (isQuoted(loop_.words[0]) || kinds == RangeKind)) return withCursor(*spread);
    }
    return overWords();
  }

  [[nodiscard]] bool mayBeRange(Kinds kinds) const {
    return context_.program.keepsRanges && overlaps(kinds, RangeKind);
  }

  void keepStatus(Plan& plan) const {
    const std::string save = context_.program.mayExportAll ? "__esh_set __t_before \"$?\"; " : "__t_before=$?; ";
    constexpr std::string_view keyword = "while ";
    plan.head.starts_with(keyword) ? plan.head.insert(keyword.size(), save) : plan.eachPass.insert(0, save);
    plan.eachPass += "; __esh_return \"$__t_before\" && :";
  }

  Plan overWords() {
    Code words;
    for (const Word& word : loop_.words) words += " " + lowerFields(block_, word);
    if (!words.needsEval()) {
      leftInPlace_ = words.effects();
      return {"for " + name_ + " in" + words.text(), {}};
    }
    block_.hold("__esh_loop" + words);
    return {fmt::format("for {} in $__t_items", name_),
            fmt::format(R"(case ${0} in (*"$__esh_esc"*) __esh_item "${0}"; {0}=$__t_text;; esac)", name_)};
  }

  Plan counting(const Path& range) {
    std::vector<std::string> bounds;
    for (const Word& argument : range.arguments) bounds.push_back(lowerInteger(block_, argument));
    if (bounds.size() == 1) bounds.insert(bounds.begin(), "0");
    if (bounds.size() == 2) bounds.emplace_back("1");
    const auto lasting = [&](const std::string& bound) {
      if (!isName(bound)) return bound;
      std::string slot = context_.frame->newSlot();
      block_.assign(slot, quotedValueOf(bound));
      return slot;
    };
    const std::string counter = context_.frame->newSlot();
    std::string test;
    std::string value;
    std::string stepped = counter;  // by the test
    if (bounds[2] == "1") {
      test = fmt::format("({} += 1) < {}", counter, lasting(bounds[1]));
      value = '$' + counter;
    } else {
      // Counting the passes, since a step past the end could overflow.
      block_.call(
          at_, fmt::format(R"sh(__esh_count_range "$(({}))" "$(({}))" "$(({}))")sh", bounds[0], bounds[1], bounds[2]));
      const std::string left = lasting("__t_count");
      test = fmt::format("({} -= 1) >= 0", left);
      value = fmt::format("$(({} += {}))", counter, lasting(bounds[2]));
      stepped = left;
    }
    block_.assign(counter, fmt::format("\"$(({} - {}))\"", bounds[0], bounds[2]));
    const auto hide = [&](const std::string& name) {
      return context_.program.mayExportAll ? "; __esh_hide " + name : "";
    };
    // `case` takes half the time of `[`.
    return {fmt::format("while case $(( {} )) in (0) false;; esac{}", test, hide(stepped)),
            name_ + '=' + value + (stepped == counter ? "" : hide(counter))};
  }

  Plan withCursor(const Parameter& spread) {
    const Operand operand = readSpreadOperand(block_, spread.path);
    const std::string cursor = context_.frame->newHolder();
    block_.call(at_, fmt::format("__esh_cursor {} {} {}", cursor, operand.name,
                                 spread.prefix == Parameter::Prefix::Keys ? "keys" : "values"));
    release(block_, operand);
    return {"while " + ("__esh_advance " + cursor), name_ + "=$__t_key", {cursor}};
  }

  Plan overPairs() {
    const Operand operand = lowerSubject(block_, loop_.words[0], Lookup::Lenient);
    noteOpened(block_, operand);
    const bool lazy = mayBeRange(operand.kinds);
    Plan plan;
    const std::string cursor = plan.holders.emplace_back(context_.frame->newHolder());
    if (operand.isTemporary && context_.options.frees) {
      const std::string holder = plan.holders.emplace_back(context_.frame->newHolder());
      freeValueOf(block_, holder);
      block_.assign(holder, fmt::format("\"{}${{{}-}}\"", operand.isResult ? "$__esh_shared" : "", operand.name));
    }
    std::string fetch;
    if (lazy) {
      const std::string collection = context_.frame->newSlot();
      block_.assign(collection, fmt::format("\"${{{}-}}\"", operand.name));
      block_.call(at_, fmt::format("__esh_cursor {} {} pairs", cursor, collection));
      plan.head = "while __esh_advance " + cursor;
      fetch = "__esh_value_of " + collection;
    } else {
      block_.call(at_, fmt::format("__esh_pairs {} {}", cursor, operand.name));
      plan.head = "for __t_item in $__t_items";
      fetch = "__esh_pair \"$__t_item\"";
    }
    // The body may have freed the collection, and moved the recorded line.
    Block line(context_, false);
    line.recordLine(at_);
    plan.eachPass = fmt::format("{}; {} || continue; {}=$__t_key {}=$__t_value", line.text(), fetch, name_,
                                context_.shellName(loop_.valueName));
    if (!lazy && context_.mayInline() && operand.hint != Array) {
      plan.eachPass = nextPairInline("__t_item", name_, context_.shellName(loop_.valueName), plan.eachPass);
    }
    if (!lazy && context_.program.mayExportAll) plan.eachPass.insert(0, "__esh_hide __t_item; ");
    return plan;
  }

  Context& context_;
  const For& loop_;
  Block block_;
  Offset at_;
  std::string name_;
  Effects leftInPlace_ = Pure;
};

}  // namespace

Shape lowerFor(Context& context, const Command& command) {
  const For& loop = *as<For>(command);
  ++context.loops;
  context.statements.visitList(loop.body);
  --context.loops;
  if (!loop.valueName.text.empty() || hasExtension(loop.words))
    return LoopLowerer(context, command).lower(command.core);
  for (const Word& word : loop.words) context.statements.visitWord(word);
  return Shape::Single;
}

}  // namespace esh
