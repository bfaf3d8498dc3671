#include "lower/cases.hpp"

#include <algorithm>

#include "facts/status.hpp"
#include "lower/edits.hpp"
#include "lower/statements.hpp"
#include "lower/words.hpp"
#include "syntax/extensions.hpp"
#include "syntax/faults.hpp"

namespace esh {
namespace {

Range patternsOf(const CaseArm& arm) { return {arm.patterns.front().range.begin, arm.patterns.back().range.end}; }

// A pattern is expanded only if those before it have failed. So the patterns are tried ahead, one by one, and
// the `case` itself then goes by the number of the arm.
Var chooseArm(Block& block, const Case& choice) {
  const Var subject = block.store(lowerArgument(block, choice.subject));
  const Var chosen = block.store(textOf(""));
  for (std::size_t number = 0; number < choice.arms.size(); ++number) {
    for (const Word& pattern : choice.arms[number].patterns) {
      Block attempt = block.nested();
      const Code code = lowerValue(attempt, pattern);
      attempt.pin(code, Forks);
      Block matched = attempt.nested();
      matched.assign(chosen, numberOf(number));
      attempt.branch(valueOf(subject), code, matched);
      block.branch(valueOf(chosen), "''", attempt);
    }
  }
  return chosen;
}

// Arms that fall through become one, with a `case` around each of its bodies but the last:
//   0|1|2) case $n in 0|1) case $n in 0) A ;; esac; B ;; esac; C ;;
// Every test comes before every body, so nothing has to keep the number.
void goByNumber(const Case& choice, Var chosen, ir::Case& lowered) {
  std::vector<ir::Case::Arm> arms;
  for (std::size_t number = 0; number < choice.arms.size(); ++number) {
    ir::Case::Arm& arm = lowered.arms[number];
    arm.patterns = numberOf(number);
    if (number > 0 && choice.arms[number - 1].fallsThrough) {
      arm.patterns = arms.back().patterns + "|" + arm.patterns;
      ir::Case earlier{valueOf(chosen), {}, true};
      earlier.arms.push_back(std::move(arms.back()));
      arms.pop_back();
      if (choice.arms[number].body.empty()) arm.body.push_back({ir::Run{":"}});
      arm.body.insert(arm.body.begin(), {std::move(earlier)});
    }
    arms.push_back(std::move(arm));
  }
  lowered.subject = valueOf(chosen);
  lowered.arms = std::move(arms);
}

void requireShallowChains(const Case& choice) {
  int length = 0;
  for (const CaseArm& arm : choice.arms) {
    length = arm.fallsThrough ? length + 1 : 0;
    if (length > maxNesting) failTooDeep(arm.end.begin);
  }
}

}  // namespace

std::optional<ir::Op> lowerCase(Context& context, const Command& command) {
  const Case& choice = *as<Case>(command);
  const bool fallsThrough = std::ranges::any_of(choice.arms, &CaseArm::fallsThrough);
  const bool isNumbered =
      fallsThrough || std::ranges::any_of(choice.arms, [](const CaseArm& arm) { return hasExtension(arm.patterns); });
  requireShallowChains(choice);
  ir::Case lowered{sourceOf(choice.subject.range), {}};
  std::optional<Block> block;
  Var chosen;
  if (isNumbered) {
    chosen = chooseArm(block.emplace(context, command), choice);
  } else if (hasExtension(choice.subject)) {
    lowered.subject = lowerValue(block.emplace(context, command), choice.subject);
  } else {
    editWithin(context, choice.subject);
  }
  std::vector<LoweredList> bodies;
  for (const CaseArm& arm : choice.arms) {
    for (const Word& pattern : isNumbered ? std::span<Word>() : arm.patterns) editWithin(context, pattern);
    bodies.push_back(lowerList(context, arm.body));
  }
  if (!block && std::ranges::none_of(bodies, &LoweredList::hasChanged)) return std::nullopt;

  Layout layout(context, {choice.subject.range.end, command.core.end});
  for (std::size_t at = 0; at < bodies.size(); ++at) {
    const CaseArm& arm = choice.arms[at];
    ir::Ops notes = layout.notesBefore(arm.range);
    lowered.arms.push_back(
        {arm.range.begin, std::move(notes), sourceOf(patternsOf(arm)), layout.of(std::move(bodies[at]))});
  }
  if (!lowered.arms.empty()) {
    const Range esac{command.core.end, command.core.end};
    std::ranges::move(layout.notesBefore(esac), std::back_inserter(lowered.arms.back().body));
  }
  if (isNumbered) goByNumber(choice, chosen, lowered);
  if (!block) return ir::Op{std::move(lowered)};
  const bool readsStatus =
      isNumbered ? std::ranges::any_of(choice.arms, [](const CaseArm& arm) { return observesStatus(arm.body); })
                 : observesStatus(command);
  block->addLast({std::move(lowered), command.range.begin, readsStatus ? ReadsStatus : Pure});
  return block->finish();
}

}  // namespace esh
