#pragma once

// Words: quoting and expansions. The state of every part is a WordDraft.

#include "syntax/command_drafts.hpp"
#include "syntax/grammar/tokens.hpp"
#include "syntax/word_drafts.hpp"

namespace esh::grammar {

// How quotes and backquotes read where a part stands.
enum class Within { Word, DoubleQuotes, HereDocument };

struct ArithmeticBody;
struct CommandList;
template <Within within>
struct Braced;
struct Unbraced;
template <Within within>
struct BashExpansion;
struct BashWordPart;

template <Text::Kind kind, typename... Rules>
using TextPart = On<&WordDraft::text<kind>, Rules...>;

// Plain text up to an expansion, a backslash or one of `stops`.
template <char... stops>
struct Run : TextPart<Text::Kind::Plain, plus<not_one<'$', '`', '\\', stops...>>> {};

struct Backslash : sor<TextPart<Text::Kind::Continuation, Continuation>, TextPart<Text::Kind::Escaped, one<'\\'>, any>,
                       TextPart<Text::Kind::Plain, one<'\\'>>> {};

template <Text::Kind kind, typename Opener, typename Character>
struct QuotedText : Node<PartDraft, &WordDraft::part, TextPart<kind, Opener, star<Character>, Closer<"'", one<'\''>>>> {
};
struct SingleQuotes : QuotedText<Text::Kind::SingleQuoted, one<'\''>, not_one<'\''>> {};
struct DollarQuotes : QuotedText<Text::Kind::DollarQuoted, string<'$', '\''>, sor<SkimEscape, not_one<'\''>>> {};

template <Within within>
struct Backquotes : Node<BackquotesDraft<within == Within::DoubleQuotes>, &WordDraft::part, one<'`'>,
                         star<sor<SkimEscape, not_one<'`'>>>, Closer<"`", one<'`'>>> {};

struct CommandSubstitution
    : Node<SubstitutionDraft, &WordDraft::part, Token<"$(">,
           Nested<Node<ListDraft, &SubstitutionDraft::body, CommandList>>, Closer<")", one<')'>>> {};

// Once `$((` is seen this is arithmetic. Falling back to a subshell would take exponential time.
struct ArithmeticExpansion
    : Node<ArithmeticDraft, &WordDraft::part, Token<"$((">,
           Nested<Node<ExpressionDraft, &ArithmeticDraft::expression, ArithmeticBody>>, Closer<"))", Token<"))">>> {};

template <Within within>
struct EshExpansion : sor<Braced<within>, ArithmeticExpansion> {};

template <Within within>
struct Expansion
    : sor<seq<at<one<'$'>>, sor<Unbraced, ByDialect<EshExpansion<within>, BashExpansion<within>>,
                                seq<at<Token<"$(">>, CommandSubstitution>, TextPart<Text::Kind::Plain, one<'$'>>>>,
          Backquotes<within>> {};

template <Within within, char... stops>
struct QuotedPart : sor<Run<stops...>, Backslash, Expansion<within>> {};

struct DoubleQuotes : Node<DoubleQuotedDraft, &WordDraft::part, one<'"'>,
                           Node<WordDraft, &DoubleQuotedDraft::inside, star<QuotedPart<Within::DoubleQuotes, '"'>>>,
                           Closer<"\"", one<'"'>>> {};

template <char... stops>
struct UnquotedPart : sor<Run<'\'', '"', stops...>, seq<at<one<'"'>>, DoubleQuotes>, seq<at<one<'\''>>, SingleQuotes>,
                          Backslash, seq<at<string<'$', '\''>>, DollarQuotes>, Expansion<Within::Word>> {};

template <char... stops>
struct WordPart : sor<UnquotedPart<' ', '\t', '\n', ';', '&', '|', '<', '>', '(', ')', stops...>,
                      When<&Draft::isBash, BashWordPart>> {};

struct PlainWord : seq<not_at<one<'#'>>, plus<WordPart<>>> {};

struct HereDocumentBody : star<QuotedPart<Within::HereDocument>> {};

// Literals

struct LiteralPart;
struct AtLiteral : at<one<'@', '%'>, Joins, one<'('>> {};
struct ArgumentWord : sor<LiteralPart, PlainWord> {};
struct AssignedValue : sor<LiteralPart,
                           RejectBash<"bash's array syntax is not POSIX sh",
                                      "write name=@(a b c) for an array, or name=%(key=value) for a hash", one<'('>>,
                           star<WordPart<>>> {};

struct ArrayEntry : Node<WordDraft, &LiteralDraft::value, ArgumentWord> {};
struct HashEntry
    : sor<Reject<"a hash key is written without brackets", "write key=value", Skim<'[', ']'>, one<'='>>,
          seq<not_at<Delimiter>, not_at<eof>, Node<WordDraft, &LiteralDraft::key, star<WordPart<'='>>>,
              sor<On<&LiteralDraft::endKey, one<'='>>, seq<On<&LiteralDraft::endKey, success>, Unexpected>>,
              Node<WordDraft, &LiteralDraft::value, AssignedValue>>> {};

template <typename Entry>
struct Entries : Nested<Spacing, star<Entry, Spacing>, Closer<")", one<')'>>> {};

struct LiteralPart : seq<AtLiteral,
                         Node<LiteralDraft, &WordDraft::part,
                              sor<seq<Token<"@(">, Entries<ArrayEntry>>,
                                  seq<On<&LiteralDraft::hash, Token<"%(">>, Entries<HashEntry>>>>,
                         sor<AtWordEnd, Reject<"a literal must be a whole word", "put a space after its ')'", any>>> {};

}  // namespace esh::grammar
