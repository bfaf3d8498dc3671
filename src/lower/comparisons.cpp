#include "lower/comparisons.hpp"

#include <array>

#include "names/variable_table.hpp"
#include "syntax/extensions.hpp"
#include "syntax/query.hpp"

namespace esh {
namespace {

struct Comparison {
  std::string_view written;
  std::string_view sign;
};
constexpr auto operators = std::to_array<Comparison>(
    {{"=", "="}, {"!=", "!="}, {"-eq", "=="}, {"-ne", "!="}, {"-lt", "<"}, {"-le", "<="}, {"-gt", ">"}, {"-ge", ">="}});

const Comparison* operatorOf(const Simple& simple) {
  const bool isTest = simple.name == "[" && simple.nameAt == 0 && simple.words.size() == 5 &&
                      bareText(simple.words[4]) == "]" && simple.assignments.empty();
  const auto* found = isTest ? std::ranges::find(operators, bareText(simple.words[2]), &Comparison::written) : nullptr;
  return found != operators.end() ? found : nullptr;
}

// Whether it is one word that may be written twice: a constant, or a quoted variable or element.
bool isSimpleOperand(const Context& context, const Word& word, bool isNumber) {
  if (const std::optional<std::string> text = constantText(word))
    return isNumber ? isSmallInteger(*text) && text->front() != '-'
                    : isOneField(word) && text->find('~') == std::string::npos;
  if (!isQuoted(word)) return false;
  const auto* parameter = lone<Parameter>(word);
  if (parameter == nullptr || parameter->op != Parameter::Operator::None || givesFields(*parameter)) return false;
  const Path& path = parameter->path;
  if (isExtension(path)) return path.root != Path::Root::Call;
  return parameter->prefix == Parameter::Prefix::None && path.root == Path::Root::Variable && !path.foreign &&
         !isRealLocalName(path.name.text) && !context.facts.kinds[*variableOf(path.name)].isExposed;
}

}  // namespace

bool isHotComparison(const Context& context, const Command& command) {
  const Simple& simple = *as<Simple>(command);
  const Comparison* found = context.inlines && context.here.isHot ? operatorOf(simple) : nullptr;
  if (found == nullptr || !command.redirections.empty() || !context.facts.flow || context.facts.aliases.defines("["))
    return false;
  const bool areNumbers = found->written[0] == '-';
  return isSimpleOperand(context, simple.words[1], areNumbers) && isSimpleOperand(context, simple.words[3], areNumbers);
}

std::optional<ir::Compare> asComparison(const Block& block, const Command& command, const std::vector<Code>& words,
                                        const Code& original) {
  if (!isHotComparison(block.context(), command)) return std::nullopt;
  const Simple& simple = *as<Simple>(command);
  const Comparison& found = *operatorOf(simple);
  ir::Compare compare{{}, found.sign, {}, found.written[0] == '-', {}, block.resolve(original)};
  for (const auto& [at, side] : {std::pair(1U, &compare.left), {3U, &compare.right}}) {
    const std::optional<std::string> constant = constantText(simple.words[at]);
    const std::optional<Var> variable = block.resolve(words[at]).soleVariable();
    if (!constant && !variable) return std::nullopt;
    *side = constant ? block.context().keptText(*constant) : valueOf(*variable);
    if (variable && compare.areNumbers && !block.facts().shapes.of(simple.words[at]).isInteger())
      compare.unproven.push_back(*variable);
  }
  return compare;
}

}  // namespace esh
