#include "bash/cases.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "bash/patterns.hpp"
#include "bash/statements.hpp"
#include "bash/status.hpp"
#include "syntax/query.hpp"

namespace esh::bash {
namespace {

class CaseLowerer {
 public:
  CaseLowerer(Context& context, const Command& command)
      : context_(context), command_(command), node_(*as<Case>(command)), block_(context) {}

  std::optional<sh::List> lower() {
    Fit fit = Fit::Native;
    bool isPlain = true;
    for (const CaseArm& arm : node_.arms) {
      for (const Word& pattern : arm.patterns) {
        const Letters letters = lettersOf(pattern);
        // A pattern is expanded only if none before it has matched.
        fit = std::max(fit, takesSteps(pattern) ? Fit::Runtime : fitOf(context_, letters));
        isPlain &= std::ranges::all_of(
            letters, [](const Letter& one) { return one.expansion == nullptr && (one.character & 0x80) == 0; });
      }
    }
    const bool goesOn = std::ranges::any_of(node_.arms, &CaseArm::fallsThrough);
    return fit == Fit::Runtime || (fit == Fit::Narrowed && !isPlain) || goesOn ? lowerAsTests(goesOn)
                                                                               : lowerAsCase(fit == Fit::Narrowed);
  }

 private:
  [[nodiscard]] bool takesSteps(const Word& pattern) const {
    return std::ranges::any_of(lettersOf(pattern), [&](const Letter& one) {
      if (one.expansion == nullptr) return false;
      const Path* path = lonePath(*one.expansion);
      return path == nullptr || !path->steps.empty() || !context_.isPlainVariable(path->name.text);
    });
  }

  [[nodiscard]] Effects bodyEffects() const {
    return std::ranges::any_of(node_.arms, [&](const CaseArm& arm) { return readsStatus(context_.facts, arm.body); })
               ? ReadsStatus
               : Pure;
  }

  LoweredList lowerArm(const CaseArm& arm) {
    return context_.perhaps([&] { return lowerList(context_, arm.body); });
  }

  std::optional<sh::List> lowerAsCase(bool narrows) {
    const Code subject = narrows ? valueOf(block_.compute("__bash_narrow", lowerArgument(block_, node_.subject)))
                                 : lowerValue(block_, node_.subject);
    sh::Case choice;
    std::vector<LoweredList> bodies;
    for (const CaseArm& arm : node_.arms) {
      Code patterns;
      for (const Word& pattern : arm.patterns)
        patterns += (patterns.empty() ? "" : " | ") + block_.absorb(lowerNativePattern(block_, pattern));
      choice.arms.push_back({std::move(patterns), {}, {}, arm.range.begin});
      bodies.push_back(lowerArm(arm));
    }
    const bool seesStatus = has(bodyEffects(), ReadsStatus) && !block_.passOnSubstitutionStatus();
    if (!block_.hasChanged && !block_.hasSteps() && std::ranges::none_of(bodies, &LoweredList::hasChanged))
      return std::nullopt;
    choice.subject = block_.resolve(subject);
    Layout layout(context_, {node_.subject.range.end, command_.core.end});
    for (std::size_t at = 0; at < bodies.size(); ++at) {
      choice.arms[at].notes = layout.notesBefore(node_.arms[at].range);
      choice.arms[at].body = layout.of(std::move(bodies[at]));
    }
    const Effects effects = choice.subject.effects | (seesStatus ? ReadsStatus : Pure);
    block_.add({std::move(choice)}, effects);
    return block_.finish();
  }

  sh::List testOf(const CaseArm& arm, Var subject) {
    sh::Chain any;
    for (const Word& pattern : arm.patterns) {
      Block block(context_);
      const Letters letters = lettersOf(pattern);
      addMatch(block, quotedValueOf(subject), {&letters, 1}, false);
      any.operators.emplace_back(any.commands.empty() ? "" : "||");
      any.commands.push_back(asOne(block.finish()));
    }
    return any.commands.size() == 1 ? std::move(any.commands) : sh::listOf(sh::Command{std::move(any)});
  }

  // With ;& or ;;& each arm is an `if` of its own, and a variable says how the arm before has ended.
  sh::List lowerAsTests(bool goesOn) {
    const std::size_t number = context_.counter++;
    const Var subject = goesOn ? context_.generated(fmt::format("__bash_subject{}", number)) : runtime("__t_subject");
    const Var state = context_.generated(fmt::format("__bash_state{}", number));
    const Var status = goesOn ? context_.generated(fmt::format("__bash_status{}", number)) : runtime("__t_tested");
    if (goesOn && context_.where.function != nullptr) block_.run(spaced({"local", subject, state, status}), Pure);
    const Code value = lowerArgument(block_, node_.subject);
    if (has(bodyEffects(), ReadsStatus)) block_.assign(status, block_.status());
    block_.assign(subject, value);
    if (goesOn) block_.run(spaced({state + "=test", has(bodyEffects(), ReadsStatus) ? Code() : status + "=0"}), Pure);
    Layout layout(context_, {node_.subject.range.end, command_.core.end});
    sh::If chain;
    for (const CaseArm& arm : node_.arms) {
      sh::List test = testOf(arm, subject);
      sh::List body = layout.notesBefore(arm.range);
      if (readsStatus(context_.facts, arm.body)) body.push_back(restoring(status));
      std::ranges::move(layout.of(lowerArm(arm)), std::back_inserter(body));
      if (arm.body.empty()) body.push_back(sh::simple(":"));
      if (goesOn) {
        const std::string_view end = arm.end.empty() ? "" : context_.sources.text(arm.end);
        body.push_back(sh::simple(spaced({status + "=$?", state + (end == ";&"    ? "=run"
                                                                   : end == ";;&" ? "=test"
                                                                                  : "=done")})));
        sh::Case reached{valueOf(state), {}};
        reached.arms.push_back({"test", std::move(test), {}});
        reached.arms.push_back({"done", sh::listOf(sh::simple("false")), {}});
        test = sh::listOf(sh::Command{std::move(reached), {}, {}, true});
      }
      chain.lists.push_back(std::move(test));
      chain.lists.push_back(std::move(body));
      if (goesOn) block_.add({std::exchange(chain, {})}, Reads);
    }
    block_.add(goesOn ? restoring(status) : sh::Command{std::move(chain)}, Reads);
    return block_.finish();
  }

  Context& context_;
  const Command& command_;
  const Case& node_;
  Block block_;
};

}  // namespace

std::optional<sh::List> lowerCase(Context& context, const Command& command) {
  return CaseLowerer(context, command).lower();
}

}  // namespace esh::bash
