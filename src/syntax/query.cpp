#include "syntax/query.hpp"

#include <algorithm>

#include "syntax/dollar_quotes.hpp"

namespace esh {
namespace {

bool isDigit(char character) { return character >= '0' && character <= '9'; }

// Returns whether every part was text.
bool appendText(std::span<const Part> parts, std::string_view gap, bool inQuotes, std::string& text) {
  bool constant = true;
  for (const Part& part : parts) {
    if (const auto* quoted = as<DoubleQuoted>(part)) {
      constant &= appendText(quoted->parts, gap, true, text);
      continue;
    }
    const auto* piece = std::get_if<Text>(&part.node);
    if (piece == nullptr) {
      text += gap;
      constant = false;
      continue;
    }
    const std::string_view source = piece->source;
    switch (piece->kind) {
      case Text::Kind::Plain:
      case Text::Kind::Bracketed: text += source; break;
      case Text::Kind::Continuation: break;
      case Text::Kind::SingleQuoted: text += source.substr(1, source.size() - 2); break;
      case Text::Kind::DollarQuoted: text += decodeDollarQuotes(source); break;
      case Text::Kind::Escaped:
        text += !inQuotes || std::string_view("$`\"\\").find(source[1]) != source.npos ? source.substr(1) : source;
        break;
    }
  }
  return constant;
}

}  // namespace

bool isName(std::string_view text) {
  return !text.empty() && !isDigit(text[0]) && std::ranges::all_of(text, isNameCharacter);
}

bool isSmallInteger(std::string_view text) {
  constexpr std::size_t maxDigits = 9;
  return decimalInteger(text) == text && text.size() - (text[0] == '-' ? 1 : 0) <= maxDigits;
}

std::optional<std::string> decimalInteger(std::string_view text) {
  const bool negative = text.starts_with('-');
  if (negative || text.starts_with('+')) text.remove_prefix(1);
  if (text.empty() || !std::ranges::all_of(text, isDigit)) return std::nullopt;
  text.remove_prefix(std::min(text.find_first_not_of('0'), text.size() - 1));
  return (negative && text != "0" ? "-" : "") + std::string(text);
}

std::string_view bareText(const Word& word) {
  const auto* text = word.parts.size() == 1 ? std::get_if<Text>(&word.parts[0].node) : nullptr;
  return text != nullptr && text->kind == Text::Kind::Plain ? text->source : std::string_view();
}

std::optional<std::string> constantText(const Word& word) {
  std::string text;
  if (!appendText(word.parts, "", false, text)) return std::nullopt;
  return text;
}

std::string textAround(std::span<const Part> parts, std::string_view gap) {
  std::string text;
  appendText(parts, gap, false, text);
  return text;
}

const Part* loneExpansion(const Word& word) {
  std::span<const Part> parts = word.parts;
  if (isQuoted(word)) parts = as<DoubleQuoted>(parts[0])->parts;
  return parts.size() == 1 && !std::holds_alternative<Text>(parts[0].node) ? parts.data() : nullptr;
}

bool isQuoted(const Word& word) { return word.parts.size() == 1 && as<DoubleQuoted>(word.parts[0]) != nullptr; }

bool isOneField(const Word& word) {
  return std::ranges::all_of(word.parts, [](const Part& part) {
    if (const auto* text = std::get_if<Text>(&part.node)) {
      return text->kind != Text::Kind::Plain || text->source.find_first_of("*?[{") == std::string_view::npos;
    }
    if (const auto* quoted = as<DoubleQuoted>(part)) return !givesFields(quoted->parts);
    return as<Literal>(part) != nullptr || as<Subject>(part) != nullptr;
  });
}

bool givesSomeField(const Word& word) { return isOneField(word) || !textAround(word.parts, "").empty(); }

const Path* lonePath(const Word& word) {
  if (const auto* subject = lone<Subject>(word)) return &subject->path;
  const auto* parameter = lone<Parameter>(word);
  const bool plain = parameter != nullptr && parameter->prefix == Parameter::Prefix::None &&
                     parameter->op == Parameter::Operator::None && !parameter->path.foreign;
  return plain ? &parameter->path : nullptr;
}

bool isExtension(const Path& path) { return !path.foreign && (!path.steps.empty() || path.root == Path::Root::Call); }

bool isExtension(const Parameter& parameter) {
  return parameter.prefix == Parameter::Prefix::Address || isExtension(parameter.path);
}

bool isEnvironment(const Path& path) { return path.root == Path::Root::Variable && path.name.text == "ENV"; }

bool endsIn(const Path& path, Step::Kind kind) { return !path.steps.empty() && path.steps.back().kind == kind; }

bool isSpread(const Path& path) { return endsIn(path, Step::Kind::Spread) || endsIn(path, Step::Kind::Join); }

bool givesFields(const Parameter& parameter) {
  return parameter.prefix != Parameter::Prefix::Length &&
         (endsIn(parameter.path, Step::Kind::Spread) || parameter.path.name.text == "@");
}

bool givesFields(std::span<const Part> parts) {
  return std::ranges::any_of(parts, [](const Part& part) {
    if (const auto* quoted = as<DoubleQuoted>(part)) return givesFields(quoted->parts);
    const auto* parameter = as<Parameter>(part);
    return parameter != nullptr && (givesFields(*parameter) || givesFields(parameter->operand.parts));
  });
}

const Path* bareName(const Expression& expression) {
  const Path* path = expression.terms.size() == 1 ? as<Path>(expression.terms[0]) : nullptr;
  return path != nullptr && path->root == Path::Root::Variable && path->steps.empty() ? path : nullptr;
}

std::optional<std::string> constantKey(const Step& step) {
  if (step.kind == Step::Kind::Key) {
    return textAround(step.key.parts, "").find('~') == std::string::npos ? constantText(step.key) : std::nullopt;
  }
  const std::span<const Term> terms = step.index.terms;
  if (step.kind != Step::Kind::Index || terms.empty() || terms.size() > 2) return std::nullopt;
  if (const auto* part = std::get_if<Part>(&terms[0].node); part != nullptr && terms.size() == 1) {
    std::string text;
    return appendText({part, 1}, "", false, text) ? std::optional(text) : std::nullopt;
  }
  if (terms.size() == 2 && !isOperator(terms[0], "-")) return std::nullopt;
  const std::string text = (terms.size() == 2 ? "-" : "") + std::string(terms.back().source);
  return decimalInteger(text) ? std::optional(text) : std::nullopt;
}

bool createsHash(const Step& step) {
  if (step.kind == Step::Kind::Key) return true;
  return constantKey(step) && std::holds_alternative<Part>(step.index.terms[0].node);
}

bool isOperator(const Term& term, std::string_view spelling) {
  return std::holds_alternative<Term::Operator>(term.node) && term.source == spelling;
}

bool isAssigningOperator(const Term& term) {
  return std::holds_alternative<Term::Operator>(term.node) &&
         isOneOf(term.source, {"=", "+=", "-=", "*=", "/=", "%=", "&=", "|=", "^=", "<<=", ">>=", "++", "--"});
}

bool isReservedWord(std::string_view word) {
  return isOneOf(word, {"!", "{", "}", "case", "do", "done", "elif", "else", "esac", "fi", "for", "if", "in", "then",
                        "until", "while"});
}

std::optional<Name> declaredName(const Word& word) {
  const auto* text = word.parts.empty() ? nullptr : std::get_if<Text>(&word.parts[0].node);
  if (text == nullptr || text->kind != Text::Kind::Plain) return std::nullopt;
  const std::string_view name = text->source.substr(0, text->source.find('='));
  if (!isName(name) || (name == text->source && word.parts.size() > 1)) return std::nullopt;
  return Name{{word.range.begin, word.range.begin + static_cast<Offset>(name.size())}, name};
}

bool isDeclaredWithValue(const Word& word) {
  const std::optional<Name> name = declaredName(word);
  return name && name->range.end < word.range.end;
}

bool endsInReturn(const Function& function) {
  const auto* group = as<Group>(*function.body);
  if (group == nullptr || group->subshell || group->body.empty() || !function.body->redirections.empty()) return false;
  const Command* last = group->body.back().isBackground() ? nullptr : soleCommand(group->body.back());
  const Simple* simple = last != nullptr && last->redirections.empty() ? as<Simple>(*last) : nullptr;
  return simple != nullptr && simple->is(Builtin::Return);
}

const Command* soleCommand(const Statement& statement) {
  const Pipeline& first = statement.pipelines[0];
  return statement.pipelines.size() == 1 && first.commands.size() == 1 && !first.negated ? first.commands.data()
                                                                                         : nullptr;
}

}  // namespace esh
