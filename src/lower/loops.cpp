#include "lower/loops.hpp"

#include "facts/status.hpp"
#include "ir/variables.hpp"
#include "lower/arithmetic.hpp"
#include "lower/calls.hpp"
#include "lower/drops.hpp"
#include "lower/edits.hpp"
#include "lower/parameters.hpp"
#include "lower/statements.hpp"
#include "lower/words.hpp"
#include "names/bindings.hpp"
#include "syntax/extensions.hpp"
#include "syntax/query.hpp"

namespace esh {
namespace {

using ir::Service;
using Over = ir::For::Over;

// Of a bound, which is a number or the name of a variable that holds one.
Code wordOf(const Code& bound) {
  return bound.pieces[0].kind == Piece::Name ? quotedValueOf(bound.pieces[0].var()) : bound;
}

// Adds the steps that come before the loop, and says in `plan` how it goes on.
class LoopPlanner {
 public:
  LoopPlanner(Block& block, const For& loop, ir::For& plan)
      : block_(block), context_(block.context()), loop_(loop), plan_(plan), at_(loop.words[0].range.begin) {}

  void choose(bool takesBatches) {
    const auto* spread = loop_.words.size() == 1 ? lone<Parameter>(loop_.words[0]) : nullptr;
    if (!loop_.valueName.text.empty()) {
      overPairs();
    } else if (const Path* range = countedRange(loop_)) {
      overNumbers(*range, takesBatches);
    } else if (spread != nullptr && needsCursor(*spread)) {
      withCursor(*spread);
    } else if (spread != nullptr && isQuoted(loop_.words[0]) && lonePath(loop_.words[0]) != nullptr &&
               isExtension(*spread) && givesFields(*spread)) {
      overValues(spread->path);
    } else {
      overWords();
    }
  }

 private:
  [[nodiscard]] bool mayBeRange(Kinds kinds) const { return context_.facts.keepsRanges && overlaps(kinds, RangeKind); }

  [[nodiscard]] bool needsCursor(const Parameter& spread) const {
    if (!isExtension(spread) || !givesFields(spread)) return false;
    const Kinds kinds = kindsOf(context_.facts.kinds, spread.path, spread.path.steps.size() - 1);
    // Unquoted values have to be split, which only the numbers of a range can do without.
    return mayBeRange(kinds) && (isQuoted(loop_.words[0]) || kinds == RangeKind);
  }

  Var newSlot() { return context_.frame().newSlot(context_.arena); }
  Var newHolder() { return plan_.holders.emplace_back(context_.frame().newHolder(context_.arena)); }

  void overWords() {
    Code words;
    for (const Word& word : loop_.words) words.addWord(lowerFields(block_, word));
    if (block_.resolve(words).needsEval()) {
      block_.request(0, Service::StartLoop, words);
      plan_.over = Over::Items;
    } else {
      plan_.words = spaced({"in", words});
    }
  }

  void overValues(const Path& path) {
    const ir::Operand operand = readSpreadOperand(block_, path);
    // Between its items and the loop, IFS is borrowed and nothing can be freed.
    if (operand.isTemporary && !operand.isResult && context_.choices.frees && !isDropped(context_, operand.node)) {
      block_.add({ir::Request{Service::StartLoopAndFree, operand.var, {operand}}, at_, Mutates});
    } else if (operand.isTemporary) {
      const Var words = block_.newRegister();
      block_.add({ir::Spread{words, operand}, at_});
      block_.request(at_, Service::Snapshot, spaced({words, early(valueOf(words))}));
      release(block_, operand);
      block_.request(0, Service::StartLoop, early(valueOf(words)));
    } else {
      block_.add({ir::Iterate{operand}, at_});
    }
    plan_.over = Over::Items;
  }

  // The bound, in a form that the loop's body cannot change.
  Code lasting(const Code& bound) {
    if (bound.pieces[0].kind != Piece::Name) return bound;
    const Var slot = newSlot();
    block_.assign(slot, quotedValueOf(bound.pieces[0].var()));
    return slot;
  }

  void overNumbers(const Path& range, bool takesBatches) {
    std::vector<Code> bounds;
    for (const Word& argument : range.arguments) bounds.push_back(lowerInteger(block_, argument));
    if (bounds.size() == 1) bounds.insert(bounds.begin(), "0");
    if (bounds.size() == 2) bounds.emplace_back("1");
    if (!suitsShellLoop()) return countThrough(bounds);
    if (const Code numbers = spelledOut(bounds); !numbers.empty()) {
      plan_.words = spaced({"in", numbers});
    } else if (takesBatches && bounds[2].pieces[0].text == "1") {
      plan_.over = Over::Batches;
      plan_.cursor = newSlot();
      plan_.words = wordOf(lasting(bounds[1]));
      block_.assign(plan_.cursor, wordOf(bounds[0]));
    } else {
      countThrough(bounds);
    }
  }

  // yash makes the variable of a `for` local to its function and does not export it. bash goes on if it is read-only.
  [[nodiscard]] bool suitsShellLoop() const {
    const Variable* variable = variableOf(loop_.name);
    if (variable == nullptr || context_.facts.options.mayExportAll) return false;
    return variable->scope != nullptr ||
           (context_.frame().scope->function == nullptr && !variable->has(Use::Role::Expose));
  }

  // Nothing, unless the bounds are written out and hold a few numbers.
  Code spelledOut(std::span<const Code> bounds) const {
    constexpr long maxSpelled = 16;
    std::vector<long> values;
    for (const Code& bound : bounds) {
      if (bound.pieces[0].kind == Piece::Name) return {};
      values.push_back(std::stol(std::string(bound.pieces[0].text)));
    }
    const long step = values[2];
    if (step == 0 || (values[1] - values[0]) / step > maxSpelled) return {};
    Code numbers;
    for (long number = values[0]; step > 0 ? number < values[1] : number > values[1]; number += step)
      numbers.addWord(syntaxOf(context_.arena.keep(std::to_string(number))));
    return numbers;
  }

  void countThrough(std::span<const Code> bounds) {
    const auto argument = [](const Code& bound) { return inQuotes(inArithmetic(bound)); };
    const Var counter = plan_.cursor = newSlot();
    plan_.over = Over::Numbers;
    if (bounds[2].pieces[0].text == "1") {
      plan_.words = "(" + Code(counter) + " += 1) < " + lasting(bounds[1]);
      plan_.value = valueOf(counter);
    } else {
      // Counting the passes, since a step past the end could overflow.
      block_.request(at_, Service::CountRange, spaced({argument(bounds[0]), argument(bounds[1]), argument(bounds[2])}));
      plan_.cursor = lasting(ir::rangeCount).pieces[0].var();
      plan_.words = "(" + Code(plan_.cursor) + " -= 1) >= 0";
      plan_.value = inArithmetic(counter + " += " + lasting(bounds[2]));
      plan_.hidden.push_back(counter);
    }
    const bool isPlain = bounds[0].pieces[0].text == "0" && bounds[2].pieces[0].text == "1";
    block_.assign(counter, isPlain ? "-1" : argument(bounds[0] + " - " + bounds[2]));
  }

  void startCursor(const ir::Operand& operand, const char* part) {
    plan_.over = Over::Cursor;
    plan_.cursor = newHolder();
    block_.add({ir::Request{Service::StartCursor, spaced({plan_.cursor, operand.var, part}), {operand}}, at_});
  }

  void withCursor(const Parameter& spread) {
    const ir::Operand operand = readSpreadOperand(block_, spread.path);
    startCursor(operand, spread.prefix == Parameter::Prefix::Keys ? "keys" : "values");
    release(block_, operand);
  }

  void overPairs() {
    const ir::Operand operand = lowerSubject(block_, loop_.words[0], asCollection);
    plan_.valueName = varOf(loop_.valueName);
    if (operand.isTemporary && context_.choices.frees) {
      // A `return` may have left the last run's collection here.
      const Var holder = newHolder();
      addFree(block_, {holder});
      block_.assign(holder,
                    inQuotes((operand.isResult ? valueOf(ir::isShared) : Code()) + valueOrNothing(operand.var)));
    }
    if (mayBeRange(operand.kinds)) {
      plan_.collection = newSlot();
      block_.assign(plan_.collection, inQuotes(valueOrNothing(operand.var)));
      startCursor(operand, "pairs");
    } else {
      plan_.over = Over::Pairs;
      plan_.isHot &= operand.hint != Array;
      block_.add({ir::Request{Service::StartPairs, spaced({newHolder(), operand.var}), {operand}}, at_});
    }
  }

  Block& block_;
  Context& context_;
  const For& loop_;
  ir::For& plan_;
  Offset at_;
};

}  // namespace

std::optional<ir::Op> lowerFor(Context& context, const Command& command) {
  const For& loop = *as<For>(command);
  const bool isPlain = loop.valueName.text.empty() && !hasExtension(loop.words);
  ir::For plan{.name = varOf(loop.name),
               .body = {},
               .bodyReadsStatus = observesStatus(loop.body),
               .isHot = context.loop(command).isHot};
  for (const Name& name : {loop.name, loop.valueName}) {
    if (context.facts.options.mayExportAll && varOf(name).kind == Var::Local) plan.hidden.push_back(varOf(name));
  }
  std::optional<Block> block;
  if (isPlain) {
    for (const Word& word : loop.words) editWithin(context, word);
  } else {
    LoopPlanner(block.emplace(context, command), loop, plan)
        .choose(context.facts.batchedLoops.contains(command.range.begin));
  }
  const std::size_t pairLoops = context.pairLoops += plan.over == Over::Pairs ? 1 : 0;
  LoweredList body = context.within(context.loop(command), [&] { return lowerList(context, loop.body); });
  // Linters object to nested loops with one variable.
  if (plan.over == Over::Pairs)
    plan.item = context.pairLoops == pairLoops ? ir::currentItem : context.frame().newSlot(context.arena);
  if (isPlain && !body.hasChanged && plan.hidden.empty()) return std::nullopt;

  plan.body =
      Layout(context, {loop.hasWords ? loop.wordsEnd : loop.name.range.end, command.core.end}).of(std::move(body));
  if (block) {
    const Effects effects = plan.bodyReadsStatus ? ReadsStatus : Pure;
    block->addLast({std::move(plan), loop.words[0].range.begin, effects});
    return block->finish();
  }
  if (loop.hasWords)
    plan.words =
        spaced({"in", loop.words.empty() ? Code() : sourceOf({loop.words.front().range.begin, loop.wordsEnd})});
  return ir::Op{std::move(plan)};
}

}  // namespace esh
