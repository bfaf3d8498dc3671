#pragma once

// Questions about nodes that their syntax alone answers.

#include <algorithm>
#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>

#include "syntax/tree.hpp"

namespace esh {

inline constexpr auto isNameCharacter = [](char character) {
  return (character >= 'a' && character <= 'z') || character == '_' || (character >= '0' && character <= '9') ||
         (character >= 'A' && character <= 'Z');
};
bool isName(std::string_view text);
// As a shell prints it: an optional minus, no leading zero, and few enough digits for every shell.
bool isSmallInteger(std::string_view text);
// An optionally signed run of digits, without its plus and its leading zeros.
std::optional<std::string> decimalInteger(std::string_view text);
inline bool isOneOf(std::string_view text, std::initializer_list<std::string_view> choices) {
  return std::ranges::any_of(choices, [text](std::string_view choice) {
    return choice.size() == text.size() && (text.empty() || (choice[0] == text[0] && choice == text));
  });
}

// The text of a word that has no quotes, escapes or expansions; else empty.
std::string_view bareText(const Word& word);
// What the word stands for, if it has no expansion. Patterns and tildes count as text.
std::optional<std::string> constantText(const Word& word);
// The same, with `gap` in place of each expansion.
std::string textAround(std::span<const Part> parts, std::string_view gap);
// The one expansion or literal that is all of the word, in double quotes or not.
const Part* loneExpansion(const Word& word);
bool isQuoted(const Word& word);
// Whether the word gives exactly one field as a command's argument.
bool isOneField(const Word& word);

// Whether it gives at least one.
bool givesSomeField(const Word& word);

template <typename T>
T* lone(const Word& word) {
  const Part* part = loneExpansion(word);
  return part != nullptr ? as<T>(*part) : nullptr;
}

// The path of a word that is only ${path}, or a Subject.
const Path* lonePath(const Word& word);
inline const Path* lonePath(Part part) { return lonePath(Word{part.range, {&part, 1}}); }

// Whether the path is esh's: it has steps, or is a call.
bool isExtension(const Path& path);
bool isExtension(const Parameter& parameter);
// Whether it calls a function that is not the library's.
inline bool isUserCall(const Path& path) { return path.root == Path::Root::Call && path.library == nullptr; }
// Whether the call has this very word, which may be one of its fallback's.
inline bool hasArgument(const Path& call, const Word& word) {
  return std::ranges::any_of(call.arguments, [&](const Word& one) { return one.parts.data() == word.parts.data(); });
}
// Whether it is ENV{name} or goes on from there.
bool isEnvironment(const Path& path);
bool endsIn(const Path& path, Step::Kind kind);
// Whether it ends in [@] or [*].
bool isSpread(const Path& path);
// Whether it gives a field for each value: ${path[@]}, ${!path[@]} or $@.
bool givesFields(const Parameter& parameter);
// Whether one of these does, also in quotes or in an operator's word.
bool givesFields(std::span<const Part> parts);

// The variable of a subscript that is a bare name, as in [i].
const Path* bareName(const Expression& expression);
// The key or index of a step, if it is written out.
std::optional<std::string> constantKey(const Step& step);
// Whether a write makes a hash, not an array, for this step to go into.
bool createsHash(const Step& step);
bool isOperator(const Term& term, std::string_view spelling);
// =, +=, ++ and their kin.
bool isAssigningOperator(const Term& term);

bool isReservedWord(std::string_view word);
// The NAME of a word NAME or NAME=value.
std::optional<Name> declaredName(const Word& word);
bool isDeclaredWithValue(const Word& word);
// Whether the command is a builtin that runs no other code.
inline bool isPlainBuiltin(const Simple& simple) {
  return simple.builtin->has(Builtin::Plain) && simple.routine == nullptr;
}
// Whether the command has a name, but not one that is written out.
inline bool isComputed(const Simple& simple) { return !simple.words.empty() && simple.name.empty(); }
// Whether the last thing that its body does is certainly a `return`.
bool endsInReturn(const Function& function);
// The statement's only command, unless it is negated.
const Command* soleCommand(const Statement& statement);

}  // namespace esh
