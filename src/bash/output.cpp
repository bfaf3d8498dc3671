#include "bash/output.hpp"

#include <algorithm>

#include "bash/variables.hpp"
#include "syntax/query.hpp"

namespace esh::bash {
namespace {

// Whether every printf makes of the format what bash's does. Numbers are left to the caller.
bool isPortableFormat(std::string_view format, std::string& letters) {
  for (std::size_t at = 0; (at = format.find_first_of("\\%", at)) != std::string_view::npos; ++at) {
    const bool isEscape = format[at++] == '\\';
    if (!isEscape && format.substr(at, 1) != "%") at = format.find_first_not_of("-+ 0123456789.", at);
    if (at >= format.size()) return false;
    if (std::string_view(isEscape ? "\\abfnrtv01234567" : "%sdiuoxXfeEgG").find(format[at]) == std::string_view::npos)
      return false;
    if (isEscape && format[at] == '0' && format.substr(at, 4).find_first_not_of("01234567") == std::string_view::npos &&
        at + 3 < format.size())
      return false;
    if (!isEscape && format[at] != '%') letters += format[at];
  }
  return !format.starts_with('-');
}

// printf -v 'name[$subscript]', where the subscript is expanded after all the words.
std::optional<Code> lowerPrintfToElement(Block& block, std::span<const Word> words) {
  Context& context = block.context;
  const Word* subscript =
      words.size() > 2 && constantOf(words[0]) == "-v" ? quotedSubscript(context, words[1]) : nullptr;
  if (subscript == nullptr) return std::nullopt;
  const std::string text = constantOf(words[1]).value_or("");
  const std::string_view name = context.arena.keep(text.substr(0, text.find('[')));
  const Var list = block.compute("__bash_hold", lowerFields(block, words.subspan(2)));
  const Code key = lowerSubscript(block, name, *subscript).word;
  return spaced({runtime("__bash_printf_at"), Var{name}, key, wordsOf(list)});
}

}  // namespace

Code lowerEcho(Block& block, const Simple& simple) {
  const Context& context = block.context;
  std::span<const Word> words = simple.operands();
  const bool endsLine = words.empty() || constantOf(words[0]) != "-n";
  if (!endsLine) words = words.subspan(1);
  const std::string start = words.empty() ? "." : knownStart(words[0]);
  const bool mayBeOption =
      !words.empty() && !context.isInteger(words[0]) &&
      (start.empty()
           ? constantOf(words[0]) != "" && textAround(words[0].parts, "").find_first_not_of("-neE") == std::string::npos
           : start[0] == '-' && textAround(words[0].parts, "").find_first_not_of("-neE") == std::string::npos &&
                 start.find('-', 1) == std::string::npos);
  const bool isHarmless = std::ranges::all_of(words, [&](const Word& word) {
    const Letters letters = lettersOf(word);
    return !hasWildcard(letters) && !hasHole(textOf(letters, ' ')) &&
           std::ranges::all_of(letters, [&](const Letter& one) {
             return one.expansion != nullptr ? context.facts.isInteger(*one.expansion)
                                             : one.character != '\\' && !one.isBare("~");
           });
  });
  const bool isSimple = !mayBeOption && !context.facts.mayTurnOn("xpg_echo");
  if (isSimple && isHarmless && endsLine) return spaced({"echo", lowerFields(block, words)});
  block.hasChanged = true;
  if (!isSimple || !std::ranges::all_of(words, isSingle) || context.facts.functions.contains("printf"))
    return spaced({runtime("__bash_echo"), lowerFields(block, simple.operands())});
  std::string format = "%s";
  for (std::size_t count = 1; count < words.size(); ++count) format += " %s";
  return spaced({"printf", context.syntax("'" + format + (endsLine ? "\\n'" : "'")),
                 words.empty() ? "''" : lowerFields(block, words)});
}

Code lowerPrintf(Block& block, const Simple& simple) {
  std::span<const Word> words = simple.operands();
  if (const std::optional<Code> toElement = lowerPrintfToElement(block, words)) return *toElement;
  if (!words.empty() && constantOf(words[0]) == "--") words = words.subspan(1);
  const std::optional<std::string> format = words.empty() ? std::nullopt : fixedText(words[0]);
  std::string letters;
  bool isNative = format && isPortableFormat(*format, letters);
  // BusyBox fails on an empty number, and dash reads a character's first byte.
  if (isNative && letters.find_first_not_of('s') != std::string::npos) {
    for (std::size_t at = 1; at < words.size(); ++at)
      isNative &=
          block.context.isInteger(words[at]) || (isSingle(words[at]) && letters[(at - 1) % letters.size()] == 's');
    isNative &= words.size() > 1 && (words.size() - 1) % letters.size() == 0;
  }
  block.hasChanged |= !isNative;
  return spaced({isNative ? Code("printf") : runtime("__bash_printf"), lowerFields(block, simple.operands())});
}

}  // namespace esh::bash
