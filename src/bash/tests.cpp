#include "bash/tests.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "bash/arithmetic.hpp"
#include "bash/elements.hpp"
#include "bash/expression.hpp"
#include "bash/hazards.hpp"
#include "bash/patterns.hpp"
#include "bash/regex.hpp"
#include "bash/status.hpp"
#include "syntax/query.hpp"

namespace esh::bash {
namespace {

bool comparesNumbers(std::string_view op) { return isOneOf(op, {"-eq", "-ne", "-lt", "-le", "-gt", "-ge"}); }

void addBracket(Block& block, const Code& words) { block.run(spaced({"[", words, "]"})); }

// Of two quoted words. Returns false, having done nothing, where `[` has to do it.
bool compareByCase(Block& block, const Code& left, const Code& right, bool wantsEqual) {
  if (!answersByCase(block.context) || has(block.effectsOf(left + right), Forks | Writes | ReadsStatus)) return false;
  const Code subject = block.resolve(left);
  const Code text = right.constantText() ? inQuotes(right.unquoted()) : block.resolve(right);
  sh::List fails = sh::listOf(sh::simple("false"));
  block.add(wantsEqual ? choice(subject, text, {}, std::move(fails)) : choice(subject, text, std::move(fails)), Reads);
  return true;
}

void addNumberTest(Block& block, const Test& test) {
  const Context& context = block.context;
  // What is expanded in its subscript must not be expanded again.
  const auto isElement = [](const Word& word) {
    return arrayOfElement(textOf(lettersOf(word), expansionMark)).has_value();
  };
  const auto isKnown = [&](const Word& word) { return context.isInteger(word) || constantOf(word) || isElement(word); };
  const bool areNumbers = std::ranges::all_of(test.words, isKnown);
  const auto isEvaluated = [&](const Word& word) {
    return (areNumbers && !context.isInteger(word)) || isElement(word);
  };
  const auto operand = [&](const Word& word) {
    return isEvaluated(word) ? lowerNumber(block, lettersOf(word), false) : lowerArgument(block, word);
  };
  // bash expands both sides before it evaluates either.
  const std::string written = constantOf(test.words[0]).value_or("");
  const std::optional<Node> first = parseExpression(written);
  std::optional<Code> right;
  if (first && writes(*first) && !isEvaluated(test.words[1]))
    right = block.settle(operand(test.words[1]), Reads | Forks | Writes | ReadsStatus);
  const Code left = operand(test.words[0]);
  const Code words = spaced({left, syntaxOf(test.op), right ? *right : operand(test.words[1])});
  areNumbers ? addBracket(block, words) : block.run(spaced({runtime("__bash_compare"), words}), Reads | Writes);
}

void addUnary(Block& block, const Test& test, Range range) {
  const std::string_view op = test.op.empty() ? "-n" : test.op == "-a" ? "-e" : test.op;
  if (const auto element = op == "-v" ? lowerNamedElement(block, test.words[0], true) : std::nullopt)
    return testElement(block, *element);
  const Code operand = lowerArgument(block, test.words[0]);
  if (op == "-v") return block.run(spaced({runtime("__bash_is_set"), operand, "\"$@\""}));
  if (op == "-o" || op == "-R") return block.run(spaced({runtime("__bash_unary"), syntaxOf(op), operand}));
  if (std::string_view("bcdefghknprstuwxzGLOS").find(op[1]) == std::string_view::npos)
    block.context.refuse(range, fmt::format("the test {} cannot be translated", op), "use `find` or `stat`");
  if (isOneOf(op, {"-n", "-z"}) && compareByCase(block, operand, esh::textOf(""), op == "-z")) return;
  addBracket(block, spaced({syntaxOf(op), operand}));
}

void addPrimary(Block& block, const Test& test, Range range) {
  if (test.words.size() == 1) return addUnary(block, test, range);
  if (comparesNumbers(test.op)) return addNumberTest(block, test);
  const Code left = lowerArgument(block, test.words[0]);
  if (test.op == "=~") return addRegexMatch(block, left, test.words[1]);
  const Letters pattern = lettersOf(test.words[1]);
  const bool matches = isOneOf(test.op, {"=", "==", "!="});
  if (matches && (hasWildcard(pattern) || fitOf(block.context, pattern) != Fit::Native))
    return addMatch(block, left, {&pattern, 1}, test.op == "!=");
  const Code right = lowerArgument(block, test.words[1]);
  if (test.op == "<" || test.op == ">") {
    const Code first = block.settle(left);
    return block.run(test.op == "<" ? spaced({runtime("__bash_sorts_before"), first, right})
                                    : spaced({runtime("__bash_sorts_before"), right, first}));
  }
  if (!matches && !isOneOf(test.op, {"-nt", "-ot", "-ef"}))
    block.context.refuse(range, fmt::format("{} is no operator of [[ ]]", test.op),
                         "compare with ==, -eq or their kin");
  // To dash, a file that is missing is neither newer nor older.
  if (test.op == "-nt" || test.op == "-ot")
    return block.run(
        spaced({runtime("__bash_is_newer"), test.op == "-nt" ? spaced({left, right}) : spaced({right, left})}));
  if (matches && compareByCase(block, left, right, test.op != "!=")) return;
  addBracket(block, spaced({left, test.op == "==" ? "=" : syntaxOf(test.op), right}));
}

sh::Command lowerPart(Context& context, const Test& test, Range range) {
  if (test.kind == Test::Kind::Primary) {
    Block block(context);
    addPrimary(block, test, range);
    sh::List steps = block.finish();
    return steps.size() == 1 && std::holds_alternative<sh::Chain>(steps[0].node) ? std::move(steps[0])
                                                                                 : asOne(std::move(steps));
  }
  sh::Chain chain;
  for (const Test& operand : test.operands) {
    sh::Command part = context.perhaps([&] { return lowerPart(context, operand, range); });
    auto* inner = std::get_if<sh::Chain>(&part.node);
    const bool isNegation = inner != nullptr && inner->commands.size() == 1 && test.kind != Test::Kind::Not;
    chain.operators.emplace_back(test.kind == Test::Kind::Not   ? "!"
                                 : chain.commands.empty()       ? ""
                                 : test.kind == Test::Kind::And ? "&&"
                                                                : "||");
    chain.commands.push_back(isNegation ? std::move(part) : asOne(sh::listOf(std::move(part))));
  }
  return {std::move(chain)};
}

bool mentionsStatus(const Facts& facts, const Test& test) {
  return std::ranges::any_of(test.words, [&](const Word& word) { return readsStatus(facts, word); }) ||
         std::ranges::any_of(test.operands, [&](const Test& operand) { return mentionsStatus(facts, operand); });
}

}  // namespace

sh::List lowerTest(Context& context, const Command& command) {
  const Test& test = *as<Test>(command);
  if (context.facts.mayTurnOn("extglob") && context.sources.text(command.core).starts_with("[[ !("))
    context.refuse(command.core, "this !( is a pattern or a negation, as extglob is on or off when bash reads the line",
                   "put a space after the !");
  sh::List commands;
  const bool savesStatus = test.operands.size() > 1 && mentionsStatus(context.facts, test);
  if (savesStatus) commands.push_back(sh::simple(runtime("__t_tested") + "=$?"));
  sh::Command whole =
      context.within([&](Where& where) { where.status = savesStatus ? runtime("__t_tested") : where.status; },
                     [&] { return lowerPart(context, test, command.core); });
  // `set -e` passes over a list that fails early, but not over [[ ]].
  auto* chain = std::get_if<sh::Chain>(&whole.node);
  if (chain != nullptr && !context.where.isTested && context.facts.mayTurnOn("errexit")) {
    chain->operators.emplace_back("||");
    chain->commands.push_back(sh::simple("false"));
  }
  commands.push_back(std::move(whole));
  return commands;
}

Code lowerTestBuiltin(Block& block, const Simple& simple) {
  const bool isBracket = simple.name == "[";
  std::span<const Word> words = simple.operands();
  if (isBracket && !words.empty()) words = words.first(words.size() - 1);
  bool needsRuntime = words.size() == 3 && !constantOf(words[1]) && !knownStart(words[0]).starts_with('-') &&
                      !isOneOf(constantOf(words[0]).value_or(""), {"!", "("});
  Code all;
  for (std::size_t at = 0; at < words.size(); ++at) {
    const std::string text = constantOf(words[at]).value_or("");
    const bool isInside = at > 0 && at + 1 < words.size();
    const bool isFirst = at == 0 || isOneOf(constantOf(words[at - 1]).value_or(""), {"!", "(", "-a", "-o"});
    needsRuntime |= at + 1 < words.size() && isFirst &&
                    (isOneOf(text, {"-v", "-R", "-N"}) || (isOneOf(text, {"-a", "-o"}) && words.size() - at == 2));
    needsRuntime |= isInside && isOneOf(text, {"-nt", "-ot"});
    needsRuntime |= text == "-t" && at + 1 < words.size() && isFirst && !block.context.isInteger(words[at + 1]);
    const bool compares =
        text == "==" && isInside && !isOneOf(constantOf(words[at - 1]).value_or(""), {"=", "==", "!="});
    block.hasChanged |= compares || (text == "==" && isInside && at == 1);
    all.addWord(compares || (text == "==" && isInside && at == 1) ? "=" : lowerFields(block, words[at]));
  }
  block.hasChanged |= needsRuntime;
  if (needsRuntime) return spaced({runtime("__bash_test"), all});
  return spaced({syntaxOf(simple.name), all,
                 isBracket && !simple.operands().empty() ? lowerFields(block, simple.operands().back()) : Code()});
}

}  // namespace esh::bash
