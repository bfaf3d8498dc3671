#pragma once

// Blanks, names, operators and keywords. A line continuation may stand inside any of them.

#include <utility>

#include "syntax/grammar/combinators.hpp"

namespace esh::grammar {

struct Continuation : string<'\\', '\n'> {};
struct Joins : star<Continuation> {};
struct Blank : sor<one<' ', '\t'>, Continuation> {};
struct Blanks : star<Blank> {};
struct Comment : seq<one<'#'>, star<not_one<'\n'>>> {};
// Between the words of a literal, a call or a parameter list.
struct Spacing : star<sor<Blank, one<'\n'>, Comment>> {};

template <char first, char... rest>
struct Spelled : seq<one<first>, seq<Joins, one<rest>>...> {};

template <Phrase phrase, std::size_t... index>
auto spell(std::index_sequence<index...>) -> Spelled<phrase.letters[index]...>;

template <Phrase phrase>
using Token = decltype(spell<phrase>(std::make_index_sequence<phrase.view().size()>()));

struct Delimiter : one<' ', '\t', '\n', ';', '&', '|', '<', '>', '(', ')'> {};
struct AtWordEnd : at<Joins, sor<Delimiter, eof>> {};

template <Phrase phrase>
struct Keyword : seq<Token<phrase>, AtWordEnd> {};

struct NameStart : pegtl::identifier_first {};
struct Identifier : seq<NameStart, star<Joins, pegtl::identifier_other>> {};
struct Digits : seq<digit, star<Joins, digit>> {};

// Skims find where brackets close without building anything. They decide between alternatives, so that
// nothing is parsed twice.
struct SkimDoubleQuotes;
template <char open, char close>
struct Skim;
struct SkimExpansion : seq<one<'$'>, sor<Skim<'(', ')'>, Skim<'{', '}'>>> {};
struct SkimEscape : seq<one<'\\'>, any> {};
struct SkimSingleQuotes : seq<one<'\''>, star<not_one<'\''>>, one<'\''>> {};
struct SkimDoubleQuotes
    : seq<one<'"'>, star<sor<SkimEscape, SkimExpansion, seq<not_at<one<'$'>, one<'(', '{'>>, not_one<'"'>>>>,
          one<'"'>> {};
// What opens something else must close it: trying it again as plain text would take exponential time.
template <char open, char close>
struct Skim : seq<one<open>,
                  Nested<star<sor<SkimEscape, SkimSingleQuotes, SkimDoubleQuotes, Skim<open, close>,
                                  not_one<open, close, '"', '\'', '\n'>>>>,
                  one<close>> {};
struct SkimStep : seq<Joins, sor<Skim<'[', ']'>, Skim<'{', '}'>, seq<one<'.'>, Identifier>>> {};

}  // namespace esh::grammar
