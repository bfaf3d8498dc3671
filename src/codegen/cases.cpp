#include <fmt/core.h>

#include "analysis/values.hpp"
#include "codegen/commands.hpp"
#include "codegen/inspect.hpp"
#include "codegen/quote.hpp"
#include "codegen/words.hpp"

namespace esh {
namespace {

bool anyArmObservesStatus(const Program& program, const Case& choice) {
  return std::ranges::any_of(choice.arms, [&](const CaseArm& arm) { return observesStatus(program, arm.body); });
}

// A pattern is expanded only if those before it have failed. So the patterns are tried ahead, one by one, and
// the `case` itself then goes by the number of the arm.
std::string chooseArm(Block& block, const Case& choice) {
  const std::string subject = block.store(lowerArgument(block, choice.subject));
  std::string chosen = block.store("''");
  for (std::size_t number = 0; number < choice.arms.size(); ++number) {
    const std::span<const Word> patterns = choice.arms[number].patterns;
    for (const Word& pattern : patterns) {
      Block attempt = block.nested();
      const Code code = lowerValue(attempt, pattern);
      attempt.pin(code, Forks);
      Block matched = attempt.nested();
      matched.assign(chosen, std::to_string(number));
      attempt.evaluate(code);
      attempt.branch(attempt.deferValue(expansionOf(subject), code.effects()), code.text(), matched);
      block.branch(expansionOf(chosen), "''", attempt);
    }
  }
  return chosen;
}

// Arms that fall through become one, with a `case` around each of its bodies but the last:
//   0|1|2) case $n in (0|1) case $n in (0) A;; esac; B;; esac; C;;
// Every test comes before every body, so nothing has to keep the number.
void numberArms(Context& context, const Case& choice, const std::string& chosen) {
  for (std::size_t first = 0, last = 0; first < choice.arms.size(); first = ++last) {
    while (last + 1 < choice.arms.size() && choice.arms[last].fallsThrough) ++last;
    std::string numbers = std::to_string(first);
    std::string head = numbers + ')';
    for (std::size_t number = first + 1; number <= last; ++number) {
      numbers += '|' + std::to_string(number);
      head = fmt::format("{}) case ${} in {}", numbers, chosen, head);
      const CaseArm& arm = choice.arms[number];
      context.splicer.replace(choice.arms[number - 1].end,
                              arm.body.empty() ? ";; esac; :;" : R"(;; (*) __esh_return "$?" && :;; esac;)");
      context.splicer.replace(arm.range, " ");
    }
    context.splicer.replace(choice.arms[first].range, head);
  }
}

}  // namespace

Shape lowerCase(Context& context, const Command& command) {
  const Case& choice = *as<Case>(command);
  const bool inPatterns = std::ranges::any_of(choice.arms, [&](const CaseArm& arm) {
    return hasExtension(arm.patterns) || (arm.fallsThrough && &arm != &choice.arms.back());
  });
  if (!choice.arms.empty() && choice.arms.back().fallsThrough) context.splicer.replace(choice.arms.back().end, ";;");
  std::string prelude;
  if (inPatterns || hasExtension(choice.subject)) {
    Block block(context, command);
    const std::string chosen = inPatterns ? chooseArm(block, choice) : "";
    if (inPatterns) numberArms(context, choice, chosen);
    const Code subject = inPatterns ? expansionOf(chosen) : lowerValue(block, choice.subject);
    context.splicer.replace(choice.subject.range, subject.text());
    prelude = block.prelude(inPatterns ? anyArmObservesStatus(context.program, choice)
                                       : observesStatus(context.program, command));
  } else {
    context.statements.visitWord(choice.subject);
  }
  for (const CaseArm& arm : choice.arms) {
    for (const Word& pattern : inPatterns ? std::span<Word>() : arm.patterns) context.statements.visitWord(pattern);
    context.statements.visitList(arm.body);
  }
  context.splicer.prepend(command.core, prelude);
  return prelude.empty() ? Shape::Single : Shape::Sequence;
}

}  // namespace esh
