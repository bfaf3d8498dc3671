#include "bash/short_text.hpp"

#include <string>

#include "bash/expression.hpp"
#include "bash/letters.hpp"
#include "ir/window.hpp"
#include "syntax/query.hpp"

namespace esh::bash {
namespace {

constexpr const char* notPrintableAscii = "*[!\\ -~]*";

bool mayReadInPlace(const Context& context, Var text) {
  return context.inlines() && (text.kind != Var::Special || isSmallInteger(text.name));
}

Code spelled(Context& context, std::int64_t number) { return context.text(std::to_string(number)); }

std::optional<int> writtenBound(Context& context, const Word& word) {
  const std::optional<std::string> text = constantOf(word);
  const std::optional<Node> tree = text ? parseExpression(*text) : std::nullopt;
  const std::optional<std::int64_t> value = tree ? writtenValue(*tree) : std::nullopt;
  return value ? ir::nearBound(spelled(context, *value)) : std::nullopt;
}

}  // namespace

std::optional<Var> measureInPlace(Block& block, Var text) {
  if (!mayReadInPlace(block.context, text)) return std::nullopt;
  const Var length = block.newRegister();
  block.hasChanged = true;
  block.add(choice(valueOf(text), notPrintableAscii,
                   sh::listOf(sh::simple(spaced({runtime("__bash_length"), length, quotedValueOf(text)}))),
                   sh::listOf(sh::simple(length + "=" + inBraces(Code("#") + text)))),
            Reads);
  return length;
}

std::optional<Var> cutInPlace(Block& block, Var text, const Parameter& substring) {
  Context& context = block.context;
  const std::optional<int> from = writtenBound(context, substring.operand);
  const std::optional<int> size = substring.second != nullptr ? writtenBound(context, *substring.second) : std::nullopt;
  if (!mayReadInPlace(context, text) || !from || (substring.second != nullptr && !size)) return std::nullopt;
  const std::optional<ir::Window> window = ir::windowBetween(*from, size && *size >= 0 ? *from + *size : size);
  if (!window) return std::nullopt;

  const Var part = block.newRegister();
  const Code call = spaced({runtime("__bash_substring"), part, quotedValueOf(text), spelled(context, *from),
                            size ? spelled(context, *size) : Code()});
  sh::List cuts;
  for (const Code& cut : window->cuts(text, part, context.arena)) cuts.push_back(sh::simple(cut));
  sh::Case chosen{valueOf(text), {}};
  chosen.arms.push_back({notPrintableAscii, sh::listOf(sh::simple(call)), {}});
  chosen.arms.push_back({window->fits(context.arena), std::move(cuts), {}});
  chosen.arms.push_back({"*", sh::listOf(sh::simple(call)), {}});
  block.hasChanged = true;
  block.add({std::move(chosen), {}, {}, true}, Reads | MayFail);
  return part;
}

}  // namespace esh::bash
