#include "lint/returns.hpp"

#include <fmt/core.h>

#include <utility>

#include "syntax/query.hpp"
#include "syntax/tested.hpp"

namespace esh {
namespace {

// What a returned word looks like, as a set.
using Looks = unsigned;
constexpr Looks likeCode = 1U << 0U;  // 0 to 255, written out
constexpr Looks likeStatus = 1U << 1U;
constexpr Looks likeNumber = 1U << 2U;
constexpr Looks likeData = 1U << 3U;  // text or a collection
constexpr Looks likeAnything = 1U << 4U;

// What decides whether a `return` runs.
enum class Condition : unsigned char { Other, Comparison, Check };

struct ReturnSite {
  const Scope* scope;
  const Simple* command;
  Condition condition;
  bool followsOr;  // directly, or at the end of braces
  bool followsComplaint;
};

bool comparesNumbers(const Simple& test) {
  return std::ranges::any_of(test.words, [](const Word& word) {
    return isOneOf(bareText(word), {"-eq", "-ne", "-lt", "-le", "-gt", "-ge"}) || decimalInteger(bareText(word));
  });
}

Condition conditionOf(const Pipeline& pipeline) {
  const auto* simple = as<Simple>(pipeline.commands.back());
  if (simple == nullptr || simple->library != nullptr) return Condition::Other;
  if (!simple->is(Builtin::Test)) return pipeline.negated ? Condition::Check : Condition::Other;
  const bool testsFile = std::ranges::any_of(simple->words, [](const Word& word) {
    return isOneOf(bareText(word), {"-d", "-e", "-f", "-r", "-s", "-w", "-x"});
  });
  return testsFile ? Condition::Check : comparesNumbers(*simple) ? Condition::Comparison : Condition::Other;
}

const Simple* lastCommandOf(const Command& command) {
  const auto* group = as<Group>(command);
  const Command* last = group != nullptr && !group->body.empty() ? soleCommand(group->body.back()) : nullptr;
  return last != nullptr ? lastCommandOf(*last) : as<Simple>(command);
}

class ReturnFinder : public TestWalker {
 public:
  explicit ReturnFinder(const Program& program) : sources_(program.sources) {
    TestWalker::visitList(program.script.body);
  }

  std::vector<ReturnSite> sites;
  std::unordered_set<const Variable*> numbers;  // those that are calculated with or compared
  std::unordered_set<const Routine*> testedCalls;
  std::unordered_set<const Scope*> failing;  // by `return --status`

 private:
  void visitList(List list) override {
    const bool outer = std::exchange(hasComplained_, false);
    TestWalker::visitList(list);
    hasComplained_ = outer;
  }

  void visitStatement(const Statement& statement) override {
    for (const Pipeline& pipeline : statement.pipelines.subspan(1)) {
      const Simple* last = lastCommandOf(pipeline.commands[0]);
      if (pipeline.link == Pipeline::Link::Or) afterOr_.insert(last);
      conditions_[last] = conditionOf(*(&pipeline - 1));
    }
    TestWalker::visitStatement(statement);
  }

  void visitCommand(const Command& command) override {
    const auto* branches = as<If>(command);
    for (std::size_t at = 1; branches != nullptr && at < branches->lists.size(); ++at) {
      const bool isElse = at % 2 == 0;
      const Command* last = branches->lists[at].empty() ? nullptr : soleCommand(branches->lists[at].back());
      if (last != nullptr && (!isElse || at + 1 == branches->lists.size()))
        conditions_[lastCommandOf(*last)] = conditionOf(branches->lists[at - (isElse ? 2 : 1)].back().pipelines.back());
    }
    const bool writesError = std::ranges::any_of(command.redirections, [&](const Redirection& one) {
      return isOneOf(sources_.text(one.range), {">&2", "1>&2", ">/dev/stderr"});
    });
    if (writesError && enclosingScope() != nullptr) complainers_.insert(enclosingScope()->routine);
    TestWalker::visitCommand(command);
    hasComplained_ |=
        writesError || (as<Simple>(command) != nullptr && complainers_.contains(as<Simple>(command)->routine));
  }

  void visitSimple(Simple& simple) override {
    for (const Word& word : simple.is(Builtin::Test) && comparesNumbers(simple) ? simple.words : std::span<Word>()) {
      if (const Path* path = lonePath(word)) numbers.insert(variableOf(path->name));
    }
    for (const Assignment& one : isTested() && simple.words.empty() ? simple.assignments : std::span<Assignment>()) {
      if (const Path* path = lonePath(one.value)) testedCalls.insert(path->routine);
    }
    if (enclosingScope() != nullptr && simple.is(Builtin::Return) && simple.words.size() == 3)
      failing.insert(enclosingScope());
    if (enclosingScope() != nullptr && simple.is(Builtin::Return) && simple.words.size() == 2) {
      // A complaint under no condition is more likely a log.
      const bool isConditional =
          conditions_.contains(&simple) || &simple != lastCommandOf(*enclosingScope()->function->body);
      sites.push_back({enclosingScope(), &simple, conditions_[&simple], afterOr_.contains(&simple),
                       hasComplained_ && isConditional});
    }
    TestWalker::visitSimple(simple);
  }

  void visitExpression(const Expression& expression) override {
    for (const Term& term : expression.terms) {
      const auto* part = std::get_if<Part>(&term.node);
      const Path* path = part != nullptr ? lonePath(*part) : as<Path>(term);
      if (path != nullptr && path->steps.empty()) numbers.insert(variableOf(path->name));
    }
    TestWalker::visitExpression(expression);
  }

  const SourceMap& sources_;
  bool hasComplained_ = false;  // in this list
  std::unordered_set<const Routine*> complainers_;
  std::unordered_set<const Simple*> afterOr_;
  std::unordered_map<const Simple*, Condition> conditions_;
};

class ReturnJudge {
 public:
  ReturnJudge(const Program& program, const Facts& facts, Diagnostics& diagnostics)
      : program_(program), facts_(facts), diagnostics_(diagnostics), found_(program) {}

  void run() {
    for (const ReturnSite& site : found_.sites) {
      const Scope& scope = *site.scope;
      const bool isPassed = scope.mayBeCalledByName && facts_.calls[*scope.routine].isPassedAround;
      if (scope.isCalledForValue || scope.isNamedByCall || isPassed) judge(site);
    }
  }

 private:
  // Each is looked at once, which also ends a cycle.
  template <typename Look>
  Looks remembered(const void* what, Look look) {
    constexpr int maxDepth = 50;
    if (depth_ == maxDepth) return likeAnything;
    if (!known_.try_emplace(what, 0).second) return known_[what];
    ++depth_;
    const Looks looks = look();
    --depth_;
    return known_[what] = looks;
  }

  Looks looksOf(const Scope& scope) {
    return remembered(&scope, [&] {
      Looks all = 0;
      for (const Word* word : scope.returned) all |= looksOf(*word);
      return all;
    });
  }

  Looks looksOf(const Variable& variable) {
    return remembered(&variable, [&] {
      Looks all = variable.has(Use::Role::Mutate) ? likeData : 0;
      for (const Use* use : variable.uses) {
        if (use->role != Use::Role::Assign) continue;
        all |= use->value != nullptr   ? looksOf(*use->value)
               : use->kinds == Integer ? likeNumber
               : use->kinds == AnyKind ? likeAnything
                                       : likeData;
      }
      const bool isNumber = (all & ~likeCode) != likeStatus && found_.numbers.contains(&variable);
      return isNumber ? likeNumber : all != 0 ? all : likeAnything;
    });
  }

  Looks looksOf(const Word& word) {
    constexpr int maxStatus = 255;
    if (const std::optional<std::string> text = constantText(word)) {
      if (!decimalInteger(*text)) return likeData;
      return isSmallInteger(*text) && (*text)[0] != '-' && std::stoi(*text) <= maxStatus ? likeCode : likeNumber;
    }
    const Path* path = lonePath(word);
    if (path != nullptr && path->steps.empty()) {
      if (path->name.text == "?") return likeStatus;
      if (path->routine != nullptr) return looksOf(*path->routine->definitions[0]->scope);
      if (const Variable* variable = variableOf(path->name)) return looksOf(*variable);
      if (isOneOf(path->name.text, {"index_of", "min", "max", "#"})) return likeNumber;
    }
    const Kinds kinds = kindsOf(word);
    return kinds == Integer || textAround(word.parts, "") == "-" ? likeNumber
           : kinds == AnyKind                                    ? likeAnything
                                                                 : likeData;
  }

  void judge(const ReturnSite& site) {
    const Word& word = site.command->words[1];
    const Range range{site.command->words[0].range.begin, word.range.end};
    const Looks results = looksOf(*site.scope);
    const bool givesData = (results & likeData) != 0;
    const bool givesNumbers = !givesData && (results & likeNumber) != 0;
    const bool isAwaited = found_.testedCalls.contains(site.scope->routine) && !found_.failing.contains(site.scope);
    const std::string_view spelled = program_.sources.text(word.range);
    if ((looksOf(word) & ~likeCode) == likeStatus) {
      if ((results & ~(likeStatus | likeCode)) == 0 && !site.followsOr && !isAwaited) return;
      return diagnostics_.warning(Warning::ReturnedStatus, range,
                                  "called as ${...}, the function succeeds here, with the status as its value",
                                  fmt::format("to fail, write return --status {}", spelled));
    }
    if (decimalInteger(bareText(word)).value_or("0") == "0") return;
    const bool endsRecursion = !givesData && site.condition == Condition::Comparison && !site.followsComplaint;
    if (endsRecursion && givesNumbers) return;
    const bool isPlainCommand = !site.scope->isCalledForValue && !site.scope->function->isLexical() && !givesNumbers;
    const bool meansFailure = givesData || isPlainCommand || site.followsComplaint ||
                              site.condition == Condition::Check || isAwaited ||
                              (!givesNumbers && !endsRecursion && (results & likeAnything) != 0);
    if (!site.followsOr && (!meansFailure || looksOf(word) != likeCode)) return;
    diagnostics_.warning(site.followsOr && site.scope->isCalledForValue ? Warning::OrReturn : Warning::ReturnedStatus,
                         range,
                         fmt::format("called as ${{...}}, the function succeeds here with the value {}", spelled),
                         fmt::format("to fail, write return --status {0}; for the value, return \"{0}\"", spelled));
  }

  const Program& program_;
  const Facts& facts_;
  Diagnostics& diagnostics_;
  ReturnFinder found_;
  std::unordered_map<const void*, Looks> known_;
  int depth_ = 0;
};

}  // namespace

void warnAboutReturns(const Program& program, const Facts& facts, Diagnostics& diagnostics) {
  if (!program.routines.empty()) ReturnJudge(program, facts, diagnostics).run();
}

}  // namespace esh
