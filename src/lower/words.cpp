#include "lower/words.hpp"

#include "lower/arithmetic.hpp"
#include "lower/edits.hpp"
#include "lower/effects.hpp"
#include "lower/literals.hpp"
#include "lower/parameters.hpp"
#include "lower/paths.hpp"
#include "syntax/extensions.hpp"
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
  return std::visit(Overloaded{
                        [&](const Text& text) {
                          return text.kind == Text::Kind::DollarQuoted ? decoded(block.context(), text)
                                                                       : sourceOf(part.range);
                        },
                        [&](DoubleQuoted* quoted) { return lowerQuoted(block, quoted->parts, setting.makesFields); },
                        [&](Parameter*) { return lowerParameter(block, part, setting); },
                        [&](Substitution*) { return lowerPlain(block, part, setting); },
                        [&](Arithmetic* arithmetic) {
                          return hasExtension(part) ? lowerArithmetic(block, arithmetic->expression)
                                                    : lowerPlain(block, part, setting);
                        },
                        [&](Literal* literal) {
                          const Var made = lowerLiteral(block, *literal);
                          return setting.makesFields ? quotedValueOf(made) : valueOf(made);
                        },
                        [&](Subject* subject) {
                          return readLater(block, readSubject(block, subject->path, {ir::Lookup::Strict}).var);
                        },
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
  const Var held = block.newRegister();
  block.assign({held, value, ir::Assign::Style::Unquoted});
  return quotedValueOf(held);
}

Code lowerSubstitution(Block& block, const Part& part, Setting setting, Effects effects) {
  // Left in a here-document, it still runs after the redirections before that. A read cannot tell that it went first.
  const Effects deferred =
      setting.inHereDocument ? Reads | ReadsCells | (has(effects, ReadsStatus) ? ReadsStatus : Pure) : effects;
  return block.defer(sourceOf(part.range), deferred,
                     [part, effects](Block& into, const Code& code, Effects /*deferred*/) {
                       if (as<Substitution>(part)->backquoted) modernize(into.context(), part);
                       const Var held = into.newRegister();
                       into.assign(held, inQuotes(code), effects);
                       return valueOf(held);
                     });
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

Code lowerParts(Block& block, std::span<const Part> parts, Setting setting) {
  Code code;
  for (const Part& part : parts) code += lowerPart(block, part, setting);
  return code;
}

// A spread brings its own quotes, so that "${a[@]}" can be no word at all.
Code lowerQuoted(Block& block, std::span<const Part> parts, bool makesFields) {
  Code code;
  if (!makesFields || !hasSpread(parts)) {
    for (const Part& part : parts) {
      const auto* text = std::get_if<Text>(&part.node);
      code += text != nullptr && text->kind == Text::Kind::Plain ? textOf(text->source)
                                                                 : lowerPart(block, part, {true, false});
    }
    return inQuotes(code);
  }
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
  if (std::ranges::all_of(word.parts, isText)) return sourceOf(word.range);
  return lowerParts(block, word.parts, {false, true});
}

Code lowerValue(Block& block, const Word& word) { return lowerParts(block, word.parts, {false, false}); }

Code lowerArgument(Block& block, const Part& part) {
  const auto* text = std::get_if<Text>(&part.node);
  if (text != nullptr && text->kind == Text::Kind::Plain) return textOf(text->source);
  if (text != nullptr && text->kind == Text::Kind::SingleQuoted)
    return textOf(text->source.substr(1, text->source.size() - 2));
  Code value = lowerPart(block, part, {false, false});
  if (resistsQuotes(part)) return throughRegister(block, value);
  return text != nullptr || as<DoubleQuoted>(part) != nullptr || as<Subject>(part) != nullptr ? value : inQuotes(value);
}

Code lowerArgument(Block& block, const Word& word) {
  if (word.parts.empty()) return textOf("");
  if (expandsTilde(word)) return throughRegister(block, lowerValue(block, word));
  Code code;
  for (const Part& part : word.parts) code += lowerArgument(block, part);
  return code;
}

Code lowerPlain(Block& block, const Part& part, Setting setting) {
  editWithin(block.context(), part);
  Effects effects = effectsOf(block.facts().kinds, part);
  if (has(effects, Forks) && block.decides(part.range)) effects = effects | Decides;
  if (as<Substitution>(part) != nullptr) return lowerSubstitution(block, part, setting, effects);

  const Path* path = lonePath(part);
  Code code = path != nullptr && path->root == Path::Root::Variable ? valueOf(varOf(path->name)) : sourceOf(part.range);
  // A pass may take the expression into a larger one.
  const std::string_view text = block.context().source(part.range);
  if (as<Arithmetic>(part) != nullptr && text.starts_with("$((") && text.ends_with("))"))
    code = inArithmetic(sourceOf({part.range.begin + 3, part.range.end - 2}));
  // No register can hold several fields.
  const auto* parameter = as<Parameter>(part);
  if (parameter != nullptr && (givesFields(*parameter) || (parameter->path.name.text == "*" && !setting.quoted)))
    return code;
  return setting.quoted || !resistsQuotes(part) ? block.deferValue(std::move(code), effects)
                                                : block.deferUnquoted(std::move(code), effects);
}

Code readLater(Block& block, Var var) {
  return inQuotes(var.isRegister() ? valueOf(var) : block.deferValue(valueOf(var), Reads));
}

}  // namespace esh
