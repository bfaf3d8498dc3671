#include "lower/simple.hpp"

#include "facts/status.hpp"
#include "lower/assignments.hpp"
#include "lower/builtins.hpp"
#include "lower/calls.hpp"
#include "lower/comparisons.hpp"
#include "lower/debugging.hpp"
#include "lower/drops.hpp"
#include "lower/edits.hpp"
#include "lower/effects.hpp"
#include "lower/redirections.hpp"
#include "lower/words.hpp"
#include "syntax/extensions.hpp"
#include "syntax/query.hpp"
#include "syntax/walker.hpp"

namespace esh {
namespace {

using Route = ir::Run::Route;

bool mayBeFunction(const Facts& facts, const Simple& simple) {
  if (simple.routine != nullptr) return true;
  return !simple.builtin->has(Builtin::Plain | Builtin::InPlace) && !facts.aliases.defines(simple.name);
}

// The words that may give a command its name, if that is computed and may be a builtin's.
std::span<const Word> computedName(const Simple& simple) {
  const std::span<const Word> words = simple.is(Builtin::Time) ? simple.operands() : simple.fromName();
  if (words.empty() || (!isComputed(simple) && !simple.is(Builtin::Time))) return {};
  const auto first = std::ranges::find_if(words, givesSomeField);
  const bool isNoBuiltin =
      isOneField(words[0]) &&
      textAround(words[0].parts, "").find_first_not_of(".abcdefghijklmnopqrstuvwxyz") != std::string::npos;
  return {words.begin(), isNoBuiltin ? words.begin() : first == words.end() ? first : first + 1};
}

bool isShielded(const Facts& facts, const Simple& simple) {
  return simple.is(Builtin::Trap) && simple.assignments.empty() && facts.traps.shielded.contains(&simple);
}

bool forksFunction(const Facts& facts, const Command& command, const Code& ampersand) {
  return !ampersand.empty() && facts.subshells.starts.contains(command.range.begin);
}

// A command that stays one, with steps ahead of it.
class CommandLowerer {
 public:
  CommandLowerer(Context& context, const Command& command)
      : command_(command), simple_(*as<Simple>(command)), block_(context, command) {
    if (simple_.mayStopShort && !simple_.is(Builtin::Readonly)) declareEvenIfRejected();
  }

  ir::Op lower(const Code& ampersand) {
    if (const std::optional<Range> last = substitutionOfNamelessCommand(simple_)) block_.trackFailure(*last);
    lowerWords();
    if (!ampersand.empty()) block_.pin(words_, Writes | Forks);
    if (!simple_.mayStopShort) redirections_ = lowerRedirections(block_, command_);
    for (const LoweredRedirection& lowered : redirections_)
      elements_.push_back({lowered.redirection->range, lowered.text});
    const std::vector<Code> prefixes = lowerPrefixAssignments(block_, simple_.assignments);
    for (std::size_t at = 0; at < prefixes.size(); ++at)
      elements_.push_back({simple_.assignments[at].range, prefixes[at]});

    const bool spreads = block_.resolve(words_).needsEval();
    if (spreads) block_.pin(layOut(), MayFail);
    ir::Run run{.command = {}, .isNoticed = noticeName(spreads), .ampersand = ampersand};
    run.forks = forksFunction(block_.facts(), command_, ampersand);
    if (spreads) run.route = chooseRoute(run);
    if (run.route == Route::Outside) {
      separateRedirections(run);
    } else {
      run.command = layOut();
    }
    // The failure is repeated where the substitution stood, and counts only if no name is left.
    if (const Var failure = block_.failure(); !failure.empty())
      run.command.addWord(inBraces(failure + ":+$(exit " + quotedValueOf(failure) + ")"));
    run.isShieldedTrap = isShielded(block_.facts(), simple_);
    const Effects effects =
        finishDocuments(block_, redirections_) | (calleeObservesStatus(simple_) ? ReadsStatus : Pure);
    std::optional<ir::Compare> quick = ampersand.empty() ? comparison(run.command) : std::nullopt;
    const bool isListed = isListedCall(block_.context(), simple_);
    if (isListed) block_.addLast(beginningOfCall(block_.context(), command_.range));
    block_.addLast(quick ? ir::Op{std::move(*quick), command_.range.begin, effects}
                         : ir::Op{std::move(run), command_.range.begin, effects});
    if (isListed) block_.addLast(endOfCall());
    for (ir::Op& drop : loans_.end(block_.context(), {})) block_.addLast(std::move(drop));
    return block_.finish();
  }

 private:
  // A word, an assignment or a redirection, and what takes its place.
  struct Element {
    Range range;
    Code code;
  };

  // The handler may assign the variables, which then have to be local or exported.
  void declareEvenIfRejected() {
    Code words = syntaxOf(simple_.name);
    for (const Word& word : simple_.operands()) {
      const std::string text = textAround(word.parts, "?");
      const std::string name = text.substr(0, text.find('='));
      if (isName(name))
        words.addWord(word.binds != nullptr ? varOf(*word.binds->variable) : block_.context().keptText(name));
    }
    Block rejected = block_.nested();
    rejected.add({ir::Run{std::move(words)}, 0, Writes});
    block_.whenRejected(rejected);
  }

  void lowerWords() {
    // The runtime's function takes the place of `trap`.
    const bool dropsName = isShielded(block_.facts(), simple_);
    for (const Word& word : dropsName ? simple_.operands() : simple_.words) {
      const bool assigns =
          simple_.builtin->has(Builtin::Declares) && isDeclaredWithValue(word) && hasSpread(word.parts);
      // Not every shell keeps such a word from being split.
      const Code code = assigns ? lowerArgument(block_, word) : lowerFields(block_, word);
      elements_.push_back({word.range, loans_.lend(block_, word, code)});
      words_.addWord(elements_.back().code);
    }
  }

  [[nodiscard]] std::optional<ir::Compare> comparison(const Code& original) const {
    if (!isHotComparison(block_.context(), command_)) return std::nullopt;
    std::vector<Code> words;
    std::ranges::transform(elements_, std::back_inserter(words), &Element::code);
    return asComparison(block_, simple_, words, original);
  }

  // The elements in their written order.
  [[nodiscard]] Code layOut() const {
    if (elements_.size() == simple_.words.size() && redirections_.empty() && simple_.assignments.empty()) return words_;
    std::vector<const Element*> sorted;
    for (const Element& element : elements_) sorted.push_back(&element);
    std::ranges::sort(sorted, {}, [](const Element* element) { return element->range.begin; });
    Code code;
    for (const Element* element : sorted) code.addWord(element->code);
    return code;
  }

  bool noticeName(bool spreads) {
    Code name;
    for (const Word& word : computedName(simple_))
      name.addWord(elements_[static_cast<std::size_t>(&word - simple_.words.data())].code);
    if (name.empty() || (block_.facts().sharing.isOpen && !spreads)) return false;
    block_.settle(name);
    block_.addLast({ir::Notice{name}});
    return true;
  }

  // On `eval` itself a prefix would persist and $! would be another process, so those go inside it.
  [[nodiscard]] Route chooseRoute(const ir::Run& run) const {
    if (!simple_.assignments.empty() || !run.ampersand.empty() || !mayBeFunction(block_.facts(), simple_))
      return Route::Eval;
    if (redirections_.empty() && !readsArguments(simple_.words)) return Route::Either;
    // Both ways are written out for a computed name, and a here-document can follow only one of them.
    const bool hasDocument =
        std::ranges::any_of(command_.redirections, [](const Redirection& one) { return one.here != nullptr; });
    return hasDocument && run.isNoticed ? Route::Eval : Route::Outside;
  }

  // The redirections now come before the expansion of the words, and could add to what a pattern finds.
  void separateRedirections(ir::Run& run) {
    if (!redirections_.empty()) block_.pin(words_, Writes | Forks);
    for (const LoweredRedirection& lowered : redirections_) {
      block_.pin(lowered.text + lowered.body, Writes);
      run.redirections.addWord(lowered.text);
    }
    run.command = words_;
    const auto mayGlob = [](const Word& word) { return !isOneField(word) && !isQuoted(word); };
    if (redirections_.empty() || std::ranges::none_of(simple_.words, mayGlob)) return;
    const Var expanded = block_.newRegister();
    block_.request(0, ir::Service::Snapshot, spaced({expanded, words_}));
    run.command = early(valueOf(expanded));
  }

  const Command& command_;
  const Simple& simple_;
  Block block_;
  Code words_;
  std::vector<Element> elements_;
  Loans loans_;
  std::vector<LoweredRedirection> redirections_;
};

// A command that becomes calls and assignments.
ir::Op rewrite(Context& context, const Command& command) {
  const Simple& simple = *as<Simple>(command);
  OuterRedirections redirections(context, command);
  Block block(context, command);
  if (simple.library != nullptr) {
    lowerLibraryCommand(block, simple);
  } else if (simple.words.empty()) {
    lowerAssignments(block, simple.assignments);
  } else {
    lowerBuiltin(block, simple);
  }
  ir::Op steps = block.finish();
  // The redirections are not for what the command's words run, and it has no input or output of its own.
  const bool wordsRunCommands =
      !simple.words.empty() && !simple.mayStopShort && (has(steps.effects, Forks) || callsFunctions(command));
  if (command.redirections.empty() || !wordsRunCommands) return redirections.around(std::move(steps));
  ir::Ops both = ir::listOf({ir::Run{spaced({"true", redirections.words()})}});
  both.push_back(std::move(steps));
  return redirections.before({ir::Group{ir::listOf({ir::Chain{{"", "&&"}, std::move(both)}})}});
}

std::optional<ir::Op> lowerCore(Context& context, const Command& command, const Code& ampersand) {
  Simple& simple = *as<Simple>(command);
  const bool assignsExtension =
      std::ranges::any_of(simple.assignments, [](const Assignment& one) { return hasExtension(one); });
  if (simple.library != nullptr || (simple.words.empty() && assignsExtension) || isRewrittenBuiltin(context, simple))
    return rewrite(context, command);
  if (simple.mayStopShort) {
    // As on an assignment, the redirections are for the message of the call that is tried.
    OuterRedirections redirections(context, command);
    return redirections.around(CommandLowerer(context, command).lower(ampersand));
  }
  const bool mayBeBuiltin = !context.facts.sharing.isOpen && !computedName(simple).empty();
  if (assignsExtension || hasExtension(simple.words) || hasExtension(command.redirections) || mayBeBuiltin ||
      isHotComparison(context, command) || isListedCall(context, simple) || isShielded(context.facts, simple) ||
      forksFunction(context.facts, command, ampersand)) {
    return CommandLowerer(context, command).lower(ampersand);
  }
  editRedirections(context, command);
  editWithin(context, simple);
  return std::nullopt;
}

// Takes back what `set -a` does to the locals that the command assigns.
class LocalHider : public Walker {
 public:
  ir::Ops steps;

  void visitSimple(Simple& simple) override {
    for (const Word& word : simple.words) hide(word.binds);
    for (const Assignment& assignment : simple.assignments) hide(assignment.target.name.use);
    Walker::visitSimple(simple);
  }

 private:
  void visitSubstitution(const Substitution& /*substitution*/) override {}

  void visitPath(Path& path) override {
    const Variable* variable = variableOf(path.name);
    if (variable != nullptr && variable->scope != nullptr) {
      for (const Use* use : variable->uses) hide(use->range.begin == path.name.range.begin ? use : nullptr);
    }
    Walker::visitPath(path);
  }

  void hide(const Use* use) {
    if (use == nullptr || use->role != Use::Role::Assign || use->variable->scope == nullptr) return;
    steps.push_back({ir::Request{ir::Service::Hide, varOf(*use->variable)}});
  }
};

}  // namespace

std::optional<ir::Op> lowerSimple(Context& context, const Command& command, const Code& ampersand) {
  Simple& simple = *as<Simple>(command);
  std::optional<ir::Op> lowered = lowerCore(context, command, ampersand);
  LocalHider hider;
  if (context.facts.options.mayExportAll && ampersand.empty()) hider.visitSimple(simple);
  const bool leaves =
      simple.is(Builtin::Return) && context.frame().scope->function == nullptr && !context.here.inSubshell;
  if (hider.steps.empty() && !leaves) return lowered;

  context.changes.push_back(command.range.begin);
  ir::Ops all = std::move(hider.steps);
  all.insert(all.begin(), lowered ? std::move(*lowered) : ir::Op{ir::Verbatim{command.range}});
  context.leaves |= leaves;
  if (leaves) all.insert(all.begin(), {ir::Leave{context.top.prefix}});
  return ir::Op{ir::Sequence{std::move(all)}};
}

}  // namespace esh
