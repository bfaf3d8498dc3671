#include "codegen/words.hpp"

#include <fmt/core.h>

#include "codegen/arithmetic.hpp"
#include "codegen/inspect.hpp"
#include "codegen/literals.hpp"
#include "codegen/parameters.hpp"
#include "codegen/paths.hpp"
#include "codegen/quote.hpp"
#include "syntax/dollar_quotes.hpp"
#include "syntax/query.hpp"

namespace esh {
namespace {

bool isText(const Part& part) {
  const auto* quoted = as<DoubleQuoted>(part);
  const auto* text = std::get_if<Text>(&part.node);
  return quoted != nullptr ? std::ranges::all_of(quoted->parts, isText)
                           : text != nullptr && text->kind != Text::Kind::DollarQuoted;
}

Code lowerPart(Block& block, const Part& part, Setting setting) {
  const auto reference = [&](const std::string& name) -> Code {
    return setting.makesFields ? quotedValueOf(name) : expansionOf(name);
  };
  return std::visit(
      Overloaded{
          [&](const Text& text) -> Code { return portable(text); },
          [&](DoubleQuoted* quoted) { return lowerQuoted(block, quoted->parts, setting.makesFields); },
          [&](Parameter*) { return lowerParameter(block, part, setting); },
          [&](Substitution*) { return lowerPlain(block, part, setting); },
          [&](Arithmetic* arithmetic) {
            return hasExtension(part) ? lowerArithmetic(block, arithmetic->expression)
                                      : lowerPlain(block, part, setting);
          },
          [&](Literal* literal) { return reference(lowerLiteral(block, *literal)); },
          [&](Subject* subject) { return valueOf(block, readSubject(block, subject->path, Lookup::Strict).name); },
      },
      part.node);
}

// "$@" is several arguments, even in quotes.
bool spreadsArguments(const Part& part) {
  if (const auto* quoted = as<DoubleQuoted>(part)) return std::ranges::any_of(quoted->parts, spreadsArguments);
  const auto* parameter = as<Parameter>(part);
  return parameter != nullptr && ((!isExtension(*parameter) && givesFields(*parameter)) ||
                                  std::ranges::any_of(parameter->operand.parts, spreadsArguments));
}

bool expandsTilde(const Word& word) {
  bool tilde = false;
  for (const Part& part : word.parts) {
    const auto* text = std::get_if<Text>(&part.node);
    if (text == nullptr || text->kind != Text::Kind::Plain) continue;
    // Only the key of a step can hold these, and an assignment could not.
    if (text->source.find_first_of(" \t;&|<>()") != std::string_view::npos) return false;
    tilde |= (&part == word.parts.data() && text->source.starts_with('~')) ||
             text->source.find(":~") != std::string_view::npos;
  }
  return tilde;
}

Code throughRegister(Block& block, const Code& value) {
  block.evaluate(value);
  const std::string name = block.newRegister();
  block.assignUnquoted(name, value);
  return quotedValueOf(name);
}

}  // namespace

bool resistsQuotes(const Part& part) {
  if (spreadsArguments(part)) return true;
  if (const auto* substitution = as<Substitution>(part)) return substitution->backquoted;
  const auto* parameter = as<Parameter>(part);
  return parameter != nullptr && std::ranges::any_of(parameter->operand.parts, [](const Part& inner) {
           const auto* text = std::get_if<Text>(&inner.node);
           if (text == nullptr) return resistsQuotes(inner);
           return text->kind != Text::Kind::Plain || text->source.find('~') != std::string_view::npos;
         });
}

std::string portable(const Text& text) {
  if (text.kind != Text::Kind::DollarQuoted) return std::string(text.source);
  const std::string decoded = decodeDollarQuotes(text.source);
  return isPlainWord(decoded) ? '\'' + decoded + '\'' : quoteWord(decoded);
}

Code lowerParts(Block& block, std::span<const Part> parts, Setting setting) {
  Code code;
  for (const Part& part : parts) code += lowerPart(block, part, setting);
  return code;
}

// A spread brings its own quotes, so that "${a[@]}" can be no word at all.
Code lowerQuoted(Block& block, std::span<const Part> parts, bool makesFields) {
  if (!makesFields || !hasSpread(parts)) return "\"" + lowerParts(block, parts, {true, false}) + "\"";
  Code code;
  for (const Part& part : parts) {
    if (const auto* inner = as<DoubleQuoted>(part)) {
      code += lowerQuoted(block, inner->parts, true);
    } else if (hasSpread({&part, 1})) {
      code += lowerPart(block, part, {true, true});
    } else {
      code += lowerQuoted(block, {&part, 1}, false);
    }
  }
  return code;
}

Code lowerFields(Block& block, const Word& word) {
  // Such a word may be the name of a local, given to `read`.
  if (std::ranges::all_of(word.parts, isText)) return block.context().splicer.text(word.range);
  return lowerParts(block, word.parts, {false, true});
}

Code lowerValue(Block& block, const Word& word) { return lowerParts(block, word.parts, {false, false}); }

Code lowerArgument(Block& block, const Part& part) {
  if (const auto* text = std::get_if<Text>(&part.node)) {
    return text->kind == Text::Kind::Plain ? quoteWord(text->source) : portable(*text);
  }
  const Code value = lowerPart(block, part, {false, false});
  if (resistsQuotes(part)) return throughRegister(block, value);
  return as<DoubleQuoted>(part) != nullptr || as<Subject>(part) != nullptr ? value : "\"" + value + "\"";
}

Code lowerArgument(Block& block, const Word& word) {
  if (word.parts.empty()) return "''";
  if (expandsTilde(word)) return throughRegister(block, lowerValue(block, word));
  Code code;
  for (const Part& part : word.parts) code += lowerArgument(block, part);
  return code;
}

Code lowerPlain(Block& block, const Part& part, Setting setting) {
  Context& context = block.context();
  context.statements.visitPart(part);
  Code text = context.splicer.text(part.range);
  Effects effects = effectsOf(block.program(), part);
  if (has(effects, Forks) && block.decides(part.range)) effects = effects | Decides;

  const auto* parameter = as<Parameter>(part);
  // No register can hold several fields.
  if (parameter != nullptr && (givesFields(*parameter) || (parameter->path.name.text == "*" && !setting.quoted)))
    return text;
  if (const auto* substitution = as<Substitution>(part)) {
    // Left in a here-document, it still runs after the redirections before that. A read cannot tell that it went first.
    const Effects deferred =
        setting.inHereDocument ? Reads | ReadsCells | (has(effects, ReadsStatus) ? ReadsStatus : Pure) : effects;
    const std::string modern = substitution->backquoted ? asSubstitution(context, *substitution) : "";
    const bool mayBeLast = setting.makesFields && !setting.quoted && block.mayDecideCommand(part);
    return block.defer(text, deferred, [modern, effects, mayBeLast](Block& into, const Fragment& fragment) {
      const std::string name = into.newRegister();
      if (mayBeLast) {
        // A command without a name has the status of its last substitution, so one that fails is repeated.
        const std::string status = into.newRegister();
        into.run(name + '=' + fragment.code.text() + " && " + status + "='' || " + status + "=$?", effects);
        return fmt::format("${{{0}}}${{{1}:+$(exit \"${1}\")}}", name, status);
      }
      into.assign(name, '"' + (modern.empty() ? fragment.code.text() : modern) + '"', effects);
      return expansionOf(name);
    });
  }
  return setting.quoted || !resistsQuotes(part) ? block.deferValue(text, effects) : block.deferUnquoted(text, effects);
}

Code valueOf(Block& block, const std::string& name) {
  return block.isRegister(name) ? Code(quotedValueOf(name)) : "\"" + block.deferValue(expansionOf(name), Reads) + "\"";
}

std::string asSubstitution(const Context& context, const Substitution& backquotes) {
  const std::string body = context.splicer.text(backquotes.unescaped);
  const bool needsLineEnd = body.find('#') != std::string::npos || body.find("<<") != std::string::npos;
  return "$( " + body + (needsLineEnd ? "\n)" : ")");
}

}  // namespace esh
