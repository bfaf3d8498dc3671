#include "bash/loops.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "bash/arithmetic.hpp"
#include "bash/counting.hpp"
#include "bash/invocation.hpp"
#include "bash/redirections.hpp"
#include "bash/specials.hpp"
#include "bash/statements.hpp"
#include "bash/status.hpp"
#include "bash/variables.hpp"
#include "syntax/query.hpp"
#include "syntax/walker.hpp"

namespace esh::bash {
namespace {

// Whether code that can run after a place uses the arguments, which a loop there could otherwise take over.
class ArgumentUse : public Walker {
 public:
  ArgumentUse(const Context& context, Offset from) : context_(context), from_(from) {}

  bool isFound = false;

 private:
  void note(Range range, bool uses) { isFound |= uses && context_.sources.inFile(range.end) > from_; }
  void visitFunction(const Function& /*function*/) override {}

  void visitParameter(Parameter& parameter) override {
    const Name& name = parameter.path.name;
    note(name.range,
         readsArguments(name.text) || (parameter.prefix == Parameter::Prefix::Keys && !isSpread(parameter.path)));
    Walker::visitParameter(parameter);
  }

  void visitFor(For& loop) override {
    note(loop.keyword, !loop.hasWords);
    Walker::visitFor(loop);
  }

  // A builtin expands the subscript of 'a[$1]'.
  void noteSubscript(const Word& word) {
    const std::string text = textAround(word.parts, "");
    note(word.range, text.find('$', text.find('[')) != std::string::npos);
  }

  void visitTest(const Test& test) override {
    for (const Word& word : test.words) {
      noteSubscript(word);
      note(word.range, test.op == "-v" && !isName(knownStart(word).substr(0, 1)));
    }
    Walker::visitTest(test);
  }

  void visitSimple(Simple& simple) override {
    for (const Word& word : simple.operands()) noteSubscript(word);
    if (!simple.words.empty())
      note(simple.words.back().range, isOneOf(simple.name, {"shift", "getopts", "eval", "source", ".", "trap"}));
    Walker::visitSimple(simple);
  }

  const Context& context_;
  Offset from_;
};

bool needsArgumentsLater(const Context& context, const For& loop) {
  const Where& where = context.where;
  if (where.body == nullptr || where.inString || context.facts.trapsMayReadArguments) return true;
  ArgumentUse use(context, where.inLoop ? where.loopStart : context.sources.inFile(loop.doKeyword.begin));
  use.visitCommand(*where.body);
  return use.isFound;
}

// Whether it can end before its input has.
class EarlyExit : public Walker {
 public:
  bool isFound = false;

 private:
  void visitSimple(Simple& simple) override { isFound |= isOneOf(simple.name, {"break", "return"}); }
};

LoweredList lowerLoopBody(Context& context, const Command& command, List body) {
  const auto enter = [&](Where& where) {
    if (!std::exchange(where.inLoop, true)) where.loopStart = context.sources.inFile(command.range.begin);
    where.onlyTruthMatters = false;
    where.isHot |= context.heat.has(command);
  };
  return context.within(enter, [&] { return lowerList(context, body); });
}

// Steps at the start of each pass, after which the body still sees the status of the last one.
void beginPass(const Context& context, List written, sh::List steps, sh::List& body) {
  if (!steps.empty() && readsStatus(context.facts, written)) {
    steps.insert(steps.begin(), sh::simple(runtime("__t_was") + "=$?"));
    steps.push_back(restoring(runtime("__t_was")));
  }
  body.insert(body.begin(), std::make_move_iterator(steps.begin()), std::make_move_iterator(steps.end()));
}

sh::List lowerSelect(Context& context, const Command& command) {
  const For& loop = *as<For>(command);
  Block block(context);
  const Var choices = context.generated(fmt::format("__bash_choices{}", context.counter++));
  block.run(
      spaced({runtime("__bash_array"), choices, "''", loop.hasWords ? lowerFields(block, loop.words) : "\"$@\""}));
  LoweredList body = context.perhaps([&] { return lowerLoopBody(context, command, loop.body); });
  sh::List ask = sh::listOf(sh::simple(spaced({runtime("__bash_select"), Var{loop.name.text}, choices})));
  block.add(
      {sh::Loop{"while", std::move(ask), Layout(context, {loop.doKeyword.end, command.core.end}).of(std::move(body))}},
      Reads);
  block.add(sh::tolerated(sh::simple(spaced({runtime("__bash_end_select"), choices}))), Reads);
  return block.finish();
}

// The delimiter of `while read -d`, if that is all of the loop's condition or its start.
std::optional<std::string> recordDelimiter(const Context& context, const While& loop) {
  const Command& first = loop.condition[0].pipelines[0].commands[0];
  const auto* simple = as<Simple>(first);
  if (simple == nullptr || simple->name != "read" || !first.redirections.empty() ||
      loop.condition[0].pipelines[0].commands.size() > 1)
    return std::nullopt;
  const Flags flags = flagsOf(context.arena, simple->operands(), "adinNptu");
  const Word* delimiter = flags.valueOf('d');
  return delimiter != nullptr && flags.hasOnly("adrs") ? constantOf(*delimiter) : std::nullopt;
}

// Whether all that reads the loop's input is `read` with that delimiter. Programs are taken not to.
class RecordReaders : public Walker {
 public:
  RecordReaders(const Context& context, std::string delimiter) : context_(context), delimiter_(std::move(delimiter)) {}

  bool areAlike = true;

 private:
  void visitPipeline(const Pipeline& pipeline) override { visitCommand(pipeline.commands[0]); }
  void visitCommand(const Command& command) override {
    const bool isRedirected = std::ranges::any_of(command.redirections, [&](const Redirection& one) {
      return context_.sources.text(one.range).starts_with('<');
    });
    if (!isRedirected) Walker::visitCommand(command);
  }
  void visitSimple(Simple& simple) override {
    const Flags flags = simple.name == "read" ? flagsOf(context_.arena, simple.operands(), "adinNptu") : Flags();
    const Word* delimiter = flags.valueOf('d');
    areAlike &=
        !isOneOf(simple.name, {"mapfile", "readarray"}) &&
        (simple.name != "read" || flags.has("u") || (delimiter != nullptr && constantOf(*delimiter) == delimiter_));
  }

  const Context& context_;
  std::string delimiter_;
};

// One filter puts the records on lines, so that dash need not read them a byte at a time.
sh::List readingRecords(Context& context, const std::string& delimiter, sh::Command loop) {
  Block block(context);
  sh::Command filter{
      sh::Group{sh::listOf(sh::simple(runtime("__bash_take_input")),
                           sh::simple(spaced({runtime("__bash_records"), context.text(delimiter.substr(0, 1))})))},
      {},
      "&",
      true};
  block.run(runtime("__bash_pipe"));
  block.add({sh::Group{sh::listOf(sh::simple(runtime("__bash_produce")), std::move(filter)), true}, {}, {}, true},
            Forks);
  const Var pipe = block.compute("__bash_connect", "'<'");
  block.add(redirected(sh::listOf(std::move(loop)), "<&" + quotedValueOf(pipe), 1), Reads);
  return block.finish();
}

}  // namespace

std::optional<sh::List> lowerFor(Context& context, const Command& command) {
  const For& loop = *as<For>(command);
  if (loop.isSelect) return lowerSelect(context, command);
  Block block(context);
  const bool isGuarded = context.facts.isGuarded(loop.name.text);
  const Var variable = isGuarded ? runtime("__t_item") : Var{loop.name.text};
  Code words = block.resolve(lowerFields(block, loop.words));
  sh::List steps;
  sh::List firstStatus;  // the spare pass hides the one from before the loop
  // The shell's own `for` holds the words, which it takes from the arguments.
  const bool takesArguments = words.needsEval();
  if (takesArguments && needsArgumentsLater(context, loop)) {
    block.run(spaced({runtime("__bash_keep_arguments"), variable, "\"$@\""}));
    words = spaced({"''", words});
    if (readsStatus(context.facts, loop.body)) {
      block.assign(runtime("__t_entry"), block.status());
      firstStatus.push_back(
          sh::simple(spaced({runtime("__t_was") + "=${__t_entry:-$__t_was}", runtime("__t_entry") + "=''"})));
    }
    const Var back = runtime("__bash_back");
    steps.push_back(choice(valueOf(back), "?*",
                           sh::listOf(sh::simple(spaced({"eval", quotedValueOf(back)})), sh::simple("continue"))));
  }
  std::ranges::move(firstStatus, std::back_inserter(steps));
  if (takesArguments) block.run(spaced({"set --", words}));
  if (isGuarded) {
    const Var id = context.generated("__v_" + std::string(loop.name.text));
    steps.push_back(sh::simple(spaced({runtime("__bash_set_loop_variable"), Var{loop.name.text},
                                       quotedValueOf(variable), inQuotes(valueOrNothing(id))})));
  }
  LoweredList list = context.perhaps([&] {
    context.noteAssigned(loop.name.text);
    return lowerLoopBody(context, command, loop.body);
  });
  if (!block.hasChanged && !block.hasSteps() && !list.hasChanged && !isGuarded &&
      context.sources.text(loop.doKeyword) != "{")
    return std::nullopt;
  sh::List body = Layout(context, {loop.doKeyword.end, command.core.end}).of(std::move(list));
  beginPass(context, loop.body, std::move(steps), body);
  const Code head =
      spaced({"for", variable, takesArguments || !loop.hasWords ? Code("in \"$@\"") : spaced({"in", words})});
  block.add({sh::Loop{head, {}, std::move(body)}},
            (takesArguments ? Pure : words.effects) | (readsStatus(context.facts, loop.body) ? ReadsStatus : Pure));
  return block.finish();
}

// The step is in the condition, where `continue` reaches it and the loop's status does not come from it.
sh::List lowerCountedFor(Context& context, const Command& command) {
  const CountedFor& loop = *as<CountedFor>(command);
  Clauses clauses{lettersOf(loop.clauses[0]), lettersOf(loop.clauses[1]), lettersOf(loop.clauses[2])};
  if (context.heat.has(command)) foldStepIntoTest(context.facts, clauses);
  const auto clause = [&](std::size_t number, auto add) {
    Block block(context);
    const Letters& text = clauses.at(number);
    return context.within([&](Where& where) { where.isHot |= number > 0 && context.heat.has(command); },
                          [&] {
                            if (textOf(text, 'x').find_first_not_of(" \t\n") != std::string::npos) add(block, text);
                            return block.finish();
                          });
  };
  const Var first = runtime("__bash_first");
  // After an error bash leaves the loop. To go on with it would repeat a pass, or make passes that bash does not.
  const auto addChange = [](Block& block, std::span<const Letter> text) { addEvaluation(block, text, true); };
  sh::List commands = clause(0, addChange);
  sh::List condition = context.perhaps([&] { return clause(1, addCondition); });
  sh::List step = context.perhaps([&] { return clause(2, addChange); });
  if (condition.empty()) condition.push_back(sh::simple(":"));
  const bool keepsStatus = readsStatus(context.facts, loop.body);
  const Var saved = runtime("__t_passed");
  if (keepsStatus) {
    commands.insert(commands.begin(), sh::simple(saved + "=$?"));
    commands.push_back(restoring(saved));
  }
  if (!step.empty()) {
    commands.insert(commands.end() - (keepsStatus ? 1 : 0), sh::simple(first + "=1"));
    condition.insert(condition.begin(),
                     choice(valueOf(first), "1", sh::listOf(sh::simple(first + "=''")), std::move(step)));
  }
  LoweredList list = context.perhaps([&] { return lowerLoopBody(context, command, loop.body); });
  sh::List body = Layout(context, {loop.doKeyword.end, command.core.end}).of(std::move(list));
  if (keepsStatus) {
    condition.insert(condition.begin(), sh::simple(saved + "=$?"));
    body.insert(body.begin(), restoring(saved));
  }
  commands.push_back({sh::Loop{"while", std::move(condition), std::move(body)}});
  return commands;
}

std::optional<sh::List> lowerWhile(Context& context, const Command& command, bool ownsInput) {
  const While& loop = *as<While>(command);
  std::optional<std::string> delimiter = recordDelimiter(context, loop);
  if (delimiter && delimiter != context.where.records) {
    EarlyExit exits;
    RecordReaders readers(context, *delimiter);
    exits.visitList(loop.body);
    readers.visitList(loop.body);
    if (!readers.areAlike || (!ownsInput && exits.isFound) || *delimiter == "\n") delimiter.reset();
  } else {
    delimiter.reset();
  }
  std::array<LoweredList, 2> lists = context.within(
      [&](Where& where) { where.records = delimiter ? delimiter : where.records; },
      [&] {
        LoweredList condition = context.within([](Where& where) { where.isTested = true; },
                                               [&] { return lowerLoopBody(context, command, loop.condition); });
        return std::array{std::move(condition),
                          context.perhaps([&] { return lowerLoopBody(context, command, loop.body); })};
      });
  if (!lists[0].hasChanged && !lists[1].hasChanged) return std::nullopt;
  Layout layout(context, command.core);
  sh::List condition = layout.of(std::move(lists[0]));
  sh::Command whole{sh::Loop{loop.isUntil ? "until" : "while", std::move(condition), layout.of(std::move(lists[1]))}};
  return delimiter ? readingRecords(context, *delimiter, std::move(whole)) : sh::listOf(std::move(whole));
}

}  // namespace esh::bash
