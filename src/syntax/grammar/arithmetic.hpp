#pragma once

// The inside of $(( )) and of a subscript. The state is an ExpressionDraft.

#include "library/library.hpp"
#include "syntax/grammar/words.hpp"

namespace esh::grammar {

struct BarePath;
struct BareCall;

// Only the library's names are calls here. ksh and zsh have functions of their own, such as sqrt().
struct NamesLibraryCall {
  static bool around(Input& input, auto& draft, auto rules) {
    const Offset begin = here(input, draft);
    return rules(draft) && findLibraryCall(draft.context.token({begin, here(input, draft)})) != nullptr;
  }
};
struct AtLibraryCall : at<Around<NamesLibraryCall, Identifier>, one<'('>> {};

struct Numeral : seq<digit, star<Joins, sor<pegtl::identifier_other, one<'#', '.'>>>> {};

struct ArithmeticOperator
    : sor<Token<"<<=">, Token<">>=">, Token<"&&">, Token<"||">, Token<"++">, Token<"--">, Token<"<<">, Token<">>">,
          seq<one<'+', '-', '*', '/', '%', '&', '|', '^', '<', '>', '=', '!'>, Joins, one<'='>>> {};

template <char... stops>
struct Terms;

struct Parenthesized
    : Node<ExpressionDraft, &ExpressionDraft::group, one<'('>, Nested<Terms<')'>>, Closer<")", one<')'>>> {};

struct ArithmeticPart : Node<PartDraft, &ExpressionDraft::part,
                             sor<DoubleQuotes, SingleQuotes, Expansion<Within::DoubleQuotes>, Backslash>> {};

// 1.e3 is a number to the shells that have floating point.
struct AtPositionalPath : at<Digits, not_at<one<'.'>, one<'e', 'E'>, not_at<NameStart>>, SkimStep> {};

template <char... stops>
struct Terms : star<sor<Blank, one<'\n'>, seq<AtLibraryCall, Node<PathDraft, &ExpressionDraft::path, BareCall>>,
                        seq<sor<at<NameStart>, AtPositionalPath>, Node<PathDraft, &ExpressionDraft::path, BarePath>>,
                        On<&ExpressionDraft::number, Numeral>, seq<at<one<'('>>, Parenthesized>,
                        seq<at<one<'"', '\'', '$', '`', '\\'>>, ArithmeticPart>,
                        On<&ExpressionDraft::punctuation, sor<ArithmeticOperator, not_one<stops...>>>>> {};

struct ArithmeticBody : Terms<')'> {};

}  // namespace esh::grammar
