#pragma once

// What bash adds to words: more expansions, extended patterns, process substitution and arrays.

#include "syntax/bash_drafts.hpp"
#include "syntax/grammar/paths.hpp"

namespace esh::grammar {

template <typename... Rules>
using Plain = TextPart<Text::Kind::Plain, Rules...>;

// Brackets as text, with what is inside them.
template <char open, char close, typename Inside>
struct Enclosed : seq<Plain<one<open>>, Nested<Inside>, Plain<Expect<"a closing bracket", one<close>>>> {};

// Arithmetic, as the text that bash expands first.
template <char open, char close, char... stops>
struct Formula : star<sor<seq<at<one<'"'>>, DoubleQuotes>, seq<at<one<'\''>>, SingleQuotes>,
                          QuotedPart<Within::DoubleQuotes, '"', '\'', open, close, stops...>,
                          Enclosed<open, close, Formula<open, close>>>> {};

struct LooksLikeArithmetic {
  static bool around(Input& input, auto& draft, auto rules) {
    return isDoubleParenthesis({input.current(), input.size()}) && rules(draft);
  }
};
struct OpensArithmetic : seq<at<string<'(', '('>>, Around<LooksLikeArithmetic, string<'(', '('>>> {};

struct Subscript : star<sor<UnquotedPart<'[', ']'>, Enclosed<'[', ']', Subscript>>> {};
struct BashStep
    : seq<at<one<'['>>,
          Node<StepDraft, &PathDraft::step,
               sor<StepIs<Step::Kind::Spread, Token<"[@]">>, StepIs<Step::Kind::Join, Token<"[*]">>,
                   seq<one<'['>, Nested<Node<WordDraft, &StepDraft::key, Subscript>>, Closer<"]", one<']'>>>>>> {};
struct BashPath : sor<seq<VariableRoot, opt<BashStep>>, RootIs<Path::Root::Positional, Digits>, SpecialRoot> {};

// Parameters

struct BashPrefix
    : sor<PrefixIs<Parameter::Prefix::Length, '#',
                   sor<pegtl::identifier_other, seq<one<'@', '*', '#', '?', '-', '$', '!'>, one<'}'>>>>,
          PrefixIs<Parameter::Prefix::Keys, '!', sor<pegtl::identifier_other, seq<one<'#', '@', '*'>, one<'}'>>>>> {};

template <auto member, typename... Rules>
using OperandOf = Node<WordDraft, member, Rules...>;

// In double quotes too, $'...' is a quote here.
template <Within within>
struct BashOperand
    : OperandOf<&ParameterDraft::operand,
                star<sor<DoubleQuotes, seq<at<string<'$', '\''>>, DollarQuotes>, QuotedPart<within, '"', '}'>>>> {};
template <>
struct BashOperand<Within::Word> : PatternOperand {};

// After //, a slash is the start of the pattern.
struct Replacement
    : seq<sor<seq<OperatorIs<Parameter::Operator::Replace, Token<"//">>,
                  OperandOf<&ParameterDraft::operand, opt<Plain<one<'/'>>>, star<UnquotedPart<'/', '}'>>>>,
              seq<OperatorIs<Parameter::Operator::Replace, one<'/'>, opt<one<'#', '%'>>>,
                  OperandOf<&ParameterDraft::operand, star<UnquotedPart<'/', '}'>>>>>,
          opt<one<'/'>, OperandOf<&ParameterDraft::second, star<UnquotedPart<'}'>>>>> {};

struct Conditional : seq<Plain<one<'?'>>, Formula<'(', ')', ':', '}'>, opt<Plain<one<':'>>>> {};
struct Substring : seq<OperatorIs<Parameter::Operator::Substring, one<':'>>,
                       OperandOf<&ParameterDraft::operand, pegtl::list<Formula<'(', ')', ':', '}', '?'>, Conditional>>,
                       opt<one<':'>, OperandOf<&ParameterDraft::second, Formula<'(', ')', '}'>>>> {};

template <Within within>
struct BashOperation
    : sor<at<one<'}'>>,
          seq<sor<TestOperator<Parameter::Operator::Default, '-'>, TestOperator<Parameter::Operator::Assign, '='>,
                  TestOperator<Parameter::Operator::Require, '?'>, TestOperator<Parameter::Operator::Alternate, '+'>>,
              BashOperand<within>>,
          seq<OperatorIs<Parameter::Operator::Trim, sor<Token<"##">, Token<"%%">, one<'#', '%'>>>, PatternOperand>,
          seq<OperatorIs<Parameter::Operator::Recase, sor<Token<"^^">, Token<",,">, Token<"~~">, one<'^', ',', '~'>>>,
              PatternOperand>,
          OperatorIs<Parameter::Operator::Names, one<'*', '@'>, at<one<'}'>>>,
          OperatorIs<Parameter::Operator::Transform, one<'@'>, pegtl::alpha, at<one<'}'>>>, Replacement, Substring,
          seq<OperatorIs<Parameter::Operator::Foreign, success>, BashOperand<within>>> {};

template <Within within>
struct BashBraced : Node<ParameterDraft, &WordDraft::part, Token<"${">, Joins,
                         Nested<opt<BashPrefix>,
                                sor<seq<Node<PathDraft, &ParameterDraft::path, BashPath>, Joins, BashOperation<within>>,
                                    seq<OperatorIs<Parameter::Operator::Foreign, success>, BashOperand<within>>>>,
                         Closer<"}", one<'}'>>> {};

template <char open, char close, typename Opener, Phrase closer>
struct BashArithmetic
    : Node<ArithmeticDraft, &WordDraft::part, one<'$'>, Opener,
           Nested<Node<WordDraft, &ArithmeticDraft::text, Formula<open, close>>>, Closer<closer, Token<closer>>> {};

template <Within within>
struct BashExpansion : sor<BashBraced<within>, BashArithmetic<'(', ')', OpensArithmetic, "))">,
                           BashArithmetic<'[', ']', one<'['>, "]">> {};

// Words

struct ProcessSubstitution
    : Node<SubstitutionDraft, &WordDraft::part, On<&SubstitutionDraft::direction, one<'<', '>'>, one<'('>>,
           Nested<Node<ListDraft, &SubstitutionDraft::body, CommandList>>, Closer<")", one<')'>>> {};

// Within parentheses, blanks and operators are text.
struct InParentheses : star<sor<UnquotedPart<'(', ')'>, Enclosed<'(', ')', InParentheses>>> {};

struct BashWordPart : sor<seq<at<one<'<', '>'>, one<'('>>, ProcessSubstitution>,
                          When<&WordDraft::endsInPatternSign, Enclosed<'(', ')', InParentheses>>> {};

struct RegularExpression : plus<sor<Enclosed<'(', ')', InParentheses>, Plain<one<'|'>>, WordPart<>>> {};

// Arrays

struct BashSign : seq<opt<one<'+'>>, one<'='>> {};
struct BashEntry : sor<seq<at<Skim<'[', ']'>, BashSign>, one<'['>, Node<WordDraft, &LiteralDraft::key, Subscript>,
                           Expect<"']='", one<']'>, On<&LiteralDraft::sign, BashSign>>,
                           Node<WordDraft, &LiteralDraft::value, star<WordPart<>>>>,
                       Node<WordDraft, &LiteralDraft::value, PlainWord>> {};
struct BashLiteral : Node<LiteralDraft, &WordDraft::part, one<'('>, Entries<BashEntry>> {};
struct BashValue : sor<seq<at<one<'('>>, BashLiteral>, star<WordPart<>>> {};

}  // namespace esh::grammar
