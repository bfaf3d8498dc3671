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
  bool isOfNumbers = false;
  bool isWithNothing = false;  // it has one operand
};
constexpr auto operators = std::to_array<Comparison>({{"=", "="},
                                                      {"!=", "!="},
                                                      {"-z", "=", false, true},
                                                      {"-n", "!=", false, true},
                                                      {"-eq", "==", true},
                                                      {"-ne", "!=", true},
                                                      {"-lt", "<", true},
                                                      {"-le", "<=", true},
                                                      {"-gt", ">", true},
                                                      {"-ge", ">=", true}});

const Comparison* operatorOf(const Simple& simple) {
  const std::size_t count = simple.words.size();
  if (simple.name != "[" || simple.nameAt != 0 || count < 4 || count > 5 || bareText(simple.words.back()) != "]" ||
      !simple.assignments.empty())
    return nullptr;
  const auto* found = std::ranges::find(operators, bareText(simple.words[count - 3]), &Comparison::written);
  return found != operators.end() && found->isWithNothing == (count == 4) ? found : nullptr;
}

std::vector<std::size_t> placesOfOperands(const Comparison& comparison) {
  return comparison.isWithNothing ? std::vector<std::size_t>{2} : std::vector<std::size_t>{1, 3};
}

// Whether it is one word that `case` can take: a constant, a number, or a quoted variable or element.
bool isSimpleOperand(const Facts& facts, const Word& word, bool isNumber) {
  if (const std::optional<std::string> text = constantText(word))
    return isNumber ? isSmallInteger(*text) && text->front() != '-'
                    : isOneField(word) && text->find('~') == std::string::npos;
  const bool isArithmetic = lone<Arithmetic>(word) != nullptr;
  const bool isSurelyNumber = isArithmetic || (isNumber && facts.shapes.of(word).isInteger());
  if (!isQuoted(word) && !(isSurelyNumber && facts.options.keepsNumbersWhole)) return false;
  if (isArithmetic) return true;
  const auto* parameter = lone<Parameter>(word);
  if (parameter == nullptr || parameter->op != Parameter::Operator::None || givesFields(*parameter)) return false;
  const Path& path = parameter->path;
  if (isExtension(path)) return path.root != Path::Root::Call;
  return parameter->prefix == Parameter::Prefix::None && path.root == Path::Root::Variable && !path.foreign &&
         !isRealLocalName(path.name.text) && !facts.kinds[*variableOf(path.name)].isExposed;
}

}  // namespace

bool isHotComparison(const Context& context, const Command& command) {
  const Simple& simple = *as<Simple>(command);
  const Comparison* found = context.choices.inlines && context.here.isHot ? operatorOf(simple) : nullptr;
  if (found == nullptr || !command.redirections.empty() || !context.facts.flow || context.facts.aliases.defines("["))
    return false;
  return std::ranges::all_of(placesOfOperands(*found), [&](std::size_t at) {
    return isSimpleOperand(context.facts, simple.words[at], found->isOfNumbers);
  });
}

std::optional<ir::Compare> asComparison(const Block& block, const Simple& simple, const std::vector<Code>& words,
                                        const Code& original) {
  const Comparison& found = *operatorOf(simple);
  ir::Compare compare{{}, found.sign, {}, found.isOfNumbers, {}, block.resolve(original)};
  if (has(compare.original.effects, Writes | Forks | ReadsStatus)) return std::nullopt;
  for (const std::size_t at : placesOfOperands(found)) {
    Code& side = at < 3 ? compare.left : compare.right;
    const std::optional<std::string> constant = constantText(simple.words[at]);
    side = constant ? block.context().keptText(*constant) : block.resolve(words[at]).unquoted();
    if (constant || lone<Arithmetic>(simple.words[at]) != nullptr) continue;
    const std::optional<Var> variable = side.soleVariable();
    if (!variable) return std::nullopt;
    if (compare.areNumbers && !block.facts().shapes.of(simple.words[at]).isInteger())
      compare.unproven.push_back(*variable);
  }
  return compare;
}

}  // namespace esh
