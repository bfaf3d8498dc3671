#pragma once

// Paths, and the parameter expansions that hold them. Reads, writes, `unset` and arithmetic share these rules.

#include "syntax/grammar/arithmetic.hpp"

namespace esh::grammar {

template <Step::Kind kind, typename... Rules>
using StepIs = On<&StepDraft::is<kind>, Rules...>;

struct DotStep : seq<one<'.'>, Node<WordDraft, &StepDraft::key, TextPart<Text::Kind::Plain, Identifier>>> {};
struct KeyStep
    : seq<one<'{'>, Nested<Node<WordDraft, &StepDraft::key, star<UnquotedPart<'}', '\n'>>>>, Closer<"}", one<'}'>>> {};
struct IndexStep
    : seq<one<'['>, Nested<Node<ExpressionDraft, &StepDraft::subscript, Terms<']', '}', ')'>>>, Closer<"]", one<']'>>> {
};

struct PathStep
    : seq<Joins, at<one<'.', '[', '{'>>,
          Node<StepDraft, &PathDraft::step,
               sor<StepIs<Step::Kind::Spread, sor<Token<"[@]">, Token<"{@}">>>,
                   StepIs<Step::Kind::Join, sor<Token<"[*]">, Token<"{*}">>>, DotStep, KeyStep, IndexStep>>> {};

template <Path::Root root, typename... Rules>
using RootIs = On<&PathDraft::rootIs<root>, Rules...>;
struct VariableRoot : RootIs<Path::Root::Variable, Identifier> {};
struct SpecialRoot : RootIs<Path::Root::Special, one<'@', '*', '#', '?', '-', '$', '!'>> {};

struct BarePath : seq<sor<VariableRoot, RootIs<Path::Root::Positional, Digits>>, star<PathStep>> {};

// A word that POSIX would refuse for its parenthesis, as in `push rows[(i + 1) % n] x`.
struct Unquoted : not_one<'(', ']', '\n', ';', '|', '&', '"', '\'', '$', '`', '\\'> {};
struct AtParenthesisInBrackets : at<one<'['>, star<Unquoted>, one<'('>> {};
struct BracketedWord : seq<at<Identifier, star<not_at<AtParenthesisInBrackets>, SkimStep>, AtParenthesisInBrackets>,
                           TextPart<Text::Kind::Bracketed, Identifier, plus<SkimStep>, AtWordEnd>> {};

// Where a function may take a path: also keys(h), without ${ }.
struct OperandWord
    : sor<seq<at<Identifier, one<'('>>, Node<SubjectDraft, &WordDraft::part, BareCall>>, BracketedWord, ArgumentWord> {
};

struct Arguments
    : seq<On<&PathDraft::call, one<'('>>,
          Nested<Spacing, star<Node<WordDraft, &PathDraft::argument, OperandWord>, Spacing>>, Closer<")", one<')'>>> {};
struct BareCall : seq<VariableRoot, Arguments, star<PathStep>> {};

struct Unbraced : seq<at<one<'$'>, Joins, sor<pegtl::identifier_other, one<'@', '*', '#', '?', '-', '$', '!'>>>,
                      Node<ParameterDraft, &WordDraft::part, one<'$'>, Joins,
                           Node<PathDraft, &ParameterDraft::path,
                                sor<VariableRoot, RootIs<Path::Root::Positional, digit>, SpecialRoot>>>> {};

// Outside a hash literal, ${${name}} is zsh's nested expansion.
struct OutermostPath : seq<sor<at<one<'$'>, one<'.', '['>>, When<&PathDraft::inHashLiteral, at<one<'$'>>>>, SpecialRoot,
                           star<PathStep>> {};

struct BracedPath : sor<seq<VariableRoot, opt<Arguments>, star<PathStep>>, BarePath, OutermostPath, SpecialRoot> {};

template <Parameter::Prefix prefix, char sign, typename Follower>
struct PrefixIs : On<&ParameterDraft::prefixIs<prefix>, one<sign>, Joins, at<Follower>> {};

// ${#} and ${#-x} are the parameter #, while ${##} and ${#-} are lengths.
struct ParameterPrefix
    : sor<PrefixIs<Parameter::Prefix::Length, '#',
                   sor<pegtl::identifier_other, seq<one<'$'>, one<'.', '[', '{'>>,
                       seq<one<'@', '*', '#', '?', '-', '$', '!'>, Joins, one<'}'>>>>,
          PrefixIs<Parameter::Prefix::Keys, '!', sor<pegtl::identifier_other, seq<one<'$'>, one<'.', '[', '{'>>>>,
          PrefixIs<Parameter::Prefix::Address, '&', NameStart>> {};

template <Parameter::Operator op, typename... Rules>
using OperatorIs = On<&ParameterDraft::operatorIs<op>, Rules...>;
template <Parameter::Operator op, char sign>
struct TestOperator : OperatorIs<op, opt<one<':'>, Joins>, one<sign>> {};

// Single quotes quote in a pattern wherever it stands, but are text in "${name-'word'}".
struct PatternOperand : Node<WordDraft, &ParameterDraft::operand, star<UnquotedPart<'}'>>> {};
template <Within within>
struct Operand : Node<WordDraft, &ParameterDraft::operand, star<sor<DoubleQuotes, QuotedPart<within, '"', '}'>>>> {};
template <>
struct Operand<Within::Word> : PatternOperand {};

template <Within within>
struct Operation
    : sor<at<one<'}'>>,
          seq<sor<TestOperator<Parameter::Operator::Default, '-'>, TestOperator<Parameter::Operator::Assign, '='>,
                  TestOperator<Parameter::Operator::Require, '?'>, TestOperator<Parameter::Operator::Alternate, '+'>>,
              Operand<within>>,
          seq<OperatorIs<Parameter::Operator::Trim, sor<Token<"##">, Token<"%%">, one<'#', '%'>>>, PatternOperand>,
          seq<OperatorIs<Parameter::Operator::Foreign, success>, Operand<within>>> {};

template <Within within>
struct Braced : seq<at<Token<"${">>,
                    Node<ParameterDraft, &WordDraft::part, Token<"${">, Joins,
                         Nested<opt<ParameterPrefix>,
                                sor<seq<Node<PathDraft, &ParameterDraft::path, BracedPath>, Joins, Operation<within>>,
                                    seq<OperatorIs<Parameter::Operator::Foreign, success>, Operand<within>>>>,
                         Closer<"}", one<'}'>>>> {};

}  // namespace esh::grammar
